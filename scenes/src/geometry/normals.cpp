// Around each place, triangles that share an edge and meet gently form a fan with one normal.
#include <algorithm>
#include <glm/geometric.hpp>
#include <numeric>

#include "geometry/motion.hpp"
#include "geometry/surface.hpp"

namespace frusta::scenes {
namespace {

/// Corner 3 t + k is corner k of triangle t.
class NormalMaker {
public:
    NormalMaker(MeshData& mesh, double crease)
        : mesh_(mesh), places_(number_places(mesh.positions)), least_cosine_(unit_circle(crease).x) {
        faces_.reserve(mesh.triangles.size());
        for (const glm::uvec3& triangle : mesh.triangles) {
            const auto at = [&](int k) {
                const glm::dvec4& p = mesh.positions[triangle[k]];
                return p.w == 1 ? glm::dvec3(p) : glm::dvec3(p) / p.w;
            };
            const glm::dvec3 normal = glm::cross(at(1) - at(0), at(2) - at(0));
            const double area = glm::length(normal);
            const bool usable = area > 0 && std::isfinite(area);
            faces_.push_back(usable ? Face{normal / area, area} : Face{glm::vec3(0), 0});
        }
    }

    void run() {
        const auto corner_count = static_cast<std::uint32_t>(3 * mesh_.triangles.size());
        std::vector<std::uint32_t> starts(places_.size() + 1);
        for (std::uint32_t corner = 0; corner < corner_count; ++corner) ++starts[places_[vertex_of(corner)]];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<std::uint32_t> by_place(corner_count);
        for (std::uint32_t corner = corner_count; corner-- > 0;)
            by_place[--starts[places_[vertex_of(corner)]]] = corner;

        mesh_.normals.assign(mesh_.positions.size(), {0, 1, 0});
        for (std::size_t place = 0; place + 1 < starts.size(); ++place) {
            const auto corners =
                std::span(by_place).subspan(starts[place], starts[place + 1] - starts[place]);
            if (give_one_normal(corners)) continue;
            find_fans(corners);
            give_normals(corners);
        }
    }

private:
    struct Face {
        glm::vec3 normal;
        double area;
    };

    std::uint32_t& vertex_of(std::uint32_t corner, std::uint32_t ahead = 0) {
        return mesh_.triangles[corner / 3][static_cast<int>((corner + ahead) % 3)];
    }

    std::uint32_t fan_of(std::uint32_t i) {
        while (fans_[i] != i) i = fans_[i] = fans_[fans_[i]];
        return i;
    }

    [[nodiscard]] bool meet_gently(std::uint32_t corner, std::uint32_t other) const {
        return glm::dot(faces_[corner / 3].normal, faces_[other / 3].normal) >= least_cosine_ - 1e-6;
    }

    /// The usual case, which needs no search for fans: a few faces, no two of which make a crease.
    bool give_one_normal(std::span<const std::uint32_t> corners) {
        if (corners.size() > 12 || least_cosine_ <= 0) return false;
        glm::dvec3 sum(0);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            for (const std::uint32_t earlier : corners.first(i)) {
                if (!meet_gently(earlier, corners[i])) return false;
            }
            const Face& face = faces_[corners[i] / 3];
            sum += glm::dvec3(face.normal) * face.area;
        }
        if (!(glm::length(sum) > 0)) return false;
        const glm::vec3 normal = glm::normalize(sum);
        for (const std::uint32_t corner : corners) mesh_.normals[vertex_of(corner)] = normal;
        return true;
    }

    void find_fans(std::span<const std::uint32_t> corners) {
        fans_.resize(corners.size());
        std::iota(fans_.begin(), fans_.end(), 0);
        pairs_.clear();
        for (std::uint32_t i = 0; i < corners.size(); ++i) {
            for (const std::uint32_t ahead : {1, 2})
                pairs_.emplace_back(places_[vertex_of(corners[i], ahead)], i);
        }
        std::sort(pairs_.begin(), pairs_.end());
        for (std::size_t k = 1; k < pairs_.size(); ++k) {
            if (pairs_[k - 1].first != pairs_[k].first) continue;
            const std::uint32_t a = pairs_[k - 1].second;
            const std::uint32_t b = pairs_[k].second;
            if (meet_gently(corners[a], corners[b])) {
                const std::uint32_t joined = fan_of(b);
                fans_[fan_of(a)] = joined;
            }
        }
    }

    /// Weighting by area keeps a large flat face flat beside the small faces of a fillet.
    void give_normals(std::span<const std::uint32_t> corners) {
        sums_.assign(corners.size(), glm::dvec3(0));
        uses_.clear();
        for (std::uint32_t i = 0; i < corners.size(); ++i) {
            const Face& face = faces_[corners[i] / 3];
            sums_[fan_of(i)] += glm::dvec3(face.normal) * face.area;
            uses_.emplace_back(std::uint64_t{vertex_of(corners[i])} << 32 | fan_of(i), corners[i]);
        }
        std::sort(uses_.begin(), uses_.end());
        std::uint32_t vertex = 0;
        for (std::size_t k = 0; k < uses_.size(); ++k) {
            const std::uint64_t use = uses_[k].first;
            if (k == 0 || use != uses_[k - 1].first) {
                vertex = static_cast<std::uint32_t>(use >> 32);
                if (k > 0 && vertex == uses_[k - 1].first >> 32) vertex = split(vertex);
                const glm::dvec3& sum = sums_[use & 0xffffffff];
                if (glm::length(sum) > 0) mesh_.normals[vertex] = glm::normalize(sum);
            }
            vertex_of(uses_[k].second) = vertex;
        }
    }

    std::uint32_t split(std::uint32_t vertex) {
        places_.push_back(places_[vertex]);
        return copy_vertex(mesh_, vertex);
    }

    MeshData& mesh_;
    std::vector<std::uint32_t> places_;
    double least_cosine_;
    std::vector<Face> faces_;

    // For the corners at one place.
    std::vector<std::uint32_t> fans_;                             ///< a union-find forest
    std::vector<std::pair<std::uint64_t, std::uint32_t>> pairs_;  ///< the far end of an edge, and whose it is
    std::vector<std::pair<std::uint64_t, std::uint32_t>> uses_;   ///< vertex and fan, and the corner
    std::vector<glm::dvec3> sums_;
};

}  // namespace

void add_normals(MeshData& mesh, double crease) {
    NormalMaker(mesh, crease).run();
}

}  // namespace frusta::scenes
