#include "conformance/examination.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <numbers>

namespace frusta {
namespace clip {
namespace {

std::string json_numbers(const double* values, int count) {
    std::string text = "[";
    for (int i = 0; i < count; ++i) {
        std::array<char, 32> digits{};
        text.append(i > 0 ? ", " : "")
            .append(digits.data(),
                    std::to_chars(digits.data(), digits.data() + digits.size(), values[i]).ptr);
    }
    return text + "]";
}

template <class Vector>
std::string json_vectors(std::span<const Vector> vectors) {
    std::string text = "[";
    for (const Vector& vector : vectors)
        text.append(text.size() > 1 ? ", " : "").append(json_numbers(&vector.x, Vector::length()));
    return text + "]";
}

/// It may come out flat, self-crossing, or of the other kind of window.
Volume try_volume(Dice& dice, VolumeKind kind, bool on_grid) {
    const auto round = [&](double value) { return on_grid ? std::round(value) : value; };
    if (kind == VolumeKind::rect) {
        const glm::dvec2 min{round(dice.real(-3, 1)), round(dice.real(-3, 1))};
        return Volume::rect(min, {round(dice.real(min.x + 1, 3)), round(dice.real(min.y + 1, 3))});
    }
    const int count = dice.whole(3, 12);
    if (kind == VolumeKind::hull) {
        std::vector<glm::dvec3> points(count);
        for (glm::dvec3& point : points) {
            point = {dice.coordinate(2, on_grid), dice.coordinate(2, on_grid), dice.coordinate(2, on_grid)};
        }
        return Volume::hull(points);
    }
    std::vector<glm::dvec2> corners(count);
    const double turn = (dice.whole(0, 1) == 0 ? 2 : -2) * std::numbers::pi / count;
    for (int k = 0; k < count; ++k) {
        const double angle = turn * (k + dice.real(0, 0.8));
        const double radius = kind == VolumeKind::convex ? 3 : dice.real(0.7, 3.5);
        corners[k] = {round(radius * std::cos(angle)), round(radius * std::sin(angle))};
    }
    return Volume::window(corners);
}

}  // namespace

std::uint64_t Dice::next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

Volume Dice::volume(VolumeKind kind, bool on_grid) {
    while (kind != VolumeKind::frustum) {
        try {
            if (Volume volume = try_volume(*this, kind, on_grid); volume.kind() == kind) return volume;
        } catch (const Error&) {
            continue;  // a degenerate draw
        }
    }
    return Volume::frustum();
}

double rounding_unit(NumberFormat number) {
    return number == NumberFormat::fixed ? 0x1p-16 : number == NumberFormat::float32 ? 0x1p-24 : 0x1p-53;
}

std::string json_point(const ClipPoint& point) {
    return json_numbers(&point.x, 4);
}

std::string json_points(std::span<const ClipPoint> points) {
    return json_vectors(points);
}

std::string json_input(const std::string& primitive, const Volume& volume) {
    const std::span<const glm::dvec2> corners = volume.corners();
    std::string shape;
    switch (volume.kind()) {
        case VolumeKind::frustum: return "{" + primitive + "}";
        case VolumeKind::rect: shape = "\"rect\": " + json_point({corners[0], corners[2]}); break;
        case VolumeKind::hull: shape = "\"hull\": " + json_vectors(volume.vertices()); break;
        default: shape = "\"polygon\": " + json_vectors(corners); break;
    }
    return "{" + primitive + ", \"volume\": {" + shape + "}}";
}

std::vector<ClipOptions> Examination::variants() const {
    std::vector<ClipOptions> all;
    all.reserve(clipper.numbers.size() + 3);
    for (const NumberFormat number : clipper.numbers) all.push_back({.number = number});
    if (clipper.takes_w) {
        all.push_back({.w = NegativeW::twice, .number = clipper.numbers.at(0)});
        all.push_back({.w = NegativeW::off, .number = clipper.numbers.at(0)});
    }
    if (clipper.takes_cut) all.push_back({.number = clipper.numbers.at(0), .cut = CutOrder::traversal});
    return all;
}

void Examination::record(const ClipOptions& options, std::string_view rule, const std::string& detail,
                         std::string input) {
    ClipperSpec spec{.name = clipper.name, .number = options.number};
    if (options.w != NegativeW::mirror) spec.w = options.w;
    if (options.cut != CutOrder::ordered) spec.cut = options.cut;
    ConformanceFault fault{to_string(spec), std::string(rule), detail, std::move(input)};
    if (std::ranges::none_of(report.faults, [&](const ConformanceFault& known) {
            return known.spec == fault.spec && known.rule == fault.rule;
        })) {
        report.faults.push_back(std::move(fault));
    }
}

}  // namespace clip

ConformanceReport check_conformance(const ClipperInfo& clipper, const ConformanceOptions& options) {
    if (!clipper.serves(Primitive::segment) && !clipper.serves(Primitive::polygon)) {
        throw Error("clipper '" + clipper.name +
                    "' has neither make_segment_clipper nor make_polygon_clipper");
    }
    clip::Examination examination(clipper, options);
    if (clipper.serves(Primitive::segment)) clip::check_segments(examination);
    if (clipper.serves(Primitive::polygon)) clip::check_polygons(examination);
    return std::move(examination.report);
}

std::string to_string(const ConformanceReport& report) {
    const std::size_t count = report.faults.size();
    std::string text = std::to_string(report.checks) + " checks, " +
                       (count == 0 ? "no" : std::to_string(count)) + (count == 1 ? " fault\n" : " faults\n");
    for (const ConformanceFault& fault : report.faults) {
        text += fault.spec + " breaks the rule that " + fault.rule + ":\n    " + fault.detail + "\n    " +
                fault.input + "\n";
    }
    return text;
}

}  // namespace frusta
