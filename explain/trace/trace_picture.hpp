// One picture of a trace: the volume, the input, and what a step or the result adds.
#pragma once

#include <string>

#include "trace/explanation.hpp"
#include "trace/sketch.hpp"
#include "trace/trace_view.hpp"

namespace frusta::explain {

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
namespace trace_color {
inline constexpr const char* volume = "#334155";
inline constexpr const char* input = "#8a94a3";
inline constexpr const char* plane = "#d55e00";
inline constexpr const char* step = "#0072b2";
inline constexpr const char* result = "#009e73";
}  // namespace trace_color

class TracePicture {
public:
    /// Draws the volume and the input.
    TracePicture(const Explanation& explanation, TraceView view, Sketch& sketch);

    void add_plane(const Plane& plane);
    void add_step(const TraceStep& step);
    void add_result();
    /// Calls the ends of a segment A and B, or B and A.
    void name_ends(bool reversed);

private:
    [[nodiscard]] std::vector<ClipPoint> placed(std::span<const ClipPoint> points) const;
    void add_figure(std::span<const ClipPoint> points, Figure figure, const char* color, double width);
    void add_area(const Polygons& polygons, const char* color, double opacity);
    void add_window();
    void add_cones();
    void add_hull();
    void add_input();

    const Explanation& explanation_;
    TraceView view_;
    Sketch& sketch_;
};

}  // namespace frusta::explain
