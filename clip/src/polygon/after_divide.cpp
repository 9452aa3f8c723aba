// Divide by w first, then clip in 2D: the mistake that Blinn and Newell (1978, sections 1.3 and 3) warn of.
//
// Division forgets the sign of w. A vertex behind the eye lands on the opposite side of the screen and drags
// its edges there, so a floor under the eye wraps round into the sky.
#include <algorithm>

#include "polygon/halves.hpp"
#include "polygon/shortcut.hpp"
#include "segment/shortcuts.hpp"

namespace frusta::clip::polygon {
namespace {

Verdict divide_vertices(std::span<ClipPoint> points, bool has_near) {
    const auto too_near = [](const ClipPoint& p) { return p.w > 0 && p.z < -p.w; };
    const auto too_far = [](const ClipPoint& p) { return p.w > 0 && p.z > p.w; };
    if (has_near && (std::all_of(points.begin(), points.end(), too_near) ||
                     std::all_of(points.begin(), points.end(), too_far))) {
        return {false, "reject: every vertex is in front of the eye, and out of the depth range"};
    }
    for (ClipPoint& point : points) {
        point = divide_end(point, has_near);
    }
    return {true, "divide each vertex by its w, whatever the sign, and force z into range"};
}

}  // namespace

std::unique_ptr<PolygonClipper> make_after_divide(const Volume& volume, const ClipOptions& options) {
    return make_shortcut(divide_vertices, volume, options);
}

}  // namespace frusta::clip::polygon
