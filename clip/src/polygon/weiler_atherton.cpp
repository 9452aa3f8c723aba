// Kevin Weiler and Peter Atherton, "Hidden Surface Removal Using Polygon Area Sorting", 1977, as Junjie Cao's
// lecture "Line & Polygon Clipping", 2018, gives it.
//
// From each entry follow the polygon, and from each exit follow the boundary. So pieces come out separate,
// with no bridging edges. A window is walked round in one pass. The frustum and a rect are walked one plane
// at a time, each plane being a window with a single edge, so that near and far separate pieces too.
//
// The lecture needs a clockwise polygon, and has no rule for holes, for touching, or for no crossing at all.
// We take either winding and any sign of w, and settle contacts exactly (see planar/crossings.hpp).
#include <glm/common.hpp>
#include <optional>

#include "polygon/adapter.hpp"
#include "polygon/planar/chart.hpp"
#include "polygon/planar/nesting.hpp"
#include "polygon/walk.hpp"
#include "polygon/window_cutter.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

template <class N>
class WeilerAtherton {
public:
    explicit WeilerAtherton(const Bounds<N>& bounds) {
        if (!bounds.is_box()) {
            window_.emplace(bounds);
        }
    }

    void clip(Job<N>& job) {
        const Place place = window_ ? window_->locate(job.subject) : locate_in_box(job);
        if (place == Place::outside) {
            return job.note("reject: it is clear of the volume");
        }
        if (place == Place::inside) {
            job.note("accept: it is inside");
        }
        job.kept = job.subject;
        if (place == Place::inside) {
            return;
        }
        chart_fits_ = false;
        if (job.subject.rings.size() > 1) {
            oppose_holes(job);
        }
        if (window_ && window_->can_cut()) {
            rest_ = job.kept;
            window_->cut(job, rest_, walk_);
        } else {
            for (int plane = 0; plane < job.bounds.plane_count() && !job.kept.rings.empty(); ++plane) {
                cut_by_plane(job, plane);
            }
        }
        nest_holes(job);
    }

private:
    static Place locate_in_box(const Job<N>& job) {
        Outcode outside_all = ~Outcode{0};
        Outcode outside_any = 0;
        for (const Vertex<N>& vertex : job.subject.vertices) {
            const Outcode code = outcode(job.bounds.box_coordinates(vertex.p));
            outside_all &= code;
            outside_any |= code;
        }
        return outside_all != 0 ? Place::outside : outside_any == 0 ? Place::inside : Place::unknown;
    }

    /// Only polygons that fall apart or have holes need it.
    const Chart& chart(const Job<N>& job) {
        if (!std::exchange(chart_fits_, true)) {
            widened_.clear();
            for (const Vertex<N>& vertex : job.subject.vertices) {
                widened_.push_back(widen(vertex.p));
            }
            chart_.fit(widened_);
        }
        return chart_;
    }

    /// Makes the holes wind against the outline, so that the polygon is on the same hand of every edge.
    void oppose_holes(Job<N>& job) {
        const Chart& plane = chart(job);
        const auto winds_left = [&](const Ring& ring) {
            return plane.area(std::span(widened_).subspan(ring.first, ring.count)) > 0;
        };
        const bool outline_winds_left = winds_left(job.kept.rings.front());
        for (const Ring& ring : job.kept.rings) {
            if ((winds_left(ring) != outline_winds_left) == ring.hole) {
                continue;
            }
            const std::span<Vertex<N>> vertices =
                std::span(job.kept.vertices).subspan(ring.first, ring.count);
            std::reverse(vertices.begin(), vertices.end());
            for (Vertex<N>& vertex : vertices) {
                vertex.edge = vertex.source;
                vertex.backward = true;
            }
        }
    }

    void cut_by_plane(Job<N>& job, int plane) {
        job.counts.steps += job.kept.vertices.size();
        at_.clear();
        for (const Vertex<N>& vertex : job.kept.vertices) {
            at_.push_back(job.boundary_coordinate(plane, vertex.p));
        }
        if (std::none_of(at_.begin(), at_.end(), [](const N& at) { return at < 0; })) {
            return;
        }

        rest_ = job.kept;
        job.kept.clear();
        walk_.clear();
        for (const Ring& ring : rest_.rings) {
            const auto first = static_cast<std::uint32_t>(walk_.crossings.size());
            for (std::uint32_t from = ring.first; from < ring.first + ring.count; ++from) {
                const std::uint32_t to = next_in(ring, from);
                const bool leaves = at_[from] > 0;
                if (leaves == (at_[to] > 0)) {
                    continue;
                }
                const std::uint32_t outer = leaves ? to : from;
                walk_.crossings.push_back({ring, from, to, leaves, at_[outer] == 0});
                walk_.cuts.push_back(at_[outer] == 0 ? rest_.vertices[outer]
                                                     : job.cut(rest_.vertices[from], rest_.vertices[to],
                                                               at_[from], at_[to], plane));
            }
            link_along_ring(walk_.crossings, first);
            if (first == walk_.crossings.size() && at_[ring.first] > 0) {
                job.kept.add_ring(rest_.vertices_of(ring), ring.hole);
            }
        }
        if (walk_.crossings.size() > 2) {
            measure_along_plane(chart(job));
        }
        walk_.link(0, 0);
        walk_.follow(job, rest_, [](const Crossing& /*exit*/) {});
    }

    /// The crossings are on one line of the chart, and the axis along which they spread most orders them.
    void measure_along_plane(const Chart& plane) {
        flat_.clear();
        glm::dvec2 spread(0);
        for (const Vertex<N>& cut : walk_.cuts) {
            flat_.push_back(plane(widen(cut.p)));
            spread = glm::max(spread, glm::abs(flat_.back() - flat_.front()));
        }
        if (spread == glm::dvec2(0)) {
            return;
        }
        const int axis = spread.y > spread.x ? 1 : 0;
        for (std::size_t i = 0; i < flat_.size(); ++i) {
            Crossing& crossing = walk_.crossings[i];
            const std::uint32_t inner = crossing.leaves ? crossing.from : crossing.to;
            const ClipPoint point = widen(rest_.vertices[inner].p);
            crossing.along_border = flat_[i][axis];
            crossing.lean = (plane(point)[axis] - flat_[i][axis]) * plane.divisor(point) /
                            static_cast<double>(at_[inner]);
        }
    }

    void nest_holes(Job<N>& job) {
        std::vector<Ring>& rings = job.kept.rings;
        if (std::none_of(rings.begin(), rings.end(), [](const Ring& ring) { return ring.hole; })) {
            return;
        }
        const Chart& plane = chart(job);
        flat_.clear();
        for (const Vertex<N>& vertex : job.kept.vertices) {
            flat_.push_back(plane(widen(vertex.p)));
        }
        nesting_.sort(flat_, rings);
    }

    std::optional<WindowCutter<N>> window_;
    Walk<N> walk_;
    Contours<N> rest_;
    std::vector<N> at_;
    Chart chart_;
    bool chart_fits_ = false;
    Nesting nesting_;
    std::vector<ClipPoint> widened_;
    std::vector<glm::dvec2> flat_;
};

}  // namespace
}  // namespace polygon

ClipperInfo weiler_atherton() {
    return polygon::entry<polygon::WeilerAtherton>({
        .name = "weiler-atherton",
        .source = "Weiler and Atherton, Hidden Surface Removal Using Polygon Area Sorting, 1977",
        .about = "Follows the polygon and the boundary in turn, so pieces come out separate; takes concave "
                 "windows.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex, VolumeKind::concave},
    });
}

}  // namespace frusta::clip
