// The rasterizer's vector code, as compiled for one instruction set.
#pragma once

#include <frusta/raster/simd.hpp>

#include "tile.hpp"

namespace frusta::raster {

/// A polygon of little area that each row crosses twice, on its way to becoming fragments.
struct Sliver {
    std::array<std::span<const Edge>, 2> sides;  ///< each from the top down
    int top, bottom;
    const Interpolants* interpolants;
    std::int32_t* scratch;  ///< room for two values a row, and a vector more of each
};

/// The commands that one worker has filed under a bin and that are yet to be drawn.
struct CommandRange {
    const std::byte* next;
    const std::byte* end;
};

/// Where one worker files fragments.
struct FragmentSink {
    CommandQueue* queues;
    int columns;
    std::uint32_t job;
    Arena* arena;
    const float* drawn_depths;  ///< of the earlier passes, or null
    int width;
    std::uint64_t* hidden_fragments;
};

struct Kernels {
    void (*select_triangles)(const ScreenVertices&, std::span<const TriangleCode>, Sides,
                             const PixelRect& scissor, SelectedTriangles&);
    /// Does nothing and returns false if the sliver turns out to have many pixels.
    bool (*scan_sliver)(const Sliver&, const PixelRect& scissor, const FragmentSink&);
    /// Draws one pass of a bin. None of the ranges is empty.
    void (*draw_bin)(Tile&, std::span<CommandRange>, Framebuffer&, bool first_pass, bool last_pass);
};

[[nodiscard]] const Kernels& kernels_for(Simd level);

}  // namespace frusta::raster
