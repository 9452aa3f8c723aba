// Shapes that are built of flat faces.
#include <array>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <numbers>

#include "geometry/colors.hpp"
#include "geometry/motion.hpp"
#include "geometry/noise.hpp"
#include "shapes/shapes.hpp"

namespace frusta::scenes {
namespace {

/// The directions that are right and up on a side of a box, seen from outside.
struct BoxSide {
    glm::dvec3 right;
    glm::dvec3 up;

    /// The point at uv, from 0 to 1, on the box from -1/2 to 1/2.
    [[nodiscard]] glm::dvec3 at(glm::dvec2 uv) const {
        return glm::cross(right, up) / 2.0 + right * (uv.x - 0.5) + up * (uv.y - 0.5);
    }
};

/// Four walls, the top and the bottom.
std::array<BoxSide, 6> box_sides() {
    const glm::dvec3 x(1, 0, 0);
    const glm::dvec3 y(0, 1, 0);
    const glm::dvec3 z(0, 0, 1);
    return {{{x, y}, {-z, y}, {-x, y}, {z, y}, {x, -z}, {x, z}}};
}

/// A storey of a building. Its walls' uvs are in units of length, and its roof takes one texel.
void add_storey(Surface& surface, const glm::dvec3& base, const glm::dvec3& size, Color color) {
    const std::array<BoxSide, 6> sides = box_sides();
    for (const BoxSide& side : std::span(sides).first(5)) {
        surface.add_grid({1, 1}, [&](int column, int row) {
            const glm::dvec3 position = base + (side.at({column, row}) + glm::dvec3(0, 0.5, 0)) * size;
            const glm::dvec2 uv(column * glm::length(side.right * size), position.y);
            return SurfacePoint{position, uv * side.up.y};
        });
    }
    surface.vertices.colors.resize(surface.vertices.positions.size(), color);
}

std::vector<std::array<glm::dvec3, 3>> icosahedron() {
    std::vector<std::array<glm::dvec3, 3>> faces;
    const auto ring = [](int i) {
        const glm::dvec2 around = unit_circle(36 * (i % 10)) * 2.0;
        return glm::normalize(glm::dvec3(around.y, i % 2 == 0 ? 1 : -1, around.x));
    };
    for (int i = 0; i < 10; i += 2) {
        faces.push_back({ring(i), ring(i + 2), {0, 1, 0}});
        faces.push_back({ring(i), ring(i + 1), ring(i + 2)});
        faces.push_back({ring(i + 1), ring(i + 3), ring(i + 2)});
        faces.push_back({ring(i + 3), ring(i + 1), {0, -1, 0}});
    }
    return faces;
}

/// Longitude and latitude. Longitudes stay within half a turn of `near`, so that no face spans the seam.
glm::dvec2 globe_uv(const glm::dvec3& unit, const glm::dvec3& near) {
    const auto longitude = [](const glm::dvec3& p) { return std::atan2(p.x, p.z) / (2 * std::numbers::pi); };
    const double offset =
        unit.x == 0 && unit.z == 0 ? 0 : std::remainder(longitude(unit) - longitude(near), 1);
    return {0.5 + longitude(near) + offset,
            0.5 + std::asin(std::clamp(unit.y, -1.0, 1.0)) / std::numbers::pi};
}

}  // namespace

Surface make_box(const Table& table, Loading& loading) {
    const glm::dvec3 size = read_size3(table, "size", glm::dvec3(2));
    const int count = table.integer("segments", 1, 1, max_segments);
    charge_cells(table, loading, {6 * count, count});
    Surface surface;
    for (const BoxSide& side : box_sides()) {
        surface.add_grid({count, count}, [&](int column, int row) {
            const glm::dvec2 uv = glm::dvec2(column, row) / (1.0 * count);
            // Whole numbers of half cells, so that two sides agree exactly along their edge.
            return SurfacePoint{glm::round(side.at(uv) * (2.0 * count)) / (2.0 * count) * size, uv};
        });
    }
    return surface;
}

Surface make_plane(const Table& table, Loading& loading) {
    const glm::dvec2 size = read_size2(table, "size", glm::dvec2(2));
    const glm::ivec2 cells =
        charge_cells(table, loading, read_counts(table, "segments", {1, 1}, 1, max_segments));
    Surface surface;
    surface.add_grid(cells, [&](int column, int row) {
        const glm::dvec2 uv = glm::dvec2(column, row) / glm::dvec2(cells);
        return SurfacePoint{{(uv.x - 0.5) * size.x, 0, (0.5 - uv.y) * size.y}, uv};
    });
    return surface;
}

Surface make_icosphere(const Table& table, Loading& loading) {
    const double radius = table.positive("radius", 1);
    const int count = 1 << table.integer("subdivisions", 2, 0, 8);
    charge_cells(table, loading, {10 * count, count});
    Surface surface;
    for (const std::array<glm::dvec3, 3>& face : icosahedron()) {
        for (int row = 0; row <= count; ++row) {
            for (int column = 0; column + row <= count; ++column) {
                const glm::dvec3 unit = glm::normalize(face[0] * (1.0 * count - column - row) +
                                                       face[1] * (1.0 * column) + face[2] * (1.0 * row));
                const std::uint32_t here =
                    surface.add_vertex({unit * radius, globe_uv(unit, face[0] + face[1] + face[2])});
                if (row == 0) continue;
                const std::uint32_t below = here - (count - row + 2);
                surface.corners.insert(surface.corners.end(), {below, below + 1, here});
                surface.end_face();
                if (column == 0) continue;
                surface.corners.insert(surface.corners.end(), {below, here, here - 1});
                surface.end_face();
            }
        }
    }
    return surface;
}

Surface make_extrusion(const Table& table, Loading& loading) {
    std::vector<glm::dvec2> outline = read_flat_outline(table.at("profile"), 3, loading);
    const double depth = table.positive("depth", 1);
    charge_cells(table, loading, {outline.size(), 2});
    make_counter_clockwise(outline);

    Surface surface;
    std::vector<SurfacePoint> cap;
    cap.reserve(outline.size());
    for (const glm::dvec2& point : outline) cap.push_back({{point, depth / 2}, point});
    surface.add_face(cap);
    std::reverse(cap.begin(), cap.end());
    for (SurfacePoint& point : cap) point.position.z = -depth / 2;
    surface.add_face(cap);

    outline.push_back(outline.front());
    const std::vector<double> distances = distances_along(outline);
    surface.add_grid({cap.size(), 1}, [&](int column, int row) {
        return SurfacePoint{{outline[column], (row - 0.5) * depth}, {distances[column], row * depth}};
    });
    return surface;
}

Surface make_city(const Table& table, Loading& loading) {
    constexpr int most_storeys = 3;
    const glm::ivec2 blocks = read_counts(table, "blocks", {8, 8}, 1, max_segments);
    charge_cells(table, loading, blocks * glm::ivec2(5, most_storeys));
    const glm::dvec2 size = read_size2(table, "size", glm::dvec2(blocks) * 4.0);
    const glm::dvec2 pitch = size / glm::dvec2(blocks);
    const glm::dvec2 lot = pitch * (1 - table.number("street", 0.35, 0, 0.99));
    const glm::dvec2 heights = read_size2(table, "heights", glm::dvec2(0.4, 3) * pitch.x);
    const std::vector<Color> colors = read_colors(table, "colors", {rgb(0xffffff)});
    Random random(read_seed(table));

    Surface surface;
    for (int block = 0; block < blocks.x * blocks.y; ++block) {
        const glm::dvec2 place =
            (glm::dvec2(block % blocks.x, block / blocks.x) + 0.5) / glm::dvec2(blocks) - 0.5;
        const double downtown = 1 - 1.5 * glm::dot(place, place);
        const double luck = random.next();
        const double tallness = luck * luck * downtown;
        const double height = glm::mix(heights.x, heights.y, tallness);
        const int storeys = std::min(most_storeys, 1 + static_cast<int>(3 * tallness + random.next()));
        const Color color = pick(colors, random.next());
        glm::dvec2 footprint = lot * glm::dvec2{random.between(0.7, 1), random.between(0.7, 1)};
        glm::dvec3 base(place.x * size.x, 0, place.y * size.y);
        for (int storey = 1; storey <= storeys; ++storey) {
            const double rise = (height - base.y) * (storey < storeys ? random.between(0.5, 0.8) : 1);
            add_storey(surface, base, {footprint.x, rise, footprint.y}, color);
            base.y += rise;
            footprint *= random.between(0.55, 0.8);
        }
    }
    return surface;
}

}  // namespace frusta::scenes
