// Shapes that a profile sweeps out, around the y axis or along a curve.
#include <glm/geometric.hpp>

#include "geometry/motion.hpp"
#include "shapes/shapes.hpp"

namespace frusta::scenes {
namespace {

/// Step i of `count` around a circle. The last is exactly the first.
glm::dvec2 circle_step(int i, int count) {
    return unit_circle(360.0 * (i % count) / count);
}

/// Turns points (radius, y) about the y axis, with the seam at the back. A rising profile faces outward.
Surface revolution(std::span<const glm::dvec2> profile, int around) {
    const std::vector<double> distances = distances_along(profile);
    Surface surface;
    surface.add_grid({around, profile.size() - 1}, [&](int column, int row) {
        const glm::dvec2 offset = circle_step(column, around) * -profile[row].x;
        return SurfacePoint{{offset.y, profile[row].y, offset.x},
                            {1.0 * column / around, distances[row] / distances.back()}};
    });
    return surface;
}

/// `segments` is the count around, or that and the count along the profile, which else is `along` of it.
glm::ivec2 read_round_segments(const Table& table, Loading& loading, int around, double along,
                               int least_along) {
    const std::optional<Value> value = table.find("segments");
    if (value && value->is_array()) {
        const std::vector<Value> items = value->items(2, 2);
        return charge_cells(table, loading,
                            {items[0].integer(3, max_segments), items[1].integer(least_along, max_segments)});
    }
    around = table.integer("segments", around, 3, max_segments);
    return charge_cells(table, loading, {around, std::max(least_along, static_cast<int>(around * along))});
}

Surface make_tapered(const Table& table, Loading& loading, double bottom, double top) {
    const double height = table.positive("height", 2);
    const glm::ivec2 cells = read_round_segments(table, loading, 24, 0, 1);
    std::vector<glm::dvec2> profile;
    for (int row = 0; row <= cells.y; ++row) {
        const double t = 1.0 * row / cells.y;
        profile.emplace_back(bottom * (1 - t) + top * t, (t - 0.5) * height);
    }
    Surface surface = revolution(profile, cells.x);
    for (const glm::dvec2& rim : {profile.front(), profile.back()}) {
        if (!table.boolean("caps", true) || rim.x == 0) continue;
        std::vector<SurfacePoint> cap;
        for (int i = 0; i < cells.x; ++i) {
            const glm::dvec2 unit = -circle_step(rim.y > 0 ? i : cells.x - i, cells.x);
            cap.push_back({{unit.y * rim.x, rim.y, unit.x * rim.x}, glm::dvec2(unit.y, -unit.x) / 2.0 + 0.5});
        }
        surface.add_face(cap);
    }
    return surface;
}

int cells_along(double length, double cell) {
    const double count = std::ceil(length / cell);
    return count > 1 ? static_cast<int>(std::min<double>(count, max_generated_primitives)) : 1;
}

}  // namespace

Surface make_sphere(const Table& table, Loading& loading) {
    const double radius = table.positive("radius", 1);
    const glm::ivec2 cells = read_round_segments(table, loading, 32, 0.5, 2);
    std::vector<glm::dvec2> profile;
    for (int row = 0; row <= cells.y; ++row)
        profile.push_back(unit_circle(180.0 * row / cells.y - 90) * radius);
    return revolution(profile, cells.x);
}

Surface make_cylinder(const Table& table, Loading& loading) {
    const double radius = table.positive("radius", 1);
    return make_tapered(table, loading, radius, table.positive("top_radius", radius));
}

Surface make_cone(const Table& table, Loading& loading) {
    return make_tapered(table, loading, table.positive("radius", 1), 0);
}

Surface make_torus(const Table& table, Loading& loading) {
    const double radius = table.positive("radius", 1);
    const double tube = table.positive("tube", 0.35 * radius);
    const glm::ivec2 cells = read_round_segments(table, loading, 32, 0.5, 3);
    std::vector<glm::dvec2> profile;
    for (int row = 0; row <= cells.y; ++row)
        profile.push_back(glm::dvec2(radius, 0) - circle_step(row, cells.y) * tube);
    return revolution(profile, cells.x);
}

Surface make_lathe(const Table& table, Loading& loading) {
    const std::vector<glm::dvec2> profile = read_flat_outline(table.at("profile"), 2, loading);
    const int around = table.integer("segments", 24, 3, max_segments);
    charge_cells(table, loading, {around, profile.size() - 1});
    return revolution(profile, around);
}

Surface make_knot(const Table& table, Loading& loading) {
    const double radius = table.positive("radius", 1);
    const double tube = table.positive("tube", 0.22 * radius);
    const glm::ivec2 winds = read_counts(table, "winds", {2, 3}, 1, 100);
    const glm::ivec2 cells = read_round_segments(table, loading, 160, 0.1, 3);
    const double swing = 0.45 * radius;
    Surface surface;
    // The knot lies on a torus about z, whose normal keeps the tube from twisting against it.
    surface.add_grid(cells, [&](int column, int row) {
        const glm::dvec2 major = circle_step(column * winds.x, cells.x);
        const glm::dvec2 minor = circle_step(column * winds.y, cells.x);
        const glm::dvec3 normal(major * minor.x, minor.y);
        const glm::dvec3 ahead = glm::dvec3(-major.y, major.x, 0) * (winds.x * (radius + swing * minor.x)) +
                                 glm::dvec3(major * -minor.y, minor.x) * (winds.y * swing);
        const glm::dvec2 around = circle_step(row, cells.y) * tube;
        const glm::dvec3 center = glm::dvec3(major * radius, 0) + normal * swing;
        return SurfacePoint{center + normal * around.x + glm::cross(normal, glm::normalize(ahead)) * around.y,
                            glm::dvec2(column, row) / glm::dvec2(cells)};
    });
    return surface;
}

Surface make_tunnel(const Table& table, Loading& loading) {
    const Path path = read_path(table);
    std::vector<glm::dvec2> corners = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    if (table.has("profile")) corners = read_flat_outline(table.at("profile"), 2, loading);
    if (!table.boolean("open", corners.size() == 2)) {
        make_counter_clockwise(corners);
        corners.push_back(corners.front());
    }
    const double cell = table.positive("cell", 0.5);
    const int steps = cells_along(path.length(), cell);
    std::vector<glm::dvec2> profile = {corners.front()};
    for (std::size_t i = 1; i < corners.size(); ++i) {
        const int parts = cells_along(glm::distance(corners[i - 1], corners[i]), cell);
        charge_cells(table, loading, {steps, parts});
        for (int part = parts - 1; part >= 0; --part) {
            profile.push_back(corners[i] + (corners[i - 1] - corners[i]) * (1.0 * part / parts));
        }
    }

    std::vector<glm::dmat4> frames = {path.frame(0)};
    std::vector<double> along = {0};
    for (int step = 1; step <= steps; ++step) {
        frames.push_back(path.frame(1.0 * step / steps));
        along.push_back(along.back() + glm::distance(frames[step][3], frames[step - 1][3]));
    }
    // A loop is stretched to a multiple of 4 in u, so that textures repeated every 1, 2 or 4 units join.
    const double length = along.back();
    const double stretch = path.closed() && length > 2 ? 4 * std::round(length / 4) / length : 1;
    const std::vector<double> across = distances_along(profile);
    Surface surface;
    surface.add_grid({steps, profile.size() - 1}, [&](int column, int row) {
        const int step = steps - column;  // backward, so that the faces look inward
        return SurfacePoint{frames[step] * glm::dvec4(profile[row], 0, 1),
                            {(length - along[step]) * stretch, across[row]}};
    });
    return surface;
}

}  // namespace frusta::scenes
