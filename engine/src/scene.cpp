#include <frusta/engine/scene.hpp>

#include "curves/chords.hpp"

namespace frusta {

Bounds bounds_of(const Scene& scene, double time) {
    Bounds world = scene.reach;
    const auto add_box = [&](const Bounds& box, const Transform& transform) {
        if (box.empty()) return;
        const glm::dmat4 matrix = transform.at(time);
        for (int i = 0; i < 8; ++i) world.add(matrix * glm::dvec4(box.corner(i), 1));
    };
    for (const MeshObject& object : scene.meshes) add_box(object.mesh.bounds(), object.transform);
    for (const LinesObject& object : scene.lines) add_box(object.lines.bounds(), object.transform);
    for (const CurveObject& object : scene.curves)
        add_box(engine::bounds_of(object.curve, time), object.transform);
    for (const PolygonObject& object : scene.polygons) {
        const glm::dmat4 matrix = object.transform.at(time);
        for (const glm::dvec4& point : object.points) world.add(matrix * point);
    }
    return world;
}

Camera camera_of(const Scene& scene, double time, double aspect) {
    return scene.camera ? scene.camera->at(time) : framing_camera(bounds_of(scene), aspect);
}

}  // namespace frusta
