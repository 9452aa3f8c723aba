// Small triangles are binned by the cluster: a bin gets one command, and picks its own from the list.
#include <utility>

#include "kernels.hpp"

namespace frusta::raster {

void Binner::select_triangles(const ScreenVertices& vertices, int vertex_count,
                              std::span<const TriangleCode> codes, Sides sides,
                              SelectedTriangles& selected) const {
    kernels_->select_triangles(vertices, vertex_count, codes, sides, canvas_->scissor, selected);
}

const SmallTriangles& Binner::keep(const ClusterAttributes& attributes, const SelectedTriangles& selected) {
    const int count = selected.count;
    auto* room =
        arena_.allocate<std::byte>(sizeof(SmallTriangles) + (2 * count + max_lanes) * sizeof(std::int32_t));
    auto* cluster = new (room) SmallTriangles;
    cluster->attributes = attributes;
    cluster->count = count;
    kernels_->keep_triangles(selected, cluster->points, reinterpret_cast<std::int32_t*>(cluster + 1));
    return *cluster;
}

void Binner::add_small_triangles(const SmallTriangles& cluster, const SelectedTriangles& selected, int first,
                                 int last) {
    const auto file_under = [&](int column, int row) {
        auto& command = append<DrawSmallTriangles>(column, row, first, last);
        command.cluster = &cluster;
        command.depth = selected.depth;
        command.blends = cluster.attributes.surface->blend != Blend::none;
    };
    const PixelRect& all = selected.all_bins;
    if (selected.all_small && (all.right - all.left) * (all.bottom - all.top) <= 6) {
        for (int row = all.top; row < all.bottom; ++row) {
            for (int column = all.left; column < all.right; ++column) file_under(column, row);
        }
        return;
    }

    // Scattered triangles would leave most of the bins around them with nothing to draw.
    ++run_;
    for (int i = first; i < last; ++i) {
        const auto [left, top, right, bottom] = std::bit_cast<std::array<std::uint8_t, 4>>(selected.bins[i]);
        for (const int row : {top, bottom}) {
            for (const int column : {left, right}) {
                if (std::exchange(last_run_[row * columns_ + column], run_) != run_) file_under(column, row);
            }
        }
    }
}

}  // namespace frusta::raster
