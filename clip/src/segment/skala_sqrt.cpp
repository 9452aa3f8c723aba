#include "segment/skala_sqrt.hpp"

#include "segment/adapter.hpp"

namespace frusta::clip {

ClipperInfo skala_sqrt() {
    return segment_entry<SkalaSqrt>({
        .name = "skala-sqrt",
        .source = "Skala, An Algorithm for Line Clipping by Convex Polyhedron in E3, 1994",
        .about = "Walks round the hull along a plane through the line, visiting about the square root of its "
                 "facets.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::hull},
    });
}

}  // namespace frusta::clip
