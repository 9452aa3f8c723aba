// Sets up lines.
//
// A thin line takes the pixels whose diamond it meets: the points within half a pixel of the centre, x and y
// added. So its pixels do not depend on its direction, and a chain of lines has neither gaps nor clumps at
// its joints.
#include <tuple>

#include "commands.hpp"

namespace frusta::raster {
namespace {

/// A line's end along its major and minor axes, in subpixels.
struct AxisPoint {
    int major, minor;

    [[nodiscard]] bool is_in_diamond() const {
        const auto off_centre = [](int subpixel) {
            return std::abs((subpixel & (subpixels - 1)) - pixel_centre);
        };
        return off_centre(major) + off_centre(minor) < pixel_centre;
    }
};

/// The right and bottom borders belong to the view but to no pixel, so a line along them moves into the last
/// one.
ScreenPoint within_border(ScreenPoint point, Size size) {
    point.x -= point.x == size.width * subpixels ? 1 : 0;
    point.y -= point.y == size.height * subpixels ? 1 : 0;
    return point;
}

/// The colour at a share of the way on the screen, correct in perspective.
Color color_along(const LineEnd& from, const LineEnd& to, float share) {
    const float far_weight = share * to.point.inverse_w;
    const float t =
        std::min(std::max(0.0F, far_weight / (far_weight + (1 - share) * from.point.inverse_w)), 1.0F);
    const auto mix = [&](float a, float b) { return static_cast<std::uint8_t>(std::lrint(a + (b - a) * t)); };
    return {mix(from.color.r, to.color.r), mix(from.color.g, to.color.g), mix(from.color.b, to.color.b)};
}

std::int64_t to_line_fixed(double pixels) {
    return static_cast<std::int64_t>(pixels *
                                     static_cast<double>(std::int64_t{1} << DrawThinLine::fraction_bits));
}

}  // namespace

void Binner::add_line(const LineEnd& from, const LineEnd& to, Pen pen) {
    if (pen.width <= 1 && !pen.antialias) {
        add_thin_line(from, to);
    } else if (std::tie(from.point.y, from.point.x) <= std::tie(to.point.y, to.point.x)) {
        add_stroke(from, to, pen);
    } else {
        add_stroke(to, from, pen);
    }
}

void Binner::add_thin_line(const LineEnd& from, const LineEnd& to) {
    const Size size = canvas_->size;
    const ScreenPoint p = within_border(from.point, size), q = within_border(to.point, size);
    const bool steep = std::abs(q.y - p.y) > std::abs(q.x - p.x);
    AxisPoint a = steep ? AxisPoint{p.y, p.x} : AxisPoint{p.x, p.y};
    AxisPoint b = steep ? AxisPoint{q.y, q.x} : AxisPoint{q.x, q.y};
    const bool reversed = b.major < a.major;
    if (reversed) std::swap(a, b);
    const LineEnd &start = reversed ? to : from, &end = reversed ? from : to;

    const int length = b.major - a.major;
    const bool dot = length == 0;
    const int first =
        std::max(dot || a.is_in_diamond() ? a.major >> subpixel_bits : first_pixel_from(a.major), 0);
    const int last = std::min((dot || b.is_in_diamond() ? b.major : b.major - pixel_centre) >> subpixel_bits,
                              (steep ? size.height : size.width) - 1);
    const int last_minor_bin = ((steep ? size.width : size.height) - 1) >> bin_bits;

    const double per_length = dot ? 0 : 1.0 / length;
    const double slope = (b.minor - a.minor) * per_length;
    const auto share_at = [&](int pixel) {
        return std::clamp(static_cast<float>((pixel * subpixels + pixel_centre - a.major) * per_length), 0.0F,
                          1.0F);
    };
    // Colours are linear within a run, so runs are short where they change.
    const bool one_color = from.color == to.color;
    const int longest_run = one_color ? bin_size : 8;

    for (int major = first; major <= last;) {
        const int run_end = std::min(major | (longest_run - 1), last), steps = run_end - major;
        // The bias makes the floor exact, as it does for an Edge.
        const double minor =
            (a.minor + (major * subpixels + pixel_centre - a.major) * slope) / subpixels + 0x1p-33;
        const float rise = end.point.depth - start.point.depth;
        const float depth = start.point.depth + rise * share_at(major);
        const float last_depth = start.point.depth + rise * share_at(run_end);
        DrawThinLine command{{.first = static_cast<std::uint8_t>(major % bin_size),
                              .last = static_cast<std::uint8_t>(run_end % bin_size),
                              .flag = steep},
                             to_line_fixed(minor),
                             to_line_fixed(slope),
                             depth,
                             (last_depth - depth) / static_cast<float>(std::max(steps, 1)),
                             one_color ? from.color : color_along(start, end, share_at(major)),
                             one_color ? from.color : color_along(start, end, share_at(run_end))};

        constexpr int bin_shift = DrawThinLine::fraction_bits + bin_bits;
        const std::int64_t enters = command.minor, leaves = enters + steps * command.slope;
        const int last_bin =
            std::min(static_cast<int>(std::max(enters, leaves) >> bin_shift), last_minor_bin);
        for (int bin = std::max(static_cast<int>(std::min(enters, leaves) >> bin_shift), 0); bin <= last_bin;
             ++bin) {
            command.minor = enters - (std::int64_t{bin} << bin_shift);
            push(steep ? bin : major >> bin_bits, steep ? major >> bin_bits : bin, command);
        }
        major = run_end + 1;
    }
}

/// `from` is the upper end.
void Binner::add_stroke(const LineEnd& from, const LineEnd& to, Pen pen) {
    const auto in_pixels = [](ScreenPoint point) {
        return glm::vec2(point.x - pixel_centre, point.y - pixel_centre) / static_cast<float>(subpixels);
    };
    const Capsule& capsule =
        *new (arena_.allocate<Capsule>()) Capsule{{in_pixels(from.point), in_pixels(to.point)},
                                                  {from.point.depth, to.point.depth},
                                                  {from.point.inverse_w, to.point.inverse_w},
                                                  {from.color, to.color},
                                                  pen.width / 2,
                                                  pen.antialias};
    // A dot must reach the nearest pixel centre, which can be a half diagonal away.
    if (!pen.antialias && capsule.radius < 0.75F) add_thin_line(from, to);

    const int top = std::max(static_cast<int>(capsule.ends[0].y - capsule.reach()), 0);
    const int bottom =
        std::min(static_cast<int>(capsule.ends[1].y + capsule.reach()) + 1, canvas_->size.height);
    for (int band = top >> bin_bits; top < bottom && band * bin_size < bottom; ++band) {
        const glm::vec2 extent = capsule.extent(static_cast<float>(band * bin_size),
                                                static_cast<float>((band + 1) * bin_size - 1));
        push_across(band, extent.x, extent.y, DrawStroke{rows_in_band(band, top, bottom), &capsule});
    }
}

}  // namespace frusta::raster
