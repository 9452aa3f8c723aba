#include <stb_image_write.h>

#include <cctype>
#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>

#include "output/byte_sink.hpp"
#include "output/gif_encoder.hpp"

namespace frusta {
namespace {

/// Above 90, stb keeps colour at full resolution, which single-pixel lines need.
constexpr int jpeg_quality = 92;

std::string encode_with_stb(const Image& image, ImageFormat format) {
    const std::string rgb = rgb_bytes(image);
    const auto [width, height] = image.size();
    output::ByteSink sink;
    const auto append = [](void* to, void* data, int count) {
        static_cast<output::ByteSink*>(to)->append(data, count);
    };
    int success = 0;
    switch (format) {
        case ImageFormat::bmp:
            success = stbi_write_bmp_to_func(append, &sink, width, height, 3, rgb.data());
            break;
        case ImageFormat::tga:
            success = stbi_write_tga_to_func(append, &sink, width, height, 3, rgb.data());
            break;
        case ImageFormat::jpeg:
            success = stbi_write_jpg_to_func(append, &sink, width, height, 3, rgb.data(), jpeg_quality);
            break;
        default: success = stbi_write_png_to_func(append, &sink, width, height, 3, rgb.data(), 0);
    }
    if (success == 0) throw std::bad_alloc();  // with a valid size, nothing else fails
    return sink.take();
}

}  // namespace

std::optional<ImageFormat> image_format_of(const std::filesystem::path& file) {
    std::string extension = file.extension();
    for (char& letter : extension)
        letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    if (extension == ".png") return ImageFormat::png;
    if (extension == ".bmp") return ImageFormat::bmp;
    if (extension == ".tga") return ImageFormat::tga;
    if (extension == ".jpg" || extension == ".jpeg") return ImageFormat::jpeg;
    if (extension == ".gif") return ImageFormat::gif;
    return std::nullopt;
}

std::string rgb_bytes(const Image& image) {
    std::string bytes(3 * image.pixels().size(), '\0');
    char* next = bytes.data();
    for (const Color color : image.pixels()) {
        *next++ = static_cast<char>(color.r);
        *next++ = static_cast<char>(color.g);
        *next++ = static_cast<char>(color.b);
    }
    return bytes;
}

std::string encode_image(const Image& image, ImageFormat format) {
    output::require_writable(image.size());
    if (format != ImageFormat::gif) return encode_with_stb(image, format);
    output::GifEncoder gif(image.size(), false);
    const std::string start = gif.add(image, 0);
    return start + gif.finish();
}

void write_image(const Image& image, const std::filesystem::path& file) {
    const std::optional<ImageFormat> format = image_format_of(file);
    if (!format) throw UsageError(file.string() + ": the name must end in .png, .bmp, .tga, .jpg or .gif");
    write_file(encode_image(image, *format), file);
}

}  // namespace frusta
