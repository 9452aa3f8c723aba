// OBJ and STL. Their text is written out again in one plain spelling, near the origin.
#include <array>
#include <cmath>
#include <frusta/scenes/text.hpp>
#include <glm/geometric.hpp>
#include <utility>

#include "files/files.hpp"
#include "files/names.hpp"
#include "models/formats.hpp"
#include "models/scan.hpp"

namespace frusta::scenes {
namespace {

class Rewriter {
public:
    Rewriter(const ModelFile& model, std::string_view text)
        : file(model), ends_within_line(!text.ends_with('\n')), rest_(text) {}

    const ModelFile& file;
    bool ends_within_line;
    std::string_view words;  ///< what is left of the line
    std::string output;
    Bounds bounds;

    /// Moves to the next line that has a keyword, and gives that; empty at the end.
    std::string_view next_line() {
        while (!rest_.empty()) {
            ++number_;
            words = trimmed(take_line(rest_));
            if (words.ends_with('\\') && !words.starts_with('#')) join_continued();
            if (const std::string_view keyword = take_word(words); !keyword.empty()) return keyword;
        }
        return {};
    }

    [[noreturn]] void fail(const std::string& cause) const {
        file.fail(cause + (at_end() ? "; the file may be truncated" : ""), number_);
    }

    [[nodiscard]] bool at_end() const { return trimmed(rest_).empty(); }

    /// Reads up to seven numbers, and gives their count.
    std::size_t read_numbers(std::array<double, 7>& numbers, std::size_t least) {
        std::size_t count = 0;
        for (std::string_view word;
             count < numbers.size() && !(word = take_word(words)).empty() && word[0] != '#';) {
            const std::optional<double> number = parse_number(word);
            if (!number) fail("expected a number, not " + in_quotes(word));
            numbers[count++] = *number;
        }
        if (count < least)
            fail("expected " + std::to_string(least) + " numbers, not " + std::to_string(count));
        return count;
    }

    /// What is not finite becomes 0.
    void write_numbers(std::string_view keyword, std::span<const double> numbers) {
        output += keyword;
        for (const double number : numbers) {
            std::array<char, 32> buffer{' '};
            const float narrow = std::abs(number) < float_range ? static_cast<float>(number) : 0;
            output.append(buffer.data(),
                          std::to_chars(&buffer[1], buffer.data() + buffer.size(), narrow).ptr);
        }
        output += '\n';
    }

    void shift_position(std::array<double, 7>& numbers) {
        bounds.add({numbers[0], numbers[1], numbers[2], 1});
        for (int i = 0; i < 3; ++i) {
            if (!(std::abs(numbers[i]) < float_range))
                file.fail("a vertex is NaN, infinite or beyond 1e38", number_);
            numbers[i] -= file.origin[i];
        }
    }

private:
    static constexpr double float_range = 1e38;

    void join_continued() {
        joined_ = words;
        for (; joined_.ends_with('\\'); ++number_) {
            joined_.back() = ' ';
            joined_ += trimmed(take_line(rest_));
        }
        words = joined_;
    }

