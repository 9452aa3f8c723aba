#include "cli/conic/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "drawing/text.hpp"

namespace frusta::cli {
namespace {

constexpr Color paper_color = rgb(0x0e1220);
constexpr Color grid_color = rgb(0x1f2740);
constexpr Color axis_color = rgb(0x66739b);
constexpr Color number_color = rgb(0x97a3c7);
constexpr Color asymptote_color = rgb(0x6b5a3c);
constexpr Color conic_color = rgb(0xffc24b);

/// Text and strokes grow with the picture.
int plot_scale(Size size) {
    return std::max(1, std::min(size.width, size.height) / 450);
}

/// From the top left of the picture.
glm::dvec2 plot_pixel(const PlotFrame& frame, glm::dvec2 point) {
    const glm::dvec2 offset = (point - frame.center) / frame.pixel;
    return {frame.size.width / 2.0 + offset.x, frame.size.height / 2.0 - offset.y};
}

struct Tick {
    int pixel;
    std::string label;
    bool is_zero;
};

/// The multiples in view of 1, 2 or 5 times a power of ten, far enough apart for their labels.
std::vector<Tick> ticks_along(const PlotFrame& frame, int axis) {
    const double half = frame.pixel * (axis == 0 ? frame.size.width : frame.size.height) / 2;
    const double reach = std::max(std::abs(frame.center.x), std::abs(frame.center.y)) +
                         frame.pixel * std::max(frame.size.width, frame.size.height);
    const int digits = static_cast<int>(std::log10(reach / frame.pixel));
    const double least_step = frame.pixel * plot_scale(frame.size) * std::max(48, 12 * digits + 12);
    double step = std::pow(10, std::floor(std::log10(least_step)));
    step *= least_step <= 2 * step ? 2 : least_step <= 5 * step ? 5 : 10;

    std::vector<Tick> ticks;
    const auto last = static_cast<std::int64_t>(std::floor((frame.center[axis] + half) / step));
    for (auto i = static_cast<std::int64_t>(std::ceil((frame.center[axis] - half) / step)); i <= last; ++i) {
        const double value = static_cast<double>(i) * step;
        const double pixel = plot_pixel(frame, glm::dvec2(value))[axis];
        ticks.push_back({static_cast<int>(std::floor(pixel)),
                         fmt::format("{:.{}g}", value, std::max(6, digits + 1)), i == 0});
    }
    return ticks;
}

/// In clip coordinates, on the centres of pixels, and behind the conic.
LinesObject rulings(const PlotFrame& frame, bool axes) {
    LineData data;
    for (int axis = 0; axis < 2; ++axis) {
        for (const Tick& tick : ticks_along(frame, axis)) {
            if (tick.is_zero != axes) continue;
            const double x = 2 * (tick.pixel + 0.5) / frame.size.width - 1;
            const double y = 1 - 2 * (tick.pixel + 0.5) / frame.size.height;
            data.segments.emplace_back(data.positions.size(), data.positions.size() + 1);
            for (const double end : {-1.0, 1.0})
                data.positions.emplace_back(axis == 0 ? x : end, axis == 0 ? end : y, 0.5, 1);
        }
    }
    return {.lines = LineSet(data),
            .color = axes ? axis_color : grid_color,
            .stroke = {.width = 1.0 * plot_scale(frame.size)}};
}

/// The numbers run beside the axes, or along the edges of the picture where the axes are out of view.
void write_numbers(Image& image, const PlotFrame& frame) {
    const int scale = plot_scale(frame.size);
    const int line = drawing::line_height * scale;
    const glm::dvec2 corner(frame.size.width, frame.size.height);
    const glm::ivec2 origin(glm::clamp(plot_pixel(frame, {0, 0}), glm::dvec2(0), corner));
    const drawing::TextStyle style{.color = number_color, .scale = scale, .halo = true};
    const auto write = [&](const std::string& label, drawing::Point at) {
        const int right = at.x + drawing::text_width(label, style);
        if (at.x < 0 || at.y < 0 || right > image.width() || at.y + line > image.height()) return;
        drawing::draw_text(image, at, label, style);
    };
    const int row = std::min(origin.y + scale, image.height() - line);
    for (const Tick& tick : ticks_along(frame, 0)) {
        const int width = drawing::text_width(tick.label, style);
        write(tick.label, {tick.pixel - (tick.is_zero ? width + 4 * scale : width / 2), row});
    }
    for (const Tick& tick : ticks_along(frame, 1)) {
        const int top = tick.pixel - line / 2;
        if (std::abs(top - row) < line) continue;
        write(tick.label,
              {std::max(origin.x - drawing::text_width(tick.label, style) - 4 * scale, 4 * scale), top});
    }
}

/// The place along the top or bottom at which a box covers the least of the plot.
drawing::Rect emptiest_place(const Image& image, int width, int height, int margin) {
    drawing::Rect best;
    int least = std::numeric_limits<int>::max();
    for (int place = 0; place < 16; ++place) {
        const int left =
            image.width() - width - margin - (image.width() - width - 3 * margin) * (place / 2) / 7;
        const drawing::Rect box{left, place % 2 == 0 ? margin : image.height() - height - 2 * margin, width,
                                height};
        int covered = 0;
        for (int y = box.y; y < box.bottom(); ++y) {
            for (int x = box.x; x < box.right(); ++x) covered += image.at(x, y).r > 2 * grid_color.r ? 1 : 0;
        }
        if (covered < least) best = box;
        least = std::min(least, covered);
    }
    return best;
}

}  // namespace

PlotFrame PlotFrame::around(glm::dvec2 min, glm::dvec2 max, Size size) {
    const glm::dvec2 center = min / 2.0 + max / 2.0;
    const double pixel = std::max((max.x - min.x) / size.width, (max.y - min.y) / size.height);
    if (!(pixel > 1e-150 && pixel < 1e150 &&
          pixel > 1e-14 * std::max(std::abs(center.x), std::abs(center.y)))) {
        throw Error(
            "the part of the plane to show is too large, or too small for its distance from the origin");
    }
    return {center, pixel, size};
}

PlotFrame PlotFrame::around(const Conic& conic, Size size) {
    Scene alone;
    alone.curves.push_back({Curve::conic(conic)});
    Bounds bounds = bounds_of(alone);
    const auto extent = [&] { return std::max(bounds.max.x - bounds.min.x, bounds.max.y - bounds.min.y); };
    // Lines and points have no size of their own, so their distance from the origin sets the scale.
    const bool is_straight = conic.kind() < ConicKind::circle;
    const glm::dvec3 distance = glm::max(glm::max(bounds.min, -bounds.max), 0.0);
    const double near_enough = (conic.kind() == ConicKind::parabola ? 4 : 1.5) * extent();
    if (is_straight || std::max(distance.x, distance.y) <= near_enough) bounds.add({0, 0, 0, 1});
    if (conic.kind() == ConicKind::parabola) {
        // The arms get as much room as the origin took.
        const ConicMatrix& rows = conic.matrices()[0];
        bounds.add({glm::dvec2(rows[2] + glm::normalize(rows[0]) * extent()), 0, 1});
    }
    const double margin = extent() == 0 ? 2 : extent() * (is_straight ? 0.6 : 0.12);
    return around(glm::dvec2(bounds.min) - margin, glm::dvec2(bounds.max) + margin, size);
}

Scene plot_scene(const Conic& conic, const PlotFrame& frame) {
    Scene scene;
    scene.size = frame.size;
    scene.background = paper_color;
    scene.camera = Camera{.projection = Projection::none};
    scene.lines = {rulings(frame, false), rulings(frame, true)};

    const glm::dvec2 zoom = 2 / frame.pixel / glm::dvec2(frame.size.width, frame.size.height);
    const glm::dmat4 transform{
        {zoom.x, 0, 0, 0}, {0, zoom.y, 0, 0}, {0, 0, 1, 0}, {-frame.center * zoom, 0, 1}};
    const auto add = [&](const Conic& shape, Color color, double width) {
        scene.curves.push_back({.curve = Curve::conic(shape).with({.tolerance = 0.05}),
                                .color = color,
                                .stroke = {width * plot_scale(frame.size), true},
                                .transform = transform});
    };
    add(conic.asymptotes(), asymptote_color, 1);
    add(conic, conic_color, conic.kind() == ConicKind::point ? 7 : 2.5);
    return scene;
}

void label_plot(Image& image, const PlotFrame& frame, std::string_view title, std::string_view subtitle) {
    write_numbers(image, frame);
    if (image.width() < 240 || image.height() < 160) return;
    const int scale = plot_scale(frame.size);
    const int line = drawing::line_height * scale;
    const drawing::TextStyle heading{.color = conic_color, .scale = scale, .bold = true};
    const drawing::TextStyle detail{.color = number_color, .scale = scale};
    const std::string first = drawing::shorten(title, image.width() * 3 / 4, heading);
    const int width = std::max(drawing::text_width(first, heading), drawing::text_width(subtitle, detail));
    const drawing::Rect text = emptiest_place(image, width, 2 * line, line);
    drawing::fill_rect(image, text.grown(6 * scale), drawing::with_alpha(paper_color, 235));
    drawing::outline_rect(image, text.grown(6 * scale), grid_color, scale);
    drawing::draw_text(image, {text.x, text.y}, first, heading);
    drawing::draw_text(image, {text.x, text.y + line}, subtitle, detail);
}

}  // namespace frusta::cli
