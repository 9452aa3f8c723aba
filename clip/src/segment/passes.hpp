// All that surrounds a segment algorithm: scaling, the negative-w layer, the order of the ends, and the way
// back to doubles. It is compiled once for each number type.
#pragma once

#include <array>
#include <span>

#include "segment/job.hpp"

namespace frusta::clip {

/// One call of an algorithm.
template <class N>
struct Pass {
    Point<N> a, b;
    bool mirrored = false;  ///< a and b are negated
    bool reversed = false;  ///< a and b are swapped
    Extent extent = Extent::segment;
};

template <class N>
class Passes {
public:
    Passes(const Volume& volume, const ClipOptions& options, Traits traits)
        : job(volume, options), w_(options.w), traits_(traits) {}

    Job<N> job;

    /// The passes that clip a segment, in the order of their pieces.
    std::span<const Pass<N>> of_segment(const Segment& segment);
    /// The same for an infinite line: one pass of an algorithm that takes `whole` lines, or else its two
    /// halves.
    std::span<const Pass<N>> of_line(const Segment& line, bool whole);
    /// Tells the trace of a pass.
    void announce(const Pass<N>& pass);
    /// Moves the job's pieces from one of those passes to `out`.
    void collect(const Pass<N>& pass, std::uint32_t index, std::vector<SegmentPiece>& out);
    /// Numbers the pieces that rationals gave for a doubtful input, and tells the trace of them.
    void adopt(std::span<SegmentPiece> pieces, std::uint32_t index);

private:
    void add_pass(std::size_t& count, const Point<N>& a, const Point<N>& b, bool mirrored);
    void assess();
    [[nodiscard]] bool meets_origin() const;
    [[nodiscard]] bool settle(Piece<N>& piece) const;
    [[nodiscard]] RestoredPoint restore(const EdgePoint<N>& end, bool mirrored) const;

    NegativeW w_;
    Traits traits_;
    ScaledPoint<N> a_, b_;
    bool is_line_ = false;  ///< then a_ is a point of it, and b_ its direction
    bool through_origin_ = false;
    double reached_ = 0;  ///< t at the end of the last piece
    std::array<Pass<N>, 2> passes_;
};

extern template class Passes<float>;
extern template class Passes<double>;
extern template class Passes<Fixed>;
extern template class Passes<Rational>;

}  // namespace frusta::clip
