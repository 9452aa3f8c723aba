// Files lines under the bins that they cross.
#include <bit>
#include <tuple>

#include "commands.hpp"

namespace frusta::raster {

void Binner::add_line(const LineEnd& from, const LineEnd& to, Pen pen) {
    if (pen.is_thin()) {
        add_thin_line(from, to);
    } else if (std::tie(from.point.y, from.point.x) <= std::tie(to.point.y, to.point.x)) {
        add_stroke(from, to, pen);
    } else {
        add_stroke(to, from, pen);
    }
}

void Binner::add_lines(const LineBatch& lines, std::uint64_t chosen, Pen pen) {
    for (; chosen != 0; chosen &= chosen - 1) {
        const int i = std::countr_zero(chosen);
        if (pen.is_thin()) {
            add_thin_line(lines.at(i, 0), lines.at(i, 1));
        } else {
            add_line(lines.at(i, 0), lines.at(i, 1), pen);
        }
    }
}

[[gnu::always_inline]] inline void Binner::add_thin_line(const LineEnd& from, const LineEnd& to) {
    const auto bin_of = [](int subpixel, int pixels) {
        return std::clamp(subpixel >> subpixel_bits, 0, pixels - 1) >> bin_bits;
    };
    const Size size = canvas_->size;
    const int column = bin_of(from.point.x, size.width), other_column = bin_of(to.point.x, size.width);
    const int row = bin_of(from.point.y, size.height), other_row = bin_of(to.point.y, size.height);
    const int borders_crossed = std::abs(column - other_column) + std::abs(row - other_row);
    if (borders_crossed > 1) return add_long_line(from, to);
    append<DrawThinLine>(column, row).set(from, to);
    if (borders_crossed == 1) append<DrawThinLine>(other_column, other_row).set(from, to);
}

void Binner::add_long_line(LineEnd from, LineEnd to) {
    const Capsule around = from.point.y <= to.point.y ? Capsule(from, to, {}) : Capsule(to, from, {});
    const auto [top, bottom] = around.rows(canvas_->size.height);
    for (int band = top >> bin_bits; band * bin_size < bottom; ++band) {
        const glm::vec2 extent = around.extent_in_band(band);
        push_across(band, extent.x, extent.y, DrawThinLine{{}, {from, to}});
    }
}

/// `from` is the upper end.
void Binner::add_stroke(const LineEnd& from, const LineEnd& to, Pen pen) {
    const Capsule& capsule = *new (arena_.allocate<Capsule>()) Capsule(from, to, pen);
    // A dot must reach the nearest pixel centre, which can be a half diagonal away.
    if (!pen.antialias && capsule.radius < 0.75F) add_thin_line(from, to);

    const auto [top, bottom] = capsule.rows(canvas_->size.height);
    for (int band = top >> bin_bits; band * bin_size < bottom; ++band) {
        const glm::vec2 extent = capsule.extent_in_band(band);
        push_across(band, extent.x, extent.y, DrawStroke{rows_in_band(band, top, bottom), &capsule});
    }
}

}  // namespace frusta::raster
