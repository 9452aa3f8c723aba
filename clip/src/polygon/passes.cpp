#include "polygon/passes.hpp"

#include <algorithm>

#include "polygon/planar/chart.hpp"

namespace frusta::clip::polygon {
namespace {

/// A w that is this much smaller than the subject's coordinates may be nothing but rounding.
template <class N>
constexpr double doubtful_w = std::is_same_v<N, Fixed>   ? 0x1p-8
                              : std::is_same_v<N, float> ? 0x1p-16
                                                         : 0x1p-36;

}  // namespace

template <class N>
Regions Passes<N>::load(const Polygons& polygons, std::span<const Ring> rings) {
    job.input = polygons.points;
    job.subject.clear();
    if (rings.front().count < 3) {
        return {false, false};
    }
    std::size_t positive = 0;
    std::size_t negative = 0;
    bool scaled = false;
    for (const Ring& ring : rings) {
        if (ring.count < 3) {
            continue;
        }
        job.subject.rings.push_back(
            {static_cast<std::uint32_t>(job.subject.vertices.size()), ring.count, 0, ring.hole});
        const std::uint32_t end = ring.first + ring.count;
        for (std::uint32_t i = ring.first, previous = end - 1; i < end; previous = i++) {
            ScaledPoint<N> point = job.bounds.scaling().template load<N>(polygons.points[i]);
            positive += point.p.w > 0;
            negative += point.p.w < 0;
            scaled |= point.exponent != 0;
            Vertex<N>& vertex = job.subject.vertices.emplace_back();
            vertex.p = std::move(point.p);
            vertex.source = i;
            vertex.edge = previous;
        }
    }
    mirrored_ = false;
    reaches_infinity_ = std::max(positive, negative) < job.subject.vertices.size();
    exponent_ = 0;
    if (scaled) {
        weigh();
    }
    job.own_plane = is_exact<N> ? -1 : find_own_plane();
    return regions_to_clip(w_, positive > 0, negative > 0);
}

template <class N>
void Passes<N>::weigh() {
    // An ordered cut bears any difference in scale, and needs a vertex to be scaled alike in every polygon.
    // One in walking order is only as fine as its larger end, so there all the vertices are brought to one
    // size.
    const auto loaded = [&](const Vertex<N>& vertex) {
        const Scaling& scaling = job.bounds.scaling();
        const ClipPoint& point = job.input[vertex.source];
        return job.order == CutOrder::ordered ? scaling.load<N>(point) : scaling.load_normalized<N>(point);
    };
    exponent_ = loaded(job.subject.vertices.front()).exponent;
    for (const Vertex<N>& vertex : job.subject.vertices) {
        exponent_ = std::min(exponent_, loaded(vertex).exponent);
    }
    constexpr int lightest = -800;
    for (Vertex<N>& vertex : job.subject.vertices) {
        const ScaledPoint<N> point = loaded(vertex);
        vertex.p = point.p;
        vertex.weight = std::ldexp(1.0, std::max(exponent_ - point.exponent, lightest));
    }
}

template <class N>
int Passes<N>::find_own_plane() const {
    const std::vector<Vertex<N>>& vertices = job.subject.vertices;
    const VolumeKind kind = job.bounds.shape().kind;
    if (kind == VolumeKind::concave) {
        return -1;
    }
    if (kind == VolumeKind::frustum) {
        // Here a cut leaves its face only by being put on the opposite one, which it meets where w = 0.
        const Point<N>& p = vertices.front().p;
        const N w = magnitude(p.w);
        if ((magnitude(p.x) != w && magnitude(p.y) != w && magnitude(p.z) != w) || !reaches_infinity_) {
            return -1;
        }
    }
    for (int plane = 0; plane < job.bounds.plane_count(); ++plane) {
        const auto is_on = [&](const Vertex<N>& v) {
            return job.bounds.boundary_coordinate(plane, v.p) == 0;
        };
        if (is_on(vertices.front()) && std::all_of(vertices.begin(), vertices.end(), is_on)) {
            return plane;
        }
    }
    return -1;
}

template <class N>
void Passes<N>::mirror() {
    for (Vertex<N>& vertex : job.subject.vertices) {
        vertex.p = -vertex.p;
    }
    mirrored_ = true;
}

template <class N>
void Passes<N>::announce() {
    job.trace.set_mirrored(mirrored_);
    for (const Ring& ring : job.subject.rings) {
        job.trace.step("{}: {} of {} vertices",
                       mirrored_ ? "region w < 0, by negating every vertex" : "region w > 0",
                       ring.hole ? "a hole" : "an outline", ring.count);
        job.draw(job.subject.vertices_of(ring));
    }
}

template <class N>
bool Passes<N>::is_outside_one_plane() const {
    const std::vector<Vertex<N>>& vertices = job.subject.vertices;
    for (int plane = 0; plane < job.bounds.plane_count(); ++plane) {
        const auto is_outside = [&](const Vertex<N>& v) {
            return job.bounds.boundary_coordinate(plane, v.p) < 0;
        };
        if (std::all_of(vertices.begin(), vertices.end(), is_outside)) {
            return true;
        }
    }
    return false;
}

/// Where z is free, (0, 0, z, 0) is as bad as the origin.
template <class N>
bool Passes<N>::subject_meets_origin() {
    widened_.clear();
    for (const Vertex<N>& vertex : job.subject.vertices) {
        widened_.push_back(widen(vertex.p));
        if (!job.bounds.bounds_z()) {
            widened_.back().z = 0;
        }
    }
    return meets_origin(widened_);
}

/// Rounding can make area out of nothing in two ways. A cut that should be (0, 0, 0, 0) divides to anywhere,
/// though the polygon's image is a line. And the cuts of a polygon just outside one plane can land on that
/// plane.
template <class N>
bool Passes<N>::pieces_are_rounding() {
    const std::vector<Vertex<N>>& kept = job.kept.vertices;
    if (reaches_infinity_) {
        N reach = 0;
        for (const Vertex<N>& vertex : job.subject.vertices) {
            reach = std::max(reach, max_norm(vertex.p));
        }
        const N doubt = reach * static_cast<N>(doubtful_w<N>);
        const auto is_doubtful = [&](const Vertex<N>& v) { return v.p.w <= doubt; };
        if (std::any_of(kept.begin(), kept.end(), is_doubtful) && subject_meets_origin()) {
            return true;
        }
    }
    const auto is_cut = [](const Vertex<N>& v) { return v.origin != Origin::vertex; };
    return traits_.confined && job.bounds.shape().kind != VolumeKind::concave &&
           std::all_of(kept.begin(), kept.end(), is_cut) && is_outside_one_plane();
}

/// Appends the vertices of a ring that can be divided, and says whether they are enough.
template <class N>
bool Passes<N>::settle(const Ring& ring, PolygonPieces& out) {
    const std::size_t first = out.vertices.size();
    const double sign = mirrored_ ? -1 : 1;
    const bool rescaled = exponent_ != 0 || job.bounds.scaling().space_exponent() != 0;
    for (std::uint32_t i = ring.first; i < ring.first + ring.count; ++i) {
        Vertex<N>& vertex = job.kept.vertices[i];
        if (!(vertex.p.w > 0)) {
            continue;
        }
        if (traits_.confined && vertex.origin != Origin::vertex) {
            job.bounds.confine(vertex.p);
        }
        if (is_exact<N> && static_cast<double>(vertex.p.w) == 0) {
            continue;  // too small for a double
        }
        const Vertex<N>& next = job.kept.vertices[next_in(ring, i)];
        PieceVertex& piece = out.vertices.emplace_back();
        piece.position = widen(vertex.p) * sign;
        if (rescaled || vertex.weight != 1) [[unlikely]] {
            piece.position = job.bounds.scaling().restore(piece.position / vertex.weight, exponent_);
        }
        piece.t = vertex.t;
        piece.source = vertex.source;
        piece.origin = vertex.origin;
        piece.cut_follows = next.edge == none || !(next.p.w > 0);
    }
    if (out.vertices.size() - first >= 3) {
        return true;
    }
    out.vertices.resize(first);
    return false;
}

template <class N>
void Passes<N>::collect(std::uint32_t index, PolygonPieces& out) {
    if (!is_exact<N> && pieces_are_rounding()) {
        job.note("reject: what is left is rounding error, for the polygon has no area in the volume");
        job.kept.clear();
        return;
    }
    bool has_outline = false;
    for (const Ring& ring : job.kept.rings) {
        const auto first = static_cast<std::uint32_t>(out.vertices.size());
        if ((ring.hole && !has_outline) || !settle(ring, out)) {
            continue;
        }
        has_outline = true;
        out.rings.push_back(
            {first, static_cast<std::uint32_t>(out.vertices.size()) - first, index, ring.hole});
        if (job.trace) {
            job.trace.step("keep {} of {} vertices", ring.hole ? "a hole" : "a piece",
                           out.rings.back().count);
            job.draw(job.kept.vertices_of(ring));
        }
    }
    job.kept.clear();
}

template class Passes<float>;
template class Passes<double>;
template class Passes<Fixed>;
template class Passes<Rational>;

}  // namespace frusta::clip::polygon
