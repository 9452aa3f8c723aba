#pragma once

#include <frusta/raster/image.hpp>

#include "output/gif_encoder.hpp"
#include "output/quantizer.hpp"

namespace frusta::output {

/// Follows what a decoder shows, so that a frame need hold only the rectangle that differs.
class GifScreen {
public:
    /// The patch that turns the last frame into this one. All frames have one size.
    [[nodiscard]] GifPatch show(const Image& frame);

private:
    Quantizer quantizer_;
    Image shown_;
};

}  // namespace frusta::output
