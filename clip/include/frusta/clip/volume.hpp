#pragma once

#include <cstdint>
#include <frusta/clip/error.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <memory>
#include <span>
#include <string_view>

namespace frusta {

enum class VolumeKind : std::uint8_t { frustum, rect, convex, concave, hull };

[[nodiscard]] std::string_view name_of(VolumeKind kind);

/// The half-space of the points p with dot(plane, p) >= 0, for w > 0.
using Plane = glm::dvec4;

/// What a clipper keeps, boundary included. Immutable and cheap to copy.
/// The factories throw Error for a volume that is empty, flat, self-crossing or not finite, and for more than
/// 10,000 corners, 100,000 hull points or 256 section planes.
class Volume {
public:
    /// x/w, y/w and z/w in [-1, 1].
    static Volume frustum();
    /// A rectangle in x/w and y/w; z is free.
    static Volume rect(glm::dvec2 min, glm::dvec2 max);
    /// A simple polygon in x/w and y/w, convex or concave, of either winding; z is free.
    static Volume window(std::span<const glm::dvec2> corners);
    /// The convex hull of the points.
    static Volume hull(std::span<const glm::dvec3> points);
    /// The hull that section planes leave of the box from `min` to `max`.
    static Volume section(std::span<const Plane> planes, glm::dvec3 min, glm::dvec3 max);

    [[nodiscard]] VolumeKind kind() const;
    /// The bounding planes in their fixed order. A concave window has one for each edge, but is not their
    /// intersection.
    [[nodiscard]] std::span<const Plane> planes() const;
    /// The outline in x and y, counter-clockwise. A hull has none.
    [[nodiscard]] std::span<const glm::dvec2> corners() const;
    /// The vertices of a hull or the frustum, and its triangles, counter-clockwise from outside.
    [[nodiscard]] std::span<const glm::dvec3> vertices() const;
    [[nodiscard]] std::span<const glm::uvec3> facets() const;

    /// Whether two volumes are copies of one.
    friend bool operator==(const Volume&, const Volume&) = default;

    struct Shape;
    /// The tables that the built-in clippers share.
    [[nodiscard]] const Shape& shape() const { return detail::held_by(shape_, "Volume"); }

private:
    explicit Volume(std::shared_ptr<const Shape> shape) : shape_(std::move(shape)) {}

    std::shared_ptr<const Shape> shape_;
};

}  // namespace frusta
