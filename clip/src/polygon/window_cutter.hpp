// Weiler-Atherton against a whole window. Which edges cross is decided exactly, on the vertices as the number
// format holds them. Only the new vertices are rounded.
#pragma once

#include "polygon/planar/window.hpp"
#include "polygon/walk.hpp"

namespace frusta::clip::polygon {

template <class N>
class WindowCutter {
public:
    explicit WindowCutter(const Bounds<N>& bounds);

    /// A quick verdict, which is `unknown` near the boundary.
    [[nodiscard]] Place locate(const Contours<N>& polygon);

    /// After `locate`. A polygon that is seen edge-on has no inside to walk round, and can lie in the
    /// boundary, so the planes of a convex window serve it better.
    [[nodiscard]] bool can_cut() const;

    /// Replaces job.kept with the pieces.
    void cut(Job<N>& job, const Contours<N>& polygon, Walk<N>& walk);

private:
    void flatten(const Contours<N>& polygon);
    [[nodiscard]] Vertex<N> cut_vertex(Job<N>& job, const Contours<N>& polygon,
                                       const Crossing& crossing) const;
    void add_corner(Job<N>& job, const Contours<N>& polygon, std::uint32_t corner);

    bool convex_;
    Scaling scaling_;  ///< of the space in which the window is held
    Window window_;
    std::vector<glm::dvec3> points_;  ///< the polygon's x, y and w
    std::uint32_t base_ = none;       ///< vertices 0, base and base + 1 make a large triangle
};

extern template class WindowCutter<float>;
extern template class WindowCutter<double>;
extern template class WindowCutter<Fixed>;
extern template class WindowCutter<Rational>;

}  // namespace frusta::clip::polygon
