// Weiler and Atherton's walk from crossing to crossing, which planes and windows share.
#pragma once

#include <utility>

#include "polygon/job.hpp"
#include "polygon/planar/crossings.hpp"

namespace frusta::clip::polygon {

template <class N>
class Walk {
public:
    std::vector<Crossing> crossings;
    std::vector<Vertex<N>> cuts;  ///< one for each crossing

    void clear() {
        crossings.clear();
        cuts.clear();
    }

    /// See BoundaryLinker::link.
    int link(int winding, std::uint32_t corner_count) {
        return linker_.link(crossings, winding, corner_count);
    }

    /// Appends a ring to job.kept for each loop of linked crossings. `add_corners(exit)` appends what the
    /// boundary adds between an exit and the next entry.
    template <class AddCorners>
    void follow(Job<N>& job, const Contours<N>& polygon, AddCorners add_corners) {
        for (std::uint32_t start = 0; start < crossings.size(); ++start) {
            if (crossings[start].leaves) {
                continue;
            }
            for (std::uint32_t entry = start; crossings[entry].onward != none;) {
                const std::uint32_t exit = std::exchange(crossings[entry].onward, none);
                follow_polygon(job, polygon, entry, exit);
                entry = crossings[exit].onward;
                const std::size_t size = job.kept.vertices.size();
                add_corners(crossings[exit]);
                enter(job, exit, entry, job.kept.vertices.size() == size);
                if (job.trace) {
                    job.trace
                        .step("from the exit {}, follow the boundary to the entry {}", cuts[exit].p,
                              cuts[entry].p)
                        .point(cuts[exit].p)
                        .point(cuts[entry].p);
                }
            }
            job.kept.close_ring(false);
        }
    }

private:
    void follow_polygon(Job<N>& job, const Contours<N>& polygon, std::uint32_t entry, std::uint32_t exit) {
        const Crossing& in = crossings[entry];
        const bool same_edge = exit == entry + 1 && crossings[exit].from == in.from;
        if (!same_edge) {
            std::uint32_t vertex = in.from;
            do {
                vertex = next_in(in.ring, vertex);
                job.kept.vertices.push_back(polygon.vertices[vertex]);
            } while (vertex != crossings[exit].from);
        }
        job.kept.vertices.push_back(cuts[exit]);
    }

    /// Where the polygon only touches the boundary, it keeps its own vertices and edges.
    void enter(Job<N>& job, std::uint32_t exit, std::uint32_t entry, bool straight) {
        const Crossing& out = crossings[exit];
        const Crossing& in = crossings[entry];
        const bool at_vertices = out.at_vertex && in.at_vertex;
        const bool at_one_corner = out.corner != none && out.corner == in.corner && out.from == in.from;
        if (straight && (at_one_corner || (at_vertices && out.to == in.from))) {
            return;
        }
        job.kept.vertices.push_back(cuts[entry]);
        if (!(straight && at_vertices && next_in(out.ring, out.to) == in.from)) {
            job.kept.vertices.back().edge = none;
        }
    }

    BoundaryLinker linker_;
};

}  // namespace frusta::clip::polygon
