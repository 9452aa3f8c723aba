#include "levels/faces.hpp"

#include <algorithm>
#include <array>
#include <glm/geometric.hpp>
#include <glm/vec4.hpp>
#include <span>

namespace frusta::scenes::levels {
namespace {

/// The same for every bend, so that two patches that share an edge have the same points on it.
constexpr int steps_in_a_bend = 8;

/// A place on a row of quadratic Bezier curves, each of which starts where the last one ends.
struct Station {
    int first;  ///< of its three control points
    std::array<double, 3> weights;
};

/// `position(along, across)` gives the control points. A span that is straight on all rows is one step.
template <class Position>
std::vector<Station> stations_along(int length, int breadth, Position position) {
    std::vector<Station> stations{{0, {1, 0, 0}}};
    for (int first = 0; first + 2 < length; first += 2) {
        int steps = 1;
        for (int row = 0; row < breadth; ++row) {
            const glm::vec3 bend =
                position(first, row) - 2.0F * position(first + 1, row) + position(first + 2, row);
            if (glm::length(bend) > 0.1F) steps = steps_in_a_bend;
        }
        for (int step = 1; step <= steps; ++step) {
            const double t = 1.0 * step / steps;
            stations.push_back({first, {(1 - t) * (1 - t), 2 * t * (1 - t), t * t}});
        }
    }
    return stations;
}

BspVertex point_at(const Station& u, const Station& v, std::span<const BspVertex> controls, int width) {
    const auto blend = [&](auto attribute) {
        glm::vec<decltype(attribute(controls[0]))::length(), double> sum(0);
        for (int j = 0; j < 3; ++j) {
            for (int i = 0; i < 3; ++i) {
                const BspVertex& control = controls[(v.first + j) * width + u.first + i];
                sum += u.weights[i] * v.weights[j] * decltype(sum)(attribute(control));
            }
        }
        return sum;
    };
    const glm::dvec4 color =
        0.5 + blend([](const BspVertex& p) { return glm::vec4(p.color.r, p.color.g, p.color.b, p.color.a); });
    const auto byte = [&](int channel) { return static_cast<std::uint8_t>(color[channel]); };
    return {blend([](const BspVertex& p) { return p.position; }),
            blend([](const BspVertex& p) { return p.uv; }),
            blend([](const BspVertex& p) { return p.lightmap_uv; }),
            blend([](const BspVertex& p) { return p.normal; }),
            {byte(0), byte(1), byte(2), byte(3)}};
}

FaceMesh mesh_of_patch(std::span<const BspVertex> controls, Size grid, Budget& budget) {
    const auto position = [&](int x, int y) { return controls[y * grid.width + x].position; };
    const std::vector<Station> us = stations_along(grid.width, grid.height, position);
    const std::vector<Station> vs =
        stations_along(grid.height, grid.width, [&](int y, int x) { return position(x, y); });
    budget.spend(us.size(), 2 * vs.size());
    FaceMesh mesh;
    for (const Station& v : vs) {
        for (const Station& u : us) mesh.vertices.push_back(point_at(u, v, controls, grid.width));
    }
    for (std::size_t y = 0; y + 1 < vs.size(); ++y) {
        for (std::size_t x = 0; x + 1 < us.size(); ++x) {
            const std::size_t here = y * us.size() + x, below = here + us.size();
            mesh.triangles.emplace_back(here, here + 1, below);
            mesh.triangles.emplace_back(here + 1, below + 1, below);
        }
    }
    return mesh;
}

}  // namespace

FaceMesh mesh_of(const BspFace& face, const Bsp& bsp, Budget& budget) {
    const auto vertices = std::span(bsp.vertices).subspan(face.vertices.first, face.vertices.count);
    if (face.kind == BspFace::Kind::patch) return mesh_of_patch(vertices, face.grid, budget);
    budget.spend(std::max(face.corners.count / 3, vertices.size()));
    FaceMesh mesh{{vertices.begin(), vertices.end()}};
    for (std::size_t i = face.corners.first; i < face.corners.first + face.corners.count; i += 3)
        mesh.triangles.emplace_back(bsp.corners[i], bsp.corners[i + 2], bsp.corners[i + 1]);
    return mesh;
}

}  // namespace frusta::scenes::levels
