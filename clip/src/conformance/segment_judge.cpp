#include "conformance/segment_judge.hpp"

#include <limits>

#include "conformance/examination.hpp"
#include "volume/shape.hpp"

namespace frusta::clip {
namespace {

using Spot = Point<double>;

Spot spot_of(const ClipPoint& p) {
    return narrow<double>(p / p.w);
}

std::string describe_pieces(SegmentPieces pieces) {
    std::string text = pieces.empty() ? "nothing" : "";
    for (const SegmentPiece& piece : pieces)
        text += (text.empty() ? "" : " and ") + json_point(piece.a) + " to " + json_point(piece.b);
    return text;
}

double distance_to_segment(const Spot& p, const Spot& a, const Spot& b) {
    const Spot step = b - a;
    const double length = dot(step, step);
    const Spot offset = p - a - (length > 0 ? std::clamp(dot(p - a, step) / length, 0.0, 1.0) : 0.0) * step;
    return std::sqrt(dot(offset, offset));
}

/// For a point with w = 1, by the even-odd rule; the boundary is inside.
template <class N>
bool window_holds(const Volume::Shape& shape, const std::vector<Point<N>>& planes, const Point<N>& p) {
    bool inside = false;
    for (std::size_t k = 0; k < shape.corners.size(); ++k) {
        const Point<N> from = narrow<N>({shape.corners[k], 0, 1});
        const Point<N> to = narrow<N>({shape.corners[(k + 1) % shape.corners.size()], 0, 1});
        const int side = sign_of(dot(planes[k], p));
        if (side == 0 && dot(p - from, Point<N>{to.x - p.x, to.y - p.y}) >= 0) return true;
        inside = inside != ((from.y <= p.y) != (to.y <= p.y) && (from.y <= p.y) == (side > 0));
    }
    return inside;
}

bool holds_exactly(const Volume::Shape& shape, const Point<Rational>& p) {
    if (shape.kind == VolumeKind::concave) return window_holds(shape, shape.exact_planes, p);
    return std::ranges::all_of(shape.exact_planes,
                               [&](const Point<Rational>& plane) { return dot(plane, p) >= 0; });
}

/// Points of a piece, crowded toward its ends, where errors are.
std::vector<Spot> samples_of(const SegmentPiece& piece) {
    const Spot a = spot_of(piece.a);
    const Spot b = spot_of(piece.b);
    std::vector<Spot> samples = {a, b, 0.5 * (a + b)};
    for (int power = 2; power < 50; power += 3) {
        samples.push_back(a + std::ldexp(1, -power) * (b - a));
        samples.push_back(b + std::ldexp(1, -power) * (a - b));
    }
    return samples;
}

/// w is weighed by the reach, so that all four coordinates count alike.
Spot weighed(const Volume& volume, const ClipPoint& p) {
    return {p.x, p.y, p.z, reach_of(volume) * p.w};
}

}  // namespace

double depth_in(const Volume::Shape& shape, const Spot& p) {
    double depth = std::numeric_limits<double>::infinity();
    if (shape.kind != VolumeKind::concave) {
        for (const Plane& plane : shape.planes)
            depth = std::min(depth, dot(narrow<double>(plane), p) / std::hypot(plane.x, plane.y, plane.z));
        return depth;
    }
    std::vector<Spot> planes;
    for (std::size_t k = 0; k < shape.corners.size(); ++k) {
        const glm::dvec2 from = shape.corners[k];
        const glm::dvec2 to = shape.corners[(k + 1) % shape.corners.size()];
        depth = std::min(depth, distance_to_segment({p.x, p.y}, {from.x, from.y}, {to.x, to.y}));
        planes.push_back(narrow<double>(shape.planes[k]));
    }
    return window_holds(shape, planes, p) ? depth : -depth;
}

std::vector<SegmentPiece> pieces_by_definition(const Volume& volume, const Segment& segment) {
    const Point<Rational> a = narrow<Rational>(segment.a);
    const Point<Rational> step = narrow<Rational>(segment.b) - a;
    std::vector<Rational> splits = {0, 1};
    const auto split_at = [&](const Point<Rational>& plane) {
        if (const Rational rate = dot(plane, step); rate != 0)
            splits.push_back(std::clamp<Rational>(-dot(plane, a) / rate, 0, 1));
    };
    split_at({0, 0, 0, 1});
    std::for_each(volume.shape().exact_planes.begin(), volume.shape().exact_planes.end(), split_at);
    std::ranges::sort(splits);
    splits.erase(std::unique(splits.begin(), splits.end()), splits.end());

    std::vector<SegmentPiece> pieces;
    bool continues = false;
    for (std::size_t i = 0; i + 1 < splits.size(); ++i) {
        const Point<Rational> middle = a + (splits[i] + splits[i + 1]) / 2 * step;
        if (middle.w == 0 || !holds_exactly(volume.shape(), middle / middle.w)) {
            continues = false;
            continue;
        }
        const ClipPoint from = widen(a + splits[i] * step);
        const ClipPoint to = widen(a + splits[i + 1] * step);
        if (!continues) pieces.push_back({from.w != 0 ? from : to, {}, static_cast<double>(splits[i]), 0, 0});
        pieces.back().b = to.w != 0 ? to : pieces.back().a;
        pieces.back().t1 = static_cast<double>(splits[i + 1]);
        continues = to.w != 0;
    }
    return pieces;
}

double reach_of(const Volume& volume) {
    const Volume::Shape& shape = volume.shape();
    return std::max(max_norm(narrow<double>({shape.min, 0})), max_norm(narrow<double>({shape.max, 0})));
}

double cancellation(const Volume& volume, const Segment& segment) {
    const auto unit = [&](const ClipPoint& end) {
        Spot p = weighed(volume, end);
        if (max_norm(p) > 0) {
            p = p / max_norm(p);
            p = p / std::sqrt(dot(p, p));
        }
        p.z = volume.shape().bounds_z() ? p.z : 0;  // a free z brings rounding, but cannot be divided by
        return p;
    };
    const double least = distance_to_segment({}, unit(segment.a), unit(segment.b));
    return least > 0 ? 1 / least : std::numeric_limits<double>::infinity();
}

std::string form_fault(SegmentPieces pieces, bool is_line) {
    double reached = is_line ? std::numeric_limits<double>::lowest() : 0;
    for (const SegmentPiece& piece : pieces) {
        if (!is_finite(piece.a) || !is_finite(piece.b))
            return "a coordinate is not finite in " + describe_pieces(pieces);
        if (sign_of(piece.a.w) * sign_of(piece.b.w) <= 0)
            return "w is zero or changes sign in " + describe_pieces(pieces);
        if (!(reached <= piece.t0 && piece.t0 <= piece.t1 &&
              (is_line ? std::isfinite(piece.t1) : piece.t1 <= 1))) {
            return "t runs from " + std::to_string(piece.t0) + " to " + std::to_string(piece.t1);
        }
        reached = piece.t1;
    }
    return {};
}

std::string containment_fault(const Volume& volume, SegmentPieces pieces, double tolerance) {
    for (const SegmentPiece& piece : pieces) {
        for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
            const Spot p = (1 - share) * spot_of(piece.a) + share * spot_of(piece.b);
            if (depth_in(volume.shape(), p) < -tolerance)
                return json_point(widen(p)) + " is outside, in " + describe_pieces(pieces);
        }
    }
    return {};
}

