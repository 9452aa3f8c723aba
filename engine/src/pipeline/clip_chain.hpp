// One worker's clippers. A batch goes through each volume of a plan in turn, and its pieces come out as if
// one clipper had cut them: in clip space, and traced back to the primitives that went in.
#pragma once

#include <array>
#include <chrono>
#include <glm/mat4x4.hpp>

#include "pipeline/clip_plan.hpp"

namespace frusta::engine {

/// The work that a chain has done.
struct ClipTally {
    ClipCounts counts;
    std::chrono::steady_clock::duration time{};
};

/// A clipper for each stage of a plan, and another that skips the mirrored region.
template <class Clipper>
using StageClippers = std::vector<std::array<std::unique_ptr<Clipper>, 2>>;

/// Splits off the pieces of one primitive from the front of a batch's.
template <class Piece>
std::span<const Piece> take_pieces(std::span<const Piece>& pieces, std::uint32_t Piece::*source,
                                   std::uint32_t primitive) {
    std::size_t count = 0;
    while (count < pieces.size() && pieces[count].*source == primitive) ++count;
    const auto own = pieces.first(count);
    pieces = pieces.subspan(count);
    return own;
}

class SegmentChain {
public:
    SegmentChain(const Registry& registry, const ClipPlan& plan);

    /// Whether a batch needs its world positions too.
    [[nodiscard]] bool needs_world() const { return plan_->hull_count() > 0; }

    std::vector<Segment> batch;  ///< in clip space
    std::vector<Segment> world_batch;
    ClipTally tally;

    /// Empties the batches. The pieces are valid until the next call.
    std::span<const SegmentPiece> clip(const glm::dmat4& clip_from_world, bool one_sided);

private:
    /// The first stage, with each run of segments in floats or in doubles as it needs.
    void clip_in_floats_or_doubles(bool one_sided);
    void clip_pieces(SegmentClipper& clipper);

    const ClipPlan* plan_;
    StageClippers<SegmentClipper> clippers_;
    /// The first stage again, for what floats cannot cut. It is empty if that would change nothing.
    StageClippers<SegmentClipper> in_doubles_;
    std::vector<SegmentPiece> pieces_, next_pieces_;
    std::vector<Segment> remains_;
};

class PolygonChain {
public:
    PolygonChain(const Registry& registry, const ClipPlan& plan);

    [[nodiscard]] bool needs_world() const { return plan_->hull_count() > 0; }

    Polygons batch;  ///< in clip space
    Polygons world_batch;
    ClipTally tally;

    void clear();
    /// The pieces are valid until the next call.
    const PolygonPieces& clip(const glm::dmat4& clip_from_world, bool one_sided);
    /// The two halves of that, for caps: the hulls alone on `world_batch`, and all the rest on `batch`.
    const PolygonPieces& clip_to_hulls(bool one_sided) {
        return run(world_batch, 0, plan_->hull_count(), one_sided);
    }
    const PolygonPieces& clip_past_hulls(bool one_sided) {
        return run(batch, plan_->hull_count(), clippers_.size(), one_sided);
    }

private:
    const PolygonPieces& run(const Polygons& input, std::size_t first_stage, std::size_t end_stage,
                             bool one_sided);
    void clip_pieces(PolygonClipper& clipper);

    const ClipPlan* plan_;
    StageClippers<PolygonClipper> clippers_;
    double crease_tolerance_ = 0;  ///< a few roundings of the hulls' corners
    PolygonPieces pieces_, next_pieces_;
    Polygons remains_;
    std::vector<std::uint32_t> owners_;  ///< for each polygon of remains_, its source in the batch
};

}  // namespace frusta::engine
