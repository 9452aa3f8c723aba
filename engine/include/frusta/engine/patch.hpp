// Rational Bézier patches and NURBS surfaces.
#pragma once

#include <frusta/engine/mesh.hpp>
#include <glm/vec4.hpp>
#include <vector>

namespace frusta {

inline constexpr int max_patch_degree = 16;
inline constexpr int max_patch_steps = 512;
inline constexpr int max_patch_points = 512;  ///< each way

struct Patch {
    /// Rows of homogeneous control points, with w of any sign: u runs along a row, and v from row to row.
    std::vector<std::vector<glm::dvec4>> points;
    int u_steps = 32;
    int v_steps = 32;
    /// 0 is the degree of a Bézier patch: one less than the number of points.
    int u_degree = 0;
    int v_degree = 0;
    /// As Curve::nurbs takes them. The steps are shared evenly among their spans, and rounded up.
    std::vector<double> u_knots{};
    std::vector<double> v_knots{};
};

/// Triangles whose positions keep the sign of w that the patch has there. None has both signs: those that
/// reach infinity end at w = 0 on the positive sheet, and at w = -0 on the negative one. Each is
/// counter-clockwise in (u, v); the uvs are (u, v) from 0 to 1, and the edges are the lines of constant u and
/// v. Throws Error for uneven rows, points that are not finite, wrong knots, or a limit that is passed.
[[nodiscard]] MeshData tessellate(const Patch& patch);

}  // namespace frusta
