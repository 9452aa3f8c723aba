#include "pipeline/draw_list.hpp"

#include <glm/matrix.hpp>

namespace frusta::engine {
namespace {

// Jobs of some tens of microseconds: long enough to be worth handing out, short enough to end together.
constexpr std::size_t clusters_per_job = raster::max_lanes;
constexpr std::size_t segments_per_job = 2048;
constexpr std::size_t objects_per_job = 16;

/// The inverse transpose, at a scale that floats can hold. Cofactors give it even for a transform that
/// flattens.
glm::mat3 normal_matrix(const glm::dmat3& m) {
    glm::dmat3 cofactors(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1]));
    const double size =
        std::max({glm::length(cofactors[0]), glm::length(cofactors[1]), glm::length(cofactors[2])});
    return std::isnormal(size) ? glm::mat3(cofactors / std::copysign(size, glm::determinant(m)))
                               : glm::mat3(1);
}

}  // namespace

void DrawList::fill(const Frame& frame) {
    meshes.clear();
    lines.clear();
    jobs.clear();
    antialiased_lines = false;

    const Scene& scene = frame.scene;
    for (const MeshObject& object : scene.meshes) add_mesh(frame, object);
    for (const PolygonObject& object : scene.polygons) note_pen(frame, object.stroke);
    add_jobs(Job::Kind::polygons, 0, scene.polygons.size(), objects_per_job);
    for (const LinesObject& object : scene.lines)
        add_lines(frame, object.lines, object.transform, object.color, object.stroke);
    for (const CurveObject& object : scene.curves) note_pen(frame, object.stroke);
    add_jobs(Job::Kind::curves, 0, scene.curves.size(), objects_per_job);
}

void DrawList::add_mesh(const Frame& frame, const MeshObject& object) {
    const Material& material = object.material;
    const DrawMode mode = draw_mode(material, frame.scene, frame.view);
    if (mode != DrawMode::wireframe && mode != DrawMode::points) add_triangles(frame, object, mode);
    if (mode != DrawMode::fill && mode != DrawMode::outline) {
        const Mesh::Clusters& mesh = object.mesh.clusters();
        add_lines(frame, mode == DrawMode::points ? mesh.points() : mesh.wireframe(), object.transform,
                  line_color(material), material.stroke);
    }
}

void DrawList::add_triangles(const Frame& frame, const MeshObject& object, DrawMode mode) {
    const Mesh::Clusters& mesh = object.mesh.clusters();
    const Material& material = object.material;
    const Placement placement = frame.place(object.transform, mesh.extent.positive, mesh.extent.origin);
    MeshDraw draw{.mesh = &mesh, .placement = placement, .clip_from_object = placement.clip_from_object};
    draw.sides = {material.cull != Cull::front, material.cull != Cull::back,
                  glm::determinant(placement.world_from_object) < 0};

    Color color = material.color;
    if (mode == DrawMode::hidden_line) {
        color = frame.background();
        draw.coloring.uses_vertex_colors = false;
        draw.surface.yields_to_lines = true;
    } else if (mode == DrawMode::outline) {
        color = line_color(material);
        draw.outline = note_pen(frame, material.stroke);
    } else {
        const Shading shading = material.shading;
        draw.coloring.flat = shading == Shading::flat;
        draw.coloring.lighting =
            shading == Shading::flat || shading == Shading::gouraud ? &frame.lighting : nullptr;
        // A negated matrix is the same map.
        const glm::dmat4 eye_from_object = frame.eye_from_world * placement.world_from_object;
        draw.coloring.eye_from_normal =
            normal_matrix(glm::dmat3(eye_from_object) * std::copysign(1.0, eye_from_object[3].w));
        draw.surface = {.texture = mesh.u.empty() ? nullptr : material.texture.get(),
                        .filter = frame.look.unfiltered ? Filter::nearest : material.filter,
                        .mipmaps = material.mipmaps && !frame.look.unfiltered,
                        .lighting = shading == Shading::phong ? &frame.lighting : nullptr,
                        .affine = static_cast<float>(frame.look.affine)};
        if (mesh.u.empty()) color = line_color(material);
    }
    draw.coloring.color = glm::vec3(color.r, color.g, color.b) / 255.0F;

    add_jobs(Job::Kind::clusters, meshes.size(), mesh.list.size(), clusters_per_job);
    meshes.push_back(draw);
}

void DrawList::add_lines(const Frame& frame, const LineSet& set, const Transform& transform, Color color,
                         const Stroke& stroke) {
    const LineSet::Blocks& blocks = set.blocks();
    const Placement placement = frame.place(transform, blocks.extent.positive, blocks.extent.origin);
    add_jobs(Job::Kind::segments, lines.size(), blocks.count, segments_per_job);
    lines.push_back({&blocks, placement, placement.clip_from_object, color, note_pen(frame, stroke)});
}

void DrawList::add_jobs(Job::Kind kind, std::size_t draw, std::size_t count, std::size_t per_job) {
    for (std::size_t first = 0; first < count; first += per_job) {
        jobs.push_back({kind, static_cast<std::uint32_t>(draw), static_cast<std::uint32_t>(first),
                        static_cast<std::uint32_t>(std::min(per_job, count - first))});
    }
}

raster::Pen DrawList::note_pen(const Frame& frame, const Stroke& stroke) {
    const raster::Pen pen = frame.pen(stroke);
    antialiased_lines = antialiased_lines || pen.antialias;
    return pen;
}

}  // namespace frusta::engine
