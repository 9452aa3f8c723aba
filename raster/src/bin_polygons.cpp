// Sets up polygons: large triangles, the pieces of cut ones, and concave shapes with holes.
#include <limits>

#include "kernels.hpp"

namespace frusta::raster {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// A triangle has at most this many corners after the six planes of the frustum.
constexpr std::size_t most_sliver_corners = 9;

Interpolants interpolants_of(const Paint& paint, float nearest, float farthest) {
    const HomogeneousTriangle& triangle = paint.triangle;
    Interpolants result{
        &paint.surface, {0, 0, nearest}, nearest, farthest, {{{0, 0, 1}, {0, 0, 0}, {0, 0, 0}}}, {1, 1, 1}};
    for (int i = 0; i < attribute::count; ++i) {
        const float base = paint.attributes[0][i];
        result.attributes[i] = {base, paint.attributes[1][i] - base, paint.attributes[2][i] - base};
    }
    if (triangle.is_degenerate()) return result;  // rounding has given a piece of it some area

    result.depth = triangle.depth();
    // Only ratios of w matter, and these fit floats.
    const glm::dvec3 w(triangle.w(0), triangle.w(1), triangle.w(2));
    const double unit = std::max({std::abs(w.x), std::abs(w.y), std::abs(w.z)});
    for (int i = 0; i < 3; ++i) result.weight_over_w[i] = triangle.weight_over_w(i) * unit;
    // A triangle that passes through infinity has no linear interpolation on the screen.
    if (paint.surface.affine > 0 && w.x * w.y > 0 && w.x * w.z > 0) {
        for (int i = 0; i < 3; ++i) result.w[i] = static_cast<float>(w[i] / unit);
    }
    if (paint.surface.yields_to_lines) {
        const double offset = std::min(std::abs(result.depth.x) + std::abs(result.depth.y), 1.0);
        result.depth.z += offset;
        result.farthest = std::min(farthest + static_cast<float>(offset), 1.0F);
    }
    return result;
}

/// Whether a ring is small, or on average under a pixel wide.
bool is_slight(std::span<const ScreenPoint> ring) {
    std::int64_t twice_area = 0, perimeter = 0;
    const ScreenPoint* previous = &ring.back();
    for (const ScreenPoint& point : ring) {
        twice_area += std::int64_t{previous->x} * point.y - std::int64_t{point.x} * previous->y;
        perimeter += std::max(std::abs(point.x - previous->x), std::abs(point.y - previous->y));
        previous = &point;
    }
    return std::abs(twice_area) <=
           std::max<std::int64_t>(perimeter, std::int64_t{2} * small_area * subpixels) * subpixels;
}

/// The least and greatest x, and a pixel more, of the points in the rows from `top` to `bottom` where every
/// plane might be positive.
glm::dvec2 extent_inside(const HalfPlanes& planes, double top, double bottom) {
    glm::dvec2 extent(-infinity, infinity);
    for (const ScreenPlane& plane : planes) {
        const double best = plane.y * (plane.y > 0 ? bottom : top) + plane.z;
        if (plane.x > 0) extent.x = std::max(extent.x, -best / plane.x - 1);
        if (plane.x < 0) extent.y = std::min(extent.y, -best / plane.x + 1);
        if (plane.x == 0 && best < 0) return {infinity, -infinity};
    }
    return extent.x <= extent.y ? extent : glm::dvec2(infinity, -infinity);
}

void widen(glm::dvec2& extent, double least, double greatest) {
    extent = {std::min(extent.x, least), std::max(extent.y, greatest)};
}

}  // namespace

/// Returns false, having done nothing, unless the ring is a sliver.
bool Binner::add_sliver(std::span<const ScreenPoint> ring, const Interpolants& interpolants) {
    if (ring.size() > most_sliver_corners || !is_slight(ring)) return false;
    const int count = static_cast<int>(ring.size());
    int highest = 0, lowest = 0;
    for (int i = 1; i < count; ++i) {
        if (ring[i].y < ring[highest].y) highest = i;
        if (ring[i].y > ring[lowest].y) lowest = i;
    }

    const PixelRect& scissor = canvas_->scissor;
    std::array<Edge, most_sliver_corners> edges;
    Sliver sliver{.top = std::max(first_pixel_from(ring[highest].y), scissor.top),
                  .bottom = std::min(first_pixel_from(ring[lowest].y), scissor.bottom),
                  .interpolants = &interpolants,
                  .scratch = sliver_rows_.data()};
    Edge* edge = edges.data();
    for (int side = 0; side < 2; ++side) {
        const Edge* first = edge;
        for (int from = highest, to = 0; from != lowest; from = to) {
            to = from + (side == 0 ? 1 : count - 1);
            if (to >= count) to -= count;
            if (ring[to].y < ring[from].y) return false;
            *edge++ = Edge(ring[from], ring[to], scissor);
        }
        sliver.sides[side] = {first, edge};
    }
    return kernels_->scan_sliver(
        sliver, scissor,
        {queues_.data(), columns_, job_, &arena_, drawn_depths_, canvas_->size.width, &hidden_fragments_});
}

