#include "segment/cohen_sutherland.hpp"

#include "segment/adapter.hpp"

namespace frusta::clip {

ClipperInfo cohen_sutherland() {
    return segment_entry<CohenSutherland>({
        .name = "cohen-sutherland",
        .source = "Cohen and Sutherland, outcode clipping, 1967",
        .about = "Moves an outside end onto one plane after another, until the outcodes accept or reject the "
                 "segment.",
    });
}

}  // namespace frusta::clip