    std::string_view rest_;
    std::string joined_;
    std::size_t number_ = 0;
};

/// Runs `rewrite`, and once more about the model's centre if floats would lose its shape.
void rewrite_near_origin(ModelFile& file, void (*rewrite)(Rewriter&)) {
    const std::string text = decode_text(std::exchange(file.bytes, {}));
    for (int pass = 0; pass < 2; ++pass) {
        Rewriter rewriter(file, text);
        rewrite(rewriter);
        const Bounds& box = rewriter.bounds;
        if (box.empty()) file.fail("the model has no vertices, so there is nothing to draw");
        file.bytes = std::move(rewriter.output);
        const glm::dvec3 center = (box.min + box.max) / 2.0;
        if (glm::length(center) <= 16 * glm::distance(box.min, box.max)) return;
        file.origin = center;
    }
}

/// How many positions, texture coordinates and normals an OBJ file has.
using ObjCounts = std::array<long long, 3>;

/// Gives the number of the corner's parts.
std::size_t check_obj_corner(const Rewriter& in, std::string_view word, const ObjCounts& so_far,
                             const ObjCounts& total) {
    constexpr std::array<const char*, 3> kinds = {"vertices", "texture coordinates", "normals"};
    std::size_t kind = 0;
    for (std::string_view rest = word; !rest.empty(); ++kind) {
        const std::string_view part = rest.substr(0, rest.find('/'));
        rest.remove_prefix(std::min(part.size() + 1, rest.size()));
        if (part.empty() && kind == 1) continue;
        long long index = 0;
        const char* const end = part.data() + part.size();
        if (kind > 2 || part.empty() ||
            std::from_chars(part.data() + (part[0] == '+' ? 1 : 0), end, index).ptr != end) {
            in.fail("expected an index, not " + in_quotes(word));
        }
        // Some exporters name texture coordinates or normals, and write none.
        if ((index == 0 || index > total[kind] || index < -so_far[kind]) && (kind == 0 || total[kind] > 0)) {
            in.fail("index " + in_quotes(part) + " is out of range: there are " +
                    std::to_string(total[kind]) + " " + kinds[kind] + ", counted from 1");
        }
    }
    return kind;
}

void rewrite_obj_element(Rewriter& in, std::string_view keyword, const ObjCounts& so_far,
                         const ObjCounts& total) {
    in.words = in.words.substr(0, in.words.find('#'));
    const std::size_t start = in.output.size();
    in.output += keyword;
    std::size_t count = 0;
    std::size_t first_parts = 0;
    for (std::string_view word; !(word = take_word(in.words)).empty(); ++count) {
        const std::size_t parts = check_obj_corner(in, word, so_far, total);
        if (count == 0) first_parts = parts;
        if (parts != first_parts) in.fail("the corner " + in_quotes(word) + " is not written like the first");
        (in.output += ' ') += total[1] + total[2] > 0 ? word : word.substr(0, word.find('/'));
    }
    in.output += '\n';
    if (count >= (keyword == "f" ? 3U : keyword == "l" ? 2U : 1U)) return;
    if (in.at_end()) in.fail(in_quotes(keyword) + " has too few corners");
    in.file.warn("faces or lines with too few corners are left out");
    in.output.resize(start);
}

void rewrite_obj_vertex(Rewriter& in) {
    std::array<double, 7> numbers{};
    const std::size_t count = in.read_numbers(numbers, 3);
    if (count == 4) {
        for (int i = 0; i < 3; ++i) numbers[i] /= numbers[3];
    }
    in.shift_position(numbers);
    in.write_numbers("v", std::span(numbers).first(count >= 6 ? 6 : 3));
}

/// The line names one library, perhaps with spaces in its name, or several.
void rewrite_obj_library(Rewriter& in, const std::string& line) {
    const auto add = [&](const std::string& name) {
        const bool found = find_companion(in.file.path.parent_path(), name).has_value();
        if (found) in.output += "mtllib " + name + "\n";
        return found;
    };
    if (line.empty() || add(line)) return;
    bool any = false;
    for (std::string_view rest = line; !rest.empty();) any = add(std::string(take_word(rest))) || any;
    if (!any && !add(in.file.path.stem().string() + ".mtl"))
        in.file.warn("the material library '" + line + "' is missing");
}

/// Groups and objects are left out, so that Assimp makes one mesh of each run of a material.
void rewrite_obj(Rewriter& in) {
    const auto kind_of = [](std::string_view keyword) {
        return keyword == "v" ? 0 : keyword == "vt" ? 1 : keyword == "vn" ? 2 : -1;
    };
    ObjCounts total{};
    Rewriter ahead = in;
    for (std::string_view keyword; !(keyword = ahead.next_line()).empty();) {
        if (kind_of(keyword) >= 0) ++total[kind_of(keyword)];
        if (keyword == "mtllib") rewrite_obj_library(in, std::string(trimmed(ahead.words)));
    }
    in.output += "o the_whole_model\n";  // Assimp also refuses a file of under 16 bytes
    ObjCounts so_far{};
    bool has_elements = false;
    for (std::string_view keyword; !(keyword = in.next_line()).empty();) {
        const int kind = kind_of(keyword);
        if (kind >= 0) ++so_far[kind];
        if (kind == 0) {
            rewrite_obj_vertex(in);
        } else if (kind > 0) {
            std::array<double, 7> numbers{};
            in.read_numbers(numbers, kind == 1 ? 1 : 3);
            in.write_numbers(keyword, std::span(numbers).first(kind + 1));
        } else if (keyword == "f" || keyword == "l" || keyword == "p") {
            rewrite_obj_element(in, keyword, so_far, total);
            has_elements = true;
        } else if (keyword == "usemtl") {
            in.output.append("usemtl ").append(trimmed(in.words)) += '\n';
        }
    }
    if (has_elements || total[0] == 0) return;
    if (in.ends_within_line) in.fail("there are no faces, and the last line has no end");
    in.file.warn("there are no faces, so the vertices are drawn as points");
    for (long long vertex = 1; vertex <= total[0]; ++vertex)
        in.output += "p " + std::to_string(vertex) + "\n";
}

void rewrite_stl(Rewriter& in) {
    in.output = "solid model\n";
    std::size_t vertices = 0;
    bool ended = false;
    for (std::string_view word; !(word = in.next_line()).empty();) {
        const std::string keyword = lower_case(std::string(word));
        if (keyword == "endsolid" || (keyword == "end" && take_word(in.words) == "solid")) ended = true;
        if (keyword == "solid" || keyword == "facet") ended = false;
        if (keyword == "endloop" && vertices % 3 != 0) in.fail("a facet must have 3 vertices");
        if (keyword != "vertex") continue;
        std::array<double, 7> numbers{};
        in.read_numbers(numbers, 3);
        in.shift_position(numbers);
        if (vertices++ % 3 == 0) in.output += "facet normal 0 0 0\n";
        in.write_numbers("vertex", std::span(numbers).first(3));
    }
    if (!ended || vertices % 3 != 0) in.fail("'endsolid' is missing");
    in.output += "endsolid model\n";
}

}  // namespace

void screen_obj(ModelFile& file) {
    rewrite_near_origin(file, rewrite_obj);
}

void screen_stl(ModelFile& file) {
    constexpr std::size_t header = 84;
    constexpr std::size_t facet = 50;
    const std::size_t claimed =
        file.bytes.size() >= header ? number_at<std::uint32_t>(file.bytes, header - 4) : 0;
    const std::size_t length = header + claimed * facet;
    // A binary file may start with "solid" too, but its count and numbers have zero bytes.
    const std::string start = lower_case(decode_text(std::string_view(file.bytes).substr(0, 1024)));
    if (length != file.bytes.size() && start.find("solid") != std::string::npos &&
        start.find('\0') == std::string::npos) {
        rewrite_near_origin(file, rewrite_stl);
        return;
    }
    if (file.bytes.size() < length) {
        file.fail("the file is truncated: it has " + std::to_string(file.bytes.size()) +
                  " bytes, and its header and " + std::to_string(claimed) + " triangles need " +
                  std::to_string(length));
    }
    if (claimed == 0) file.fail("the model has no triangles, so there is nothing to draw");
    file.bytes.resize(length);
}

}  // namespace frusta::scenes
