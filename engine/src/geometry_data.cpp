#include "geometry_data.hpp"

#include <cmath>
#include <frusta/clip/error.hpp>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <string>

namespace frusta::engine {

Extent::Extent(std::span<const glm::dvec4> positions) {
    for (const glm::dvec4& position : positions) {
        bounds.add(position);
        euclidean = euclidean && position.w == 1;
        positive = positive && position.w >= 0;
    }
    // Only when it gains many bits: neighbours with different origins round a shared vertex differently.
    const glm::dvec3 centre = (bounds.min + bounds.max) / 2.0;
    if (euclidean && !bounds.empty() && glm::length(centre) > 64 * glm::length(bounds.max - bounds.min))
        origin = centre;
    for (const glm::dvec4& position : positions) {
        const glm::vec4 nearest = stored(position);
        reach = glm::max(reach, glm::abs(nearest));
        fits_floats = fits_floats && glm::dvec4(nearest) == stored(position);
    }
}

void check_length(const char* owner, std::size_t length, const char* attribute, std::size_t positions) {
    if (length == 0 || length == positions) return;
    throw Error(std::string(owner) + " has " + std::to_string(length) + " " + attribute + " for " +
                std::to_string(positions) + " positions");
}

void check_index(const char* primitive, std::size_t number, std::uint32_t index, std::size_t positions) {
    if (index < positions) return;
    throw Error(std::string(primitive) + " " + std::to_string(number) + " uses position " +
                std::to_string(index) + ", but there are only " + std::to_string(positions));
}

void Positions::resize(std::size_t count, const Extent& extent) {
    x.resize(count);
    y.resize(count);
    z.resize(count);
    w.resize(extent.euclidean ? 0 : count);
    rests.resize(extent.fits_floats ? 0 : count * (extent.euclidean ? 3 : 4));
}

void Positions::set(std::size_t index, const glm::dvec4& position) {
    const glm::vec4 nearest = position;
    x[index] = nearest.x;
    y[index] = nearest.y;
    z[index] = nearest.z;
    if (!w.empty()) w[index] = nearest.w;
    const int axes = w.empty() ? 3 : 4;
    for (int axis = 0; axis < axes && !rests.empty(); ++axis)
        rests[index * axes + axis] = rest_of(position[axis]);
}

std::int32_t packed_normal(const glm::dvec3& normal) {
    const double length = glm::length(normal);
    const glm::dvec3 unit = length > 0 && std::isfinite(length) ? normal * (1 / length) : glm::dvec3(0, 0, 1);
    const auto field = [](double value) {
        return static_cast<std::int32_t>(value * packed_normal_one + std::copysign(0.5, value)) & 1023;
    };
    return field(unit.x) | field(unit.y) << 10 | field(unit.z) << 20;
}

glm::vec3 unpacked_normal(std::int32_t packed) {
    return glm::vec3(packed << 22 >> 22, packed << 12 >> 22, packed << 2 >> 22) * (1 / packed_normal_one);
}

}  // namespace frusta::engine

namespace frusta {

engine::VertexArrays Mesh::Clusters::vertices_of(const engine::Cluster& cluster) const {
    const auto own = [&](const auto& values) {
        return values.empty() ? nullptr : &values[cluster.first_vertex];
    };
    return {positions.from(cluster.first_vertex),
            own(normals),
            own(colors),
            {own(uvs[0]), own(uvs[1]), own(uvs[2]), own(uvs[3])}};
}

Vertex Mesh::Clusters::vertex(std::size_t index) const {
    return {source[index], positions.in_doubles(index) + glm::dvec4(extent.origin, 0),
            engine::unpacked_normal(normals[index]),
            has_uvs() ? glm::vec2(uvs[0][index], uvs[1][index]) : glm::vec2(0),
            colors.empty() ? rgb(0xffffff) : colors[index]};
}

}  // namespace frusta
