// What a face of a hull has in common with the inside of a mesh.
//
// The face's plane cuts the closed parts of the mesh in segments. Each side of the face then trims them, and
// the loose ends that it leaves are joined in pairs along it. So every point keeps an even number of
// segments, whatever the rounding, and the rings that they form are filled by the even-odd rule.
#pragma once

#include "caps/hull_faces.hpp"
#include "geometry_data.hpp"

namespace frusta::engine {

class CrossSection {
public:
    /// The triangle of the mesh that a point lies on.
    struct Source {
        const Cluster* cluster = nullptr;  ///< null for a corner of the face
        raster::TriangleCode code = 0;

        bool operator==(const Source&) const = default;
    };

    struct Point {
        glm::dvec3 position;
        Source source;
    };

    /// In the world, for each vertex of each cluster. Fill it, then call `take`.
    std::vector<glm::dvec3> vertices;

    /// The mesh must outlive the cuts.
    void take(const Mesh::Clusters& mesh);
    void cut(const HullFace& face);

    /// Of the last cut. A point that two triangles share comes once for each.
    std::vector<Point> points;
    std::vector<std::uint32_t> ring_ends;

private:
    struct End {
        Point point;
        std::uint64_t node;  ///< equal for ends that meet
    };

    [[nodiscard]] bool matters(const Bounds& box, const HullFace& face) const;
    void slice(const Cluster& cluster, const Plane& plane);
    void trim(const Plane& side, const Plane& plane);
    void join_rings();

    const Mesh::Clusters* mesh_ = nullptr;
    const Topology* topology_ = nullptr;
    double slack_ = 0;  ///< a vertex this far outside a plane is on it, as it may be for a clipper in floats
    std::vector<Bounds> boxes_, group_boxes_;  ///< of each cluster, and of runs of them

    std::vector<End> ends_;  ///< each two are a segment
    std::uint64_t next_node_ = 0;
    std::vector<End> loose_ends_;
    std::vector<std::uint32_t> order_, partners_;
};

}  // namespace frusta::engine
