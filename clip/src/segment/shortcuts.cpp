#include "segment/shortcuts.hpp"

#include "core/cut.hpp"

namespace frusta::clip {

ClipperInfo cohen_sutherland();

namespace {

class SegmentShortcut final : public SegmentClipper {
public:
    SegmentShortcut(Shortcut shortcut, const Volume& volume, ClipOptions options)
        : shortcut_(shortcut),
          volume_(volume),
          trace_(options.trace, volume.shape(), Scaling::of<Rational>(volume.shape())) {
        options.w = NegativeW::off;
        edges_ = cohen_sutherland().make_segment_clipper(volume, options);
    }

    ClipCounts clip(std::span<const Segment> segments, std::vector<SegmentPiece>& pieces) override {
        survivors_.clear();
        indices_.clear();
        const bool has_near = volume_.kind() == VolumeKind::frustum;
        for (std::uint32_t i = 0; i < segments.size(); ++i) {
            if (const std::optional<Segment> survivor = shortcut_(segments[i], has_near, trace_)) {
                survivors_.push_back(*survivor);
                indices_.push_back(i);
            }
        }
        const std::size_t first = pieces.size();
        const ClipCounts counts = edges_->clip(survivors_, pieces);
        for (SegmentPiece& piece : std::span(pieces).subspan(first)) {
            piece.segment = indices_[piece.segment];
        }
        return counts;
    }

    /// A line has no ends to meddle with.
    ClipCounts clip_lines(std::span<const Segment> lines, std::vector<SegmentPiece>& pieces) override {
        return edges_->clip_lines(lines, pieces);
    }

private:
    Shortcut shortcut_;
    Volume volume_;
    Tracer trace_;
    std::unique_ptr<SegmentClipper> edges_;
    std::vector<Segment> survivors_;
    std::vector<std::uint32_t> indices_;
};

}  // namespace

ClipperInfo shortcut_entry(Shortcut shortcut, ClipperInfo info) {
    info.promise = Promise::none;
    info.numbers = all_number_formats();
    info.takes_cut = true;
    info.make_segment_clipper = [shortcut](const Volume& volume, const ClipOptions& options) {
        return std::make_unique<SegmentShortcut>(shortcut, volume, options);
    };
    return info;
}

std::optional<ClipPoint> push_onto_near(const ClipPoint& before, const ClipPoint& beyond) {
    const double at_before = before.w + before.z;
    const double at_beyond = beyond.w + beyond.z;
    if (!(at_before < 0 && at_beyond >= 0)) {
        return std::nullopt;
    }
    const double near =
        cut_edge(narrow<double>(before), narrow<double>(beyond), at_before, at_beyond, CutOrder::ordered).p.w;
    if (!(near > 0 && std::isfinite(near))) {
        return std::nullopt;
    }
    return ClipPoint(before.x, before.y, -near, near);
}

}  // namespace frusta::clip