std::string parameter_fault(const Volume& volume, const Segment& segment, SegmentPieces pieces,
                            double error) {
    const double size_a = max_norm(weighed(volume, segment.a));
    const double size_b = max_norm(weighed(volume, segment.b));
    for (const SegmentPiece& piece : pieces) {
        for (const auto& [end, t] : {std::pair(piece.a, piece.t0), std::pair(piece.b, piece.t1)}) {
            const ClipPoint expected = (1 - t) * segment.a + t * segment.b;
            // t itself is rounded, which near 1 blurs the share of a.
            if (max_norm(weighed(volume, end - expected)) > error * (size_a + t * size_b))
                return json_point(end) + " should be " + json_point(expected) + " for its t";
        }
    }
    return {};
}

std::string coverage_fault(const Volume& volume, SegmentPieces truth, SegmentPieces pieces,
                           double tolerance) {
    for (const SegmentPiece& wanted : truth) {
        for (const Spot& p : samples_of(wanted)) {
            const auto covers = [&](const SegmentPiece& piece) {
                return (piece.a.w > 0) == (wanted.a.w > 0) &&
                       distance_to_segment(p, spot_of(piece.a), spot_of(piece.b)) <= tolerance;
            };
            if (std::ranges::none_of(pieces, covers) && depth_in(volume.shape(), p) > tolerance) {
                return "gave " + describe_pieces(pieces) + " for " + describe_pieces(truth);
            }
        }
    }
    return {};
}

std::string equality_fault(SegmentPieces expected, SegmentPieces pieces) {
    const auto without_touches = [](SegmentPieces all) {
        std::vector<SegmentPiece> kept;
        std::copy_if(all.begin(), all.end(), std::back_inserter(kept),
                     [](const SegmentPiece& p) { return p.t0 != p.t1 || p.a != p.b; });
        return kept;
    };
    const std::vector<SegmentPiece> want = without_touches(expected);
    const std::vector<SegmentPiece> got = without_touches(pieces);
    const bool equal =
        std::equal(want.begin(), want.end(), got.begin(), got.end(), [](const auto& p, const auto& q) {
            return p.a == q.a && p.b == q.b && p.t0 == q.t0 && p.t1 == q.t1;
        });
    return equal ? "" : "gave " + describe_pieces(got) + " for " + describe_pieces(want);
}

}  // namespace frusta::clip
