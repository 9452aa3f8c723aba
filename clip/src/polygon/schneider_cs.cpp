// Bengt-Olaf Schneider, "Accelerating Polygon Clipping", section 1.3.1, after a 1991 patent by Akeley and
// Korobkin.
//
// The first run of vertices with equal outcodes skips the pipeline. Such a run crosses no plane, so this
// saves steps but never an intersection. The stages are started by sending them vertices, as in the appendix,
// not by writing to them as in the text. See schneider.hpp for the other departures.
#include "polygon/schneider.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

struct CommonSubspace {
    static constexpr bool many_runs = false;

    static Subspace common_region(Subspace region, Subspace code) { return region == code ? region : 0; }
};

template <class N>
using SchneiderCs = Schneider<N, CommonSubspace>;

}  // namespace
}  // namespace polygon

ClipperInfo schneider_cs() {
    return polygon::entry<polygon::SchneiderCs>({
        .name = "schneider-cs",
        .source = "Schneider, Accelerating Polygon Clipping, section 1.3.1",
        .about = "Sutherland-Hodgman, skipped for the first run of vertices with equal outcodes.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex},
    });
}

}  // namespace frusta::clip
