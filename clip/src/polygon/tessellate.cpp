// Triangulate, then clip the triangles: "approach 2" to concave polygons in Junjie Cao's lecture "Line &
// Polygon Clipping", 2018, and what a graphics API leaves a program to do.
//
// Every piece is convex and has no hole, and the diagonals show as cut edges. A diagonal is an edge that two
// triangles share, so both get the same cuts on it.
#include <functional>
#include <optional>

#include "polygon/adapter.hpp"
#include "polygon/planar/triangulator.hpp"
#include "polygon/sutherland_hodgman.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

template <class N>
class Tessellate {
public:
    void clip(PolygonTask<N>& task) {
        const Contours<N>& subject = task.subject;
        if (subject.vertices.size() == 3) return clip_triangle(task, subject.vertices);

        // The input is planar. Once it is rounded it may not be.
        points_.clear();
        for (const RingVertex<N>& vertex : subject.vertices) points_.push_back(task.input[vertex.source]);
        // A polygon and its negation are one, and get the same diagonals.
        const auto lead =
            std::find_if(points_.begin(), points_.end(), [](const ClipPoint& p) { return p.w != 0; });
        if (lead != points_.end() && lead->w < 0)
            std::transform(points_.begin(), points_.end(), points_.begin(), std::negate());
        const bool is_tiled = triangulator_.run(points_, subject.rings);
        task.counts.fallbacks += !is_tiled;
        corners_ = subject.vertices;
        is_a_line_.reset();
        if (is_tiled) add_meetings(task);
        for (const Triangle& triangle : triangulator_.triangles()) clip_triangle(task, vertices_of(triangle));
    }

private:
    /// Where the polygon's edges cross. The chart has divided each point, and that must be undone.
    void add_meetings(PolygonTask<N>& task) {
        divisors_.clear();
        for (std::size_t i = 0; i < points_.size(); ++i)
            divisors_.push_back(triangulator_.chart().divisor(points_[i]) * corners_[i].weight);
        for (const auto& [from, to, share] : triangulator_.sweep().meetings()) {
            const double behind = share * divisors_[from];
            const double ratio = behind / (behind + (1 - share) * divisors_[to]);
            const double t = ratio > 0 ? std::min(ratio, 1.0) : 0;
            RingVertex<N> end = corners_[to];
            end.edge = none;
            corners_.push_back(task.cut(corners_[from], end, N(t), N(t - 1)));
            divisors_.push_back((1 - t) * divisors_[from] + t * divisors_[to]);
        }
    }

    /// The corners, with what is known of the sides between them.
    [[nodiscard]] std::array<RingVertex<N>, 3> vertices_of(const Triangle& triangle) {
        std::array vertices = {corners_[triangle.corners[0]], corners_[triangle.corners[1]],
                               corners_[triangle.corners[2]]};
        for (int from = 2, to = 0; to < 3; from = to++) {
            const std::uint32_t side = triangle.edges[from];
            const std::uint32_t edge = side == none ? none : triangulator_.sweep().edges()[side].source;
            const double t0 = vertices[from].t_out = t_on(edge, triangle.corners[from]);
            const double t1 = vertices[to].t_in = t_on(edge, triangle.corners[to]);
            // A polygon that projects to a line lies on itself everywhere, and its edges are not told apart.
            if (std::isnan(t0 + t1) && !is_a_line_.has_value()) is_a_line_ = meets_origin(points_);
            const bool is_known = edge != none && !(std::isnan(t0 + t1) && is_a_line_.value_or(false));
            vertices[to].edge = is_known ? corners_[edge].source : none;
        }
        return vertices;
    }

    /// The sweep takes points at one place for one vertex, though their scales may differ.
    [[nodiscard]] double t_on(std::uint32_t edge, std::uint32_t point) const {
        const auto is = [&](std::uint32_t end) {
            return point < points_.size() && points_[point] == points_[end];
        };
        return edge == none || is(edge) ? 0 : is(triangulator_.sweep().next(edge)) ? 1 : std::nan("");
    }

    void clip_triangle(PolygonTask<N>& task, std::span<const RingVertex<N>> triangle) {
        TRACE(task, "a triangle").ring(triangle);
        const Outcodes codes = task.volume.is_box() ? task.outcodes(triangle) : Outcodes{0, 1};
        if (codes.all != 0) {
            task.reject("it is outside one plane");
        } else if (codes.any == 0) {
            TRACE(task, "accept: it is inside");
            task.output(triangle, false);
        } else {
            stages_.clip_ring(task, triangle, false);
        }
    }

    SutherlandHodgman<N> stages_;
    Triangulator triangulator_;
    std::vector<ClipPoint> points_;
    std::vector<RingVertex<N>> corners_;  ///< the subject's vertices, and then the sweep's meetings
    std::vector<double> divisors_;
    std::optional<bool> is_a_line_;
};

}  // namespace
}  // namespace polygon

ClipperInfo tessellate() {
    return entry<polygon::PolygonAdapter, polygon::Tessellate>({
        .name = "tessellate",
        .source = "Cao, Line & Polygon Clipping (lecture), 2018",
        .about = "Splits the polygon into triangles with a plane sweep, and clips each of them.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex},
    });
}

}  // namespace frusta::clip
