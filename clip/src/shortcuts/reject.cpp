// Drop whatever reaches in front of the near plane, as games on the first 3D consoles did to save cutting it.
// Walls and floors pop out of sight as the eye comes close.
#include <algorithm>

#include "shortcuts/shortcut.hpp"

namespace frusta::clip {
namespace {

Treatment drop_whole(std::span<ClipPoint> points, bool has_near) {
    if (std::any_of(points.begin(), points.end(),
                    [&](const ClipPoint& p) { return is_before_near(p, has_near); })) {
        return {false, "reject it whole: a vertex is before the near plane, or has w <= 0"};
    }
    return {};
}

}  // namespace

ClipperInfo reject() {
    return shortcut_entry(drop_whole, {.name = "reject",
                                       .source = "Period shortcut of 1990s consoles",
                                       .about = "Wrong on purpose: drops whatever crosses the near plane, so "
                                                "things pop as the eye comes close."});
}

}  // namespace frusta::clip
