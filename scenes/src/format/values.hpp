// Kinds of value that several tables take.
#pragma once

#include "format/table.hpp"
#include "geometry/path.hpp"
#include "loading.hpp"

namespace frusta::scenes {

/// A number for each axis, none negative, or one number for all.
[[nodiscard]] glm::dvec2 read_size2(const Table& table, std::string_view key, glm::dvec2 fallback);
[[nodiscard]] glm::dvec3 read_size3(const Table& table, std::string_view key, glm::dvec3 fallback);

/// Two whole numbers from `min` to `max`, or one for both.
[[nodiscard]] glm::ivec2 read_counts(const Table& table, std::string_view key, glm::ivec2 fallback, int min,
                                     int max);
[[nodiscard]] glm::ivec2 read_counts(const Value& value, int min, int max);

/// The origin if the key is absent.
[[nodiscard]] glm::dvec3 read_position(const Table& table, std::string_view key);

[[nodiscard]] int read_seed(const Table& table);

/// One or more colours.
[[nodiscard]] std::vector<Color> read_colors(const Table& table, std::string_view key,
                                             std::vector<Color> fallback);

/// Exactly one colour for each of `count` vertices.
[[nodiscard]] std::vector<Color> read_vertex_colors(const Value& value, std::size_t count);

/// Warns of an object with no points, and notes one that reaches infinity.
void note_geometry(const Table& table, std::span<const glm::dvec4> points, Loading& loading);

/// The keys `path` and `closed`.
[[nodiscard]] Path read_path(const Table& table);

/// At least `min` points, or a table that makes a regular polygon, a star or a gear in the plane z = 0.
[[nodiscard]] std::vector<glm::dvec4> read_outline(const Value& value, std::size_t min, Loading& loading);

/// The x and y of the same.
[[nodiscard]] std::vector<glm::dvec2> read_flat_outline(const Value& value, std::size_t min,
                                                        Loading& loading);

/// A file's name. In "textures\new.png" TOML sees a line feed, and this gives the backslash back.
[[nodiscard]] std::string read_file_name(const Value& value);

/// Charges the budget, or fails at the value.
void charge(const Value& value, Budget& budget, std::size_t count, std::size_t each = 1);

}  // namespace frusta::scenes
