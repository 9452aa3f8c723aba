// Small scenes and measures that the engine's tests share.
#pragma once

#include <algorithm>
#include <frusta/engine/renderer.hpp>
#include <string>
#include <vector>

#include "support/dice.hpp"

namespace frusta::testing {

inline constexpr Color black = rgb(0x000000);
inline constexpr Color white = rgb(0xffffff);

/// An empty scene whose positions are clip coordinates.
Scene flat_scene(Size size);

/// Each three positions are a triangle.
MeshData soup(const std::vector<glm::dvec4>& positions, const std::vector<Color>& colors = {});

void add_unlit(Scene& scene, const MeshData& mesh, Color color = white);

/// Each two positions are a segment.
void add_segments(Scene& scene, const std::vector<glm::dvec4>& positions, Stroke stroke = {},
                  Color color = white);

/// A closed sphere of radius 1, with texture coordinates.
MeshData ball(int rings, int sectors);

/// The square from -1 to 1 in x and y, with uvs from 0 to 1, in so many cells each way.
MeshData sheet(int cells, double z);

/// 240 triangles about a point near the middle, in the plane of `fan_depth`.
MeshData tilted_fan(double radius);
/// It passes near and far in two corners of the view.
double fan_depth(double x, double y);

Image noise(Size size, Dice& dice);
glm::dvec4 any_point(Dice& dice, double reach);
glm::dvec3 any_direction(Dice& dice);

/// Those that this processor can run.
std::vector<Simd> simd_levels();
/// The names of the clippers that promise the right picture.
std::vector<std::string> sound_clippers(Primitive primitive);

double distance_to_segment(glm::dvec2 a, glm::dvec2 b, glm::dvec2 point);

int count_pixels(const Image& image, Color color);
/// The pixels that are not hit exactly once.
int miscovered(const Probe& probe);

}  // namespace frusta::testing
