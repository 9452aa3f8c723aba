// Sets up polygons: large triangles, the pieces of cut ones, and concave shapes with holes.
#include <glm/gtc/type_ptr.hpp>
#include <limits>

#include "kernels.hpp"

namespace frusta::raster {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// A triangle has at most this many corners after the six planes of the frustum.
constexpr std::size_t most_monotone_corners = 9;

void write_groups(const std::array<Attributes, 3>& attributes, int count, std::array<glm::vec4, 3>* groups) {
    for (int group = 0; group < count; ++group) {
#pragma GCC unroll 3
        for (int i = 0; i < 3; ++i)
            groups[group][i] = glm::make_vec4(&attributes[i][group * attribute::group_size]);
    }
}

std::array<glm::vec4, 3>* room_for_corners(const Paint& paint, Arena& arena) {
    return arena.allocate<std::array<glm::vec4, 3>>(paint.surface.groups() *
                                                    (paint.rests != nullptr ? 2 : 1));
}

Interpolants interpolants_of(const Paint& paint, float nearest, float farthest,
                             std::array<glm::vec4, 3>* corners) {
    const int groups = paint.surface.groups();
    write_groups(paint.attributes, groups, corners);
    if (paint.rests != nullptr) write_groups(*paint.rests, groups, corners + groups);
    Interpolants result{&paint.surface,
                        {0, 0, nearest},
                        nearest,
                        farthest,
                        paint.distance,
                        {1, 1, 1},
                        {{{0, 0, 1}, {0, 0, 0}, {0, 0, 0}}},
                        corners,
                        paint.rests != nullptr ? corners + groups : nullptr};
    const HomogeneousTriangle& triangle = paint.triangle;
    if (triangle.is_degenerate()) return result;  // rounding has given a piece of it some area

    result.depth = triangle.depth();
    // Only ratios of w matter, and these fit floats.
    const glm::dvec3 w(triangle.w(0), triangle.w(1), triangle.w(2));
    const double unit = std::max({std::abs(w.x), std::abs(w.y), std::abs(w.z)});
#pragma GCC unroll 3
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

/// Splits a ring into its two sides, each of which is written to `edges` from the top down. Returns false if
/// a row can cross it more than twice.
bool find_sides(std::span<const ScreenPoint> ring, const PixelRect& scissor, Edge* edges,
                Monotone& monotone) {
    const int count = static_cast<int>(ring.size());
    int highest = 0, lowest = 0;
    for (int i = 1; i < count; ++i) {
        if (ring[i].y < ring[highest].y) highest = i;
        if (ring[i].y > ring[lowest].y) lowest = i;
    }
    for (int side = 0; side < 2; ++side) {
        const Edge* first = edges;
        for (int from = highest, to = 0; from != lowest; from = to) {
            to = from + (side == 0 ? 1 : count - 1);
            if (to >= count) to -= count;
            if (ring[to].y < ring[from].y) return false;
            *edges++ = Edge(ring[from], ring[to], scissor);
        }
        monotone.sides[side] = {first, edges};
    }
    return true;
}

/// Whether a polygon has few pixels, or on average under one for each step along it.
bool is_sliver(const Spans& spans, int width, int height) {
    constexpr int few_pixels = 64;
    return spans.pixels <= std::clamp(std::max(width, height), few_pixels, most_sliver_pixels);
}

void write_edges(const Outline& outline, const PixelRect& scissor, Edge* edges) {
    std::uint32_t begin = 0;
    for (const std::uint32_t end : outline.ring_ends) {
        for (std::uint32_t i = begin, previous = end - 1; i < end; previous = i++) {
            const ScreenPoint &a = outline.points[previous], &b = outline.points[i];
            edges[i] = a.y < b.y ? Edge(a, b, scissor) : Edge(b, a, scissor);
        }
        begin = end;
    }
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

void widen_bands(const Edge& edge, std::span<glm::dvec2> extents) {
    for (int band = edge.top >> bin_bits; band * bin_size < edge.bottom; ++band) {
        const double enters = edge.x_at(std::max(edge.top, band * bin_size));
        const double leaves = edge.x_at(std::min(edge.bottom, (band + 1) * bin_size) - 1);
        widen(extents[band], std::min(enters, leaves), std::max(enters, leaves));
    }
}

}  // namespace

void Binner::add_polygon(const Outline& outline, const Paint& paint) {
    if (outline.points.size() < 3) return;
    float nearest = 1, farthest = least_depth;
    glm::ivec2 least(std::numeric_limits<int>::max()), greatest(std::numeric_limits<int>::min());
    for (const ScreenPoint& point : outline.points) {
        nearest = std::min(nearest, point.depth);
        farthest = std::max(farthest, point.depth);
        least = glm::min(least, {point.x, point.y});
        greatest = glm::max(greatest, {point.x, point.y});
    }
    const PixelRect& scissor = canvas_->scissor;
    const int top = std::max(first_pixel_from(least.y), scissor.top);
    const int bottom = std::min(first_pixel_from(greatest.y), scissor.bottom);
    if (top >= bottom) return;

    // Counting a polygon's pixels here lets a bin drop it unseen if it is hidden.
    std::array<Edge, most_monotone_corners> few_edges;
    Monotone monotone{.top = top, .bottom = bottom, .scratch = span_rows_.data()};
    const bool is_counted = outline.ring_ends.size() == 1 && outline.points.size() <= most_monotone_corners &&
                            find_sides(outline.points, scissor, few_edges.data(), monotone);
    if (is_counted) {
        const Spans spans = kernels_->find_spans(monotone, scissor);
        fragments_ += spans.pixels;
        if (spans.pixels == 0) return;
        if (paint.surface.blend != Blend::none) spend(spans.pixels);
        if (paint.surface.is_plain() &&
            is_sliver(spans, (greatest.x - least.x) >> subpixel_bits, bottom - top)) {
            std::array<glm::vec4, 3> colors;
            return kernels_->bin_sliver(
                spans, interpolants_of(paint, nearest, farthest, &colors),
                {queues_.data(), columns_, job_, &arena_, drawn_depths_, canvas_->size.width});
        }
    }

    auto* const polygon = arena_.allocate<Polygon>();
    Edge* const edges = arena_.allocate<Edge>(outline.points.size());
    if (is_counted) {
        std::copy_n(few_edges.begin(), outline.points.size(), edges);
    } else {
        write_edges(outline, scissor, edges);
    }
    const Edge* const end = std::remove_if(edges, edges + outline.points.size(),
                                           [](const Edge& edge) { return edge.top >= edge.bottom; });
    auto* const corners = room_for_corners(paint, arena_);
    new (polygon) Polygon{{edges, end}, {}, is_counted, interpolants_of(paint, nearest, farthest, corners)};

    std::fill(&band_extents_[top >> bin_bits], &band_extents_[(bottom - 1) >> bin_bits] + 1,
              glm::dvec2(infinity, -infinity));
    for (const Edge& edge : polygon->edges) widen_bands(edge, band_extents_);
    file(*polygon, top, bottom);
}

void Binner::add_uncut_polygon(std::span<const std::array<UncutCorner, 3>> fan, const Viewport& viewport,
                               bool negative_region, const Paint& paint) {
    std::fill(band_extents_.begin(), band_extents_.end(), glm::dvec2(infinity, -infinity));
    auto* const triangles = arena_.allocate<HalfPlanes>(fan.size());
    std::size_t count = 0;
    for (const std::array<UncutCorner, 3>& corners : fan) {
        const HomogeneousTriangle triangle({corners[0].position, corners[1].position, corners[2].position},
                                           viewport);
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
    auto* const corners = room_for_corners(paint, arena_);
    const auto* polygon = new (arena_.allocate<Polygon>())
        Polygon{{}, {triangles, count}, false, interpolants_of(paint, least_depth, 1, corners)};
    file(*polygon, canvas_->scissor.top, canvas_->scissor.bottom);
}

void Binner::file(const Polygon& polygon, int top, int bottom) {
    const PixelRect& scissor = canvas_->scissor;
    if (top >= bottom) return;
    // Each bin goes through all the edges, and nothing hides what is blended.
    constexpr int least_work_in_a_bin = 32;
    const bool blends = polygon.interpolants.surface->blend != Blend::none;
    const std::size_t work_in_a_bin =
        least_work_in_a_bin + polygon.edges.size() + 3 * polygon.triangles.size();
    for (int band = top >> bin_bits; band * bin_size < bottom; ++band) {
        const double left = std::max<double>(band_extents_[band].x, scissor.left);
        const double right = std::min<double>(band_extents_[band].y, scissor.right - 1);
        if (!(left <= right)) continue;
        const CommandHeader rows = rows_in_band(band, top, bottom);
        const auto width = static_cast<std::size_t>(right - left);
        spend((width / bin_size + 1) * work_in_a_bin +
              (blends && !polygon.is_counted ? width * (rows.last - rows.first) : 0));
        push_across(band, left, right,
                    DrawPolygon{rows, &polygon, static_cast<std::int16_t>(left),
                                static_cast<std::int16_t>(right), blends});
    }
}

}  // namespace frusta::raster
