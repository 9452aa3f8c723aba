#include "curves/knots.hpp"

#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <numeric>
#include <string>

namespace frusta::engine {
namespace {

using std::to_string;

/// The curve runs from knot `first` to knot `last`.
void check_order(const std::vector<double>& knots, std::size_t first, std::size_t last) {
    for (std::size_t i = 1; i < knots.size(); ++i) {
        if (!std::isfinite(knots[i] - knots[0])) throw Error("the knots must be finite");
        if (knots[i] < knots[i - 1]) {
            throw Error("expected knots that never decrease, but knot " + to_string(i + 1) +
                        " is less than knot " + to_string(i));
        }
    }
    if (knots[first] == knots[last]) {
        throw Error("expected knot " + to_string(last + 1) + " to be greater than knot " +
                    to_string(first + 1) + ", since the curve runs between them");
    }
}

}  // namespace

std::vector<double> full_knots(std::vector<double> knots, std::size_t points, std::size_t degree) {
    const std::size_t count = points + degree + 1;
    if (knots.empty()) {
        for (std::size_t i = 0; i < count; ++i)
            knots.push_back(static_cast<double>(std::clamp(i, degree, points) - degree));
    } else if (knots.size() + 2 == count && degree > 0) {
        // The first and the last knot have no effect on the curve.
        check_order(knots, degree - 1, points - 1);
        knots.insert(knots.begin(), knots.front());
        knots.push_back(knots.back());
    } else if (knots.size() == count) {
        check_order(knots, degree, points);
    } else {
        throw Error("expected " + to_string(count) + " knots (" + to_string(points) + " points + degree " +
                    to_string(degree) + " + 1), or " + to_string(count - 2) +
                    " as Rhino has them, but found " + to_string(knots.size()));
    }
    return knots;
}

std::vector<double> periodic_knots(std::vector<double> knots, std::size_t points, std::size_t degree) {
    if (knots.empty()) {
        knots.resize(points + 1);
        std::iota(knots.begin(), knots.end(), 0.0);
    }
    const std::size_t count = points + 2 * degree + 1;
    if (knots.size() != points + 1) {
        if (knots.size() != count && knots.size() != count - 2) {
            throw Error("expected " + to_string(points + 1) + " knots, one period of a closed curve with " +
                        to_string(points) + " points, but found " + to_string(knots.size()));
        }
        knots = full_knots(std::move(knots), points + degree, degree);
        for (std::size_t i = 1; i + points + 2 < count; ++i) {
            const double period = knots[i + points] - knots[i];
            if (std::abs(knots[i + 1 + points] - knots[i + 1] - period) > 1e-5 * period)
                throw Error("a closed curve's knots must repeat their first gaps at the end");
        }
        return knots;
    }
    check_order(knots, 0, points);
    const double period = knots.back() - knots.front();
    for (std::size_t i = 0; i < degree; ++i) {
        knots.insert(knots.begin(), std::min(knots[points - 1] - period, knots.front()));
        knots.push_back(std::max(knots[knots.size() - points] + period, knots.back()));
    }
    return full_knots(std::move(knots), points + degree, degree);
}

}  // namespace frusta::engine
