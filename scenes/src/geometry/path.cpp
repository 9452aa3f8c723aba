#include "geometry/path.hpp"

#include <glm/geometric.hpp>

namespace frusta::scenes {

Path::Path(std::vector<glm::dvec3> points, bool closed) {
    if (closed) points.push_back(points.front());
    for (std::size_t i = 0; i < points.size(); ++i) {
        track_.times.push_back(static_cast<double>(i) / static_cast<double>(points.size() - 1));
    }
    track_.values = std::move(points);
    track_.interpolation = Interpolation::smooth;
    track_.period = closed ? 1 : 0;
    track_.closed = closed;
}

glm::dmat4 Path::frame(double t) const {
    if (closed()) t -= std::floor(t);  // so that the two ends meet exactly
    const auto unit = [](const glm::dvec3& v, const glm::dvec3& fallback) {
        return glm::length(v) > 0 ? glm::normalize(v) : fallback;
    };
    const double step = track_.times[1] / 1024;
    const glm::dvec3 back = unit(point(t - step) - point(t + step), {0, 0, 1});
    const glm::dvec3 right = unit(glm::cross({0, 1, 0}, back), {1, 0, 0});
    return {glm::dvec4(right, 0), glm::dvec4(glm::cross(back, right), 0), glm::dvec4(back, 0),
            glm::dvec4(point(t), 1)};
}

double Path::length() const {
    const int steps = 16 * static_cast<int>(track_.times.size());
    double sum = 0;
    for (int i = 0; i < steps; ++i) sum += glm::distance(point(1.0 * i / steps), point((i + 1.0) / steps));
    return sum;
}

}  // namespace frusta::scenes
