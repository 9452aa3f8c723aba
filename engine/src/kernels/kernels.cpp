// Compiles the kernels once for each instruction set.
#include "kernels.hpp"

#include <bit>
#include <cstring>
#include <glm/matrix.hpp>

#include "raster/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
// Each file builds on those before it.
// clang-format off
#include "raster/lanes-inl.hpp"
#include "kernels/project-inl.hpp"
#include "kernels/pretest-inl.hpp"
#include "kernels/clip_segments-inl.hpp"
#include "kernels/finish_lines-inl.hpp"
#include "kernels/coloring-inl.hpp"
// clang-format on

namespace frusta::engine::HWY_NAMESPACE {
constexpr Kernels kernels{boxes_in_view,    transform,     divide,        pretest_triangles,
                          pretest_segments, clip_segments, finish_lines,  lines_along_axes,
                          color_cluster,    eye_normals,   eye_positions, distances};
}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frusta::engine {

const Kernels& kernels_for(Simd level) {
    return *FRUSTA_AT_LEVEL(level, kernels);
}

}  // namespace frusta::engine
#endif
