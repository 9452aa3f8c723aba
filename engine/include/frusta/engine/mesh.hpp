// Geometry, prepared once for drawing. Both classes are immutable and cheap to copy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <frusta/clip/error.hpp>
#include <frusta/engine/camera.hpp>
#include <frusta/raster/image.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <memory>
#include <vector>

namespace frusta {

/// Each attribute is empty or has a value for each position.
struct MeshData {
    std::vector<glm::dvec4> positions;  ///< homogeneous, with w of any sign
    std::vector<glm::vec3> normals;     ///< if empty, averaged from the faces around each vertex
    std::vector<Color> colors;
    std::vector<glm::vec2> uvs;
    std::vector<glm::uvec3> triangles;  ///< front faces are counter-clockwise
    /// What a wireframe shows, say without the diagonals of quads; if empty, every edge of the triangles.
    std::vector<glm::uvec2> edges;
    std::vector<glm::vec2> second_uvs;  ///< for a lightmap or an emissive map
};

/// Triangles. A small mesh is drawn in the order given; one of more than 1,024 triangles may be reordered.
class Mesh {
public:
    /// Throws Error if an index is out of range or an attribute has the wrong length.
    explicit Mesh(const MeshData& data = {});

    [[nodiscard]] std::size_t triangle_count() const;
    [[nodiscard]] const Bounds& bounds() const;

    struct Clusters;
    [[nodiscard]] const Clusters& clusters() const { return detail::held_by(clusters_, "Mesh"); }

private:
    std::shared_ptr<const Clusters> clusters_;
};

struct LineData {
    std::vector<glm::dvec4> positions;  ///< homogeneous, with w of any sign
    std::vector<Color> colors;          ///< empty, or one for each position
    std::vector<glm::uvec2> segments;   ///< a segment from a position to itself is a point
};

/// Segments and points, drawn in the order given.
class LineSet {
public:
    /// Throws Error if an index is out of range or `colors` has the wrong length.
    explicit LineSet(const LineData& data = {});

    [[nodiscard]] std::size_t segment_count() const;
    [[nodiscard]] const Bounds& bounds() const;

    struct Blocks;
    [[nodiscard]] const Blocks& blocks() const { return detail::held_by(blocks_, "LineSet"); }

private:
    std::shared_ptr<const Blocks> blocks_;
};

}  // namespace frusta
