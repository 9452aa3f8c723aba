// What Skala's two algorithms for hulls share: the facets, and a line as the planes through it.
#pragma once

#include "numbers/rounding.hpp"
#include "segment/cyrus_beck.hpp"

namespace frusta::clip {

/// A volume as a closed surface of triangles. A rect, whose z is free, is a box about lines flattened to z =
/// 0.
template <class N>
struct Polyhedron {
    explicit Polyhedron(const Bounds<N>& bounds)
        : mesh(bounds.bounds_z() ? bounds.shape() : Volume::frustum().shape()) {
        const Point<N>& min = bounds.min();
        const Point<N>& max = bounds.max();
        for (const glm::dvec3& v : mesh.vertices) {
            vertices.push_back(bounds.bounds_z() ? bounds.point(v)
                                                 : Point<N>{v.x < 0 ? min.x : max.x, v.y < 0 ? min.y : max.y,
                                                            v.z < 0 ? -bounds.reach() : bounds.reach(), 1});
        }
    }

    const Volume::Shape& mesh;
    std::vector<Point<N>> vertices;

    [[nodiscard]] int plane_of(std::size_t facet) const { return static_cast<int>(mesh.facet_planes[facet]); }

    void trace_facet(Job<N>& job, std::size_t facet, const char* verdict) const {
        job.trace.step("facet {}: {}", facet, verdict).figure(Figure::ring);
        for (int k = 0; k < 3; ++k) {
            job.trace.point(vertices[mesh.facets[facet][k]]);
        }
    }
};

/// The line a + t e in Pluecker coordinates, which exist for any w. Each component of s x v + m is the
/// equation of a plane through the line, parallel to that axis.
template <class N>
struct PlueckerLine {
    PlueckerLine(const Bounds<N>& bounds, Point<N> a, Point<N> e) {
        if (!bounds.bounds_z()) {
            a.z = e.z = 0;
        }
        s = a.w * e - e.w * a;
        m = cross_xyz(a, e);
        if constexpr (has_rounding<N>) {
            const N scale = unit_scale(norm_of_xyz(s));
            error = rounding_error(bounds.size_of(a) * bounds.size_of(e)) * scale;
            s = scale * s;
            m = scale * m;
        }
    }

    Point<N> s;   ///< the direction
    Point<N> m;   ///< the moment
    N error = 0;  ///< of s x v + m, for a vertex v

    /// Not if the ends are one point, or both at infinity, as far as the number type can tell.
    [[nodiscard]] bool exists(const Bounds<N>& bounds) const {
        return norm_of_xyz(s) > 0 && error < bounds.reach();
    }
};

/// The values at a vertex of the equations of two planes through the line, or the errors of those values.
template <class N>
struct Separation {
    N f1, f2;
};

/// The side on which the edge from u to v passes the line; 0 if they meet, or rounding could hide that they
/// do.
template <class N>
[[nodiscard]] int side_of_edge(const Separation<N>& u, const Separation<N>& v, const Separation<N>& error) {
    const N d = u.f1 * v.f2 - v.f1 * u.f2;
    if constexpr (has_rounding<N>) {
        return certain_sign(d, error.f1 * (magnitude(u.f2) + magnitude(v.f2) + error.f2) +
                                   error.f2 * (magnitude(u.f1) + magnitude(v.f1) + error.f1) +
                                   rounding_error(N(0)));
    } else {
        return sign_of(d);
    }
}

/// The "special case" that the paper leaves open: plain Cyrus-Beck, on every plane.
template <class N, Extent Kind>
void solve_special_case(Job<N>& job, CyrusBeckSteps<N, Kind>& steps, const char* reason) {
    if (job.trace) {
        job.trace.step("special case, {}: try every plane", reason);
    }
    steps.run();
}

}  // namespace frusta::clip
