#pragma once

#include <frusta/raster/image.hpp>
#include <memory>
#include <string>

#include "output/quantizer.hpp"

namespace frusta::output {

/// Throws Error for an empty picture, or one with a side above max_image_side.
void require_writable(Size size);

class GifStream;

/// Stores only the rectangle in which a frame differs from the one before. Each call gives the next bytes of
/// the file.
class GifEncoder {
public:
    GifEncoder(Size size, bool loops);
    ~GifEncoder();

    /// The delay is in hundredths of a second.
    [[nodiscard]] std::string add(const Image& frame, int delay);
    [[nodiscard]] std::string finish();

private:
    Size size_;
    std::unique_ptr<GifStream> stream_;
    Quantizer quantizer_;
    Image shown_;  ///< what a decoder has after the last frame
};

}  // namespace frusta::output
