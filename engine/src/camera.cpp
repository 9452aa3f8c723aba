#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/engine/camera.hpp>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace frusta {
namespace {

bool is_finite(const glm::dvec3& v) {
    return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

void require(bool condition, const char* message) {
    if (!condition) throw Error(message);
}

/// Takes the depths of a convention to those from -1 to 1.
glm::dmat4 cube_from(Convention convention) {
    glm::dmat4 map(1);
    if (convention == Convention::zero_to_one || convention == Convention::reversed) {
        const double sign = convention == Convention::reversed ? -1 : 1;
        map[2].z = 2 * sign;
        map[3].z = -sign;
    }
    return map;
}

glm::dmat4 upright_normalization(const Camera& camera, double aspect) {
    if (camera.projection == Projection::orthographic) {
        const double top = camera.height / 2;
        return glm::orthoRH_NO(-top * aspect, top * aspect, -top, top, camera.near, camera.far);
    }
    glm::dmat4 matrix = glm::perspectiveRH_NO(glm::radians(camera.fov), aspect, camera.near, camera.far);
    if (std::isinf(camera.far)) {
        // The very limit. Pulling it in by an epsilon, as is done for GPUs, shows what is far behind the eye.
        matrix[2].z = -1;
        matrix[3].z = -2 * camera.near;
    }
    return matrix;
}

}  // namespace

void validate(const Camera& camera) {
    if (camera.matrix) {
        for (int i = 0; i < 16; ++i) {
            require(std::isfinite((*camera.matrix)[i / 4][i % 4]), "the camera's matrix must be finite");
        }
        return;
    }
    if (camera.projection == Projection::none) return;
    require(is_finite(camera.eye) && is_finite(camera.target) && is_finite(camera.up),
            "the camera's eye, target and up must be finite");
    require(glm::length(camera.target - camera.eye) > 0, "the camera's eye and target must differ");
    require(glm::length(camera.up) > 0, "the camera's up must not be zero");
    require(is_finite({camera.oblique, 0}), "the camera's oblique must be finite");
    require(std::isfinite(camera.near), "the camera's near must be finite");
    require(camera.far > camera.near, "the camera's far must be greater than its near");
    if (camera.projection == Projection::perspective) {
        require(camera.near > 0, "the camera's near must be greater than 0");
        require(camera.fov > 0 && camera.fov < 180, "the camera's fov must lie between 0 and 180 degrees");
    } else {
        require(std::isfinite(camera.far), "an orthographic camera's far must be finite");
        require(camera.height > 0 && std::isfinite(camera.height),
                "the camera's height must be greater than 0");
    }
}

glm::dmat4 view_transform(const Camera& camera) {
    if (!camera.has_eye()) return glm::dmat4(1);
    const glm::dvec3 sight = glm::normalize(camera.target - camera.eye);
    glm::dvec3 up = glm::normalize(camera.up);
    if (glm::length(glm::cross(sight, up)) < 1e-9) {
        up = std::abs(sight.z) < 0.9 ? glm::dvec3(0, 0, -1) : glm::dvec3(0, 1, 0);
    }
    return glm::lookAtRH(camera.eye, camera.target, up);
}

glm::dmat4 perspective_normalization(const Camera& camera, double aspect) {
    if (!camera.has_eye()) return cube_from(camera.convention) * camera.matrix.value_or(glm::dmat4(1));
    // In perspective this shear is Blinn and Newell's translation of the picture after the projection.
    const bool parallel = camera.projection == Projection::orthographic;
    glm::dmat4 shear(1);
    shear[2] = {camera.oblique, 1, 0};
    if (parallel) shear[3] = {camera.oblique * glm::distance(camera.eye, camera.target), 0, 1};
    return upright_normalization(camera, aspect) * shear;
}

glm::dvec3 Bounds::corner(int index) const {
    return {(index & 1) != 0 ? max.x : min.x, (index & 2) != 0 ? max.y : min.y,
            (index & 4) != 0 ? max.z : min.z};
}

void Bounds::add(const glm::dvec4& point) {
    if (point.w == 0) return;
    const glm::dvec3 euclidean = glm::dvec3(point) / point.w;
    if (!is_finite(euclidean)) return;
    min = glm::min(min, euclidean);
    max = glm::max(max, euclidean);
}

Camera framing_camera(const Bounds& bounds, double aspect) {
    Camera camera;
    if (bounds.empty()) return camera;
    camera.fov = 35;
    camera.target = (bounds.min + bounds.max) / 2.0;
    const glm::dvec3 extent = bounds.max - bounds.min;
    const double radius = glm::length(extent) > 0 ? glm::length(extent) / 2 : 1;

    // From the front, a little to the right and above; a flat thing is seen more nearly face on.
    glm::dvec3 back(0.55, 0.42, 1);
    if (extent.y < radius / 10) back = {0.35, 1.2, 1};
    if (extent.x < radius / 10) back = {1, 0.42, 0.55};
    if (extent.z < radius / 10) back = {0.3, 0.22, 1};
    if (extent.z < radius / 100) back = {0, 0, 1};
    back = glm::normalize(back);
    const glm::dvec3 right = glm::normalize(glm::cross(camera.up, back));
    const glm::dvec3 up = glm::cross(back, right);

    const double slope = 0.94 * std::tan(glm::radians(camera.fov) / 2);  // leaves a margin
    double distance = 1.5 * radius;
    for (int i = 0; i < 8; ++i) {
        const glm::dvec3 offset = bounds.corner(i) - camera.target;
        const double reach =
            std::max(std::abs(glm::dot(offset, right)) / aspect, std::abs(glm::dot(offset, up)));
        distance = std::max(distance, glm::dot(offset, back) + reach / slope);
    }
    camera.eye = camera.target + back * distance;
    camera.near = distance / 50;
    camera.far = distance + 8 * radius;
    return camera;
}

}  // namespace frusta
