#include "polygon/planar/nesting.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>

namespace frusta::clip::polygon {

void Nesting::sort(std::span<const glm::dvec2> points, std::vector<Ring>& rings) {
    const auto any_outline =
        std::find_if(rings.begin(), rings.end(), [](const Ring& ring) { return !ring.hole; });
    rays_.clear();
    owners_.clear();
    for (std::uint32_t i = 0; i < rings.size(); ++i) {
        const Ring& ring = rings[i];
        owners_.push_back(ring.hole ? static_cast<std::uint32_t>(any_outline - rings.begin()) : i);
        if (!ring.hole) {
            continue;
        }
        // A vertex of a hole may touch the outline; the middle of an edge is far less likely to.
        const glm::dvec2 start = (points[ring.first] + points[ring.first + 1]) / 2.0;
        rays_.push_back({start, -std::numeric_limits<double>::infinity(), i});
    }
    if (rays_.size() + 1 == rings.size()) {
        rays_.clear();  // there is only one outline to be in
    }
    std::sort(rays_.begin(), rays_.end(), [](const Ray& a, const Ray& b) { return a.start.y < b.start.y; });

    for (std::uint32_t i = 0; i < rings.size(); ++i) {
        if (rings[i].hole) {
            continue;
        }
        const std::span<const glm::dvec2> outline = points.subspan(rings[i].first, rings[i].count);
        glm::dvec2 a = outline.back();
        for (const glm::dvec2& b : outline) {
            auto ray = std::partition_point(rays_.begin(), rays_.end(),
                                            [&](const Ray& r) { return r.start.y < std::min(a.y, b.y); });
            for (; ray != rays_.end() && ray->start.y < std::max(a.y, b.y); ++ray) {
                const double x = a.x + (b.x - a.x) * ((ray->start.y - a.y) / (b.y - a.y));
                if (x > ray->start.x || x <= ray->nearest_x) {
                    continue;
                }
                ray->nearest_x = x;
                owners_[ray->hole] = i;
            }
            a = b;
        }
    }

    order_.resize(rings.size());
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin(), order_.end(), [&](std::uint32_t a, std::uint32_t b) {
        return std::tie(owners_[a], rings[a].hole, a) < std::tie(owners_[b], rings[b].hole, b);
    });
    sorted_.clear();
    for (const std::uint32_t i : order_) {
        sorted_.push_back(rings[i]);
    }
    rings.assign(sorted_.begin(), sorted_.end());
}

}  // namespace frusta::clip::polygon
