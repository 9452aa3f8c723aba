#include <stb_image.h>

#include <cstring>

#include "files/files.hpp"
#include "textures/textures.hpp"

namespace frusta::scenes {
namespace {

/// The size in a PNG's header. stb_image takes a huge one for damage, and so would not tell the user why.
std::optional<std::pair<std::size_t, std::size_t>> png_size(std::string_view bytes) {
    if (bytes.size() < 24 || !bytes.starts_with("\x89PNG")) return std::nullopt;
    const auto number = [&](std::size_t at) {
        std::size_t value = 0;
        for (const char byte : bytes.substr(at, 4)) value = value << 8 | static_cast<unsigned char>(byte);
        return value;
    };
    return std::pair(number(16), number(20));
}

void check_image_size(std::size_t width, std::size_t height, const std::string& name) {
    if (std::max(width, height) <= max_image_side && width * height <= max_texture_pixels) return;
    throw Error("the texture " + name + " is " + std::to_string(width) + "x" + std::to_string(height) +
                "; the limits are " + std::to_string(max_image_side) + " pixels a side and " +
                std::to_string(max_texture_pixels) + " in all");
}

}  // namespace

std::shared_ptr<const Texture> decode_texture(std::string_view bytes, const std::string& name, Alpha alpha,
                                              Loading& loading) {
    if (const auto claimed = png_size(bytes)) check_image_size(claimed->first, claimed->second, name);
    const auto* const data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int length = static_cast<int>(bytes.size());
    Size size;
    int channels = 0;
    if (stbi_info_from_memory(data, length, &size.width, &size.height, &channels) == 0) return nullptr;
    // The height of a BMP is negative if its rows run from the top.
    const auto side = [](int pixels) { return static_cast<std::size_t>(std::abs(std::int64_t{pixels})); };
    check_image_size(side(size.width), side(size.height), name);
    loading.image_pixels.spend(side(size.width), side(size.height));

    std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, length, &size.width, &size.height, &channels, 4), stbi_image_free);
    if (!pixels || size.area() == 0) return nullptr;
    Image image(size);
    std::memcpy(static_cast<void*>(image.pixels().data()), pixels.get(), image.pixels().size_bytes());
    pixels.reset();

    // Old tools leave an alpha channel that they do not use at zero.
    const std::span<Color> all = image.pixels();
    if (alpha == Alpha::ignored || std::all_of(all.begin(), all.end(), [](Color c) { return c.a == 0; })) {
        for (Color& pixel : all) pixel.a = 255;
    }
    return std::make_shared<const Texture>(image);
}

std::shared_ptr<const Texture> load_texture(const std::filesystem::path& file, Alpha alpha,
                                            Loading& loading) {
    const std::pair key(file.lexically_normal().string(), alpha == Alpha::cuts_out);
    if (const auto known = loading.textures.find(key); known != loading.textures.end()) return known->second;
    return loading.textures[key] =
               decode_texture(read_file(file, max_file_bytes, loading), file.string(), alpha, loading);
}

}  // namespace frusta::scenes
