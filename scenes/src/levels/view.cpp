#include "levels/view.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <limits>

namespace frusta::scenes::levels {
namespace {

constexpr double enough_room = 300;  // a second's run
constexpr std::size_t max_tried = 32;

/// How far a ray goes, up to `limit`, by the test of Moller and Trumbore.
double free_way(const glm::dvec3& eye, const glm::dvec3& direction, const MeshData& mesh, double limit) {
    for (const glm::uvec3& triangle : mesh.triangles) {
        const glm::dvec3 a(mesh.positions[triangle.x]);
        const glm::dvec3 ab = glm::dvec3(mesh.positions[triangle.y]) - a,
                         ac = glm::dvec3(mesh.positions[triangle.z]) - a;
        const glm::dvec3 p = glm::cross(direction, ac), q = glm::cross(eye - a, ab);
        const double area = glm::dot(ab, p), u = glm::dot(eye - a, p), v = glm::dot(direction, q);
        const double way = glm::dot(ac, q);
        if (area > 0 && u >= 0 && v >= 0 && u + v <= area && way > 0) limit = std::min(limit, way / area);
    }
    return limit;
}

double room_ahead(const Camera& camera, std::span<const ModelPart> parts) {
    const glm::dvec3 ahead = glm::normalize(camera.target - camera.eye), right = glm::cross(ahead, camera.up);
    double room = std::numeric_limits<double>::infinity();
    for (const double aside : {-0.2, 0.0, 0.2}) {
        for (const ModelPart& part : parts)
            room = free_way(camera.eye, ahead + aside * right, part.mesh, room);
    }
    return std::isinf(room) ? 0 : room;  // an empty sky is no view
}

}  // namespace

Camera first_with_a_view(std::span<const Camera> players, std::span<const ModelPart> parts) {
    Camera best = players[0];
    double most_room = 0;
    for (const Camera& player : players.first(std::min(players.size(), max_tried))) {
        const double room = room_ahead(player, parts);
        if (room >= enough_room) return player;
        if (room > most_room) best = player;
        most_room = std::max(room, most_room);
    }
    return best;
}

}  // namespace frusta::scenes::levels
