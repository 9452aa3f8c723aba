#include "segment/cyrus_beck.hpp"

#include "segment/adapter.hpp"

namespace frusta::clip {

ClipperInfo cyrus_beck() {
    return segment_entry<CyrusBeck>({
        .name = "cyrus-beck",
        .source = "Cyrus and Beck, Generalized Two- and Three-Dimensional Clipping, 1978",
        .about = "Intersects the line with every plane of a convex volume, and keeps the last entry and the "
                 "first exit.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex, VolumeKind::hull},
    });
}

}  // namespace frusta::clip
