#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/compare/hunt.hpp>
#include <glm/geometric.hpp>
#include <random>

namespace frusta::compare {
namespace {

/// Cameras that are close enough to cut into a scene, with numbers that are short enough to read.
class CameraDice {
public:
    CameraDice(const Bounds& bounds, std::uint32_t seed)
        : engine_(seed),
          middle_((bounds.min + bounds.max) / 2.0),
          half_((bounds.max - bounds.min) / 2.0),
          radius_(std::isnormal(glm::length(half_)) ? glm::length(half_) : 1) {}

    Camera roll() {
        // A flat scene gets room above and below it.
        const glm::dvec3 eye = point_within(glm::max(half_, radius_ / 8) * between(0.5, 1.8));
        glm::dvec3 target = point_within(half_ * 0.7);
        if (target == eye) target.z -= radius_;
        const double fov = std::round(between(40, 100));
        const double near = radius_ * std::pow(10, between(-2.3, -0.6));
        const double far = glm::distance(eye, target) + radius_ * (between(0, 1) < 0.2 ? 0.4 : 4);
        return {.eye = eye, .target = target, .fov = fov, .near = rounded(near), .far = rounded(far)};
    }

private:
    /// The standard distributions differ from one library to the next.
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_()) * 0x1p-32;
    }

    [[nodiscard]] double rounded(double length) const {
        const double digits = 4 - std::floor(std::log10(radius_)), power = std::pow(10, std::abs(digits));
        return digits > 0 ? std::round(length * power) / power : std::round(length / power) * power;
    }

    glm::dvec3 point_within(const glm::dvec3& half) {
        glm::dvec3 point;
        for (int axis = 0; axis < 3; ++axis)
            point[axis] = rounded(middle_[axis] + half[axis] * between(-1, 1));
        return point;
    }

    std::mt19937 engine_;
    glm::dvec3 middle_, half_;
    double radius_;
};

}  // namespace

std::vector<Camera> hunting_cameras(const Scene& scene, const View& view, int count, std::uint32_t seed) {
    const Bounds bounds = bounds_of(scene, view.time);
    if (bounds.empty())
        throw Error("a hunt needs a scene with something finite in it, to put cameras around");
    CameraDice dice(bounds, seed);
    std::vector<Camera> cameras;
    for (int i = 0; i < count; ++i) cameras.push_back(dice.roll());
    return cameras;
}

}  // namespace frusta::compare
