// The reference: each ring against one half-space after another, with no rounding until the pieces are handed
// back.
#include "polygon/adapter.hpp"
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
        std::vector<N> at;
        at.reserve(ring.size());
        for (const Vertex<N>& vertex : ring) {
            at.push_back(job.bounds.boundary_coordinate(plane, vertex.p));
        }
        if (std::none_of(at.begin(), at.end(), [](const N& value) { return value < 0; })) {
            return;
        }
        std::vector<Vertex<N>> inside;
        for (std::size_t b = 0, a = ring.size() - 1; b < ring.size(); a = b++) {
            if (sign_of(at[a]) * sign_of(at[b]) < 0) {
                inside.push_back(job.cut(ring[a], ring[b], at[a], at[b], plane));
            }
            if (at[b] >= 0) {
                inside.push_back(ring[b]);
            }
            if (at[b] == 0 && at[a] < 0) {
                inside.back().edge = none;
            }
        }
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
