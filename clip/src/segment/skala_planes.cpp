#include "segment/skala_planes.hpp"

#include "segment/adapter.hpp"

namespace frusta::clip {

ClipperInfo skala_planes() {
    return segment_entry<SkalaPlanes>({
        .name = "skala-planes",
        .source = "Skala, An Algorithm for Line Clipping by Convex Polyhedron in E3, 1994",
        .about =
            "Takes the line as the meeting of two planes, and tests only the facets that both of them cut.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::hull},
    });
}

}  // namespace frusta::clip
