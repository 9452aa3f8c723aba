// Rational Bézier surface patches.
#pragma once

#include <frusta/engine/mesh.hpp>
#include <glm/vec4.hpp>
#include <vector>

namespace frusta {

inline constexpr int max_patch_degree = 16;
inline constexpr int max_patch_steps = 512;

struct Patch {
    /// Rows of homogeneous control points, with w of any sign: u runs along a row, and v from row to row.
    std::vector<std::vector<glm::dvec4>> points;
    int u_steps = 32;
    int v_steps = 32;
};

/// Triangles whose positions keep the sign of w that the patch has there. None has both signs: those that
/// reach infinity end at w = 0 on the positive sheet, and at w = -0 on the negative one. Each is
/// counter-clockwise in (u, v); the uvs are (u, v), and the edges are the lines of constant u and v.
/// Throws Error for uneven rows, points that are not finite, and degrees or steps past the limits.
[[nodiscard]] MeshData tessellate(const Patch& patch);

}  // namespace frusta
