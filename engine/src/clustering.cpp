#include "clustering.hpp"

#include <bit>
#include <glm/common.hpp>
#include <numeric>
#include <optional>
#include <utility>

namespace frusta::engine {
namespace {

constexpr int morton_bits = 10;  // for each axis

/// Two zeros after each bit.
std::uint32_t spread_bits(std::uint32_t bits) {
    bits = (bits | bits << 16) & 0x030000ff;
    bits = (bits | bits << 8) & 0x0300f00f;
    bits = (bits | bits << 4) & 0x030c30c3;
    return (bits | bits << 2) & 0x09249249;
}

std::uint32_t morton_code(const glm::vec3& point) {
    const glm::uvec3 cell = glm::clamp(point, 0.0F, 1.0F) * static_cast<float>((1 << morton_bits) - 1);
    return spread_bits(cell.x) | spread_bits(cell.y) << 1 | spread_bits(cell.z) << 2;
}

/// Some triangles with their vertices numbered afresh, so that tables by vertex are small.
struct LocalTriangles {
    std::vector<glm::uvec3> triangles;
    std::vector<std::uint32_t> source;

    explicit LocalTriangles(std::span<const glm::uvec3> given) : triangles(given.begin(), given.end()) {
        constexpr std::uint32_t none = ~0U;
        const int bits = static_cast<int>(std::bit_width(4 * given.size()));
        std::vector<std::uint32_t> table(std::size_t{1} << bits, none);
        for (glm::uvec3& triangle : triangles) {
            for (int corner = 0; corner < 3; ++corner) {
                std::size_t slot = triangle[corner] * 0x9e3779b1U >> (32 - bits);
                while (table[slot] != none && source[table[slot]] != triangle[corner])
                    slot = (slot + 1) & (table.size() - 1);
                if (table[slot] == none) {
                    table[slot] = static_cast<std::uint32_t>(source.size());
                    source.push_back(triangle[corner]);
                }
                triangle[corner] = table[slot];
            }
        }
    }
};

/// The triangles around each vertex.
class Fans {
public:
    explicit Fans(const LocalTriangles& local)
        : starts_(local.source.size() + 2), triangles_(3 * local.triangles.size()) {
        for (const glm::uvec3& triangle : local.triangles) {
            for (int corner = 0; corner < 3; ++corner) ++starts_[triangle[corner] + 2];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (std::uint32_t i = 0; i < local.triangles.size(); ++i) {
            for (int corner = 0; corner < 3; ++corner)
                triangles_[starts_[local.triangles[i][corner] + 1]++] = i;
        }
    }

    /// No more than a cluster can take, so that a vertex of thousands costs no more than another.
    [[nodiscard]] std::span<const std::uint32_t> around(std::uint32_t vertex) const {
        return std::span(triangles_)
            .subspan(starts_[vertex],
                     std::min<std::size_t>(starts_[vertex + 1] - starts_[vertex], raster::cluster_triangles));
    }

private:
    std::vector<std::uint32_t> starts_, triangles_;
};

class ClusterBuilder {
public:
    explicit ClusterBuilder(const LocalTriangles& local)
        : local_(local), places_(local.source.size(), absent), taken_(local.triangles.size()) {
        run_.triangles.reserve(local.triangles.size());
    }

    /// Adds a triangle to the open cluster, if it fits and is in none yet. Returns whether it is in one now.
    bool add(std::uint32_t index) {
        if (taken_[index] != 0) return true;
        const glm::uvec3& triangle = local_.triangles[index];
        int added = 0;
        for (int corner = 0; corner < 3; ++corner) added += places_[triangle[corner]] == absent ? 1 : 0;
        if (vertex_count_ + added > raster::cluster_vertices || triangle_count_ == raster::cluster_triangles)
            return false;
        for (int corner = 0; corner < 3; ++corner) {
            if (places_[triangle[corner]] != absent) continue;
            places_[triangle[corner]] = static_cast<std::uint8_t>(vertex_count_);
            vertices_[vertex_count_++] = triangle[corner];
        }
        run_.triangles.push_back(raster::triangle_code(places_[triangle.x], places_[triangle.y],
                                                       places_[triangle.z], triangle_count_++));
        taken_[index] = 1;
        return true;
    }

