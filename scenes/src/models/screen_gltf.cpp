// glTF, as text and in its binary container.
#include <frusta/scenes/text.hpp>

#include "models/scan.hpp"
#include "models/screen.hpp"

namespace frusta::scenes {
namespace {

constexpr std::string_view json_blanks = ": \t\n\r";

/// The `children` of each of the top-level `nodes`. The text's brackets and quotes are all closed.
std::vector<std::vector<std::size_t>> gltf_children(std::string_view json) {
    std::vector<std::vector<std::size_t>> children;
    std::vector<std::string_view> keys;  // the string before each open bracket
    std::string_view string;
    for (std::size_t i = 0; i < json.size(); ++i) {
        const bool in_nodes = keys.size() > 1 && keys[1] == "nodes";
        if (json[i] == '"') {
            const std::size_t first = ++i;
            while (i < json.size() && json[i] != '"') i += json[i] == '\\' ? 2 : 1;
            string = json.substr(first, i - first);
        } else if (json[i] == '{' || json[i] == '[') {
            if (in_nodes && keys.size() == 2) children.emplace_back();
            if (in_nodes && keys.size() == 3 && string == "children") {
                const std::string list = "," + std::string(json.substr(i + 1, json.find(']', i) - i));
                children.back() = numbers_after(list, ",", json_blanks);
            }
            keys.push_back(string);
        } else if ((json[i] == '}' || json[i] == ']') && !keys.empty()) {
            keys.pop_back();
        }
    }
    return children;
}

void check_gltf_json(ModelFile& file, std::string_view json) {
    check_brackets(file, json, true);
    check_hierarchy(file, gltf_children(json));
    std::size_t room = json.size();
    for (const std::size_t bytes : numbers_after(json, "\"byteLength\"", json_blanks)) {
        check_claim(file, bytes, max_file_bytes);
        room = std::max(room, bytes);
    }
    if (json.find("KHR_draco_mesh_compression") != std::string_view::npos) room *= best_compression;
    for (const std::size_t count : numbers_after(json, "\"count\"", json_blanks)) {
        check_claim(file, count, room);
        file.triangle_counts.insert(file.triangle_counts.end(),
                                    {count / 3, count - 2});  // a list; a strip or fan
    }
    std::sort(file.triangle_counts.begin(), file.triangle_counts.end());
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

}  // namespace frusta::scenes
