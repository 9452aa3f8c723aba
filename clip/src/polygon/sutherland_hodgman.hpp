// Ivan E. Sutherland and Gary W. Hodgman, "Reentrant Polygon Clipping", 1974, as Schneider's "Accelerating
// Polygon Clipping" gives it in section 1.2.
//
// There is one stage for each plane, and no trivial case. A concave polygon that falls apart stays one ring,
// joined by bridging edges along the planes. In the paper the stages take turns vertex by vertex, to save
// memory. Here each finishes the ring before the next starts, as lectures have it: the steps and the output
// are the same. We add holes, as rings of their own, and cut no edge that only touches a plane.
#pragma once

#include "core/arena.hpp"
#include "polygon/polygon_task.hpp"

namespace frusta::clip::polygon {

template <class N>
class SutherlandHodgman {
public:
    /// Vertices stay where they are, and only pointers pass from stage to stage.
    using Link = const RingVertex<N>*;

    void clip(PolygonTask<N>& task) {
        for (const Ring& ring : task.subject.rings) {
            clip_ring(task, task.subject.vertices_of(ring), ring.hole);
        }
    }

    [[gnu::flatten]] void clip_ring(PolygonTask<N>& task, std::span<const RingVertex<N>> vertices,
                                    bool hole) {
        task.output(through_stages(task, links_to(vertices)), hole);
    }

    /// What is left of a ring. It is valid until the next call.
    std::span<const Link> through_stages(PolygonTask<N>& task, std::span<const Link> ring) {
        made_.clear();
        turn_ = 0;
        for (int plane = 0; plane < task.volume.plane_count() && !ring.empty(); ++plane) {
            task.counts.steps += ring.size();
            if (plane != task.own_plane) {  // else rounding could lift cuts off the polygon's own plane
                ring = stage(task, plane, ring);
                TRACE(task, "{} leaves {} vertices", PlaneName{plane}, ring.size()).ring(ring);
            }
        }
        return ring;
    }

private:
    /// For each edge from S to P: output S if it is visible, and then the cut if the edge crosses the plane.
    std::span<const Link> stage(PolygonTask<N>& task, int plane, std::span<const Link> ring) {
        const std::size_t n = ring.size();
        N* const at = room_for(n + 1, at_);
        std::size_t hidden = 0;
        for (std::size_t i = 0; i < n; ++i) {
            at[i] = task.volume.boundary_coordinate(plane, ring[i]->p);
            hidden += at[i] < 0;
        }
        if (hidden == 0) return ring;
        at[n] = at[0];

        Link* const output = room_for(2 * n + 1, outputs_[turn_ ^= 1]);
        Link* end = output;
        for (std::size_t s = 0, before = n - 1; s < n; before = s++) {
            *end = ring[s];
            if (at[s] == 0 && at[before] < 0) [[unlikely]] {
                // S is its own cut. A copy says that the edge that now arrives at it is the clipper's.
                RingVertex<N>& copy = made_.add() = *ring[s];
                copy.edge = none;
                *end = &copy;
            }
            end += at[s] >= 0;
            if (smaller(-smaller(at[s], at[s + 1]), larger(at[s], at[s + 1])) > 0) {
                *end++ = &(made_.add() =
                               task.cut(*ring[s], *ring[s + 1 < n ? s + 1 : 0], at[s], at[s + 1], plane));
            }
        }
        return {output, end};
    }

    std::span<const Link> links_to(std::span<const RingVertex<N>> vertices) {
        Link* const links = room_for(vertices.size(), outputs_[0]);
        std::transform(vertices.begin(), vertices.end(), links, [](const RingVertex<N>& v) { return &v; });
        return {links, vertices.size()};
    }

    std::array<std::vector<Link>, 2> outputs_;
    int turn_ = 0;
    std::vector<N> at_;  ///< the boundary coordinates of a stage's input
    Arena<RingVertex<N>> made_;
};

}  // namespace frusta::clip::polygon
