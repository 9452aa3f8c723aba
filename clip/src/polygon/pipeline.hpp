// Sutherland and Hodgman's re-entrant pipeline: one stage a plane, each of which remembers two vertices and
// hands what it keeps straight to the next.
#pragma once

#include "polygon/job.hpp"

namespace frusta::clip::polygon {

template <class N>
class Pipeline {
public:
    explicit Pipeline(const Bounds<N>& bounds) : stages_(bounds.plane_count()) {}

    /// Sends a whole ring through.
    void clip(Job<N>& job, std::span<const Vertex<N>> ring, bool hole);

    /// When this returns, all that the vertex gives rise to is in job.kept: a visible first vertex too.
    void send(Job<N>& job, const Vertex<N>& vertex) { send_from(job, vertex, 0); }
    /// Gives each stage its closing edge.
    void close(Job<N>& job);
    /// Makes a ring of the output, and clears the stages for the next.
    void finish(Job<N>& job, bool hole);

private:
    struct Stage {
        Vertex<N> first, saved;
        N at_first{}, at_saved{};
    };

    struct Waiting {
        Vertex<N> vertex;
        int plane;
    };

    void send_from(Job<N>& job, Vertex<N> vertex, int plane);
    [[nodiscard]] bool step(Job<N>& job, Vertex<N>& vertex, int plane);

    std::vector<Stage> stages_;
    int started_ = 0;  ///< the stages that have had a vertex
    /// In place of the paper's recursion, which a hull of thousands of planes would overflow.
    std::vector<Waiting> waiting_;
};

extern template class Pipeline<float>;
extern template class Pipeline<double>;
extern template class Pipeline<Fixed>;
extern template class Pipeline<Rational>;

}  // namespace frusta::clip::polygon
