// What a polygon algorithm works with. An algorithm is a class template over the number type, with
//
//     void clip(Job<N>& job);
//
// which appends to job.kept what is visible of job.subject in the region w > 0. It may also have a
// constructor from Bounds<N>, and a Traits `traits`.
#pragma once

#include <frusta/clip/registry.hpp>
#include <span>
#include <vector>

#include "core/bounds.hpp"
#include "core/cut.hpp"
#include "core/tracer.hpp"
#include "polygon/indices.hpp"

namespace frusta::clip::polygon {

struct Traits {
    /// Its pieces belong inside the volume, so what rounding carries out of it is taken back.
    bool confined = true;
};

/// A vertex, and the edge that arrives at it.
template <class N>
struct Vertex {
    Point<N> p;
    /// Each input point is scaled on its own. Dividing p by this brings all back to one scale.
    double weight = 1;
    double t = 0;
    std::uint32_t source = 0;
    std::uint32_t edge = none;  ///< the input edge that the arriving one is part of, by its first point
    Origin origin = Origin::vertex;
    bool backward = false;  ///< the arriving edge runs against the input edge
};

template <class N>
struct Contours {
    std::vector<Vertex<N>> vertices;
    std::vector<Ring> rings;

    [[nodiscard]] std::span<const Vertex<N>> vertices_of(const Ring& ring) const {
        return std::span(vertices).subspan(ring.first, ring.count);
    }

    /// The vertices that have been appended since the last ring.
    [[nodiscard]] std::span<Vertex<N>> open_ring() {
        return std::span(vertices).subspan(rings.empty() ? 0 : rings.back().first + rings.back().count);
    }

    /// Makes a ring of those, unless they are fewer than three.
    void close_ring(bool hole) {
        const auto count = static_cast<std::uint32_t>(open_ring().size());
        const auto first = static_cast<std::uint32_t>(vertices.size() - count);
        if (count >= 3) {
            rings.push_back({first, count, 0, hole});
        } else {
            vertices.resize(first);
        }
    }

    void add_ring(std::span<const Vertex<N>> ring, bool hole) {
        vertices.insert(vertices.end(), ring.begin(), ring.end());
        close_ring(hole);
    }

    void clear() {
        vertices.clear();
        rings.clear();
    }
};

template <class N>
struct Job {
    Job(const Volume& volume, const ClipOptions& options)
        : bounds(volume), order(options.cut), trace(options.trace, volume.shape(), bounds.scaling()) {}

    Bounds<N> bounds;
    CutOrder order;
    Tracer trace;
    ClipCounts counts;

    std::span<const ClipPoint> input;  ///< the batch's points, which Vertex::source indexes
    int own_plane = -1;                ///< a plane of the volume that the whole subject lies in
    Contours<N> subject;
    Contours<N> kept;

    /// Cuts stay in the subject's own plane, however they have been rounded.
    [[nodiscard]] N boundary_coordinate(int plane, const Point<N>& p) const {
        return plane == own_plane ? N(0) : bounds.boundary_coordinate(plane, p);
    }

    /// Where the edge from a to b crosses a plane. It depends on that edge alone, so polygons that share an
    /// edge and meet the planes in one order share every cut.
    [[nodiscard, gnu::always_inline]] Vertex<N> cut(const Vertex<N>& a, const Vertex<N>& b, const N& at_a,
                                                    const N& at_b) {
        ++counts.intersections;
        EdgePoint<N> point = cut_edge(a.p, b.p, at_a, at_b, order);
        double weight = a.weight;
        auto share = static_cast<double>(point.t);
        if (a.weight != b.weight) [[unlikely]] {
            weight = static_cast<double>(point.u) * a.weight + share * b.weight;
            share = share * b.weight / weight;
        }
        if (b.edge == none) {
            return {std::move(point.p), weight, 0, b.source, none, Origin::interior};
        }
        const double from = a.origin == Origin::edge ? a.t : b.backward ? 1 : 0;
        const double to = b.origin == Origin::edge ? b.t : b.backward ? 0 : 1;
        const double t = std::clamp(from + share * (to - from), 0.0, 1.0);
        return {std::move(point.p), weight, t, b.edge, at_a < at_b ? none : b.edge, Origin::edge, b.backward};
    }

    /// The same for a plane of the volume, and put exactly on it.
    [[nodiscard]] Vertex<N> cut(const Vertex<N>& a, const Vertex<N>& b, const N& at_a, const N& at_b,
                                int plane) {
        Vertex<N> vertex = cut(a, b, at_a, at_b);
        bounds.snap(vertex.p, plane);
        if (trace) {
            trace
                .step("{}: an edge with boundary coordinates {} and {} {} at {}", PlaneName{plane}, at_a,
                      at_b, at_a < 0 ? "enters" : "leaves", vertex.p)
                .plane(plane)
                .point(vertex.p);
        }
        return vertex;
    }

    /// Adds a ring to the trace's last step.
    [[gnu::cold]] void draw(std::span<const Vertex<N>> ring) {
        for (const Vertex<N>& vertex : ring) {
            trace.point(vertex.p);
        }
        trace.figure(Figure::ring);
    }

    void note(const char* text) {
        if (trace) {
            trace.step(text);
        }
    }
};

}  // namespace frusta::clip::polygon
