#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

#include "geometry_data.hpp"

namespace frusta {
namespace {

/// For each position, the index of the first that is equal to it.
std::vector<std::uint32_t> first_equals(std::span<const glm::dvec4> positions) {
    constexpr std::uint32_t none = ~0U;
    const int bits = 1 + static_cast<int>(std::bit_width(positions.size()));
    std::vector<std::uint32_t> table(std::size_t{1} << bits, none), firsts(positions.size());
    for (std::uint32_t i = 0; i < positions.size(); ++i) {
        firsts[i] = i;
        if (glm::any(glm::isnan(positions[i]))) continue;  // it equals nothing, and would clog the table
        std::uint64_t hash = 0;
        for (int axis = 0; axis < 4; ++axis)  // adding 0 makes the two zeros one
            hash = (std::rotl(hash, 32) ^ std::bit_cast<std::uint64_t>(positions[i][axis] + 0.0)) *
                   0x9e3779b97f4a7c15;
        std::size_t slot = hash >> (64 - bits);
        while (table[slot] != none && positions[table[slot]] != positions[i])
            slot = (slot + 1) & (table.size() - 1);
        if (table[slot] == none) table[slot] = i;
        firsts[i] = table[slot];
    }
    return firsts;
}

void find_joints(const LineData& data, LineSet::Blocks& blocks) {
    const std::vector<std::uint32_t> places = first_equals(data.positions);
    std::vector<std::uint32_t> uses(places.size());
    for (const glm::uvec2& segment : data.segments) {
        if (places[segment.x] == places[segment.y]) continue;
        ++uses[places[segment.x]];
        ++uses[places[segment.y]];
    }
    for (int end = 0; end < 2; ++end) {
        blocks.joints[end].resize((blocks.count + 63) / 64);
        for (std::size_t i = 0; i < blocks.count; ++i) {
            if (uses[places[data.segments[i][end]]] > 1)
                blocks.joints[end][i / 64] |= std::uint64_t{1} << i % 64;
        }
    }
}

}  // namespace

LineSet::LineSet(const LineData& data) {
    engine::check_length("a line set", data.colors.size(), "colours", data.positions.size());
    for (std::size_t i = 0; i < data.segments.size(); ++i)
        engine::check_index("segment", i, std::max(data.segments[i].x, data.segments[i].y),
                            data.positions.size());
    auto blocks = std::make_shared<Blocks>();
    blocks->extent = engine::Extent(data.positions);
    blocks->count = data.segments.size();
    const std::size_t room = engine::padded(blocks->count);
    for (int end = 0; end < 2; ++end) {
        blocks->ends[end].resize(room, blocks->extent);
        blocks->colors[end].resize(data.colors.empty() ? 0 : room);
        for (std::size_t i = 0; i < room; ++i) {
            // The padding repeats the last segment, so that it never sets an outcode of its own.
            const std::uint32_t index = data.segments[std::min(i, blocks->count - 1)][end];
            blocks->ends[end].set(i, blocks->extent.stored(data.positions[index]));
            if (!data.colors.empty()) blocks->colors[end][i] = data.colors[index];
        }
    }
    find_joints(data, *blocks);
    blocks_ = std::move(blocks);
}

std::size_t LineSet::segment_count() const {
    return blocks().count;
}

const Bounds& LineSet::bounds() const {
    return blocks().extent.bounds;
}

}  // namespace frusta
