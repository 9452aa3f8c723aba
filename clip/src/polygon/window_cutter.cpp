#include "polygon/window_cutter.hpp"

#include <array>
#include <tuple>

#include "polygon/planar/determinant.hpp"

namespace frusta::clip::polygon {
namespace {

std::vector<glm::dvec3> scaled_corners(const Volume::Shape& shape, const Scaling& scaling) {
    std::vector<glm::dvec3> corners;
    const int power = -scaling.space_exponent();
    for (const glm::dvec2& corner : shape.corners) {
        corners.emplace_back(std::ldexp(corner.x, power), std::ldexp(corner.y, power), 1);
    }
    return corners;
}

/// The determinant of x, y and w.
Rational spanned(const Point<Rational>& a, const Point<Rational>& b, const Point<Rational>& c) {
    return (a.y * b.w - a.w * b.y) * c.x + (a.w * b.x - a.x * b.w) * c.y + (a.x * b.y - a.y * b.x) * c.w;
}

double spanned(const Point<double>& a, const Point<double>& b, const Point<double>& c) {
    return determinant({a.x, a.y, a.w}, {b.x, b.y, b.w}, {c.x, c.y, c.w});
}

/// Determinants need more digits and range than the narrow formats have.
template <class N>
using Wide = std::conditional_t<is_exact<N>, Rational, double>;

template <class N>
Point<Wide<N>> wide(const Point<N>& p) {
    if constexpr (is_exact<N>) {
        return p;
    } else {
        return narrow<double>(widen(p));
    }
}

template <class N>
Point<Wide<N>> wide_corner(const Bounds<N>& bounds, const Window& window, std::uint32_t corner) {
    const glm::dvec2 p = is_exact<N> ? bounds.shape().corners[corner] : glm::dvec2(window.corners()[corner]);
    return narrow<Wide<N>>({p, 0, 1});
}

}  // namespace

template <class N>
WindowCutter<N>::WindowCutter(const Bounds<N>& bounds)
    : convex_(bounds.shape().kind == VolumeKind::convex),
      scaling_(is_exact<N> ? Scaling::of<double>(bounds.shape()) : bounds.scaling()),
      window_(scaled_corners(bounds.shape(), scaling_)) {}

template <class N>
void WindowCutter<N>::flatten(const Contours<N>& polygon) {
    points_.resize(polygon.vertices.size());
    for (std::size_t i = 0; i < points_.size(); ++i) {
        ClipPoint p = widen(polygon.vertices[i].p);
        if constexpr (is_exact<N>) {
            p = widen(scaling_.load<double>({p.x, p.y, 0, p.w}).p);
        }
        points_[i] = {p.x, p.y, p.w};
    }
}

template <class N>
Place WindowCutter<N>::locate(const Contours<N>& polygon) {
    flatten(polygon);
    const Place place = window_.locate(points_);
    const auto is_held = [&](const glm::dvec3& p) { return window_.is_left_of_every_edge(p); };
    return place == Place::unknown && convex_ && std::all_of(points_.begin(), points_.end(), is_held)
               ? Place::inside
               : place;
}

template <class N>
bool WindowCutter<N>::can_cut() const {
    if (!convex_) {
        return true;
    }
    for (std::size_t i = 2; i < points_.size(); ++i) {
        if (side(points_[0], points_[i - 1], points_[i]) != 0) {
            return true;
        }
    }
    return false;
}

template <class N>
void WindowCutter<N>::cut(Job<N>& job, const Contours<N>& polygon, Walk<N>& walk) {
    if (polygon.rings.size() > 1) {
        flatten(polygon);  // holes may have been reversed
    }
    job.kept.clear();
    walk.clear();
    base_ = none;
    int winding = 0;
    for (const Ring& ring : polygon.rings) {
        const auto first = static_cast<std::uint32_t>(walk.crossings.size());
        job.counts.steps += window_.cross(points_, ring, walk.crossings);
        if (!link_along_ring(walk.crossings, first)) {
            job.kept.clear();
            return job.note("reject: an edge meets x = y = w = 0, so the polygon is seen edge-on");
        }
        if (first == walk.crossings.size() && window_.contains(points_[ring.first])) {
            job.kept.add_ring(polygon.vertices_of(ring), ring.hole);
        }
        winding += window_.winding(std::span(points_).subspan(ring.first, ring.count));
    }
    for (const Crossing& crossing : walk.crossings) {
        walk.cuts.push_back(cut_vertex(job, polygon, crossing));
    }

    const auto corner_count = static_cast<std::uint32_t>(window_.corners().size());
    if (const int rounds = walk.link(winding, corner_count); rounds % 2 != 0) {
        job.note("the polygon surrounds the window");
        for (std::uint32_t i = 0; i < corner_count; ++i) {
            add_corner(job, polygon, rounds > 0 ? i : corner_count - 1 - i);
        }
        job.kept.close_ring(false);
    }
    walk.follow(job, polygon, [&](const Crossing& exit) {
        const int count = std::abs(exit.corners_passed);
        const bool forward = exit.corners_passed > 0;
        std::uint32_t corner = forward ? window_.after(exit.border) : exit.border;
        for (int i = 0; i < count; ++i, corner = forward ? window_.after(corner) : window_.before(corner)) {
            const bool is_crossing = (i == 0 && corner == exit.corner) ||
                                     (i == count - 1 && corner == walk.crossings[exit.onward].corner);
            if (!is_crossing) {
                add_corner(job, polygon, corner);
            }
        }
    });
}

template <class N>
Vertex<N> WindowCutter<N>::cut_vertex(Job<N>& job, const Contours<N>& polygon,
                                      const Crossing& crossing) const {
    const Vertex<N>& from = polygon.vertices[crossing.from];
    const Vertex<N>& to = polygon.vertices[crossing.to];
    const auto distances = [&](std::uint32_t border) {
        const auto a = wide_corner(job.bounds, window_, border);
        const auto b = wide_corner(job.bounds, window_, window_.after(border));
        return std::pair(magnitude(spanned(a, b, wide(from.p))), magnitude(spanned(a, b, wide(to.p))));
    };
    // Through a corner, either of its edges can be the one that is crossed. Both must give the same cut.
    auto [behind, ahead] = distances(crossing.corner != none ? crossing.corner : crossing.border);
    if (behind + ahead == 0) {
        std::tie(behind, ahead) = distances(crossing.border);
    }
    const auto sum = behind + ahead;
    Vertex<N> vertex = crossing.leaves ? to : from;
    if (!crossing.at_vertex && sum > 0) {
        const N sign = crossing.leaves ? 1 : -1;
        vertex = job.cut(from, to, sign * static_cast<N>(behind / sum), -sign * static_cast<N>(ahead / sum));
    }
    if (job.trace) {
        const auto plane = static_cast<int>(job.bounds.shape().edge_planes[crossing.border]);
        job.trace
            .step("{}: the polygon {} at {}", PlaneName{plane}, crossing.leaves ? "leaves" : "enters",
                  vertex.p)
            .plane(plane)
            .point(vertex.p);
    }
    return vertex;
}

// A corner gets its z and w from the polygon's plane, by barycentric weights.
template <class N>
void WindowCutter<N>::add_corner(Job<N>& job, const Contours<N>& polygon, std::uint32_t corner) {
    if (base_ == none) {
        base_ = 1;
        double largest = 0;
        for (std::uint32_t i = 1; i + 1 < polygon.rings.front().count; ++i) {
            const double area = std::abs(determinant(points_[0], points_[i], points_[i + 1]));
            if (area > largest) {
                base_ = i;
            }
            largest = std::max(largest, area);
        }
    }
    const std::array triangle = {&polygon.vertices[0], &polygon.vertices[base_],
                                 &polygon.vertices[base_ + 1]};
    const std::array p = {wide(triangle[0]->p), wide(triangle[1]->p), wide(triangle[2]->p)};
    const auto target = wide_corner(job.bounds, window_, corner);
    const auto area = spanned(p[0], p[1], p[2]);
    const std::array shares = {spanned(p[1], p[2], target), spanned(p[2], p[0], target),
                               spanned(p[0], p[1], target)};
    const auto sum = sign_of(area) * (magnitude(shares[0]) + magnitude(shares[1]) + magnitude(shares[2]));
    if (sum == 0) {
        return;
    }

    Wide<N> z = 0;
    double weight = 0;
    for (int i = 0; i < 3; ++i) {
        z = z + shares[i] / sum * p[i].z;
        weight += static_cast<double>(shares[i] / sum) * triangle[i]->weight;
    }
    const auto w = static_cast<N>(area / sum);
    const Point<N> lifted{static_cast<N>(target.x) * w, static_cast<N>(target.y) * w, static_cast<N>(z), w};
    ++job.counts.intersections;
    job.kept.vertices.push_back(
        {lifted, weight > 0 ? weight : 1, 0, triangle[0]->source, none, Origin::interior});
    if (job.trace) {
        job.trace.step("pass the window's corner {}: {}", corner, lifted).point(lifted);
    }
}

template class WindowCutter<float>;
template class WindowCutter<double>;
template class WindowCutter<Fixed>;
template class WindowCutter<Rational>;

}  // namespace frusta::clip::polygon
