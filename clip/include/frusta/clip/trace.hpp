// An algorithm's own steps for one primitive, to read and to draw.
#pragma once

#include <cstdint>
#include <frusta/clip/registry.hpp>
#include <optional>
#include <string>
#include <vector>

namespace frusta {

/// How the points of a step are drawn.
enum class Figure : std::uint8_t {
    points,    ///< each on its own
    segments,  ///< joined in pairs
    ring,      ///< joined in a closed outline
};

struct TraceStep {
    std::string text;  ///< one line
    /// What the step looks at or leaves, in the input's coordinates at any positive scale. There may be no
    /// points, and their w may be zero or negative.
    std::vector<ClipPoint> points;
    Figure figure = Figure::points;
    std::optional<std::uint32_t> plane;  ///< the one at work, as an index into Volume::planes()
};

/// How a trace writes numbers and points.
struct Notation {
    bool flat = false;  ///< for 2D input: points are (x, y), and outcodes have four bits
    /// A number that is within rounding of a simple fraction is written as that, so 0.6 reads 3/5.
    bool fractions = false;

    [[nodiscard]] std::string text(double number, int digits = 9) const;
};

/// A clipper appends to `steps` when ClipOptions::trace points here.
struct Trace {
    std::vector<TraceStep> steps;
    Notation notation{};
};

/// Each clips one primitive, appends its pieces and gives the steps. `number` is the format to use if the
/// SPEC names none. They throw as Registry::require does.
[[nodiscard]] Trace trace_segment(const Registry& registry, const ClipperSpec& spec, const Volume& volume,
                                  const Segment& segment, std::vector<SegmentPiece>& pieces,
                                  NumberFormat number = NumberFormat::float64);
[[nodiscard]] Trace trace_line(const Registry& registry, const ClipperSpec& spec, const Volume& volume,
                               const Segment& line, std::vector<SegmentPiece>& pieces,
                               NumberFormat number = NumberFormat::float64);
[[nodiscard]] Trace trace_polygon(const Registry& registry, const ClipperSpec& spec, const Volume& volume,
                                  const Polygons& polygon, PolygonPieces& pieces,
                                  NumberFormat number = NumberFormat::float64);

}  // namespace frusta
