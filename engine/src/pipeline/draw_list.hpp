// A frame's objects, placed and cut into jobs that workers take in order.
#pragma once

#include <glm/mat3x3.hpp>
#include <vector>

#include "geometry_data.hpp"
#include "pipeline/frame.hpp"

namespace frusta::engine {

/// How a mesh's vertices, or faces, get their colours.
struct Coloring {
    glm::vec3 color;  ///< from 0 to 1
    bool uses_vertex_colors = true;
    bool flat = false;
    const raster::Lighting* lighting = nullptr;  ///< none if unlit, or lit at each pixel
    glm::mat3 eye_from_normal{1};
};

/// The triangles of a mesh, filled or outlined.
struct MeshDraw {
    const Mesh::Clusters* mesh;
    Placement placement;
    glm::mat4 clip_from_object;  ///< as the kernels use it
    Coloring coloring;
    raster::Surface surface;
    raster::Sides sides;
    std::optional<raster::Pen> outline;
};

struct LinesDraw {
    const LineSet::Blocks* lines;
    Placement placement;
    glm::mat4 clip_from_object;
    Color color;
    raster::Pen pen;
};

struct Job {
    enum class Kind : std::uint8_t { clusters, segments, polygons, curves };

    Kind kind;
    std::uint32_t draw;  ///< of clusters or segments; polygons and curves are numbered as in the scene
    std::uint32_t first;
    std::uint32_t count;
};

struct DrawList {
    std::vector<MeshDraw> meshes;
    std::vector<LinesDraw> lines;
    std::vector<Job> jobs;
    bool antialiased_lines = false;

    /// The frame must outlive the list's use.
    void fill(const Frame& frame);

private:
    void add_mesh(const Frame& frame, const MeshObject& object);
    void add_triangles(const Frame& frame, const MeshObject& object, DrawMode mode);
    void add_lines(const Frame& frame, const LineSet& set, const Transform& transform, Color color,
                   const Stroke& stroke);
    void add_jobs(Job::Kind kind, std::size_t draw, std::size_t count, std::size_t per_job);
    raster::Pen note_pen(const Frame& frame, const Stroke& stroke);
};

}  // namespace frusta::engine
