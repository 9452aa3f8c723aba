#include <stb_image.h>
#include <webp/decode.h>

#include <cerrno>
#include <cstring>
#include <new>

#include "files/files.hpp"
#include "models/scan.hpp"
#include "textures/plain_images.hpp"
#include "textures/textures.hpp"

namespace frusta::scenes {
namespace {

void check_image_size(std::size_t width, std::size_t height, const std::string& name) {
    if (std::max(width, height) <= max_image_side && width * height <= max_texture_pixels) return;
    throw Error("the texture " + name + " is " + std::to_string(width) + "x" + std::to_string(height) +
                "; the limits are " + std::to_string(max_image_side) + " pixels a side and " +
                std::to_string(max_texture_pixels) + " in all");
}

/// The C libraries fail alike on damage and on a lack of memory, but for the errno that malloc leaves.
std::nullopt_t damaged_unless_out_of_memory() {
    if (errno == ENOMEM) throw std::bad_alloc();
    return std::nullopt;
}

std::optional<Image> decode_webp(std::string_view bytes, const AdmitImage& admit) {
    const auto* const data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    Size size;
    if (WebPGetInfo(data, bytes.size(), &size.width, &size.height) == 0) return std::nullopt;
    admit(size.width, size.height);
    Image image(size);
    errno = 0;
    if (WebPDecodeRGBAInto(data, bytes.size(), reinterpret_cast<std::uint8_t*>(image.pixels().data()),
                           image.pixels().size_bytes(), 4 * size.width) == nullptr) {
        return damaged_unless_out_of_memory();
    }
    return image;
}

std::optional<Image> decode_with_stb(std::string_view bytes, const AdmitImage& admit) {
    const auto* const data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int length = static_cast<int>(bytes.size());
    Size size;
    int channels = 0;
    if (stbi_info_from_memory(data, length, &size.width, &size.height, &channels) == 0) return std::nullopt;
    // The height of a BMP is negative if its rows run from the top.
    admit(std::abs(std::int64_t{size.width}), std::abs(std::int64_t{size.height}));

    errno = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, length, &size.width, &size.height, &channels, 4), stbi_image_free);
    if (!pixels || size.area() == 0) return damaged_unless_out_of_memory();
    Image image(size);
    std::memcpy(static_cast<void*>(image.pixels().data()), pixels.get(), image.pixels().size_bytes());
    return image;
}

}  // namespace

std::optional<Image> decode_image(std::string_view bytes, const std::string& name, Loading& loading) {
    // stb_image takes a huge PNG for a damaged one, and so would not tell the user why.
    if (bytes.size() >= 24 && bytes.starts_with("\x89PNG")) {
        check_image_size(number_at<std::uint32_t>(bytes, 16, std::endian::big),
                         number_at<std::uint32_t>(bytes, 20, std::endian::big), name);
    }
    const auto admit = [&](std::size_t width, std::size_t height) {
        check_image_size(width, height, name);
        loading.image_pixels.spend(width, height);
    };
    if (bytes.starts_with("RIFF")) return decode_webp(bytes, admit);
    if (is_pnm(bytes)) return decode_pnm(bytes, admit);
    if (is_pcx(bytes)) return decode_pcx(bytes, admit);
    return decode_with_stb(bytes, admit);
}

std::shared_ptr<const Texture> make_texture(Image image, Alpha alpha) {
    const std::span<Color> all = image.pixels();
    if (alpha == Alpha::ignored ||
        (alpha == Alpha::cuts_out && std::all_of(all.begin(), all.end(), [](Color c) { return c.a == 0; }))) {
        for (Color& pixel : all) pixel.a = 255;
    }
    return std::make_shared<const Texture>(image);
}

std::shared_ptr<const Texture> decode_texture(std::string_view bytes, const std::string& name, Alpha alpha,
                                              Loading& loading) {
    std::optional<Image> image = decode_image(bytes, name, loading);
    return image ? make_texture(std::move(*image), alpha) : nullptr;
}

std::shared_ptr<const Texture> load_texture(const std::filesystem::path& file, Alpha alpha,
                                            Loading& loading) {
    const std::pair key(file.lexically_normal().string(), alpha);
    if (const auto known = loading.textures.find(key); known != loading.textures.end()) return known->second;
    return loading.textures[key] =
               decode_texture(read_file(file, max_file_bytes, loading), file.string(), alpha, loading);
}

}  // namespace frusta::scenes
