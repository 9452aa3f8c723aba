// Drop a polygon that reaches in front of the near plane, as games on the first 3D consoles did to save
// cutting it. Walls and floors pop out of sight as the eye comes close.
#include <algorithm>

#include "polygon/halves.hpp"
#include "polygon/shortcut.hpp"
#include "segment/shortcuts.hpp"

namespace frusta::clip::polygon {
namespace {

Verdict drop_whole(std::span<ClipPoint> points, bool has_near) {
    if (std::any_of(points.begin(), points.end(),
                    [&](const ClipPoint& p) { return is_before_near(p, has_near); })) {
        return {false, "reject the whole polygon: a vertex is before the near plane, or has w <= 0"};
    }
    return {};
}

}  // namespace

std::unique_ptr<PolygonClipper> make_reject(const Volume& volume, const ClipOptions& options) {
    return make_shortcut(drop_whole, volume, options);
}

}  // namespace frusta::clip::polygon
