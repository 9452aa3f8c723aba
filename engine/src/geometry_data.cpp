#include "geometry_data.hpp"

#include <glm/geometric.hpp>

namespace frusta::engine {

Extent::Extent(std::span<const glm::dvec4> positions) {
    for (const glm::dvec4& position : positions) {
        bounds.add(position);
        euclidean = euclidean && position.w == 1;
        positive = positive && position.w > 0;
    }
    if (!euclidean || bounds.empty()) return;
    // Only when it gains many bits: neighbouring meshes with different origins round a shared vertex
    // differently.
    const glm::dvec3 centre = (bounds.min + bounds.max) / 2.0;
    if (glm::length(centre) > 64 * glm::length(bounds.max - bounds.min)) origin = centre;
}

void Positions::resize(std::size_t count, bool euclidean) {
    x.resize(count);
    y.resize(count);
    z.resize(count);
    w.resize(euclidean ? 0 : count);
}

void Positions::set(std::size_t index, const glm::vec4& position) {
    x[index] = position.x;
    y[index] = position.y;
    z[index] = position.z;
    if (!w.empty()) w[index] = position.w;
}

}  // namespace frusta::engine
