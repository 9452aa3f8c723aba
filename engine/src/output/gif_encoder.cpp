#include "output/gif_encoder.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <frusta/clip/error.hpp>

#include "output/byte_sink.hpp"

namespace frusta::output {

/// A rectangle of palette indices, to be laid over the frame before.
struct GifPatch {
    int left = 0;
    int top = 0;
    Grid<std::uint8_t> indices;
    int transparent = NO_TRANSPARENT_COLOR;
};

/// giflib, writing to memory.
class GifStream {
public:
    explicit GifStream(Size size) {
        const auto append = [](GifFileType* gif, const GifByteType* data, int count) {
            static_cast<ByteSink*>(gif->UserData)->append(data, count);
            return count;
        };
        gif_.reset(EGifOpen(&sink_, append, nullptr));
        if (!gif_) throw std::bad_alloc();
        EGifSetGifVersion(gif_.get(), true);
        check(EGifPutScreenDesc(gif_.get(), size.width, size.height, 8, 0, nullptr));
    }

    void put_endless_loop() {
        constexpr std::string_view application = "NETSCAPE2.0";
        constexpr std::array<GifByteType, 3> repeat_for_ever = {1, 0, 0};
        check(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
        check(EGifPutExtensionBlock(gif_.get(), application.size(), application.data()));
        check(EGifPutExtensionBlock(gif_.get(), repeat_for_ever.size(), repeat_for_ever.data()));
        check(EGifPutExtensionTrailer(gif_.get()));
    }

    void put(GifPatch& patch, std::span<const Color> palette, int delay) {
        const GraphicsControlBlock control{DISPOSE_DO_NOT, false, delay, patch.transparent};
        std::array<GifByteType, 4> extension{};
        EGifGCBToExtension(&control, extension.data());
        check(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));

        std::array<GifColorType, 256> colors{};
        std::transform(palette.begin(), palette.end(), colors.begin(), [](Color color) {
            return GifColorType{color.r, color.g, color.b};
        });
        const int used = std::max({2, static_cast<int>(palette.size()), patch.transparent + 1});
        const int bits = GifBitSize(used);
        const ColorMapObject map{1 << bits, bits, false, colors.data()};
        const auto [width, height] = patch.indices.size();
        check(EGifPutImageDesc(gif_.get(), patch.left, patch.top, width, height, false, &map));
        check(EGifPutLine(gif_.get(), patch.indices.pixels().data(), width * height));
    }

    void put_end() { gif_.reset(); }

    [[nodiscard]] std::string take() { return sink_.take(); }

private:
    struct Close {
        void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
    };

    void check(int status) const {
        if (status != GIF_OK)
            throw Error("cannot encode a GIF: giflib's error " + std::to_string(gif_->Error));
    }

    ByteSink sink_;
    std::unique_ptr<GifFileType, Close> gif_;
};

namespace {

/// The pixels that the new frame improves; the others may stay as they are shown.
Grid<std::uint8_t> stale_pixels(const Image& shown, const Image& frame, const IndexedImage& indexed) {
    Grid<std::uint8_t> stale(frame.size());
    for (std::size_t i = 0; i < frame.pixels().size(); ++i) {
        const Color wanted = frame.pixels()[i];
        const Color offered = indexed.palette[indexed.indices.pixels()[i]];
        stale.pixels()[i] = color_distance(offered, wanted) < color_distance(shown.pixels()[i], wanted);
    }
    return stale;
}

/// The box around the stale pixels. A frame cannot be empty, so if there are none it is the first pixel.
GifPatch patch_over(const Grid<std::uint8_t>& stale, const Grid<std::uint8_t>& indices) {
    int left = stale.width();
    int top = stale.height();
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < stale.height(); ++y) {
        for (int x = 0; x < stale.width(); ++x) {
            if (stale.at(x, y) == 0) continue;
            left = std::min(left, x);
            right = std::max(right, x);
            top = std::min(top, y);
            bottom = y;
        }
    }
    left = std::min(left, right);
    top = std::min(top, bottom);
    GifPatch patch{left, top, Grid<std::uint8_t>({right - left + 1, bottom - top + 1})};
    for (int y = top; y <= bottom; ++y) {
        std::copy_n(&indices.at(left, y), patch.indices.width(), &patch.indices.at(0, y - top));
    }
    return patch;
}

/// Lets the frame before show through where it may, except inside a run of one colour, which is cheap
/// already.
GifPatch with_transparency(GifPatch patch, const Grid<std::uint8_t>& stale, std::uint8_t transparent) {
    patch.transparent = transparent;
    std::uint8_t previous = transparent;
    for (int y = 0; y < patch.indices.height(); ++y) {
        for (int x = 0; x < patch.indices.width(); ++x) {
            std::uint8_t& index = patch.indices.at(x, y);
            if (stale.at(patch.left + x, patch.top + y) == 0 && index != previous) index = transparent;
            previous = index;
        }
    }
    return patch;
}

std::size_t encoded_size(GifPatch& patch, std::span<const Color> palette, Size screen) {
    GifStream trial(screen);
    trial.put(patch, palette, 0);
    return trial.take().size();
}

void lay_over(const GifPatch& patch, std::span<const Color> palette, Image& shown) {
    for (int y = 0; y < patch.indices.height(); ++y) {
        for (int x = 0; x < patch.indices.width(); ++x) {
            const std::uint8_t index = patch.indices.at(x, y);
            if (index != patch.transparent) shown.at(patch.left + x, patch.top + y) = palette[index];
        }
    }
}

}  // namespace

void require_writable(Size size) {
    if (std::min(size.width, size.height) >= 1 && std::max(size.width, size.height) <= max_image_side) return;
    throw Error("cannot write a picture of " + std::to_string(size.width) + 'x' +
                std::to_string(size.height) + " pixels; a side is from 1 to " +
                std::to_string(max_image_side));
}

GifEncoder::GifEncoder(Size size, bool loops) : size_(size), stream_(std::make_unique<GifStream>(size)) {
    if (loops) stream_->put_endless_loop();
}

GifEncoder::~GifEncoder() = default;

std::string GifEncoder::add(const Image& frame, int delay) {
    if (frame.size() != size_) throw Error("the frames of a GIF must all have one size");
    IndexedImage indexed = quantizer_.quantize(frame);
    const std::span<const Color> palette = indexed.palette;
    GifPatch patch;
    if (shown_.pixels().empty()) {
        shown_.resize(size_);
        patch.indices = std::move(indexed.indices);
    } else {
        const Grid<std::uint8_t> stale = stale_pixels(shown_, frame, indexed);
        patch = patch_over(stale, indexed.indices);
        // Transparency wins where much stands still, and loses where it breaks up a moving pattern.
        if (palette.size() < 256) {
            GifPatch other = with_transparency(patch, stale, static_cast<std::uint8_t>(palette.size()));
            if (encoded_size(other, palette, size_) < encoded_size(patch, palette, size_))
                patch = std::move(other);
        }
    }
    lay_over(patch, palette, shown_);
    stream_->put(patch, palette, delay);
    return stream_->take();
}

std::string GifEncoder::finish() {
    stream_->put_end();
    return stream_->take();
}

}  // namespace frusta::output
