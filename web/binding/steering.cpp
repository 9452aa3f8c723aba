#include "steering.hpp"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "inspector/kept_parts.hpp"
#include "inspector/navigation.hpp"
#include "viewing/choices.hpp"

namespace frusta::web {
namespace {

using explain::Inspection;

/// For a drag across the whole picture.
glm::dvec2 degrees_of(const Gesture& gesture) {
    return glm::dvec2(-200, 130) * gesture.by;
}

Camera moved(const Camera& camera, const Gesture& gesture, double aspect) {
    if (gesture.kind == "orbit") return explain::orbit(camera, degrees_of(gesture));
    if (gesture.kind == "turn") return explain::turn(camera, -degrees_of(gesture));
    if (gesture.kind == "pan") return explain::pan(camera, gesture.by * glm::dvec2(-aspect, 1));
    if (gesture.kind == "zoom") return explain::zoom(camera, gesture.amount);
    if (gesture.kind == "fly") return explain::fly(camera, {gesture.by.x, -gesture.by.y, gesture.amount});
    return explain::move_near_plane(camera, static_cast<int>(gesture.amount));
}

}  // namespace

std::optional<Camera> camera_from(const Address& address, const Scene& scene, const View& view) {
    const std::array keys = {"eye", "target", "near", "far", "ortho"};
    if (std::ranges::none_of(keys, [&](const char* key) { return address.has(key); })) return std::nullopt;
    Camera camera = camera_of(scene, view.time, view.size->aspect());
    const auto read = [&](const char* key, double* first, std::size_t count) {
        std::ranges::copy(address.numbers(key, count), first);
    };
    read("eye", &camera.eye[0], 3);
    read("target", &camera.target[0], 3);
    read("near", &camera.near, 1);
    read("far", &camera.far, 1);
    read("ortho", &camera.height, 1);
    if (address.has("ortho")) camera.projection = Projection::orthographic;
    validate(camera);
    return camera;
}

void steer_camera(Address& address, const Gesture& gesture, const Scene& scene, View& view) {
    if (!explain::camera_in(scene, view).has_eye()) return;
    const Camera camera = explain::steered(
        scene, view, [&](const Camera& before) { return moved(before, gesture, view.size->aspect()); });
    address.set("eye", std::span(&camera.eye[0], 3));
    address.set("target", std::span(&camera.target[0], 3));
    address.set("near", std::span(&camera.near, 1));
    if (std::isfinite(camera.far)) address.set("far", std::span(&camera.far, 1));
    if (camera.projection == Projection::orthographic) address.set("ortho", std::span(&camera.height, 1));
    view.camera = camera_from(address, scene, view);
}

Inspection inspection_from(const Address& address, bool is_cube) {
    Inspection inspection;
    inspection.morph = is_cube ? address.number("morph", 1, 0, 1) : 0;
    inspection.zoom = address.number("zoom", 1, Inspection::min_zoom, Inspection::max_zoom);
    if (const std::vector<double> from = address.numbers("from", 2); !from.empty())
        inspection.from = {from[0],
                           std::clamp(from[1], -Inspection::max_elevation, Inspection::max_elevation)};
    return inspection;
}

void steer_observer(Address& address, const Gesture& gesture) {
    const Inspection before = inspection_from(address, false);
    if (gesture.kind == "zoom") {
        const double zoom = std::round(before.zoom * gesture.amount * 1000) / 1000;
        return address.set("zoom", std::array{std::clamp(zoom, Inspection::min_zoom, Inspection::max_zoom)});
    }
    const glm::dvec2 from = glm::round((before.from + degrees_of(gesture)) * 10.0) / 10.0;
    address.set("from", std::array{std::remainder(from.x, 360), std::clamp(from.y, -Inspection::max_elevation,
                                                                           Inspection::max_elevation)});
}

}  // namespace frusta::web
