#include "textures/plain_images.hpp"

#include <array>

#include "models/scan.hpp"

namespace frusta::scenes {
namespace {

/// Removes a number of up to so many digits from a PNM text, with the blanks and comments before it.
std::optional<std::size_t> take_pnm_number(std::string_view& text, std::size_t digits = 9) {
    while ((text = trimmed_left(text)).starts_with('#'))
        text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
    std::size_t number = 0;
    const auto [end, error] =
        std::from_chars(text.data(), text.data() + std::min(digits, text.size()), number);
    if (error != std::errc()) return std::nullopt;
    text.remove_prefix(end - text.data());
    return number;
}

struct PnmSamples {
    std::string_view rest;
    bool is_text;
    bool is_bitmap;
    std::size_t full;

    /// The next sample, which lies in column x. Binary data has been checked to hold it.
    std::optional<std::size_t> next(int x, int width) {
        if (is_text) return take_pnm_number(rest, is_bitmap ? 1 : 9);
        const std::size_t first = number_at<std::uint8_t>(rest, 0);
        if (is_bitmap) {
            if (x % 8 == 7 || x + 1 == width) rest.remove_prefix(1);
            return first >> (7 - x % 8) & 1;
        }
        const std::size_t sample = full > 255 ? number_at<std::uint16_t>(rest, 0, std::endian::big) : first;
        rest.remove_prefix(full > 255 ? 2 : 1);
        return sample;
    }
};

constexpr std::size_t pcx_header = 128;
constexpr std::size_t pcx_palette = 768;

}  // namespace

bool is_pnm(std::string_view bytes) {
    return bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6';
}

std::optional<Image> decode_pnm(std::string_view bytes, const AdmitImage& admit) {
    const int kind = bytes[1] - '1';
    PnmSamples samples{bytes.substr(2), kind < 3, kind % 3 == 0};
    const std::size_t channels = kind % 3 == 2 ? 3 : 1;
    const std::size_t width = take_pnm_number(samples.rest).value_or(0);
    const std::size_t height = take_pnm_number(samples.rest).value_or(0);
    const std::size_t full = samples.full = samples.is_bitmap ? 1 : take_pnm_number(samples.rest).value_or(0);
    if (width == 0 || height == 0 || full == 0 || full > 65535) return std::nullopt;
    admit(width, height);
    const std::size_t row_bytes = samples.is_text     ? width * channels
                                  : samples.is_bitmap ? (width + 7) / 8
                                                      : width * channels * (full > 255 ? 2 : 1);
    if (samples.rest.size() <= row_bytes * height) return std::nullopt;
    // One blank ends the header, unless Windows made two of it.
    samples.rest.remove_prefix(
        samples.rest.starts_with("\r\n") && samples.rest.size() == row_bytes * height + 2 ? 2 : 1);

    Image image({static_cast<int>(width), static_cast<int>(height)});
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            std::array<std::uint8_t, 3> levels{};
            for (std::size_t c = 0; c < channels; ++c) {
                const std::optional<std::size_t> sample = samples.next(x, image.width());
                if (!sample) return std::nullopt;
                const std::size_t level = (std::min(*sample, full) * 255 + full / 2) / full;
                levels[c] = static_cast<std::uint8_t>(samples.is_bitmap ? 255 - level : level);  // 1 is ink
            }
            image.at(x, y) = {levels[0], levels[channels / 2], levels[channels - 1]};
        }
    }
    return image;
}

bool is_pcx(std::string_view bytes) {
    return bytes.size() > pcx_header && bytes.starts_with("\x0a\x05\x01\x08");
}

std::optional<Image> decode_pcx(std::string_view bytes, const AdmitImage& admit) {
    const auto word = [&](std::size_t at) -> int { return number_at<std::uint16_t>(bytes, at); };
    const Size size{word(8) - word(4) + 1, word(10) - word(6) + 1};
    const int planes = number_at<std::uint8_t>(bytes, 65);
    const int stride = word(66);
    if (size.width < 1 || size.height < 1 || stride < size.width) return std::nullopt;
    if (planes == 1 ? bytes.size() < pcx_header + pcx_palette : planes != 3 && planes != 4)
        return std::nullopt;
    admit(size.width, size.height);

    // Runs may cross the ends of rows.
    const std::size_t length = static_cast<std::size_t>(size.height) * planes * stride;
    const std::size_t end = bytes.size() - (planes == 1 ? pcx_palette : 0);
    std::string rows;
    for (std::size_t at = pcx_header; rows.size() < length; ++at) {
        const bool is_run = at < end && (bytes[at] & 0xc0) == 0xc0;
        const std::size_t count = is_run ? bytes[at++] & 0x3f : 1;
        if (at >= end) return std::nullopt;
        rows.append(count, bytes[at]);
    }
    Image image(size);
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            const auto plane = [&](int c) {
                return number_at<std::uint8_t>(rows, static_cast<std::size_t>(y * planes + c) * stride + x);
            };
            const auto level = [&](int c) {
                return planes == 1 ? number_at<std::uint8_t>(bytes, end + 3 * plane(0) + c) : plane(c);
            };
            image.at(x, y) = {level(0), level(1), level(2), planes == 4 ? plane(3) : std::uint8_t{255}};
        }
    }
    return image;
}

}  // namespace frusta::scenes
