// The formats of nested parts: each must be whole, not too deep, and no larger within than without.
#include <frusta/scenes/text.hpp>

#include "models/formats.hpp"
#include "models/scan.hpp"

namespace frusta::scenes {
namespace {

/// Deflate packs no tighter than this, and nor does Draco in practice.
constexpr std::size_t best_compression = 1032;

void require_length(const ModelFile& file, std::size_t needed) {
    if (file.bytes.size() >= needed) return;
    file.fail("the file is truncated: it has " + std::to_string(file.bytes.size()) + " bytes, and needs " +
              std::to_string(needed));
}

void require_start(const ModelFile& file, std::string_view magic, const std::string& format,
                   std::size_t header) {
    if (!file.bytes.starts_with(magic.substr(0, file.bytes.size())))
        file.fail("this is not " + format + " file");
    require_length(file, header);
}

void check_depth(const ModelFile& file, long depth) {
    if (depth > max_model_nesting)
        file.fail("its parts are nested deeper than the limit of " + std::to_string(max_model_nesting));
}

std::size_t last_line_of(std::string_view text) {
    return 1 + std::count(text.begin(), text.end(), '\n');
}

/// The brackets of JSON or of an FBX text, outside its strings and comments.
void check_brackets(const ModelFile& file, std::string_view text, bool is_json) {
    long depth = 0;
    bool in_string = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '"') {
            in_string = !in_string;
        } else if (in_string) {
            i += is_json && c == '\\' ? 1 : 0;
        } else if (c == ';') {
            i = std::min(text.find('\n', i), text.size());
        } else if (c == '{' || c == '[') {
            check_depth(file, ++depth);
        } else if (c == '}' || c == ']') {
            --depth;
        }
    }
    if (depth > 0 || in_string)
        file.fail("the file is truncated: a bracket or a quote is never closed", last_line_of(text));
}

/// The largest whole number that follows `label`, after any of the characters in `between`.
std::size_t largest_after(std::string_view text, std::string_view label, std::string_view between) {
    std::size_t largest = 0;
    for (std::size_t at = 0; (at = text.find(label, at)) != std::string_view::npos;) {
        at = std::min(text.find_first_not_of(between, at + label.size()), text.size());
        std::size_t number = 0;
        const std::errc error = std::from_chars(text.data() + at, text.data() + text.size(), number).ec;
        largest =
            std::max(largest, error == std::errc::result_out_of_range ? std::string_view::npos : number);
    }
    return largest;
}

void check_claim(const ModelFile& file, std::size_t claimed, std::size_t room) {
    if (claimed > room)
        file.fail("the file claims " + std::to_string(claimed) +
                  " items, more than it can hold; it is damaged or truncated");
}

void check_gltf_json(const ModelFile& file, std::string_view json) {
    check_brackets(file, json, true);
    const std::size_t bytes = largest_after(json, "\"byteLength\"", ": \t\n\r");
    check_claim(file, bytes, max_file_bytes);
    const bool is_compressed = json.find("KHR_draco_mesh_compression") != std::string_view::npos;
    check_claim(file, largest_after(json, "\"count\"", ": \t\n\r"),
                (bytes + json.size()) * (is_compressed ? best_compression : 1));
}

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
        require_length(file, next);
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

void screen_gltf(ModelFile& file) {
    file.bytes = decode_text(file.bytes);
    if (!trimmed(file.bytes).starts_with('{')) file.fail("this is not a glTF file");
    check_gltf_json(file, file.bytes);
}

void screen_glb(ModelFile& file) {
    constexpr std::size_t header = 20;
    require_start(file, "glTF", "a binary glTF", header);
    require_length(file, number_at<std::uint32_t>(file.bytes, 8));
    const std::size_t json_length = number_at<std::uint32_t>(file.bytes, 12);
    require_length(file, header + json_length);
    check_gltf_json(file, std::string_view(file.bytes).substr(header, json_length));
}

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
    check_claim(file, largest_after(file.bytes, ": *", ""), file.bytes.size());
}

void screen_collada(ModelFile& file) {
    file.bytes = decode_text(file.bytes);
    const std::string_view text = file.bytes;
    if (text.find("<COLLADA") == std::string_view::npos) file.fail("this is not a Collada file");
    if (text.rfind("</COLLADA") == std::string_view::npos)
        file.fail("the file is truncated: </COLLADA> is missing", last_line_of(text));
    long depth = 0;
    for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at)) {
        const std::string_view tag =
            text.substr(at, text.find(text.substr(at).starts_with("<!--") ? "-->" : ">", at) - at);
        if (tag.starts_with("</")) {
            --depth;
        } else if (!tag.starts_with("<?") && !tag.starts_with("<!") && !tag.ends_with('/')) {
            check_depth(file, ++depth);
        }
        at += tag.size();
    }
    check_claim(file, largest_after(text, " count=", "\"'"), text.size());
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
