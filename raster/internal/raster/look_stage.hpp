// The last stage of the pipeline: the effects of a Look that work on the finished picture.
#pragma once

#include <frusta/raster/image.hpp>
#include <frusta/raster/look.hpp>
#include <memory>

#include "raster/workers.hpp"

namespace frusta::raster {

/// The side of a drawn pixel in the output: the whole number that comes nearest to the look's resolution.
[[nodiscard]] int pixel_scale(const Look& look, Size output);

/// The size to draw at, so that upscaling covers `output`. What is over is cut off the right and the bottom.
[[nodiscard]] Size drawn_size(const Look& look, Size output);

class LookStage {
public:
    LookStage();
    ~LookStage();

    /// The picture at exactly `output`, from one at drawn_size. It is `drawn` itself if the look has nothing
    /// to do, and is valid until the next call. Allocates nothing once warm.
    const Image& apply(const Look& look, const Image& drawn, Size output, Workers& workers);

private:
    struct Buffers;
    std::unique_ptr<Buffers> buffers_;
};

}  // namespace frusta::raster
