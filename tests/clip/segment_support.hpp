#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "clip/built_in.hpp"

namespace frusta::segment_tests {

using testing::registry;

/// The names of the segment clippers that promise geometry in a volume.
inline std::vector<std::string> sound_clippers(const Volume& volume) {
    return testing::names_of(Primitive::segment, Promise::geometry, volume.kind());
}

inline std::vector<SegmentPiece> pieces_of(const std::string& spec, const Volume& volume,
                                           const Segment& segment) {
    std::vector<SegmentPiece> pieces;
    registry().segment_clipper(parse_spec(spec), volume)->clip({&segment, 1}, pieces);
    return pieces;
}

inline ClipPoint divided(const ClipPoint& p) {
    return p / p.w;
}

inline double gap(const ClipPoint& p, const ClipPoint& q) {
    const ClipPoint d = divided(p) - divided(q);
    return std::abs(d.x) + std::abs(d.y) + std::abs(d.z);
}

}  // namespace frusta::segment_tests
