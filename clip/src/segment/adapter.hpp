// Turns an algorithm (see job.hpp) into a SegmentClipper.
#pragma once

#include <memory>
#include <utility>

#include "segment/lines.hpp"
#include "segment/passes.hpp"

namespace frusta::clip {

template <class Algorithm>
[[nodiscard]] constexpr Traits traits_of() {
    if constexpr (requires { Algorithm::traits; }) {
        return Algorithm::traits;
    } else {
        return {};
    }
}

template <class Algorithm, class N>
[[nodiscard]] Algorithm prepare(const Bounds<N>& bounds) {
    if constexpr (std::is_default_constructible_v<Algorithm>) {
        return {};
    } else {
        return Algorithm(bounds);
    }
}

template <template <class> class Algorithm, class N>
class SegmentAdapter final : public SegmentClipper {
public:
    SegmentAdapter(const Volume& volume, const ClipOptions& options)
        : volume_(volume),
          w_(options.w),
          passes_(volume, options, traits_of<Algorithm<N>>()),
          algorithm_(prepare<Algorithm<N>>(passes_.job.bounds)) {}

    ClipCounts clip(std::span<const Segment> segments, std::vector<SegmentPiece>& pieces) override {
        for (std::uint32_t i = 0; i < segments.size(); ++i) {
            const std::size_t first = pieces.size();
            run(passes_.of_segment(segments[i]), i, pieces);
            settle_doubt(&SegmentClipper::clip, segments[i], i, pieces, first);
        }
        return std::exchange(passes_.job.counts, {});
    }

    ClipCounts clip_lines(std::span<const Segment> lines, std::vector<SegmentPiece>& pieces) override {
        for (std::uint32_t i = 0; i < lines.size(); ++i) {
            const std::size_t first = pieces.size();
            run(passes_.of_line(lines[i], takes_lines), i, pieces);
            finish_line(lines[i], i, pieces, first);
            settle_doubt(&SegmentClipper::clip_lines, lines[i], i, pieces, first);
        }
        return std::exchange(passes_.job.counts, {});
    }

private:
    static constexpr bool takes_lines = requires { &Algorithm<N>::clip_line; };

    void run(std::span<const Pass<N>> passes, std::uint32_t index, std::vector<SegmentPiece>& pieces) {
        Job<N>& job = passes_.job;
        for (const Pass<N>& pass : passes) {
            if (job.trace) {
                passes_.announce(pass);
            }
            if (pass.extent == Extent::segment) {
                algorithm_.clip(job, pass.a, pass.b);
            } else if constexpr (takes_lines) {
                algorithm_.clip_line(job, pass.a, pass.b);
            }
            if (!job.pieces.empty()) {
                passes_.collect(pass, index, pieces);
            }
        }
    }

    /// Replaces the pieces of an input that doubles could not settle by those of the same algorithm in
    /// rationals.
    void settle_doubt(decltype(&SegmentClipper::clip) method, const Segment& input, std::uint32_t index,
                      std::vector<SegmentPiece>& pieces, std::size_t first) {
        if constexpr (std::is_same_v<N, double>) {
            if (!passes_.job.doubtful) [[likely]] {
                return;
            }
            if (!in_rationals_) {
                in_rationals_ =
                    std::make_unique<SegmentAdapter<Algorithm, Rational>>(volume_, ClipOptions{.w = w_});
            }
            pieces.resize(first);
            ((*in_rationals_).*method)({&input, 1}, pieces);
            passes_.adopt(std::span(pieces).subspan(first), index);
        }
    }

    Volume volume_;
    NegativeW w_;
    Passes<N> passes_;
    Algorithm<N> algorithm_;
    std::unique_ptr<SegmentClipper> in_rationals_;
};

template <template <class> class Algorithm>
[[nodiscard]] std::unique_ptr<SegmentClipper> make_segment_clipper(const Volume& volume,
                                                                   const ClipOptions& options) {
    return with_number_type(options.number, [&]<class N>() -> std::unique_ptr<SegmentClipper> {
        return std::make_unique<SegmentAdapter<Algorithm, N>>(volume, options);
    });
}

/// Completes the entry of an algorithm that honours every option.
template <template <class> class Algorithm>
[[nodiscard]] ClipperInfo segment_entry(ClipperInfo info) {
    info.numbers = all_number_formats();
    info.takes_w = true;
    info.takes_cut = true;
    info.make_segment_clipper = make_segment_clipper<Algorithm>;
    return info;
}

}  // namespace frusta::clip
