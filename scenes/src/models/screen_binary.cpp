// FBX, 3DS and MD2.
#include <frusta/scenes/text.hpp>

#include "models/scan.hpp"
#include "models/screen.hpp"

namespace frusta::scenes {
namespace {

/// Walks the records of a binary FBX file from `at` to `end`, or to the empty one that closes a list.
void check_fbx_records(const ModelFile& file, std::size_t at, std::size_t end, bool is_wide, int depth) {
    check_depth(file, depth);
    const std::string_view bytes = file.bytes;
    const std::size_t word = is_wide ? 8 : 4;
    const auto word_at = [&](std::size_t place) -> std::size_t {
        return is_wide ? number_at<std::uint64_t>(bytes, place) : number_at<std::uint32_t>(bytes, place);
    };
    while (at < end || depth == 0) {
        require_length(file, at + 3 * word + 1);
        const std::size_t next = word_at(at);
        if (next == 0) return;
        if (next <= max_file_bytes) require_length(file, next);
        const std::size_t properties = at + 3 * word + 1 + number_at<std::uint8_t>(bytes, at + 3 * word);
        const std::size_t length = word_at(at + 2 * word);
        if (next > end || properties > next || length > next - properties)
            file.fail("the record at byte " + std::to_string(at) + " is damaged");
        if (length >= 13 && std::string_view("fdlib").find(bytes[properties]) != std::string_view::npos) {
            check_claim(file, number_at<std::uint32_t>(bytes, properties + 1), length * best_compression);
        }
        check_fbx_records(file, properties + length, next, is_wide, depth + 1);
        at = next;
    }
}

}  // namespace

void screen_fbx(ModelFile& file) {
    constexpr std::size_t header = 27;
    if (file.bytes.starts_with("Kaydara FBX Binary")) {
        require_length(file, header);
        check_fbx_records(file, header, file.bytes.size(), number_at<std::uint32_t>(file.bytes, 23) >= 7500,
                          0);
        return;
    }
    file.bytes = decode_text(file.bytes);
    check_brackets(file, file.bytes, false);
    for (const std::size_t count : numbers_after(file.bytes, ": *", ""))
        check_claim(file, count, file.bytes.size());
}

void screen_3ds(ModelFile& file) {
    require_start(file, "MM", "a 3DS", 6);
    require_length(file, number_at<std::uint32_t>(file.bytes, 2));
}

void screen_md2(ModelFile& file) {
    require_start(file, "IDP2", "an MD2", 68);
    require_length(file, number_at<std::uint32_t>(file.bytes, 64));
    // The counts of skins, vertices, texture coordinates, triangles, commands and frames.
    for (std::size_t at = 20; at < 44; at += 4)
        check_claim(file, number_at<std::uint32_t>(file.bytes, at), file.bytes.size());
}

}  // namespace frusta::scenes
