// Bengt-Olaf Schneider, "Accelerating Polygon Clipping", section 1.3.3 and appendix A.2.
//
// Every run of vertices that are inside, or outside one plane, skips the pipeline. The pipeline finishes each
// vertex before the next is looked at, so the output is in order without the FIFO and tags of section 1.4.
// Replacing a run by one edge is right for planar polygons only. See schneider.hpp for the other departures.
#include "polygon/schneider.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

struct MultipleCommonHalfspaces {
    static constexpr bool many_runs = true;

    static Subspace common_region(Subspace region, Subspace code) { return region & code; }
};

template <class N>
using SchneiderMch = Schneider<N, MultipleCommonHalfspaces>;

}  // namespace
}  // namespace polygon

ClipperInfo schneider_mch() {
    return polygon::entry<polygon::SchneiderMch>({
        .name = "schneider-mch",
        .source = "Schneider, Accelerating Polygon Clipping, section 1.3.3",
        .about =
            "Sutherland-Hodgman, skipped for every run of vertices that are inside, or outside one plane.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex},
    });
}

}  // namespace frusta::clip
