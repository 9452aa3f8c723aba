// The reference: each ring against one half-space after another, with no rounding until the pieces are handed
// back.
#include "polygon/adapter.hpp"
#include "polygon/half_space.hpp"
#include "polygon/halves.hpp"

namespace frusta::clip::polygon {
namespace {

template <class N>
struct Exact {
    static void clip(Job<N>& job) {
        for (const Ring& ring : job.subject.rings) {
            const std::span<const Vertex<N>> whole = job.subject.vertices_of(ring);
            std::vector<Vertex<N>> rest(whole.begin(), whole.end());
            for (int plane = 0; plane < job.bounds.plane_count() && !rest.empty(); ++plane) {
                keep_inside(job, plane, rest);
            }
            job.kept.add_ring(rest, ring.hole);
        }
    }

    static void keep_inside(Job<N>& job, int plane, std::vector<Vertex<N>>& ring) {
        job.counts.steps += ring.size();
        const auto coordinate = [&](const Point<N>& p) { return job.bounds.boundary_coordinate(plane, p); };
        if (std::none_of(ring.begin(), ring.end(), [&](const Vertex<N>& v) { return coordinate(v.p) < 0; })) {
            return;
        }
        std::vector<Vertex<N>> inside(2 * ring.size());
        const Vertex<N>* end = keep_half_space<N>(
            ring, inside.data(), coordinate, [&](const auto&... edge) { return job.cut(edge..., plane); });
        inside.resize(end - inside.data());
        ring = std::move(inside);
        if (job.trace) {
            job.trace.step("{} leaves {} vertices", PlaneName{plane}, ring.size()).plane(plane);
            job.draw(ring);
        }
    }
};

}  // namespace

std::unique_ptr<PolygonClipper> make_exact(const Volume& volume, const ClipOptions& options) {
    return std::make_unique<Adapter<Exact, Rational>>(volume, options);
}

}  // namespace frusta::clip::polygon
