#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/scaling.hpp"

namespace frusta::clip {

/// Bit i is set for a point outside plane i. With w < 0, opposite bits can be set together.
using Outcode = std::uint32_t;

/// A volume in the number type N, in scaled space.
template <class N>
class Bounds {
public:
    explicit Bounds(const Volume& volume)
        : volume_(volume),
          scaling_(Scaling::of<N>(volume.shape())),
          is_box_(shape().is_box()),
          bounds_z_(shape().bounds_z()),
          min_(point(shape().min)),
          max_(point(shape().max)),
          reach_(std::max(norm_of_xyz(min_), norm_of_xyz(max_))) {
        if constexpr (is_exact<N>) {
            planes_ = shape().exact_planes;
        } else {
            for (const Plane& p : shape().planes) {
                planes_.push_back(narrow<N>({p.x, p.y, p.z, std::ldexp(p.w, -scaling_.space_exponent())}));
            }
        }
    }

    [[nodiscard]] const Volume::Shape& shape() const { return volume_.shape(); }
    [[nodiscard]] const Scaling& scaling() const { return scaling_; }
    [[nodiscard]] const std::vector<Point<N>>& planes() const { return planes_; }
    [[nodiscard]] int plane_count() const { return static_cast<int>(planes_.size()); }
    [[nodiscard]] bool is_box() const { return is_box_; }
    [[nodiscard]] bool bounds_z() const { return bounds_z_; }
    /// The corners of the bounding box, with w = 1.
    [[nodiscard]] const Point<N>& min() const { return min_; }
    [[nodiscard]] const Point<N>& max() const { return max_; }

    /// The largest magnitude of a coordinate within the volume.
    [[nodiscard]] const N& reach() const { return reach_; }

    /// The largest term that a point can bring into a boundary coordinate, which is what rounding scales
    /// with.
    [[nodiscard]] N size_of(const Point<N>& p) const {
        return max_norm<N>({p.x, p.y, bounds_z_ ? p.z : N(0), reach_ * p.w});
    }

    /// A corner or vertex of the volume, with w = 1.
    [[nodiscard]] Point<N> point(const glm::dvec3& p) const {
        const int power = -scaling_.space_exponent();
        return narrow<N>({std::ldexp(p.x, power), std::ldexp(p.y, power), std::ldexp(p.z, power), 1});
    }

    /// Blinn and Newell's boundary coordinate: negative outside the plane. For the frustum, w + x and so on.
    [[nodiscard]] N boundary_coordinate(int plane, const Point<N>& p) const {
        if (!is_box_) {
            return dot(planes_[plane], p);
        }
        const int axis = plane / 2;
        return plane % 2 == 0 ? p[axis] - min_[axis] * p.w : max_[axis] * p.w - p[axis];
    }

    /// All six of a box at once. A rect's last two are zero.
    [[nodiscard]] std::array<N, 6> box_coordinates(const Point<N>& p) const {
        return {p.x - min_.x * p.w, max_.x * p.w - p.x,           p.y - min_.y * p.w,
                max_.y * p.w - p.y, bounds_z_ ? p.w + p.z : N(0), bounds_z_ ? p.w - p.z : N(0)};
    }

    /// Puts a cut exactly on its plane. Only the planes of a box allow that.
    void snap(Point<N>& p, int plane) const {
        if (!is_exact<N> && is_box_) {
            p[plane / 2] = (plane % 2 == 0 ? min_ : max_)[plane / 2] * p.w;
        }
    }

    /// Takes back what rounding has carried out of the bounding box. Needs w >= 0.
    void confine(Point<N>& p) const {
        if constexpr (!is_exact<N>) {
            p.x = std::min(std::max(p.x, min_.x * p.w), max_.x * p.w);
            p.y = std::min(std::max(p.y, min_.y * p.w), max_.y * p.w);
            if (bounds_z_) {
                p.z = std::min(std::max(p.z, min_.z * p.w), max_.z * p.w);
            }
        }
    }

private:
    Volume volume_;
    Scaling scaling_;
    bool is_box_;
    bool bounds_z_;
    Point<N> min_, max_;
    N reach_;
    std::vector<Point<N>> planes_;
};

template <class N>
[[nodiscard]] inline Outcode outcode(const std::array<N, 6>& at) {
    const auto bit = [&](int plane) { return static_cast<Outcode>(at[plane] < 0) << plane; };
    return bit(0) | bit(1) | bit(2) | bit(3) | bit(4) | bit(5);
}

}  // namespace frusta::clip
