// Triangulate, then clip the triangles: "approach 2" to concave polygons in Junjie Cao's lecture "Line &
// Polygon Clipping", 2018, and what a graphics API leaves a program to do.
//
// Every piece is convex and has no hole, and the diagonals show as cut edges. A diagonal is an edge that two
// triangles share, so both get the same cuts on it.
#include <functional>

#include "polygon/adapter.hpp"
#include "polygon/pipeline.hpp"
#include "polygon/planar/chart.hpp"
#include "polygon/planar/triangulator.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

template <class N>
class Tessellate {
public:
    explicit Tessellate(const Bounds<N>& bounds) : pipeline_(bounds) {}

    void clip(Job<N>& job) {
        const Contours<N>& subject = job.subject;
        if (subject.vertices.size() == 3) {
            return clip_triangle(job, subject.vertices);
        }

        // The input is planar and simple. Once it is rounded it may be neither.
        points_.clear();
        for (const Vertex<N>& vertex : subject.vertices) {
            points_.push_back(job.input[vertex.source]);
        }
        // A polygon and its negation are one, and get the same diagonals.
        const auto lead =
            std::find_if(points_.begin(), points_.end(), [](const ClipPoint& p) { return p.w != 0; });
        if (lead != points_.end() && lead->w < 0) {
            std::transform(points_.begin(), points_.end(), points_.begin(), std::negate());
        }
        chart_.fit(points_);
        flat_.clear();
        for (const ClipPoint& point : points_) {
            flat_.push_back(chart_(point));
        }
        if (chart_.area(std::span(points_).first(subject.rings.front().count)) < 0) {
            // The triangles then wind as the outline does.
            for (glm::dvec2& point : flat_) {
                point.x = -point.x;
            }
        }
        for (const Triangle& triangle : triangulator_.triangulate(flat_, subject.rings)) {
            clip_triangle(job, vertices_of(triangle, subject));
        }
    }

private:
    [[nodiscard]] std::array<Vertex<N>, 3> vertices_of(const Triangle& triangle,
                                                       const Contours<N>& subject) const {
        std::array<Vertex<N>, 3> vertices;
        for (int i = 0; i < 3; ++i) {
            const std::uint32_t corner = triangle.corners[i];
            const std::uint32_t before = triangle.corners[(i + 2) % 3];
            const std::uint32_t edge = triangle.edges[(i + 2) % 3];
            // The sweep takes points at one place for one vertex, though their scales may differ.
            const auto runs = [&](std::uint32_t from, std::uint32_t to) {
                return edge != none && points_[edge] == points_[from] &&
                       points_[triangulator_.next(edge)] == points_[to];
            };
            vertices[i] = subject.vertices[corner];
            vertices[i].backward = runs(corner, before);
            vertices[i].edge =
                vertices[i].backward || runs(before, corner) ? subject.vertices[edge].source : none;
        }
        return vertices;
    }

    void clip_triangle(Job<N>& job, std::span<const Vertex<N>> triangle) {
        if (job.trace) {
            job.trace.step("triangle of vertices {}, {} and {}", triangle[0].source, triangle[1].source,
                           triangle[2].source);
            job.draw(triangle);
        }
        if (job.bounds.is_box()) {
            const auto code = [&](int i) { return outcode(job.bounds.box_coordinates(triangle[i].p)); };
            const std::array codes = {code(0), code(1), code(2)};
            if ((codes[0] & codes[1] & codes[2]) != 0) {
                return job.note("reject: it is outside one plane");
            }
            if ((codes[0] | codes[1] | codes[2]) == 0) {
                job.note("accept: it is inside");
                return job.kept.add_ring(triangle, false);
            }
        }
        pipeline_.clip(job, triangle, false);
    }

    Pipeline<N> pipeline_;
    Chart chart_;
    Triangulator triangulator_;
    std::vector<ClipPoint> points_;
    std::vector<glm::dvec2> flat_;
};

}  // namespace
}  // namespace polygon

ClipperInfo tessellate() {
    return polygon::entry<polygon::Tessellate>({
        .name = "tessellate",
        .source = "Cao, Line & Polygon Clipping (lecture), 2018",
        .about = "Splits the polygon into triangles with a plane sweep, and clips each of them.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex},
    });
}

}  // namespace frusta::clip
