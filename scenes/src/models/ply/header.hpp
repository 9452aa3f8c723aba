// What the header of a PLY file says of its body.
#pragma once

#include <algorithm>
#include <bit>

#include "models/formats.hpp"

namespace frusta::scenes {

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
    texture,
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

struct PlyHeader {
    std::optional<std::endian> order;  ///< none for text
    std::vector<std::string> textures;
    std::vector<PlyElement> elements;
    std::string_view body;  ///< in the file's bytes
    std::size_t line = 1;   ///< where the body starts
};

/// Also decodes the file's bytes, if all of them are text.
[[nodiscard]] PlyHeader read_ply_header(ModelFile& file);

}  // namespace frusta::scenes
