// What lies under the overlay, in each mode.
#pragma once

#include <frusta/compare/difference.hpp>
#include <string>

#include "inspector/inspector.hpp"
#include "viewer/state.hpp"

namespace frusta::viewer {

class Picture {
public:
    explicit Picture(RendererOptions options) : inspector_(options) {}

    /// Does what is stale. If the frame cannot be drawn, the image is blank and `error` says why.
    void update(State& state);

    [[nodiscard]] const Image& image() const { return image_; }
    [[nodiscard]] const std::string& error() const { return error_; }
    /// How the first side differs from the other, in the difference mode.
    [[nodiscard]] const compare::Counts& differences() const { return differences_; }
    /// The time that a frame takes to draw, smoothed while the picture moves.
    [[nodiscard]] double milliseconds() const { return milliseconds_; }

private:
    void render(State& state);
    void render_difference(State& state, const View& view);
    void arrange(const State& state);

    explain::Inspector inspector_;
    const Image* left_ = nullptr;  ///< these two belong to the sides' renderers
    const Image* right_ = nullptr;
    Image image_;
    compare::Counts differences_;
    std::string error_;
    double milliseconds_ = 0;
};

/// The first column of the split's right side.
[[nodiscard]] int divider_column(const State& state);

}  // namespace frusta::viewer
