#include "trace/trace_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace frusta::explain {
namespace {

constexpr double view_margin = 1.18;
/// The primitive may widen a view to this many times the volume's size.
constexpr double view_reach = 2.6;

/// A primitive that is smaller than this share of the volume is enlarged.
constexpr double small_share = 0.2;

glm::dvec4 unit_axis(int axis) {
    glm::dvec4 direction(0);
    direction[axis] = 1;
    return direction;
}

struct Extent {
    glm::dvec2 min{HUGE_VAL};
    glm::dvec2 max{-HUGE_VAL};

    void add(glm::dvec2 point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
    [[nodiscard]] glm::dvec2 centre() const { return min / 2.0 + max / 2.0; }
    [[nodiscard]] double radius() const { return std::max(max.x / 2 - min.x / 2, max.y / 2 - min.y / 2); }
};

TraceView divided_view(TraceView view, const Explanation& explanation) {
    const auto seen = [&view](const glm::dvec4& point) {
        return glm::dvec2(glm::dot(view.across, point), glm::dot(view.up, point)) / point.w;
    };
    Extent extent;
    for (const glm::dvec3& vertex : explanation.volume.vertices()) extent.add(seen({vertex, 1}));
    for (const glm::dvec2& corner : explanation.volume.corners()) extent.add(seen({corner, 0, 1}));
    const glm::dvec2 centre = extent.centre();
    const double size = extent.radius();
    const std::vector<ClipPoint>& points = explanation.request.points;
    if (explanation.trace.notation.flat) {  // room for the regions round the window
        extent.add(extent.min - size / 3);
        extent.add(extent.max + size / 3);
    }
    Extent own;
    bool is_bounded = explanation.request.form != ClipRequest::Form::line;
    for (const ClipPoint& point : points) {
        is_bounded = is_bounded && point.w != 0 && (point.w > 0) == (points[0].w > 0);
        if (point.w == 0) continue;
        own.add(seen(point));
        extent.add(glm::clamp(seen(point), centre - view_reach * size, centre + view_reach * size));
    }
    view.is_enlarged = is_bounded && own.radius() < small_share * size &&
                       own.radius() > 1e-9 * std::max(size, glm::length(own.centre()));
    view.centre = (view.is_enlarged ? own : extent).centre();
    view.radius = glm::dvec2(view.is_enlarged ? 1.5 * own.radius() : view_margin * extent.radius());
    if (!view.is_enlarged) return view;
    view.label += ", enlarged";
    // Perspective squeezes depth, so that has a scale of its own.
    if (view.across == unit_axis(2)) view.radius = glm::max(0.75 * (own.max - own.min), 1e-6 * view.radius);
    return view;
}

TraceView undivided_view(int axis, const std::vector<ClipPoint>& points) {
    Extent extent;
    extent.add({0, 0});
    for (const ClipPoint& point : points) extent.add({point[axis], point.w});
    return {fmt::format("{}, w", "xyz"[axis]),
            unit_axis(axis),
            unit_axis(3),
            false,
            extent.centre(),
            glm::dvec2(extent.radius() > 0 ? view_margin * extent.radius() : 1)};
}

/// The one of the first `axes` on which the points reach furthest.
int longest_axis(const std::vector<ClipPoint>& points, int axes) {
    glm::dvec4 reach(0);
    for (const ClipPoint& point : points) reach = glm::max(reach, glm::abs(point));
    int longest = 0;
    for (int axis = 1; axis < axes; ++axis) {
        if (reach[axis] > reach[longest]) longest = axis;
    }
    return longest;
}

}  // namespace

ClipPoint TraceView::place(const ClipPoint& point) const {
    const double w = divides ? point.w : 1;
    return {(glm::dot(across, point) - centre.x * w) / radius.x,
            (glm::dot(up, point) - centre.y * w) / radius.y, 0, w};
}

std::optional<glm::dvec3> TraceView::line_of(const Plane& plane) const {
    const glm::dvec2 normal(glm::dot(plane, across), glm::dot(plane, up));
    const double offset = divides ? plane.w : 0;
    const glm::dvec4 unseen = plane - normal.x * across - normal.y * up - offset * unit_axis(3);
    const double length = glm::length(normal);
    if (length == 0 || glm::length(unseen) > 1e-9 * length) return std::nullopt;
    return glm::dvec3(normal * radius, offset + glm::dot(normal, centre)) / glm::length(normal * radius);
}

std::vector<TraceView> views_for(const Explanation& explanation, const std::optional<Plane>& plane) {
    const VolumeKind kind = explanation.volume.kind();
    if (kind == VolumeKind::hull) {
        const glm::dvec4 across = glm::normalize(glm::dvec4(2, 0, -1, 0));
        const glm::dvec4 up = glm::normalize(glm::dvec4(-1, 6, -2, 0));
        return {divided_view({"x/w, y/w, z/w", across, up, true}, explanation)};
    }
    std::vector<TraceView> views = {divided_view(
        {explanation.trace.notation.flat ? "x, y" : "x/w, y/w", unit_axis(0), unit_axis(1), true},
        explanation)};
    const std::vector<ClipPoint>& points = explanation.request.points;
    const bool is_frustum = kind == VolumeKind::frustum;
    const auto has_other_w = [&](const ClipPoint& point) { return point.w != points[0].w || point.w <= 0; };
    const auto is_past_near_or_far = [](const ClipPoint& point) {
        return std::abs(point.z) > std::abs(point.w);
    };
    if (!views[0].is_enlarged && (is_frustum || kind == VolumeKind::rect) &&
        std::any_of(points.begin(), points.end(), has_other_w)) {
        const int axes = is_frustum ? 3 : 2;
        views.push_back(
            undivided_view(plane ? longest_axis({*plane}, axes) : longest_axis(points, axes), points));
    } else if (is_frustum && std::any_of(points.begin(), points.end(), is_past_near_or_far)) {
        views.push_back(divided_view({"z/w, y/w", unit_axis(2), unit_axis(1), true}, explanation));
    }
    return views;
}

}  // namespace frusta::explain
