// Compiles the kernels once for each instruction set.
#include "kernels.hpp"

#include <algorithm>
#include <cstring>
#include <glm/matrix.hpp>
#include <limits>
#include <utility>

#include "raster/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
// Each file builds on those before it.
// clang-format off
#include "raster/lanes-inl.hpp"
#include "kernels/quads-inl.hpp"
#include "kernels/corners-inl.hpp"
#include "kernels/addresses-inl.hpp"
#include "kernels/wide_colors-inl.hpp"
#include "kernels/interpolation-inl.hpp"
#include "kernels/sampling-inl.hpp"
#include "kernels/lighting-inl.hpp"
#include "kernels/shading-inl.hpp"
#include "kernels/planes-inl.hpp"
#include "kernels/fog-inl.hpp"
#include "kernels/fragment_queue-inl.hpp"
#include "kernels/runs-inl.hpp"
#include "kernels/select_triangles-inl.hpp"
#include "kernels/triangle_setup-inl.hpp"
#include "kernels/open_pixels-inl.hpp"
#include "kernels/small_triangles-inl.hpp"
#include "kernels/coverage-inl.hpp"
#include "kernels/polygons-inl.hpp"
#include "kernels/near_to_far-inl.hpp"
#include "kernels/deferred-inl.hpp"
#include "kernels/translucent-inl.hpp"
#include "kernels/slivers-inl.hpp"
#include "kernels/thin_lines-inl.hpp"
#include "kernels/strokes-inl.hpp"
#include "kernels/tile_transfer-inl.hpp"
#include "kernels/draw_bin-inl.hpp"
// clang-format on

namespace frusta::raster::HWY_NAMESPACE {
constexpr Kernels kernels{select_triangles, keep_triangles, find_spans, bin_sliver, draw_bin};
}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frusta::raster {

const Kernels& kernels_for(Simd level) {
    return *FRUSTA_AT_LEVEL(level, kernels);
}

}  // namespace frusta::raster
#endif
