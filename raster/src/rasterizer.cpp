#include "raster/rasterizer.hpp"

#include <limits>

#include "kernels.hpp"

namespace frusta::raster {

constexpr std::size_t mebibyte = 1 << 20;

/// What one worker needs to draw bins.
struct alignas(cache_line) Rasterizer::Painter {
    /// What stays untouched of it costs no memory.
    std::unique_ptr<Tile> tile = std::make_unique_for_overwrite<Tile>();
    std::vector<CommandRange> ranges;
};

Rasterizer::Rasterizer(Workers& workers, Simd level)
    : workers_(&workers),
      kernels_(&kernels_for(level)),
      binners_(workers.count(), Binner(shared_, *kernels_)),
      painters_(workers.count()),
      framebuffer_(std::make_unique<Framebuffer>()) {
    for (Painter& painter : painters_) painter.ranges.reserve(binners_.size());
}

Rasterizer::~Rasterizer() = default;

void Rasterizer::begin_frame(const Canvas& canvas, std::size_t spare_bytes) {
    if (canvas.size != canvas_.size || canvas.background != canvas_.background || canvas.sky != canvas_.sky)
        is_blank_.assign(static_cast<std::size_t>(canvas.bin_columns()) * canvas.bin_rows(), 0);
    canvas_ = canvas;
    // Each further pass reads and writes the bins that it touches, and shades pixels that the next may hide.
    budget_ = std::max(std::clamp(spare_bytes, 6 * mebibyte, 32 * mebibyte), 4 * canvas.size.area()) +
              (binners_.size() << 17);
    bin_alone(nullptr);
    shared_.most_work = (std::uint64_t{1} << 32) + 16 * std::uint64_t{canvas.size.area()};
    drawn_work_ = 0;
    framebuffer_->color.resize(canvas.size);
    first_pass_ = true;
    binned_fragments_ = 0;
    if (canvas.probe) framebuffer_->hits.resize(canvas.size);
    for (Painter& painter : painters_) painter.tile->fragments = 0;
    reset_binners();
}

void Rasterizer::bin_alone(std::function<void()> make_room) {
    // Jobs that have begun go on when the bins are full, and blended ones must all share a pass.
    const std::size_t overshoot = (56 + 4 * binners_.size()) * mebibyte;
    shared_.pool.ceiling = make_room ? std::numeric_limits<std::size_t>::max() : budget_ + overshoot;
    shared_.make_room = std::move(make_room);
}

void Rasterizer::confine(const PixelRect& scissor, bool draws_lines) {
    canvas_.scissor = scissor;
    canvas_.draws_lines = draws_lines;
    reset_binners();
}

void Rasterizer::reset_binners() {
    shared_.pool.take_back_all();
    shared_.work = drawn_work_;
    // A probe counts hidden fragments too, so they must reach their bins.
    const float* drawn_depths = first_pass_ || canvas_.probe ? nullptr : framebuffer_->depth.pixels().data();
    for (Binner& binner : binners_) binner.reset(canvas_, drawn_depths);
}

void Rasterizer::scan_convert(bool last_pass) {
    for (Binner& binner : binners_) binner.report_work();
    drawn_work_ = shared_.work;
    Framebuffer& framebuffer = *framebuffer_;
    if (!last_pass || canvas_.probe) framebuffer.depth.resize(canvas_.size);
    if (!last_pass && canvas_.antialiased_lines) {
        framebuffer.overlay_depth.resize(canvas_.size);
        framebuffer.overlay_color.resize(canvas_.size);
    }

    workers_->for_each_cell(canvas_.bin_columns(), canvas_.bin_rows(), [&](int column, int row, int worker) {
        Tile& tile = *painters_[worker].tile;
        std::vector<CommandRange>& ranges = painters_[worker].ranges;
        ranges.clear();
        for (const Binner& binner : binners_) {
            const CommandQueue& queue = binner.queue(column, row);
            if (queue.begin() != nullptr) ranges.push_back({queue.begin(), queue.end()});
        }
        if (ranges.empty() && !first_pass_ && !last_pass) return;
        const bool stays_blank = ranges.empty() && first_pass_ && last_pass && !canvas_.probe;
        std::uint8_t& is_blank = is_blank_[row * canvas_.bin_columns() + column];
        if (is_blank != 0 && stays_blank) return;
        if (is_blank != 0 || stays_blank) is_blank = stays_blank ? 1 : 0;

        tile.canvas = &canvas_;
        tile.left = column * bin_size;
        tile.top = row * bin_size;
        const PixelRect& scissor = canvas_.scissor;
        tile.scissor = {std::clamp(scissor.left - tile.left, 0, bin_size),
                        std::clamp(scissor.top - tile.top, 0, bin_size),
                        std::clamp(scissor.right - tile.left, 0, bin_size),
                        std::clamp(scissor.bottom - tile.top, 0, bin_size)};
        kernels_->draw_bin(tile, ranges, framebuffer, first_pass_, last_pass);
    });
    for (const Binner& binner : binners_) binned_fragments_ += binner.fragments();
    first_pass_ = false;
    if (!last_pass) reset_binners();
}

const Image& Rasterizer::image() const {
    return framebuffer_->color;
}

Image& Rasterizer::image_to_change() {
    std::fill(is_blank_.begin(), is_blank_.end(), 0);
    return framebuffer_->color;
}

std::uint64_t Rasterizer::fragments() const {
    std::uint64_t total = binned_fragments_;
    for (const Painter& painter : painters_) total += painter.tile->fragments;
    return total;
}

void Rasterizer::swap_probe(Grid<float>& depth, Grid<std::uint16_t>& hits) {
    std::swap(depth, framebuffer_->depth);
    std::swap(hits, framebuffer_->hits);
}

}  // namespace frusta::raster
