// The Stanford polygon format, as text or in either byte order.
#include <array>
#include <cmath>
#include <frusta/scenes/text.hpp>

#include "geometry/colors.hpp"
#include "models/formats.hpp"
#include "models/scan.hpp"

namespace frusta::scenes {
namespace {

enum class PlyType : std::uint8_t { int8, uint8, int16, uint16, int32, uint32, float32, float64 };

/// What a property means. Those that belong together are neighbours.
enum class PlyField : std::uint8_t {
    x,
    y,
    z,
    nx,
    ny,
    nz,
    red,
    green,
    blue,
    u,
    v,
    from,
    to,
    corners,
    corner_uvs,
    other
};

struct PlyProperty {
    PlyField field;
    PlyType type;
    std::optional<PlyType> count_type;  ///< for a list
};

struct PlyElement {
    std::string name;
    std::size_t count;
    std::vector<PlyProperty> properties;

    [[nodiscard]] bool has(PlyField field) const {
        return std::any_of(properties.begin(), properties.end(),
                           [&](const PlyProperty& p) { return p.field == field; });
    }
};

/// Which of the groups of synonyms holds the word; their count if none.
std::size_t ply_word_index(std::string_view word, std::initializer_list<std::string_view> groups) {
    std::size_t index = 0;
    for (std::string_view group : groups) {
        while (!group.empty()) {
            if (take_word(group) == word) return index;
        }
        ++index;
    }
    return index;
}

class PlyReader {
public:
    explicit PlyReader(const ModelFile& file) : file_(file), rest_(file.bytes) {}

    Model run() {
        for (const PlyElement& element : read_header()) read_element(element);
        MeshData& vertices = surface_.vertices;
        const std::size_t count = vertices.positions.size();
        if (highest_index_ >= static_cast<double>(count)) {
            file_.fail("index " + std::to_string(std::llround(highest_index_)) +
                           " is out of range: there are " + std::to_string(count) +
                           " vertices, counted from 0",
                       highest_index_line_);
        }
        split_corners();

        Model model;
        ModelPart& part = model.parts.emplace_back();
        if (!texture_.empty() && !vertices.uvs.empty())
            part.material.texture = file_.find_texture(texture_, true);
        part.is_colorless = !part.material.texture && vertices.colors.empty();
        finish_part(part, std::move(surface_), std::move(segments_), file_);
        return model;
    }

private:
    /// A binary body has no lines.
    [[nodiscard]] std::size_t line() const { return order_ ? 0 : line_; }

    [[nodiscard]] PlyType type_of(std::string_view word) const {
        const std::size_t index =
            ply_word_index(word, {"char int8", "uchar uint8", "short int16", "ushort uint16", "int int32",
                                  "uint uint32", "float float32", "double float64"});
        if (index == 8) file_.fail("unknown type " + in_quotes(word), line_);
        return static_cast<PlyType>(index);
    }

    [[nodiscard]] PlyProperty read_property(std::string_view words) const {
        PlyProperty property{};
        std::string_view type = take_word(words);
        if (type == "list") {
            property.count_type = type_of(take_word(words));
            type = take_word(words);
        }
        property.type = type_of(type);
        property.field = static_cast<PlyField>(ply_word_index(
            take_word(words), {"x", "y", "z", "nx", "ny", "nz", "red r diffuse_red", "green g diffuse_green",
                               "blue b diffuse_blue", "s u texture_u texture_s", "t v texture_v texture_t",
                               "vertex1", "vertex2", "vertex_indices vertex_index", "texcoord"}));
        return property;
    }

