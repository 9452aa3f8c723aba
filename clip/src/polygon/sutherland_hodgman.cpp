// Ivan E. Sutherland and Gary W. Hodgman, "Reentrant Polygon Clipping", 1974, as Schneider's "Accelerating
// Polygon Clipping" gives it in section 1.2.
//
// Every vertex goes through the pipeline of planes, with no trivial case. A concave polygon that falls apart
// stays one ring, joined by bridging edges along the planes. We add holes, as rings of their own, and compute
// no cut for an edge that only touches a plane.
#include "polygon/adapter.hpp"
#include "polygon/pipeline.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

template <class N>
class SutherlandHodgman {
public:
    explicit SutherlandHodgman(const Bounds<N>& bounds) : pipeline_(bounds) {}

    void clip(Job<N>& job) {
        for (const Ring& ring : job.subject.rings) {
            pipeline_.clip(job, job.subject.vertices_of(ring), ring.hole);
        }
    }

private:
    Pipeline<N> pipeline_;
};

}  // namespace
}  // namespace polygon

ClipperInfo sutherland_hodgman() {
    return polygon::entry<polygon::SutherlandHodgman>({
        .name = "sutherland-hodgman",
        .source = "Sutherland and Hodgman, Reentrant Polygon Clipping, 1974",
        .about =
            "Passes each vertex down a pipeline of planes; separate pieces stay joined by bridging edges.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex, VolumeKind::hull},
    });
}

}  // namespace frusta::clip
