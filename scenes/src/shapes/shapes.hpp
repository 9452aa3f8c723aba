// The procedural shapes. Each reads its own keys from a [[mesh]] table.
#pragma once

#include "format/values.hpp"
#include "geometry/surface.hpp"

namespace frusta::scenes {

struct Shape {
    std::string_view name;
    std::string_view keys;
    Surface (*make)(const Table&, Loading&);
    double crease = default_crease;
};

/// The shape that a value names.
[[nodiscard]] const Shape& find_shape(const Value& name);

/// Charges for a grid of quads, and gives its size back.
glm::ivec2 charge_cells(const Table& table, Loading& loading, glm::ivec2 cells);

Surface make_box(const Table& table, Loading& loading);
Surface make_plane(const Table& table, Loading& loading);
Surface make_icosphere(const Table& table, Loading& loading);
Surface make_extrusion(const Table& table, Loading& loading);
Surface make_city(const Table& table, Loading& loading);

Surface make_sphere(const Table& table, Loading& loading);
Surface make_cylinder(const Table& table, Loading& loading);
Surface make_cone(const Table& table, Loading& loading);
Surface make_torus(const Table& table, Loading& loading);
Surface make_lathe(const Table& table, Loading& loading);
Surface make_knot(const Table& table, Loading& loading);
Surface make_tunnel(const Table& table, Loading& loading);

Surface make_terrain(const Table& table, Loading& loading);

/// The distance along a polyline to each of its points.
[[nodiscard]] std::vector<double> distances_along(std::span<const glm::dvec2> points);

/// Reverses a closed outline that runs clockwise.
void make_counter_clockwise(std::vector<glm::dvec2>& outline);

}  // namespace frusta::scenes
