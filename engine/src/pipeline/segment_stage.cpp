#include "pipeline/segment_stage.hpp"

#include <bit>
#include <glm/matrix.hpp>

#include "curves/chords.hpp"
#include "pipeline/statistics.hpp"

namespace frusta::engine {
namespace {

/// In floats, as the kernel that colours a batch's pieces does it.
Color mix_colors(Color from, Color to, double t) {
    if (from == to) return from;
    const float share = std::min(std::max(0.0F, static_cast<float>(t)), 1.0F);
    const auto mix = [&](float a, float b) {
        return static_cast<std::uint8_t>(std::lrint(a + (b - a) * share));
    };
    return {mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b)};
}

/// Splits off the pieces of one segment from the front of a batch's.
std::span<const SegmentPiece> take_pieces(std::span<const SegmentPiece>& pieces, std::uint32_t segment) {
    std::size_t count = 0;
    while (count < pieces.size() && pieces[count].segment == segment) ++count;
    const auto own = pieces.first(count);
    pieces = pieces.subspan(count);
    return own;
}

double w_within(const Segment& segment, const SegmentPiece& piece) {
    const double t = (piece.t0 + piece.t1) / 2;
    return (1 - t) * segment.a.w + t * segment.b.w;
}

}  // namespace

Color tinted(Color color) {
    return mix_colors(color, rgb(0xff2fd0), 0.65);
}

SegmentStage::SegmentStage(const Registry& registry, const ClipPlan& plan, const Kernels& kernels,
                           raster::Binner& binner)
    : plan_(&plan), kernels_(&kernels), binner_(&binner), chain_(registry, plan) {
    chords_.reserve(512);
}

void SegmentStage::begin_frame(const Frame& frame) {
    frame_ = &frame;
    pretest_ = frame.view.pretest ? plan_->pretest() : Pretest{};
    clips_in_batches_ = frame.view.pretest && !frame.view.tint_cut && plan_->has_batch_twin();
    depth_share_ = frame.is_perspective() ? 0x1p-9F : 0;
    statistics_ = {};
    chain_.tally = {};
    chain_.batch.clear();
    chain_.world_batch.clear();
}

void SegmentStage::add_to(Statistics& statistics) const {
    accumulate(statistics_, chain_.tally, statistics.segments, statistics.clip_ms);
}

void SegmentStage::draw(const LinesDraw& draw, std::size_t first, std::size_t count) {
    statistics_.submitted += count;
    for (std::size_t done = 0; done < count; done += raster::cluster_vertices) {
        draw_block(draw, first + done,
                   static_cast<int>(std::min<std::size_t>(raster::cluster_vertices, count - done)));
    }
}

void SegmentStage::draw_block(const LinesDraw& draw, std::size_t first, int count) {
    const LineSet::Blocks& lines = *draw.lines;
    const VertexSetup setup{draw.clip_from_object, pretest_, draw.placement.one_sided};
    for (int end = 0; end < 2; ++end)
        kernels_->transform(lines.ends[end].from(first), count, setup, ends_[end]);
    SegmentVerdicts verdicts = kernels_->pretest_segments(ends_[0], ends_[1]);
    statistics_.invalid += std::popcount(verdicts.invalid);
    statistics_.accepted += std::popcount(verdicts.accepted);

    batch_pieces_.cut = 0;
    if (clips_in_batches_ && verdicts.undecided != 0) clip_in_batch(verdicts, draw.placement.one_sided);
    std::span<const SegmentPiece> pieces = clip_one_by_one(draw, first, verdicts.undecided);
    if (verdicts.accepted == 0 && verdicts.undecided == 0) return;
    kernels_->finish_lines(ends_, batch_pieces_, {draw, first, frame_->viewport, depth_share_}, lines_);

    // The batch's lines and the chain's pieces are merged back into their order.
    std::uint32_t clipped = 0;
    for (std::uint64_t left = verdicts.undecided; left != 0; left &= left - 1) {
        const int i = std::countr_zero(left);
        const std::uint64_t before = verdicts.accepted & ((std::uint64_t{1} << i) - 1);
        binner_->add_lines(lines_, before, draw.pen);
        verdicts.accepted -= before;

        const auto own = take_pieces(pieces, clipped++);
        const bool tint = !note(own) && frame_->view.tint_cut;
        const Color from = lines_.colors[0][i], to = lines_.colors[1][i];
        draw_pieces(own, tint ? tinted(from) : from, tint ? tinted(to) : to, draw.pen);
    }
    binner_->add_lines(lines_, verdicts.accepted, draw.pen);
}

