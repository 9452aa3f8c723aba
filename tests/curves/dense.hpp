// The judge of the curve tests: textbook formulas, evaluated densely. It shares no code with the engine.
#pragma once

#include <frusta/engine/scene.hpp>
#include <functional>
#include <string>
#include <vector>

#include "support/dice.hpp"

namespace frusta::testing {

/// A homogeneous point for each s from 0 to 1.
using Formula = std::function<glm::dvec4(double)>;

/// A curve as the engine gets it, and as a textbook has it.
struct Specimen {
    std::string name;
    Curve curve;
    std::vector<Formula> formulas;
};

inline glm::dvec3 random_point(Dice& dice, double reach) {
    return {dice.between(-reach, reach), dice.between(-reach, reach), dice.between(-reach, reach)};
}

/// Every way to make a curve, in turn, with numbers from the seed.
Specimen random_specimen(unsigned seed);

/// In turn no projection, orthographic, and twice perspective, often from in among the curve.
Camera random_camera(unsigned seed);

glm::dmat4 clip_matrix(const Camera& camera, Size size);

inline Scene scene_with(const Curve& curve, const Camera& camera, Size size) {
    return {.size = size, .camera = camera, .curves = {{curve}}};
}

Formula bernstein_formula(const std::vector<glm::dvec4>& points);
Formula cox_de_boor_formula(const std::vector<glm::dvec4>& points, int degree,
                            const std::vector<double>& knots);

/// The visible points of the formulas, in pixels from the top left, at most `spacing` apart.
std::vector<glm::dvec2> visible_samples(const std::vector<Formula>& formulas,
                                        const glm::dmat4& clip_from_object, Size size, double spacing = 0.25);

/// Compares the pixels that are not black with the samples.
struct Verdict {
    int drawn = 0;
    int stray = 0;      ///< pixels whose centre is more than a pixel from every sample
    int uncovered = 0;  ///< samples with no pixel drawn at their own or a neighbouring place
};

Verdict judge(const Image& image, const std::vector<glm::dvec2>& samples);

}  // namespace frusta::testing
