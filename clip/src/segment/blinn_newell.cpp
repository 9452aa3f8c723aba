#include "segment/blinn_newell.hpp"

#include "segment/adapter.hpp"

namespace frusta::clip {

ClipperInfo blinn_newell() {
    return segment_entry<BlinnNewell>({
        .name = "blinn-newell",
        .source = "Blinn and Newell, Clipping Using Homogeneous Coordinates, 1978",
        .about = "Finds where each plane is crossed from the ends' boundary coordinates, before any division "
                 "by w.",
    });
}

}  // namespace frusta::clip
