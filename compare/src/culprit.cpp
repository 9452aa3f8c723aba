#include "culprit.hpp"

#include <algorithm>

namespace frusta::compare {
namespace {

struct Block {
    int x, y, width, height;
};

/// The block of the picture that shows most: its artifacts are many and glaring, but their edge is in it too.
Block richest_block(const Image& reference, const Result& result, int side) {
    const Size size = reference.size();
    Grid<glm::dvec2> cells({size.width / side + 2, size.height / side + 2});  // artifacts, and their contrast
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            if (is_artifact(result.difference.classes.at(x, y)))
                cells.at(x / side, y / side) +=
                    glm::dvec2(1, steps_between(reference.at(x, y), result.image.at(x, y)));
        }
    }
    Block best{};
    double best_score = 0;
    for (int y = 0; y * side < size.height; ++y) {
        for (int x = 0; x * side < size.width; ++x) {
            const Block block{x * side, y * side, std::min(2 * side, size.width - x * side),
                              std::min(2 * side, size.height - y * side)};
            const glm::dvec2 sum =
                cells.at(x, y) + cells.at(x + 1, y) + cells.at(x, y + 1) + cells.at(x + 1, y + 1);
            const double score = sum.y * (1.1 - sum.x / block.width / block.height);
            if (score > best_score) {
                best = block;
                best_score = score;
            }
        }
    }
    return best;
}

/// The artifact nearest to the middle of the richest block, and a crack if the block has one.
std::optional<glm::ivec2> find_worst_spot(const Study& study, const Result& result) {
    const Grid<PixelClass>& classes = result.difference.classes;
    const Block block = richest_block(study.reference, result, 12 * study.pixel_scale);
    std::optional<glm::ivec2> spot;
    std::pair<bool, int> best;
    for (int y = block.y; y < block.y + block.height; ++y) {
        for (int x = block.x; x < block.x + block.width; ++x) {
            const std::pair rank(
                classes.at(x, y) != PixelClass::crack,
                std::abs(2 * (x - block.x) - block.width) + std::abs(2 * (y - block.y) - block.height));
            if (is_artifact(classes.at(x, y)) && (!spot || rank < best)) {
                spot = {x, y};
                best = rank;
            }
        }
    }
    return spot;
}

/// The size of what a clipper leaves, and the steps that it takes.
std::pair<std::array<std::size_t, 2>, std::uint64_t> outcome(const Registry& registry,
                                                             const ClipperSpec& spec,
                                                             const Culprit& culprit) {
    if (culprit.kind == Primitive::segment) {
        std::vector<SegmentPiece> pieces;
        const Segment segment{culprit.rings[0][0], culprit.rings[0][1]};
        const ClipCounts work = registry.segment_clipper(spec, culprit.volume)->clip({&segment, 1}, pieces);
        return {{pieces.size(), 0}, work.steps + work.intersections};
    }
    Polygons polygon;
    polygon.add(culprit.rings[0]);
    for (const auto& hole : std::span(culprit.rings).subspan(1)) polygon.add_hole(hole);
    PolygonPieces pieces;
    const ClipCounts work = registry.polygon_clipper(spec, culprit.volume)->clip(polygon, pieces);
    return {{pieces.rings.size(), pieces.vertices.size()}, work.steps + work.intersections};
}

/// Its volume is the first in which the clipper's pieces and a sound one's differ in number, or else the one
/// that keeps the clipper busiest.
std::optional<Culprit> culprit_for(const Registry& registry, const FramePrimitives& primitives,
                                   std::uint32_t primitive, const ClipperSpec& chosen) {
    const bool one_sided = primitives.note(primitive).one_sided;
    const Primitive kind = primitives.kind(primitive);
    std::vector<Volume> volumes{Volume::frustum()};
    volumes.insert(volumes.end(), primitives.volumes().begin(), primitives.volumes().end());

    std::optional<Culprit> best;
    std::uint64_t most_work = 0;
    for (const Volume& volume : volumes) {
        if (!registry.find(chosen).serves(volume.kind())) continue;
        const bool is_hull = volume.kind() == VolumeKind::hull;
        Culprit culprit{kind, {}, volume, as_drawn(registry, chosen, one_sided)};
        for (const auto ring : primitives.rings(primitive, is_hull ? Space::world : Space::clip))
            culprit.rings.emplace_back(ring.begin(), ring.end());
        const bool may_bridge = kind == Primitive::polygon && !is_hull;
        const ClipperSpec sound = default_clipper(kind, may_bridge ? VolumeKind::concave : volume.kind());
        const auto [size, work] = outcome(registry, culprit.clipper, culprit);
        if (size != outcome(registry, as_drawn(registry, sound, one_sided), culprit).first) return culprit;
        if (!best || work > most_work) {
            best = std::move(culprit);
            most_work = work;
        }
    }
    return best;
}

}  // namespace

void find_culprit(const Registry& registry, const Auditor& auditor, const Audit& audit, const Study& study,
                  Result& result) {
    result.worst_spot = find_worst_spot(study, result);
    if (!result.worst_spot) return;
    const glm::ivec2 drawn = *result.worst_spot / study.pixel_scale;
    if (const auto primitive = auditor.culprit(audit, drawn.x, drawn.y)) {
        const FramePrimitives& primitives = auditor.primitives();
        result.culprit =
            culprit_for(registry, primitives, *primitive, result.column.slots[primitives.kind(*primitive)]);
    }
}

}  // namespace frusta::compare
