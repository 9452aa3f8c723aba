// Meshes as shapes, scene files and models give them: with faces of any number of corners.
#pragma once

#include <cmath>
#include <frusta/engine/mesh.hpp>
#include <functional>
#include <glm/geometric.hpp>
#include <optional>
#include <span>

namespace frusta::scenes {

/// Faces that meet at a greater angle, in degrees, keep a sharp edge unless the scene says otherwise.
inline constexpr double default_crease = 40;

struct SurfacePoint {
    glm::dvec3 position;
    glm::dvec2 uv;
};

struct Surface {
    MeshData vertices;                     ///< without triangles or edges
    std::vector<std::uint32_t> corners;    ///< of one face after another, counter-clockwise
    std::vector<std::uint32_t> face_ends;  ///< one past each face's last corner

    std::uint32_t add_vertex(const SurfacePoint& point);
    /// Makes a face of the corners added since the last one.
    void end_face() { face_ends.push_back(static_cast<std::uint32_t>(corners.size())); }
    /// A face with vertices of its own.
    void add_face(std::span<const SurfacePoint> points);
    /// Quads between the points (0, 0) to `cells`. From the front, columns run right and rows run up.
    void add_grid(glm::ivec2 cells, const std::function<SurfacePoint(int column, int row)>& point);
};

/// Cuts the faces, whose corners must be in range, into triangles, and keeps their sides for wireframes.
/// With a crease angle, a surface that has no normals gets them.
[[nodiscard]] MeshData triangulate(Surface surface, std::optional<double> crease);

/// Cuts one face, convex or not. Throws Error for a concave one of more than max_concave_corners.
void cut_face(std::span<const glm::dvec4> positions, std::span<const std::uint32_t> face,
              std::vector<glm::uvec3>& triangles);

/// Gives normals that are smooth except where faces meet at more than `crease` degrees. Only there are
/// vertices split.
void add_normals(MeshData& mesh, double crease);

/// At unit length, or up if it has no direction.
[[nodiscard]] inline glm::vec3 unit_or_up(const glm::dvec3& normal) {
    const double length = glm::length(normal);
    return std::isnormal(length) ? glm::vec3(normal / length) : glm::vec3(0, 1, 0);
}

/// Joins the vertices that are equal in every way, and says where each went.
[[nodiscard]] std::vector<std::uint32_t> weld(MeshData& vertices);

/// These of the mesh's vertices, without its triangles.
[[nodiscard]] MeshData some_vertices(const MeshData& mesh, std::span<const std::uint32_t> indices);

/// Gives each corner a vertex of its own, with these colours and uvs. Each list is empty, or has a value for
/// each corner.
void paint_corners(Surface& surface, std::span<const Color> colors, std::span<const glm::vec2> uvs);

/// Appends a copy of a vertex, and gives its index.
std::uint32_t copy_vertex(MeshData& mesh, std::uint32_t vertex);

/// For each position, a number below their count that it shares with the equal ones.
[[nodiscard]] std::vector<std::uint32_t> number_places(std::span<const glm::dvec4> positions);

[[nodiscard]] Bounds box_around(std::span<const glm::dvec4> positions);

}  // namespace frusta::scenes
