// The table of built-in clippers, in the order in which they are listed. Each line names the function, in the
// clipper's own file, that describes it.
#include "built_in.hpp"

// clang-format off
#define FRUSTA_CLIPPERS(CLIPPER) \
    CLIPPER(blinn_newell) \
    CLIPPER(blinn_newell_disjoint) \
    CLIPPER(cohen_sutherland) \
    CLIPPER(liang_barsky) \
    CLIPPER(nicholl_lee_nicholl) \
    CLIPPER(cyrus_beck) \
    CLIPPER(skala) \
    CLIPPER(skala_planes) \
    CLIPPER(skala_sqrt) \
    CLIPPER(sutherland_hodgman) \
    CLIPPER(schneider_cs) \
    CLIPPER(schneider_ch) \
    CLIPPER(schneider_mch) \
    CLIPPER(weiler_atherton) \
    CLIPPER(tessellate) \
    CLIPPER(exact) \
    CLIPPER(guard_band) \
    CLIPPER(scissor) \
    CLIPPER(after_divide) \
    CLIPPER(reject) \
    CLIPPER(clamp) \
    /* end of the table */
// clang-format on

namespace frusta::clip {

#define FRUSTA_DECLARE(describe) ClipperInfo describe();
FRUSTA_CLIPPERS(FRUSTA_DECLARE)

std::vector<ClipperInfo> built_in_clippers() {
    std::vector<ClipperInfo> clippers;
#define FRUSTA_APPEND(describe) clippers.push_back(describe());
    FRUSTA_CLIPPERS(FRUSTA_APPEND)
    return clippers;
}

}  // namespace frusta::clip
