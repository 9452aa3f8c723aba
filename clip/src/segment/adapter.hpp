// Turns an algorithm (see job.hpp) into a SegmentClipper.
#pragma once

#include <memory>
#include <utility>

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
    if constexpr (std::is_empty_v<Algorithm>) {
        return {};
    } else {
        return Algorithm(bounds);
    }
}

template <template <class> class Algorithm, class N>
class SegmentAdapter final : public SegmentClipper {
public:
    SegmentAdapter(const Volume& volume, const ClipOptions& options)
        : passes_(volume, options, traits_of<Algorithm<N>>()),
          algorithm_(prepare<Algorithm<N>>(passes_.job.bounds)) {}

    ClipCounts clip(std::span<const Segment> segments, std::vector<SegmentPiece>& pieces) override {
        Job<N>& job = passes_.job;
        for (std::uint32_t i = 0; i < segments.size(); ++i) {
            for (const Pass<N>& pass : passes_.of_segment(segments[i])) {
                if (job.trace) {
                    passes_.announce(pass);
                }
                algorithm_.clip(job, pass.a, pass.b);
                if (!job.pieces.empty()) {
                    passes_.collect(pass, i, pieces);
                }
            }
        }
        return std::exchange(job.counts, {});
    }

private:
    Passes<N> passes_;
    Algorithm<N> algorithm_;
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