    /// Adds what fits of the triangles around the cluster's vertices, breadth first.
    void grow(const Fans& fans) {
        for (; grown_ < vertex_count_; ++grown_) {
            for (const std::uint32_t triangle : fans.around(vertices_[grown_])) add(triangle);
        }
    }

    void close_cluster() {
        run_.list.push_back({static_cast<std::uint32_t>(run_.source.size()),
                             static_cast<std::uint32_t>(run_.triangles.size() - triangle_count_),
                             static_cast<std::uint16_t>(vertex_count_),
                             static_cast<std::uint16_t>(triangle_count_)});
        for (int i = 0; i < static_cast<int>(padded(vertex_count_)); ++i)
            run_.source.push_back(local_.source[vertices_[std::min(i, vertex_count_ - 1)]]);
        for (int i = 0; i < vertex_count_; ++i) places_[vertices_[i]] = absent;
        vertex_count_ = triangle_count_ = grown_ = 0;
    }

    [[nodiscard]] ClusterRun take() { return std::move(run_); }

private:
    static constexpr std::uint8_t absent = 255;

    const LocalTriangles& local_;
    std::vector<std::uint8_t> places_;  ///< of each vertex in the open cluster
    std::vector<std::uint8_t> taken_;
    std::array<std::uint32_t, raster::cluster_vertices> vertices_{};
    int vertex_count_ = 0, triangle_count_ = 0, grown_ = 0;
    ClusterRun run_;
};

}  // namespace

std::vector<glm::uvec3> sorted_in_space(std::span<const glm::uvec3> triangles,
                                        std::span<const glm::vec3> points, raster::Workers& workers) {
    const std::size_t count = triangles.size();
    const int slices = workers.count();
    const auto in_slices = [&](const auto& body) {
        workers.for_each(slices, [&](int slice, int) {
            for (std::size_t i = count * slice / slices, end = count * (slice + 1) / slices; i < end; ++i)
                body(i, slice);
        });
    };

    // A code above an index. A radix sort is stable, so the order does not depend on the number of slices.
    auto keys = std::make_unique_for_overwrite<std::uint64_t[]>(count),
         next = std::make_unique_for_overwrite<std::uint64_t[]>(count);
    in_slices([&](std::size_t i, int) {
        const glm::uvec3& t = triangles[i];
        keys[i] =
            std::uint64_t{morton_code((points[t.x] + points[t.y] + points[t.z]) * (1.0F / 3))} << 32 | i;
    });
    for (int shift = 32; shift < 32 + 3 * morton_bits; shift += morton_bits) {
        std::vector<std::array<std::uint32_t, 1 << morton_bits>> places(slices);
        const auto digit = [&](std::size_t i) { return keys[i] >> shift & ((1 << morton_bits) - 1); };
        in_slices([&](std::size_t i, int slice) { ++places[slice][digit(i)]; });
        std::uint32_t total = 0;
        for (std::size_t value = 0; value < places[0].size(); ++value) {
            for (auto& own : places) total += std::exchange(own[value], total);
        }
        in_slices([&](std::size_t i, int slice) { next[places[slice][digit(i)]++] = keys[i]; });
        std::swap(keys, next);
    }
    next.reset();

    std::vector<glm::uvec3> sorted(count);
    in_slices([&](std::size_t i, int) { sorted[i] = triangles[static_cast<std::uint32_t>(keys[i])]; });
    return sorted;
}

ClusterRun gather_clusters(std::span<const glm::uvec3> triangles, bool keep_order) {
    const LocalTriangles local(triangles);
    const std::optional<Fans> fans = keep_order ? std::nullopt : std::optional<Fans>(local);
    ClusterBuilder builder(local);
    for (std::uint32_t seed = 0; seed < triangles.size(); ++seed) {
        while (!builder.add(seed)) builder.close_cluster();
        if (fans) builder.grow(*fans);
    }
    builder.close_cluster();
    return builder.take();
}

}  // namespace frusta::engine
