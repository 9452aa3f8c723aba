// A conic on graph paper, with axes and numbers.
#pragma once

#include <frusta/engine/scene.hpp>

namespace frusta::cli {

/// The part of the plane that a picture shows, at one scale in x and y.
struct PlotFrame {
    glm::dvec2 center;
    double pixel;  ///< its side, in the plane's units
    Size size;

    /// The smallest frame that holds a rectangle. Throws Error if double precision cannot resolve it.
    static PlotFrame around(glm::dvec2 min, glm::dvec2 max, Size size);
    /// Holds the conic's bends, and the origin too if that is near.
    static PlotFrame around(const Conic& conic, Size size);
};

/// The grid, the axes, the asymptotes and the conic.
[[nodiscard]] Scene plot_scene(const Conic& conic, const PlotFrame& frame);

/// Writes the numbers along the axes, and a caption, on the scene's image.
void label_plot(Image& image, const PlotFrame& frame, std::string_view title, std::string_view subtitle);

}  // namespace frusta::cli
