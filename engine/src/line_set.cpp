#include <frusta/clip/error.hpp>
#include <string>

#include "geometry_data.hpp"

namespace frusta {

LineSet::LineSet(const LineData& data) {
    if (!data.colors.empty() && data.colors.size() != data.positions.size()) {
        throw Error("a line set has " + std::to_string(data.colors.size()) + " colours for " +
                    std::to_string(data.positions.size()) + " positions");
    }
    auto blocks = std::make_shared<Blocks>();
    blocks->extent = engine::Extent(data.positions);
    blocks->count = data.segments.size();
    const std::size_t room = engine::padded(blocks->count);
    for (int end = 0; end < 2; ++end) {
        blocks->ends[end].resize(room, blocks->extent.euclidean);
        blocks->colors[end].resize(data.colors.empty() ? 0 : room);
        for (std::size_t i = 0; i < room; ++i) {
            // The padding repeats the last segment, so that it never sets an outcode of its own.
            const std::uint32_t index = data.segments[std::min(i, blocks->count - 1)][end];
            if (index >= data.positions.size()) {
                throw Error("segment " + std::to_string(i) + " uses position " + std::to_string(index) +
                            ", but there are only " + std::to_string(data.positions.size()));
            }
            blocks->ends[end].set(i, blocks->extent.stored(data.positions[index]));
            if (!data.colors.empty()) blocks->colors[end][i] = data.colors[index];
        }
    }
    blocks_ = std::move(blocks);
}

std::size_t LineSet::segment_count() const {
    return blocks().count;
}

const Bounds& LineSet::bounds() const {
    return blocks().extent.bounds;
}

}  // namespace frusta
