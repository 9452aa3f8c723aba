// Bengt-Olaf Schneider, "Accelerating Polygon Clipping": the preprocessor that its three techniques share.
//
// A run of vertices that are all inside goes straight to the output. A run in a common region outside becomes
// one edge. Only the rest goes through the Sutherland-Hodgman pipeline. A technique says what a common region
// is, and whether to look for another run once the first has ended.
//
// We depart from the appendix in three ways. An accepted vertex is output one vertex late, as in its MCH,
// because its CH outputs the last one twice. The stages are cleared for every ring, also when they are not
// closed. And outcodes have 63 bits, so later planes of a large window never make a common region.
#pragma once

#include "polygon/adapter.hpp"
#include "polygon/pipeline.hpp"

namespace frusta::clip::polygon {

using Subspace = std::uint64_t;

template <class N, class Technique>
class Schneider {
public:
    explicit Schneider(const Bounds<N>& bounds) : pipeline_(bounds) {}

    void clip(Job<N>& job) {
        for (const Ring& ring : job.subject.rings) {
            simplify(job, job.subject.vertices_of(ring));
            pipeline_.finish(job, ring.hole);
        }
    }

private:
    static constexpr int coded_planes = 63;
    static constexpr Subspace beyond_code = Subspace{1} << coded_planes;

    /// Vertices that share a region. The first has been sent to the pipeline, and the last is held back.
    struct Run {
        Subspace region;  ///< 0 for the inside
        const Vertex<N>* last;
        std::size_t edges = 0;
    };

    void simplify(Job<N>& job, std::span<const Vertex<N>> ring) {
        const Subspace start = subspace(job, ring.front());
        pipeline_.send(job, ring.front());
        Run run{start, &ring.front()};
        bool clipped = false;
        for (const Vertex<N>& vertex : ring.subspan(1)) {
            if (clipped && !Technique::many_runs) {
                pipeline_.send(job, vertex);
                continue;
            }
            const Subspace code = subspace(job, vertex);
            if (run.region == 0 && code == 0) {
                if (run.edges > 0) {
                    accept(job, *run.last);
                }
                run = {0, &vertex, run.edges + 1};
            } else if (const Subspace common = Technique::common_region(run.region, code) & ~beyond_code;
                       common != 0) {
                run = {common, &vertex, run.edges + 1};
            } else {
                send_last(job, run);
                pipeline_.send(job, vertex);
                run = {code, &vertex};
                clipped = true;
            }
        }

        if (!clipped && run.region != 0) {
            job.note("reject: the whole ring is in one region outside");
        } else if (start == 0 && run.region == 0 && (!clipped || Technique::many_runs)) {
            if (run.edges > 0) {
                accept(job, *run.last);
            }
        } else {
            // Even if the ends share a half-space: the ring may go right round the volume.
            send_last(job, run);
            pipeline_.close(job);
        }
    }

    static Subspace subspace(Job<N>& job, const Vertex<N>& vertex) {
        Subspace code = 0;
        if (job.bounds.is_box()) {
            code = outcode(job.bounds.box_coordinates(vertex.p));
        } else {
            for (int plane = 0; plane < job.bounds.plane_count(); ++plane) {
                code |= Subspace{job.boundary_coordinate(plane, vertex.p) < 0}
                        << std::min(plane, coded_planes);
            }
        }
        if (job.trace) {
            job.trace.step("{} has outcode {}", vertex.p, OutcodeName{static_cast<Outcode>(code)})
                .point(vertex.p);
        }
        return code;
    }

    static void accept(Job<N>& job, const Vertex<N>& vertex) {
        if (job.trace) {
            job.trace.step("accept {} without the pipeline", vertex.p).point(vertex.p);
        }
        job.kept.vertices.push_back(vertex);
    }

    void send_last(Job<N>& job, const Run& run) {
        if (run.edges == 0) {
            return;
        }
        Vertex<N> last = *run.last;
        if (run.region != 0 && run.edges > 1) {
            last.edge = none;
            if (job.trace) {
                job.trace.step("one edge stands for {} that are outside", run.edges)
                    .segment((run.last - run.edges)->p, last.p);
            }
        }
        pipeline_.send(job, last);
    }

    Pipeline<N> pipeline_;
};

}  // namespace frusta::clip::polygon
