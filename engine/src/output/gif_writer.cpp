#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>

#include "output/gif_encoder.hpp"

namespace frusta {

struct GifWriter::State {
    State(const std::filesystem::path& path, double rate) : file(path), fps(rate) {}

    /// In hundredths of a second. Rounding the starts, not the delays, keeps the length of the whole right.
    [[nodiscard]] long start_of(long frame) const {
        return std::lround(100.0 * static_cast<double>(frame) / fps);
    }

    OutputFile file;
    double fps;
    long frames = 0;
    std::optional<output::GifEncoder> encoder;
};

GifWriter::GifWriter(const std::filesystem::path& file, double fps) {
    // A delay has 16 bits.
    if (!(fps >= 100.0 / 65000)) throw Error(file.string() + ": the frame rate is too low for a GIF");
    state_ = std::make_unique<State>(file, std::min(fps, max_fps));
}

GifWriter::~GifWriter() = default;

void GifWriter::add(const Image& frame) {
    State& state = *state_;
    if (!state.encoder) {
        output::require_writable(frame.size());
        state.encoder.emplace(frame.size(), true);
    }
    const long delay = state.start_of(state.frames + 1) - state.start_of(state.frames);
    state.file.write(state.encoder->add(frame, static_cast<int>(delay)));
    ++state.frames;
}

void GifWriter::commit() {
    if (!state_->encoder) throw Error("a GIF needs at least one frame");
    state_->file.write(state_->encoder->finish());
    state_->file.commit();
}

}  // namespace frusta
