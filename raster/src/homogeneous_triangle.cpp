#include "raster/homogeneous_triangle.hpp"

#include <glm/geometric.hpp>

namespace frusta::raster {
namespace {

glm::dvec3 without_depth(const glm::dvec4& corner) {
    return {corner.x, corner.y, corner.w};
}

}  // namespace

HomogeneousTriangle::HomogeneousTriangle(const std::array<glm::dvec4, 3>& clip_points,
                                         const Viewport& viewport) {
    for (int i = 0; i < 3; ++i) {
        const glm::dvec4& p = clip_points[i];
        const double depth = (p.z + p.w) / 2;
        if (Viewport::reaches(p)) {
            // Snapped as its neighbours snap it. With w = ±1 the edge functions between such corners are
            // exact.
            const glm::dvec2 snapped = in_pixels(viewport.divide(p));
            scales_[i] = std::abs(p.w);
            corners_[i] = glm::dvec4(snapped.x, snapped.y, depth / p.w, 1) * std::copysign(1.0, p.w);
        } else {
            scales_[i] = 1;
            corners_[i] = {((p.w + p.x) * viewport.size.width - p.w) / 2,
                           ((p.w - p.y) * viewport.size.height - p.w) / 2, depth, p.w};
        }
    }
    for (int i = 0; i < 3; ++i) {
        edges_[i] = glm::cross(without_depth(corners_[(i + 1) % 3]), without_depth(corners_[(i + 2) % 3]));
    }
    determinant_ = glm::dot(edges_[0], without_depth(corners_[0]));
    if (!std::isnormal(determinant_)) determinant_ = 0;
}

glm::dvec3 HomogeneousTriangle::weights_at(ScreenPoint point) const {
    const glm::dvec3 place(in_pixels(point), 1);
    const glm::dvec3 weights =
        glm::dvec3(glm::dot(edges_[0], place), glm::dot(edges_[1], place), glm::dot(edges_[2], place)) /
        scales_;
    const double sum = weights.x + weights.y + weights.z;
    return std::isnormal(sum) ? weights / sum : glm::dvec3(1, 0, 0);
}

ScreenPlane HomogeneousTriangle::depth() const {
    return (edges_[0] * corners_[0].z + edges_[1] * corners_[1].z + edges_[2] * corners_[2].z) *
           (1 / determinant_);
}

ScreenPlane HomogeneousTriangle::depth_to_far() const {
    ScreenPlane sum(0);
    for (int i = 0; i < 3; ++i) sum += edges_[i] * (corners_[i].w - corners_[i].z);
    return sum / determinant_;
}

}  // namespace frusta::raster
