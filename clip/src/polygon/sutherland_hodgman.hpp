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

    void clip(auto& task) {
        for (const Ring& ring : task.subject.rings)
            clip_ring(task, task.subject.vertices_of(ring), ring.hole);
    }

    [[gnu::flatten]] void clip_ring(auto& task, std::span<const RingVertex<N>> vertices, bool hole) {
        task.output(through_stages(task, links_to(vertices)), hole);
    }

    /// What is left of a ring. It is valid until the next call.
    std::span<const Link> through_stages(auto& task, std::span<const Link> ring) {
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
    std::span<const Link> stage(auto& task, int plane, std::span<const Link> ring) {
        const auto at = [&](Link vertex) { return task.volume.boundary_coordinate(plane, vertex->p); };
        Link* const output = room_for(2 * ring.size(), outputs_[turn_ ^= 1]);
        Link* end = output;
        Link s = ring.front();
        N at_s = at(s);
        for (std::size_t i = 1; i <= ring.size(); ++i) {
            const Link p = ring[i < ring.size() ? i : 0];
            const N at_p = at(p);
            const auto cut = [&] { return &(made_.add() = task.cut(*s, *p, at_s, at_p, plane)); };
            if (at_s > 0) {
                *end++ = s;
                if (at_p < 0) *end++ = cut();
            } else if (at_s < 0) {
                if (at_p > 0) *end++ = cut();
            } else {
                *end++ = at(i > 1 ? ring[i - 2] : ring.back()) < 0 ? as_own_cut(*s) : s;
            }
            s = p;
            at_s = at_p;
        }
        return {output, end};
    }

    /// A vertex that is on the plane, and follows one outside: the edge that now arrives is the clipper's.
    Link as_own_cut(const RingVertex<N>& vertex) {
        RingVertex<N>& copy = made_.add() = vertex;
        copy.edge = none;
        return &copy;
    }

    std::span<const Link> links_to(std::span<const RingVertex<N>> vertices) {
        Link* const links = room_for(vertices.size(), outputs_[0]);
        std::transform(vertices.begin(), vertices.end(), links, [](const RingVertex<N>& v) { return &v; });
        return {links, vertices.size()};
    }

    std::array<std::vector<Link>, 2> outputs_;
    int turn_ = 0;
    Arena<RingVertex<N>> made_;
};

}  // namespace frusta::clip::polygon
