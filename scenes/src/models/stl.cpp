// Stereolithography files, as text or binary. Their normals are those of the facets, if they are right at
// all, and are not read.
#include <array>

#include "files/names.hpp"
#include "models/statements.hpp"

namespace frusta::scenes {
namespace {

constexpr std::size_t stl_header = 84;
constexpr std::size_t stl_facet = 50;

MeshData read_text_stl(ModelFile& file) {
    MeshData vertices;
    Statements in(file);
    bool ended = false;
    while (in.next()) {
        const std::string keyword = lower_case(std::string(take_word(in.words)));
        if (keyword == "endsolid" || (keyword == "end" && take_word(in.words) == "solid")) ended = true;
        if (keyword == "solid" || keyword == "facet") ended = false;
        if (keyword == "endloop" && vertices.positions.size() % 3 != 0)
            in.fail("a facet must have 3 vertices");
        if (keyword != "vertex") continue;
        std::array<double, 3> numbers{};
        in.read_numbers(numbers, 3);
        vertices.positions.push_back(in.position_of(numbers));
    }
    if (!ended || vertices.positions.size() % 3 != 0) in.fail("'endsolid' is missing");
    return vertices;
}

/// A facet's last two bytes may hold five bits a channel. For VisCAM and SolidView blue is lowest, and the
/// top bit says that there is a colour. For Magics, which gives the whole a colour in the header, red is
/// lowest and the top bit says that there is none.
std::vector<Color> stl_colors(std::string_view bytes, std::size_t facets) {
    const auto bits_of = [&](std::size_t facet) {
        return number_at<std::uint16_t>(bytes, stl_header + stl_facet * (facet + 1) - 2);
    };
    unsigned any_bits = 0;
    for (std::size_t facet = 0; facet < facets; ++facet) any_bits |= bits_of(facet);
    const std::size_t label = bytes.substr(0, 76).find("COLOR=");
    const bool is_magics = label != std::string_view::npos;
    if (is_magics ? any_bits == 0 : any_bits < 0x8000) return {};

    Color whole = is_magics ? number_at<Color>(bytes, label + 6, std::endian::native) : rgb(0x999999);
    whole.a = 255;
    std::vector<Color> colors;
    for (std::size_t facet = 0; facet < facets; ++facet) {
        const unsigned bits = bits_of(facet);
        const auto level = [&](int shift) {
            return static_cast<std::uint8_t>(((bits >> shift & 31) * 255 + 15) / 31);
        };
        const Color own{level(is_magics ? 0 : 10), level(5), level(is_magics ? 10 : 0)};
        colors.insert(colors.end(), 3, (bits >= 0x8000) == is_magics ? whole : own);
    }
    return colors;
}

/// In 64 bits, as a size has only 32 in a browser.
std::uint64_t stl_length(std::uint64_t facets) {
    return stl_header + facets * stl_facet;
}

MeshData read_binary_stl(const ModelFile& file, std::size_t facets) {
    const std::uint64_t length = stl_length(facets);
    if (file.bytes.size() < length) {
        file.fail("the file is truncated: it has " + std::to_string(file.bytes.size()) +
                  " bytes, and its header and " + std::to_string(facets) + " triangles need " +
                  std::to_string(length));
    }
    MeshData vertices{.colors = stl_colors(file.bytes, facets)};
    vertices.positions.reserve(3 * facets);
    for (std::size_t corner = 0; corner < 3 * facets; ++corner) {
        const std::size_t at = stl_header + corner / 3 * stl_facet + 12 * (1 + corner % 3);
        vertices.positions.emplace_back(number_at<float>(file.bytes, at),
                                        number_at<float>(file.bytes, at + 4),
                                        number_at<float>(file.bytes, at + 8), 1);
    }
    return vertices;
}

}  // namespace

Model read_stl(ModelFile& file) {
    const std::size_t facets =
        file.bytes.size() >= stl_header ? number_at<std::uint32_t>(file.bytes, stl_header - 4) : 0;
    // A binary file may start with "solid" too, but its count and numbers have zero bytes.
    const std::string start = lower_case(decode_text(std::string_view(file.bytes).substr(0, 1024)));
    const bool is_text = stl_length(facets) != file.bytes.size() &&
                         start.find("solid") != std::string::npos && start.find('\0') == std::string::npos;
    Surface surface{is_text ? read_text_stl(file) : read_binary_stl(file, facets)};
    surface.corners = weld(surface.vertices);
    for (std::uint32_t end = 3; end <= surface.corners.size(); end += 3) surface.face_ends.push_back(end);
    return plain_model(std::move(surface), {}, file);
}

}  // namespace frusta::scenes
