// The short way round a segment algorithm. Nearly every segment is ordinary: its w are positive, its ends are
// in the format's range and not very far off, and it does not lie almost in a plane. It needs no scaling, no
// mirror and no rescue, and its piece is written straight to the caller's buffer. The piece is the one that
// the long way (passes.hpp) would give, bit for bit.
#pragma once

#include "segment/lines.hpp"
#include "segment/passes.hpp"

namespace frusta::clip {

/// Takes the one piece that an ordinary segment or line can have.
template <class N, Extent Kind, bool UnscaledWeights>
struct DirectOutput {
    const ScaledVolume<N>& volume;
    std::vector<SegmentPiece>& pieces;
    std::uint32_t index = 0;
    bool is_reversed = false;

    void push_back(Piece<N> piece) {
        auto& [from, to, mirrored] = piece;
        if constexpr (Kind == Extent::line) {
            piece = whole(divide_by_w(from.p), divide_by_w(to.p));
        } else if constexpr (UnscaledWeights) {
            piece = {with_unit_weight(from), with_unit_weight(to)};
        }
        volume.confine(from.p);
        volume.confine(to.p);
        const Choice<N> reversed(is_reversed);
        const Pair t = reversed(Pair{to.u, from.u}, Pair{from.t, to.t});
        const Pair within = smaller(larger(t, Pair{0, 0}), Pair{1, 1});
        pieces.push_back({widen(reversed(to.p, from.p)), widen(reversed(from.p, to.p)), within[0],
                          larger(within[0], within[1]), index});
    }
};

/// An ordinary input, as the algorithm gets it.
template <class N>
struct OrdinaryEnds {
    Point<N> a, b;
    double grazing = -1;  ///< see SegmentTask
    bool is_reversed = false;
};

/// How near two points come to lying in one plane of a box.
[[nodiscard]] inline double least_gap(const ScaledVolume<double>& box, const Point<double>& a,
                                      const Point<double>& b) {
    const std::array<double, 6> at_a = box.box_coordinates(a);
    const std::array<double, 6> at_b = box.box_coordinates(b);
    const auto gaps = [&](int i) {
        return magnitude(Pair{at_a[i], at_a[i + 1]}) + magnitude(Pair{at_b[i], at_b[i + 1]});
    };
    const Pair least = smaller(gaps(0), box.bounds_z() ? smaller(gaps(2), gaps(4)) : gaps(2));
    return smaller(least[0], least[1]);
}

/// Whether an input is ordinary. If so, it sets the ends.
template <Extent Kind, bool Ordered, class N>
[[nodiscard]] bool take_ordinary(const ScaledVolume<N>& volume, const Segment& input, OrdinaryEnds<N>& ends) {
    Point<N> a = narrow<N>(input.a);
    Point<N> b = narrow<N>(input.b);
    // Without this, g++ 12 can drop a rounding to float that is followed only by a widening.
    if constexpr (std::is_same_v<N, float>) asm("" : "+m"(a), "+m"(b));
    const Pair bulks = bulks_of(volume, a, b);
    const Pair rest = magnitude(Pair{a.z, a.w}) + magnitude(Pair{b.z, b.w});
    const double size = bulks[0] + bulks[1];
    // The size over the least size is no less than the cancellation. NaN fails these tests.
    const double least_size = smaller(a.w, b.w) * volume.reach();
    if (!(smaller(a.w, b.w) >= 1 / range_of<N> && size + (rest[0] + rest[1]) <= range_of<N> &&
          size < most_cancellation * least_size)) [[unlikely]] {
        return false;
    }
    if constexpr (Kind == Extent::line) {
        const Ray<double> ray = ray_between(narrow<double>(input.a), narrow<double>(input.b));
        a = narrow<N>(widen(ray.origin));
        b = narrow<N>(widen(unit_scale(max_norm(ray.direction)) * ray.direction));
    }
    if constexpr (std::is_same_v<N, double>) {
        const double risk = grazing_share * size * (Kind == Extent::line ? size + 2 : size);
        if (!volume.is_box()) {
            ends.grazing = risk / least_size;  // its planes are watched as they are met
        } else if (least_gap(volume, a, b) * least_size <= risk) [[unlikely]] {
            return false;
        }
    }
    const bool is_reversed = Ordered && b_comes_first(volume, a, b);
    *std::array{&ends.a, &ends.b}[is_reversed] = a;
    *std::array{&ends.b, &ends.a}[is_reversed] = b;
    ends.is_reversed = is_reversed;
    return Kind == Extent::segment || volume.size_of(b) > 0;
}

/// Clips the inputs from `i` on for as long as they are ordinary, and returns the index that it stops at.
template <Extent Kind, bool IsRect, class N, class Algorithm>
[[gnu::flatten, gnu::noinline]] std::uint32_t clip_ordinary(
    Algorithm& algorithm, const ScaledVolume<N>& volume, std::span<OrdinaryEnds<N>> block,
    std::span<const Segment> inputs, std::uint32_t i, std::vector<SegmentPiece>& pieces, ClipCounts& counts) {
    constexpr Traits traits = traits_of<Algorithm>();
    constexpr bool ordered = Kind == Extent::segment && !traits.symmetric;
    SegmentTask<N, DirectOutput<N, Kind, traits.unscaled_weights>, NoTracer> task{{volume, CutOrder::ordered},
                                                                                  {volume, pieces}};
    const auto take = [&](std::size_t index, OrdinaryEnds<N>& ends) {
        volume.template assume_rect<IsRect>();
        return index < inputs.size() && take_ordinary<Kind, ordered>(volume, inputs[index], ends);
    };
    const auto clip = [&](const OrdinaryEnds<N>& ends) {
        volume.template assume_rect<IsRect>();
        const std::size_t known = pieces.size();
        const ClipCounts before = task.counts;
        task.grazing = ends.grazing;
        task.pieces.index = i;
        task.pieces.is_reversed = ordered && ends.is_reversed;
        if constexpr (Kind == Extent::line) {
            algorithm.clip_line(task, ends.a, ends.b);
            measure_line<double>(inputs[i], std::span(pieces).subspan(known));
        } else {
            algorithm.clip(task, ends.a, ends.b);
        }
        if (!IsRect && task.doubtful) [[unlikely]] {
            pieces.resize(known);
            task.counts = before;
            return false;
        }
        ++i;
        return true;
    };
    if constexpr (ordered) {
        // Ends are put in order a block at a time, so that the algorithm's branches need not wait for that.
        for (bool goes_on = true; goes_on;) {
            std::size_t count = 0;
            while (count < block.size() && take(i + count, block[count])) ++count;
            std::size_t done = 0;
            while (done < count && clip(block[done])) ++done;
            goes_on = done == block.size();
        }
    } else {
        for (OrdinaryEnds<N> ends; take(i, ends) && clip(ends);) {
        }
    }
    counts += task.counts;
    return i;
}

}  // namespace frusta::clip
