// Push the vertices that are too close straight back onto the near plane, as some early engines did to keep
// the division safe. Nothing pops, but a polygon folds toward the middle of the screen as it passes the eye.
#include <algorithm>

#include "polygon/halves.hpp"
#include "polygon/shortcut.hpp"
#include "segment/shortcuts.hpp"

namespace frusta::clip::polygon {
namespace {

Verdict push_vertices(std::span<ClipPoint> points, bool has_near) {
    const auto moves = [&](const ClipPoint& p) { return is_before_near(p, has_near); };
    const auto before = std::find_if(points.begin(), points.end(), moves);
    if (before == points.end()) {
        return {};
    }
    const auto beyond = std::find_if_not(points.begin(), points.end(), moves);
    const std::optional<ClipPoint> pushed =
        has_near && beyond != points.end() ? push_onto_near(*before, *beyond) : std::nullopt;
    if (!pushed) {
        return {false, "reject: it does not come through the near plane from in front of the eye"};
    }
    for (ClipPoint& point : points) {
        if (moves(point)) {
            point = {point.x, point.y, pushed->z, pushed->w};
        }
    }
    return {true, "push the vertices that are before the near plane onto it, keeping x and y"};
}

}  // namespace

std::unique_ptr<PolygonClipper> make_clamp(const Volume& volume, const ClipOptions& options) {
    return make_shortcut(push_vertices, volume, options);
}

}  // namespace frusta::clip::polygon
