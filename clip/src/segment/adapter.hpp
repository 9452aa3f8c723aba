// Turns an algorithm (see segment_task.hpp) into a SegmentClipper.
#pragma once

#include <utility>

#include "segment/ordinary.hpp"

namespace frusta::clip {

template <template <class> class Algorithm, class N>
class SegmentAdapter final : public SegmentClipper {
public:
    using Interface = SegmentClipper;
    static constexpr auto factory = &ClipperInfo::make_segment_clipper;

    SegmentAdapter(const Volume& volume, const ClipOptions& options)
        : source_(volume),
          options_(options),
          volume_(volume),
          algorithm_(prepare<Algorithm<N>>(volume_)),
          passes_(volume_, options, traits_of<Algorithm<N>>()),
          has_short_way_(has_short_way(volume_, options)) {}

    ClipCounts clip(std::span<const Segment> segments, std::vector<SegmentPiece>& pieces) override {
        return clip_all<Extent::segment>(segments, pieces);
    }

    ClipCounts clip_lines(std::span<const Segment> lines, std::vector<SegmentPiece>& pieces) override {
        return clip_all<Extent::line>(lines, pieces);
    }

private:
    static constexpr bool takes_lines = requires(Algorithm<N> algorithm, SegmentTask<N> task, Point<N> p) {
        algorithm.clip_line(task, p, p);
    };

    template <Extent Kind>
    ClipCounts clip_all(std::span<const Segment> inputs, std::vector<SegmentPiece>& pieces) {
        for (std::uint32_t i = 0; i < inputs.size(); ++i) {
            if constexpr (std::is_floating_point_v<N> && (Kind == Extent::segment || takes_lines)) {
                constexpr bool minds_rects = std::is_same_v<N, double> && Kind == Extent::segment &&
                                             !traits_of<Algorithm<N>>().walks_facets;
                const auto short_way = volume_.shape().kind == VolumeKind::rect
                                           ? clip_ordinary<Kind, minds_rects, N, Algorithm<N>>
                                           : clip_ordinary<Kind, false, N, Algorithm<N>>;
                i = has_short_way_
                        ? short_way(algorithm_, volume_, block_, inputs, i, pieces, passes_.task.counts)
                        : i;
            }
            if (i < inputs.size() && is_finite(inputs[i].a) && is_finite(inputs[i].b))
                clip_the_long_way(Kind, inputs[i], i, pieces);
        }
        return std::exchange(passes_.task.counts, {});
    }

    void clip_the_long_way(Extent extent, const Segment& input, std::uint32_t index,
                           std::vector<SegmentPiece>& pieces) {
        const std::size_t first = pieces.size();
        const bool is_line = extent == Extent::line;
        for (const Pass<N>& pass :
             is_line ? passes_.of_line(input, takes_lines) : passes_.of_segment(input)) {
            passes_.announce(pass);
            if (pass.extent == Extent::segment) {
                algorithm_.clip(passes_.task, pass.a, pass.b);
            } else if constexpr (takes_lines) {
                algorithm_.clip_line(passes_.task, pass.a, pass.b);
            }
            passes_.collect(pass, index, pieces);
        }
        if (is_line) finish_line(input, index, pieces, first);
        if constexpr (std::is_same_v<N, double>) {
            if (passes_.task.doubtful && options_.rescue == Rescue::exact) {
                if (!in_rationals_) {
                    in_rationals_ = std::make_unique<SegmentAdapter<Algorithm, Rational>>(
                        source_, ClipOptions{.w = options_.w});
                }
                pieces.resize(first);
                is_line ? in_rationals_->clip_lines({&input, 1}, pieces)
                        : in_rationals_->clip({&input, 1}, pieces);
                passes_.adopt(std::span(pieces).subspan(first), index);
            }
        }
    }

    Volume source_;
    ClipOptions options_;
    ScaledVolume<N> volume_;
    Algorithm<N> algorithm_;
    SegmentPasses<N> passes_;
    bool has_short_way_;
    std::array<OrdinaryEnds<N>, std::is_floating_point_v<N> ? 32 : 0> block_;
    std::unique_ptr<SegmentClipper> in_rationals_;  ///< the same algorithm, for what doubles leave in doubt
};

}  // namespace frusta::clip
