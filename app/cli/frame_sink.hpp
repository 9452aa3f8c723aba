// Where the frames of `render` go. Encoding takes far longer than drawing, so several threads do it.
#pragma once

#include <frusta/raster/image.hpp>
#include <memory>

#include "cli/output_name.hpp"

namespace frusta::cli {

class FrameSink {
public:
    virtual ~FrameSink() = default;

    virtual void add(const Image& image, int frame) = 0;
    /// Without it, a file that is still open does not appear.
    virtual void commit() = 0;
};

/// One file or stream, for any number of frames.
[[nodiscard]] std::unique_ptr<FrameSink> single_file_sink(const OutputName& name, double fps,
                                                          int threads = 1);

/// A file for each frame.
[[nodiscard]] std::unique_ptr<FrameSink> series_sink(const OutputName& name, int threads);

}  // namespace frusta::cli
