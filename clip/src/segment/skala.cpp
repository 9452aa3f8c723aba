#include "segment/skala.hpp"

#include "segment/adapter.hpp"

namespace frusta::clip {

ClipperInfo skala() {
    ClipperInfo info = segment_entry<Skala>({
        .name = "skala",
        .source = "Skala, A New Approach to Line and Line Segment Clipping in Homogeneous Coordinates, 2005",
        .about = "Looks up the crossed edges by the sides of the line that the window's corners are on, and "
                 "never divides.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex, VolumeKind::concave},
    });
    info.takes_cut = false;  // a cross product has no walking order
    return info;
}

}  // namespace frusta::clip
