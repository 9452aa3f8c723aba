// Takes segments from an object to the bins: line sets, the chords of curves, and outlines.
#pragma once

#include "kernels.hpp"
#include "pipeline/clip_chain.hpp"

namespace frusta::engine {

/// Blends a colour toward the one that marks cut primitives.
[[nodiscard]] Color tinted(Color color);

class SegmentStage {
public:
    SegmentStage(const Registry& registry, const ClipPlan& plan, const Kernels& kernels,
                 raster::Binner& binner);

    void begin_frame(const Frame& frame);

    void draw(const LinesDraw& draw, std::size_t first, std::size_t count);
    void draw(const CurveObject& object);

    /// An edge of a polygon's piece, which lies in view.
    void draw_edge(const Segment& edge, Color from, Color to, raster::Pen pen);
    /// An edge of a piece that may reach out of view.
    void clip_edge(const Segment& edge, Color from, Color to, raster::Pen pen, bool one_sided);

    void add_to(Statistics& statistics) const;

private:
    void draw_block(const LinesDraw& draw, std::size_t first, int count);
    /// Clips those that it can, and moves them from `undecided` to `accepted` if they show.
    void clip_in_batch(SegmentVerdicts& verdicts, bool one_sided);
    [[nodiscard]] std::span<const SegmentPiece> clip_one_by_one(const LinesDraw& draw, std::size_t first,
                                                                std::uint64_t chosen);
    /// Counts a segment by what the clipper made of it, and returns whether that is all of it.
    bool note(std::span<const SegmentPiece> pieces);
    /// `from` and `to` are the colours at the ends of the uncut segment.
    void draw_pieces(std::span<const SegmentPiece> pieces, Color from, Color to, raster::Pen pen);
    void draw_line(raster::LineEnd from, raster::LineEnd to, raster::Pen pen);

    const ClipPlan* plan_;
    const Kernels* kernels_;
    raster::Binner* binner_;
    SegmentChain chain_;

    const Frame* frame_ = nullptr;
    Pretest pretest_;
    bool clips_in_batches_ = false;
    float depth_share_ = 0;
    PrimitiveStatistics statistics_;

    // The block of segments in hand.
    std::array<VertexBatch, 2> ends_{};
    BatchPieces batch_pieces_{};
    raster::LineBatch lines_{};

    std::vector<Segment> chords_;
};

}  // namespace frusta::engine
