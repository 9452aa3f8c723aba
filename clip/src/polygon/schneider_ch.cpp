// Bengt-Olaf Schneider, "Accelerating Polygon Clipping", section 1.3.2 and appendix A.1.
//
// The first run of vertices that are inside, or outside one plane, skips the pipeline. As printed, it outputs
// the last accepted vertex twice. See schneider.hpp for the cure and the other departures.
#include "polygon/schneider.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

struct CommonHalfspace {
    static constexpr bool many_runs = false;

    static Subspace common_region(Subspace region, Subspace code) { return region & code; }
};

template <class N>
using SchneiderCh = Schneider<N, CommonHalfspace>;

}  // namespace
}  // namespace polygon

ClipperInfo schneider_ch() {
    return polygon::entry<polygon::SchneiderCh>({
        .name = "schneider-ch",
        .source = "Schneider, Accelerating Polygon Clipping, section 1.3.2",
        .about = "Sutherland-Hodgman, skipped for the first run of vertices that are inside, or outside one "
                 "plane.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex},
    });
}

}  // namespace frusta::clip
