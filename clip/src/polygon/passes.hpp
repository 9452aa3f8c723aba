// All that surrounds a polygon algorithm: scaling, the negative-w layer, and the way back to doubles. It is
// compiled once for each number type.
#pragma once

#include "core/negative_w.hpp"
#include "polygon/job.hpp"

namespace frusta::clip::polygon {

template <class N>
class Passes {
public:
    Passes(const Volume& volume, const ClipOptions& options, Traits traits)
        : job(volume, options), w_(options.w), traits_(traits) {}

    Job<N> job;

    /// Makes the rings of one polygon the job's subject, and says where to look for its pieces.
    Regions load(const Polygons& polygons, std::span<const Ring> rings);
    /// Negates the subject.
    void mirror();
    /// Tells the trace of a pass.
    void announce();
    /// Moves the job's pieces to `out`.
    void collect(std::uint32_t index, PolygonPieces& out);

private:
    void weigh();
    [[nodiscard]] int find_own_plane() const;
    [[nodiscard]] bool pieces_are_rounding();
    [[nodiscard]] bool is_outside_one_plane() const;
    [[nodiscard]] bool subject_meets_origin();
    [[nodiscard]] bool settle(const Ring& ring, PolygonPieces& out);

    NegativeW w_;
    Traits traits_;
    bool mirrored_ = false;
    bool reaches_infinity_ = false;  ///< the subject's w are not all of one sign
    int exponent_ = 0;               ///< the input is p / weight times 2 to this power
    std::vector<ClipPoint> widened_;
};

extern template class Passes<float>;
extern template class Passes<double>;
extern template class Passes<Fixed>;
extern template class Passes<Rational>;

}  // namespace frusta::clip::polygon
