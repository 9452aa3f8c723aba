#include "polygon/pipeline.hpp"

#include <utility>

namespace frusta::clip::polygon {

template <class N>
void Pipeline<N>::clip(Job<N>& job, std::span<const Vertex<N>> ring, bool hole) {
    for (const Vertex<N>& vertex : ring) {
        send(job, vertex);
    }
    close(job);
    finish(job, hole);
}

/// One stage takes one vertex. Returns whether it hands one on, which is then in `vertex`.
template <class N>
inline bool Pipeline<N>::step(Job<N>& job, Vertex<N>& vertex, int plane) {
    ++job.counts.steps;
    Stage& stage = stages_[plane];
    const N at = job.boundary_coordinate(plane, vertex.p);
    const bool inside = at >= 0;
    if (job.trace && !inside) {
        job.trace.step("{}: {} is outside, by {}", PlaneName{plane}, vertex.p, -at)
            .plane(plane)
            .point(vertex.p);
    }
    if (plane == started_) {
        ++started_;
        stage.first = vertex;
        stage.at_first = at;
    } else if (inside != (stage.at_saved >= 0)) {
        // An end that is on the plane is its own cut.
        if (at != 0 && stage.at_saved != 0) {
            Vertex<N> cut = job.cut(stage.saved, vertex, stage.at_saved, at, plane);
            if (inside) {
                waiting_.push_back({vertex, plane + 1});
            }
            stage.saved = std::exchange(vertex, std::move(cut));
            stage.at_saved = at;
            return true;
        }
        vertex.edge = none;
    }
    stage.saved = vertex;
    stage.at_saved = at;
    return inside;
}

template <class N>
void Pipeline<N>::send_from(Job<N>& job, Vertex<N> vertex, int plane) {
    const int plane_count = job.bounds.plane_count();
    for (;;) {
        while (plane < plane_count && step(job, vertex, plane)) {
            ++plane;
        }
        if (plane == plane_count) {
            if (job.trace) {
                job.trace.step("{} passes the last stage", vertex.p).point(vertex.p);
            }
            job.kept.vertices.push_back(vertex);
        }
        if (waiting_.empty()) {
            return;
        }
        vertex = std::move(waiting_.back().vertex);
        plane = waiting_.back().plane;
        waiting_.pop_back();
    }
}

template <class N>
void Pipeline<N>::close(Job<N>& job) {
    job.note("close the stages, first to last");
    for (int plane = 0; plane < started_; ++plane) {
        const Stage& stage = stages_[plane];
        if (sign_of(stage.at_saved) * sign_of(stage.at_first) < 0) {
            send_from(job, job.cut(stage.saved, stage.first, stage.at_saved, stage.at_first, plane),
                      plane + 1);
        } else if (stage.at_saved < 0 && stage.at_first == 0) {
            // The first vertex went on before it was known that a cut edge arrives at it. A copy says so.
            Vertex<N> copy = stage.first;
            copy.edge = none;
            send_from(job, std::move(copy), plane + 1);
        }
    }
}

template <class N>
void Pipeline<N>::finish(Job<N>& job, bool hole) {
    for (std::span<Vertex<N>> ring = job.kept.open_ring();
         ring.size() > 1 && ring.back().edge == none && ring.back().p == ring.front().p;
         ring = job.kept.open_ring()) {
        ring.front().edge = none;
        job.kept.vertices.pop_back();
    }
    job.kept.close_ring(hole);
    started_ = 0;
}

template class Pipeline<float>;
template class Pipeline<double>;
template class Pipeline<Fixed>;
template class Pipeline<Rational>;

}  // namespace frusta::clip::polygon
