#include "inspector/navigation.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include "engine/digits.hpp"

namespace frusta::explain {
namespace {

/// The columns are right, up and backward.
glm::dmat3 axes_of(const Camera& camera) {
    return glm::transpose(glm::dmat3(view_transform(camera)));
}

double reach_of(const Camera& camera) {
    return glm::distance(camera.eye, camera.target);
}

bool is_first_person(const Camera& camera) {
    return camera.speed > 0 && camera.projection == Projection::perspective;
}

/// From the target to the eye, after a swing to the right and up.
glm::dvec3 swung_back(const Camera& camera, glm::dvec2 degrees) {
    const glm::dmat3 axes = axes_of(camera);
    const glm::dvec3 pole = glm::normalize(camera.up);
    const double limit = glm::radians(89.0);
    const double was = std::asin(std::clamp(glm::dot(axes[2], pole), -1.0, 1.0));
    const double elevation = std::clamp(was + glm::radians(degrees.y), -limit, limit);
    const double azimuth = glm::radians(degrees.x);
    const glm::dvec3 level = std::cos(azimuth) * glm::cross(axes[0], pole) + std::sin(azimuth) * axes[0];
    return reach_of(camera) * (std::cos(elevation) * level + std::sin(elevation) * pole);
}

Camera moved_by(Camera camera, glm::dvec3 in_eye_space) {
    const glm::dvec3 shift = axes_of(camera) * in_eye_space;
    camera.eye += shift;
    camera.target += shift;
    return camera;
}

}  // namespace

Camera orbit(Camera camera, glm::dvec2 degrees) {
    if (is_first_person(camera)) return turn(camera, -degrees);
    camera.eye = camera.target + swung_back(camera, degrees);
    return camera;
}

Camera turn(Camera camera, glm::dvec2 degrees) {
    camera.target = camera.eye - swung_back(camera, -degrees);
    return camera;
}

Camera pan(Camera camera, glm::dvec2 shift) {
    const double height = camera.projection == Projection::orthographic
                              ? camera.height
                              : 2 * reach_of(camera) * std::tan(glm::radians(camera.fov) / 2);
    return moved_by(camera, {shift * height, 0});
}

Camera zoom(Camera camera, double factor) {
    if (is_first_person(camera)) return fly(camera, {0, 0, std::log(factor)});
    // Within these limits the eye never meets the target, and nothing overflows.
    const double depth = camera.far - camera.near;
    const auto shrunk = [&](double length) {
        return std::clamp(length / factor, std::min(length, depth * 1e-6), std::max(length, depth * 1e3));
    };
    if (camera.projection == Projection::orthographic) {
        camera.height = shrunk(camera.height);
    } else {
        camera.eye = camera.target + axes_of(camera)[2] * shrunk(reach_of(camera));
    }
    return camera;
}

Camera fly(Camera camera, glm::dvec3 seconds) {
    if (is_first_person(camera)) {
        // A person rises straight up, wherever they look.
        const glm::dvec3 up = glm::normalize(camera.up) * axes_of(camera);
        return moved_by(camera, camera.speed * (glm::dvec3(seconds.x, 0, -seconds.z) + seconds.y * up));
    }
    const double reach = reach_of(camera);
    const double speed = std::clamp((camera.far - camera.near) / 15, reach / 2, reach * 5);
    return moved_by(camera, speed * glm::dvec3(seconds.x, seconds.y, -seconds.z));
}

Camera move_near_plane(Camera camera, int steps) {
    const double near =
        camera.projection == Projection::orthographic
            ? camera.near + steps * reach_of(camera) / 25
            : std::max(camera.near * std::pow(1.1, steps), std::min(camera.near, camera.far * 1e-6));
    if (camera.far - near > std::abs(camera.far) / 100) camera.near = near;
    return camera;
}

Camera tidy(Camera camera) {
    constexpr int places = 5;
    const double reach = reach_of(camera);
    camera.eye = engine::rounded_for(camera.eye, reach, places);
    camera.target = engine::rounded_for(camera.target, reach, places);
    camera.height = engine::rounded_for(camera.height, camera.height, places);
    const double depth = camera.far - camera.near;
    camera.near = engine::rounded_for(camera.near, std::min(std::abs(camera.near), depth), places);
    camera.far = engine::rounded_for(camera.far, depth, places);
    return camera;
}

}  // namespace frusta::explain
