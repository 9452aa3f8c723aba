#pragma once

#include <frusta/clip/registry.hpp>
#include <glm/vec2.hpp>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace frusta::explain {

/// SVG elements for a square picture, which shows x/w and y/w from -1 to 1. Figures may be of any size and
/// pass through infinity, since they are clipped first. A style is a list of SVG attributes.
class Sketch {
public:
    /// In SVG's units.
    static constexpr int side = 280;

    Sketch();

    /// Points are joined in pairs. Where w is negative the line is dashed.
    void lines(std::span<const ClipPoint> ends, std::string_view style);
    /// By the even-odd rule.
    void fill(const Polygons& polygons, std::string_view style);
    void dot(const ClipPoint& point, std::string_view style);
    /// The offset is in SVG's units, where y runs down.
    void label(const ClipPoint& point, glm::dvec2 offset, std::string_view text, std::string_view style);

    /// The elements drawn since the last call.
    [[nodiscard]] std::string take();

private:
    void add_path(const std::string& data, std::string_view style, std::string_view more);

    std::unique_ptr<SegmentClipper> segment_clipper_;
    std::unique_ptr<PolygonClipper> polygon_clipper_;
    std::string elements_;
};

}  // namespace frusta::explain
