// What drawing needs of a Quake III level (IBSP, version 46), in the game's own coordinates, where z is up.
#pragma once

#include <cstdint>
#include <frusta/raster/image.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace frusta::scenes::levels {

/// The name of a script or an image, and what the map compiler noted of the script.
struct BspShader {
    static constexpr std::uint32_t sky = 0x4, no_draw = 0x80, no_lightmap = 0x400, not_solid = 0x4000,
                                   alpha_shadow = 0x10000, no_dynamic_light = 0x20000;
    static constexpr std::uint32_t lava = 0x8, slime = 0x10, water = 0x20, fog = 0x40,
                                   translucent = 0x20000000;

    std::string name;
    std::uint32_t surface = 0;   ///< bits of the first group
    std::uint32_t contents = 0;  ///< bits of the second
};

struct BspVertex {
    glm::vec3 position;
    glm::vec2 uv;  ///< from an image's top left corner, as is the next
    glm::vec2 lightmap_uv;
    glm::vec3 normal;
    Color color;
};

struct BspRange {
    std::size_t first = 0;
    std::size_t count = 0;
};

struct BspFace {
    enum class Kind : std::uint8_t { triangles, patch, flare };

    Kind kind = Kind::flare;
    std::size_t shader = 0;
    BspRange vertices;
    BspRange corners;   ///< of triangles, clockwise; each counts from the face's first vertex
    Size grid;          ///< of a patch's control points: odd, and at least 3, each way
    int lightmap = -1;  ///< negative for a face that is lit at its vertices
};

inline constexpr int lightmap_side = 128;
inline constexpr std::size_t lightmap_bytes = std::size_t{3} * lightmap_side * lightmap_side;

/// Every index and range in it is valid. The views are into the file's bytes.
struct Bsp {
    std::string_view entities;
    std::vector<BspShader> shaders;
    std::vector<BspRange> models;  ///< of faces: the world, and then doors, lifts and the like
    std::vector<BspVertex> vertices;
    std::vector<std::uint32_t> corners;
    std::vector<BspFace> faces;
    std::string_view lightmaps;
};

/// Throws Error with the cause, but not the file's name.
[[nodiscard]] Bsp parse_bsp(std::string_view bytes);

/// Turns the game's axes into ours, where y is up.
[[nodiscard]] inline glm::dvec3 upright(const glm::dvec3& v) {
    return {v.x, v.z, -v.y};
}

}  // namespace frusta::scenes::levels