    std::vector<PlyElement> read_header() {
        std::vector<PlyElement> elements;
        for (; !rest_.empty(); ++line_) {
            std::string_view words = take_line(rest_);
            const std::string_view keyword = take_word(words);
            if (keyword == "end_header") {
                ++line_;
                return elements;
            }
            if (keyword == "format") {
                const std::string_view format = take_word(words);
                if (format != "ascii")
                    order_ = format == "binary_big_endian" ? std::endian::big : std::endian::little;
            } else if (keyword == "comment" && take_word(words) == "TextureFile") {
                texture_ = decode_text(trimmed(words));
            } else if (keyword == "element") {
                const std::string name(take_word(words));
                const double count = parse_number(take_word(words)).value_or(-1);
                if (!(count >= 0 && count < 1e18))
                    file_.fail("expected the number of " + in_quotes(name) + " elements", line_);
                elements.push_back({name, static_cast<std::size_t>(count)});
            } else if (keyword == "property" && !elements.empty()) {
                elements.back().properties.push_back(read_property(words));
            }
        }
        file_.fail("the file is truncated: 'end_header' is missing", line_);
    }

    template <class T>
    double next_binary() {
        if (rest_.size() < sizeof(T)) fail_truncated();
        const T number = number_at<T>(rest_, 0, order_.value_or(std::endian::little));
        rest_.remove_prefix(sizeof(T));
        return number;
    }

    double next(PlyType type) {
        if (!order_) {
            for (; !rest_.empty() && is_blank(rest_[0]); rest_.remove_prefix(1))
                line_ += rest_[0] == '\n' ? 1 : 0;
            if (rest_.empty()) fail_truncated();
            const std::string_view word = take_word(rest_);
            const std::optional<double> number = parse_number(word);
            if (!number) file_.fail("expected a number, not " + in_quotes(word), line_);
            return *number;
        }
        switch (type) {
            case PlyType::int8: return next_binary<std::int8_t>();
            case PlyType::uint8: return next_binary<std::uint8_t>();
            case PlyType::int16: return next_binary<std::int16_t>();
            case PlyType::uint16: return next_binary<std::uint16_t>();
            case PlyType::int32: return next_binary<std::int32_t>();
            case PlyType::uint32: return next_binary<std::uint32_t>();
            case PlyType::float32: return next_binary<float>();
            default: return next_binary<double>();
        }
    }

    [[noreturn]] void fail_truncated() const {
        file_.fail("the file is truncated: it ends within the " + std::to_string(element_->count) + " " +
                       in_quotes(element_->name) + " elements that it claims",
                   line());
    }

    void read_row() {
        list_.clear();
        for (const PlyProperty& property : element_->properties) {
            if (!property.count_type) {
                const bool is_channel = property.field >= PlyField::red && property.field <= PlyField::blue;
                const double full = !is_channel || property.type >= PlyType::float32 ? 1
                                    : property.type == PlyType::uint16               ? 65535
                                                                                     : 255;
                row_[static_cast<std::size_t>(property.field)] = next(property.type) / full;
                continue;
            }
            // Some writers leave an empty list out at the end of a line.
            if (!order_ && &property != element_->properties.data() && rest_.starts_with('\n')) continue;
            const double length = next(*property.count_type);
            if (!(length >= 0 && length <= static_cast<double>(rest_.size()))) fail_truncated();
            for (auto left = static_cast<std::size_t>(length); left > 0; --left) {
                const double number = next(property.type);
                if (property.field == PlyField::corners) list_.push_back(number);
                if (property.field == PlyField::corner_uvs) corner_uvs_.push_back(number);
            }
        }
    }

    [[nodiscard]] glm::dvec3 triple(PlyField first) const {
        const auto at = static_cast<std::size_t>(first);
        return {row_[at], row_[at + 1], row_[at + 2]};
    }

    std::uint32_t index_of(double number) {
        if (!(number >= 0 && number < 4e9)) file_.fail("an index is out of range", line());
        if (number > highest_index_) {
            highest_index_ = number;
            highest_index_line_ = line();
        }
        return static_cast<std::uint32_t>(number);
    }

    void add_face(std::span<const double> corners, bool has_color) {
        if (corners.empty()) return;
        if (corners.size() < 3) {
            segments_.emplace_back(index_of(corners.front()), index_of(corners.back()));
            return;
        }
        for (const double corner : corners) surface_.corners.push_back(index_of(corner));
        surface_.end_face();
        if (has_color) corner_colors_.resize(surface_.corners.size(), color_of(triple(PlyField::red)));
    }