void SegmentStage::clip_in_batch(SegmentVerdicts& verdicts, bool one_sided) {
    const auto start = std::chrono::steady_clock::now();
    kernels_->clip_segments(ends_, verdicts.undecided, !one_sided && plan_->spec().w != NegativeW::off,
                            batch_pieces_);
    chain_.tally.time += std::chrono::steady_clock::now() - start;
    chain_.tally.counts += batch_pieces_.counts;
    statistics_.accepted += std::popcount(batch_pieces_.kept & ~batch_pieces_.cut);
    statistics_.cut += std::popcount(batch_pieces_.cut);
    statistics_.pieces += std::popcount(batch_pieces_.cut);
    verdicts.accepted |= batch_pieces_.kept;
    verdicts.undecided = batch_pieces_.declined;
}

std::span<const SegmentPiece> SegmentStage::clip_one_by_one(const LinesDraw& draw, std::size_t first,
                                                            std::uint64_t chosen) {
    const auto in_world = [&](int end, int i) {
        return draw.placement.world_from_object * glm::dvec4(draw.lines->ends[end].at(first + i));
    };
    for (; chosen != 0; chosen &= chosen - 1) {
        const int i = std::countr_zero(chosen);
        chain_.batch.push_back({ends_[0].at(i), ends_[1].at(i)});
        if (chain_.needs_world()) chain_.world_batch.push_back({in_world(0, i), in_world(1, i)});
    }
    return chain_.clip(frame_->clip_from_world, draw.placement.one_sided);
}

void SegmentStage::draw(const CurveObject& object) {
    const Placement placement = frame_->place(object.transform, false);
    chords_.clear();
    append_chords(object.curve,
                  {placement.clip_from_object, frame_->viewport.size, frame_->view.time, pretest_.rejects},
                  chords_);
    statistics_.submitted += chords_.size();

    const auto placed = [](const glm::dmat4& matrix, const Segment& chord) {
        return Segment{matrix * chord.a, matrix * chord.b};
    };
    std::size_t valid = 0;
    for (const Segment& chord : chords_) {
        const Segment in_clip_space = placed(placement.clip_from_object, chord);
        if (!is_valid(in_clip_space.a) || !is_valid(in_clip_space.b)) continue;
        chain_.batch.push_back(in_clip_space);
        if (chain_.needs_world()) chain_.world_batch.push_back(placed(placement.world_from_object, chord));
        chords_[valid++] = chord;
    }
    statistics_.invalid += chords_.size() - valid;

    const raster::Pen pen = frame_->pen(object.stroke);
    std::span<const SegmentPiece> pieces = chain_.clip(frame_->clip_from_world, placement.one_sided);
    for (std::uint32_t i = 0; i < valid; ++i) {
        const auto own = take_pieces(pieces, i);
        const bool tint = !note(own) && frame_->view.tint_cut;
        for (const SegmentPiece& piece : own) {
            // Behind the eye, w differs in sign between world and clip space. The far plane rejects that too,
            // but not once rounding has put the point on the plane.
            const bool behind =
                w_within(placed(placement.world_from_object, chords_[i]), piece) * piece.a.w < 0;
            if (behind && frame_->is_perspective() && !plan_->is_shortcut()) continue;
            const Color color =
                w_within(chords_[i], piece) < 0 ? object.negative_color.value_or(object.color) : object.color;
            draw_edge({piece.a, piece.b}, tint ? tinted(color) : color, tint ? tinted(color) : color, pen);
        }
    }
}

void SegmentStage::draw_edge(const Segment& edge, Color from, Color to, raster::Pen pen) {
    draw_line({frame_->viewport.divide(edge.a), from}, {frame_->viewport.divide(edge.b), to}, pen);
}

void SegmentStage::clip_edge(const Segment& edge, Color from, Color to, raster::Pen pen, bool one_sided) {
    chain_.batch.push_back(edge);
    if (chain_.needs_world()) {
        const glm::dmat4 to_world = glm::inverse(frame_->clip_from_world);
        chain_.world_batch.push_back({to_world * edge.a, to_world * edge.b});
    }
    draw_pieces(chain_.clip(frame_->clip_from_world, one_sided), from, to, pen);
}

bool SegmentStage::note(std::span<const SegmentPiece> pieces) {
    const bool whole = pieces.size() == 1 && pieces[0].t0 == 0 && pieces[0].t1 == 1;
    count_outcome(statistics_, whole, pieces.size());
    return whole;
}

void SegmentStage::draw_pieces(std::span<const SegmentPiece> pieces, Color from, Color to, raster::Pen pen) {
    for (const SegmentPiece& piece : pieces) {
        draw_edge({piece.a, piece.b}, mix_colors(from, to, piece.t0), mix_colors(from, to, piece.t1), pen);
    }
}

void SegmentStage::draw_line(raster::LineEnd from, raster::LineEnd to, raster::Pen pen) {
    from.point.depth = depth_of_line(from.point.depth, depth_share_);
    to.point.depth = depth_of_line(to.point.depth, depth_share_);
    binner_->add_line(from, to, pen);
}

}  // namespace frusta::engine