void Binner::add_polygon(const Outline& outline, const Paint& paint) {
    float nearest = 1, farthest = least_depth;
    int highest = std::numeric_limits<int>::max(), lowest = std::numeric_limits<int>::min();
    for (const ScreenPoint& point : outline.points) {
        nearest = std::min(nearest, point.depth);
        farthest = std::max(farthest, point.depth);
        highest = std::min(highest, point.y);
        lowest = std::max(lowest, point.y);
    }
    if (outline.points.size() < 3) return;
    const PixelRect& scissor = canvas_->scissor;
    const int top = std::max(first_pixel_from(highest), scissor.top);
    const int bottom = std::min(first_pixel_from(lowest), scissor.bottom);
    if (top >= bottom) return;

    const Interpolants interpolants = interpolants_of(paint, nearest, farthest);
    if (outline.ring_ends.size() == 1 && add_sliver(outline.points, interpolants)) return;

    const int first_band = top >> bin_bits, last_band = (bottom - 1) >> bin_bits;
    std::fill(&band_extents_[first_band], &band_extents_[last_band] + 1, glm::dvec2(infinity, -infinity));
    Edge* const edges = arena_.allocate<Edge>(outline.points.size());
    std::size_t edge_count = 0;
    std::uint32_t begin = 0;
    for (const std::uint32_t end : outline.ring_ends) {
        for (std::uint32_t i = begin, previous = end - 1; i < end; previous = i++) {
            const ScreenPoint &a = outline.points[previous], &b = outline.points[i];
            const Edge edge = a.y < b.y ? Edge(a, b, scissor) : Edge(b, a, scissor);
            if (edge.top >= edge.bottom) continue;
            new (edges + edge_count++) Edge(edge);
            for (int band = edge.top >> bin_bits; band * bin_size < edge.bottom; ++band) {
                const double enters = edge.x_at(std::max(edge.top, band * bin_size));
                const double leaves = edge.x_at(std::min(edge.bottom, (band + 1) * bin_size) - 1);
                widen(band_extents_[band], std::min(enters, leaves), std::max(enters, leaves));
            }
        }
        begin = end;
    }

    const Polygon* polygon = new (arena_.allocate<Polygon>()) Polygon{{edges, edge_count}, interpolants};
    for (int band = first_band; band <= last_band; ++band) {
        push_across(band, band_extents_[band].x, band_extents_[band].y,
                    DrawPolygon{rows_in_band(band, top, bottom), polygon});
    }
}

void Binner::add_uncut_polygon(std::span<const std::array<glm::dvec4, 3>> fan, const Viewport& viewport,
                               bool negative_region, const Paint& paint) {
    const PixelRect& scissor = canvas_->scissor;
    std::fill(band_extents_.begin(), band_extents_.end(), glm::dvec2(infinity, -infinity));
    auto* const triangles = arena_.allocate<HalfPlanes>(fan.size());
    std::size_t count = 0;
    for (const std::array<glm::dvec4, 3>& corners : fan) {
        const HomogeneousTriangle triangle(corners, viewport);
        if (triangle.is_degenerate()) continue;
        const double inward = triangle.is_clockwise(negative_region) ? 1 : -1;
        const auto side = [&](int from, int to) {
            return inward * edge_function(corners[from], corners[to], viewport, negative_region);
        };
        const HalfPlanes& planes = *new (triangles + count++) HalfPlanes{
            side(0, 1), side(1, 2), side(2, 0), triangle.depth(), triangle.depth_to_far()};
        for (int band = 0; band < canvas_->bin_rows(); ++band) {
            const glm::dvec2 extent = extent_inside(planes, band * bin_size - 1, (band + 1) * bin_size);
            widen(band_extents_[band], extent.x, extent.y);
        }
    }

    const auto* polygon = new (arena_.allocate<UncutPolygon>())
        UncutPolygon{{triangles, count}, interpolants_of(paint, least_depth, 1)};
    for (int band = scissor.top >> bin_bits; band * bin_size < scissor.bottom; ++band) {
        push_across(band, band_extents_[band].x, band_extents_[band].y,
                    DrawUncutPolygon{rows_in_band(band, scissor.top, scissor.bottom), polygon});
    }
}

}  // namespace frusta::raster