    /// -1 starts a new strip.
    void add_strips() {
        std::size_t length = 0;
        for (std::size_t i = 0; i < list_.size(); ++i) {
            length = list_[i] < 0 ? 0 : length + 1;
            if (length >= 3)
                add_face(std::array{list_[i - 1 - length % 2], list_[i - 2 + length % 2], list_[i]}, false);
        }
    }

    void read_element(const PlyElement& element) {
        element_ = &element;
        if (element.properties.empty()) return;
        std::size_t least_bytes = 0;
        for (const PlyProperty& property : element.properties) {
            constexpr std::array<std::size_t, 8> sizes = {1, 1, 2, 2, 4, 4, 4, 8};
            least_bytes +=
                order_ ? sizes[static_cast<std::size_t>(property.count_type.value_or(property.type))] : 1;
        }
        if (element.count > rest_.size() / least_bytes) fail_truncated();
        const std::size_t kind = ply_word_index(element.name, {"vertex", "face", "edge", "tristrips"});
        const bool has_color = element.has(PlyField::red);
        const bool has_normal = element.has(PlyField::nx);
        const bool has_uv = element.has(PlyField::u);
        MeshData& vertices = surface_.vertices;
        if (kind == 0 && !vertices.positions.empty()) file_.fail("there are two lists of vertices");
        for (std::size_t i = 0; i < element.count; ++i) {
            read_row();
            if (kind == 0) {
                const glm::dvec3 position = triple(PlyField::x);
                if (!std::isfinite(position.x + position.y + position.z))
                    file_.fail("a vertex is NaN or infinite", line());
                vertices.positions.emplace_back(position, 1);
                if (has_normal) vertices.normals.emplace_back(triple(PlyField::nx));
                if (has_color) vertices.colors.push_back(color_of(triple(PlyField::red)));
                if (has_uv) vertices.uvs.emplace_back(triple(PlyField::u));
            } else if (kind == 1) {
                add_face(list_, has_color);
            } else if (kind == 2) {
                add_face(std::array{triple(PlyField::from).x, triple(PlyField::from).y}, false);
            } else if (kind == 3) {
                add_strips();
            }
        }
    }

    /// Colours and texture coordinates that belong to faces need a vertex for each corner.
    void split_corners() {
        MeshData& vertices = surface_.vertices;
        const std::size_t count = surface_.corners.size();
        const bool by_color = corner_colors_.size() == count && vertices.colors.empty();
        const bool by_uv = corner_uvs_.size() == 2 * count;
        if (count == 0 || (!by_color && !by_uv)) return;
        if (by_color) vertices.colors.resize(vertices.positions.size(), rgb(0xffffff));
        if (by_uv) vertices.uvs.resize(vertices.positions.size());
        for (std::size_t i = 0; i < count; ++i) {
            surface_.corners[i] = copy_vertex(vertices, surface_.corners[i]);
            if (by_color) vertices.colors.back() = corner_colors_[i];
            if (by_uv) vertices.uvs.back() = {corner_uvs_[2 * i], corner_uvs_[2 * i + 1]};
        }
    }

    const ModelFile& file_;
    std::string_view rest_;
    std::size_t line_ = 1;
    std::optional<std::endian> order_;  ///< none for text
    std::string texture_;

    const PlyElement* element_ = nullptr;
    std::array<double, static_cast<std::size_t>(PlyField::other) + 1> row_{};
    std::vector<double> list_;

    Surface surface_;
    std::vector<glm::uvec2> segments_;
    std::vector<Color> corner_colors_;
    std::vector<double> corner_uvs_;
    double highest_index_ = -1;
    std::size_t highest_index_line_ = 0;
};

}  // namespace

Model read_ply(ModelFile& file) {
    const std::string_view bytes = file.bytes;
    if (bytes.substr(0, bytes.find("end_header")).find("format binary") == std::string_view::npos)
        file.bytes = decode_text(bytes);
    const std::string_view start = trimmed(file.bytes).substr(0, 3);
    if (start != "ply" && start != "PLY") file.fail("this is not a PLY file");
    return PlyReader(file).run();
}

}  // namespace frusta::scenes
