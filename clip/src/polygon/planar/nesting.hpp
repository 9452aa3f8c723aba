#pragma once

#include <cstdint>
#include <frusta/clip/primitives.hpp>
#include <glm/vec2.hpp>
#include <span>
#include <vector>

namespace frusta::clip::polygon {

/// Finds the outline that each hole is in: the one that a ray to the left of the hole meets first.
class Nesting {
public:
    /// Reorders rings, whose outlines do not overlap, so that each hole follows its outline.
    void sort(std::span<const glm::dvec2> points, std::vector<Ring>& rings);

private:
    struct Ray {
        glm::dvec2 start;
        double nearest_x;
        std::uint32_t hole;
    };

    std::vector<Ray> rays_;
    std::vector<std::uint32_t> owners_;
    std::vector<std::uint32_t> order_;
    std::vector<Ring> sorted_;
};

}  // namespace frusta::clip::polygon
