#pragma once

#include <cmath>
#include <frusta/clip/registry.hpp>
#include <string>
#include <vector>

namespace frusta::segment_tools {

inline const Registry& registry() {
    static const Registry built_in;
    return built_in;
}

/// The names of the segment clippers that promise geometry in a volume.
inline std::vector<std::string> sound_clippers(const Volume& volume) {
    std::vector<std::string> names;
    for (const ClipperInfo& clipper : registry().clippers()) {
        if (clipper.promise == Promise::geometry && clipper.serves(Primitive::segment) &&
            clipper.serves(volume.kind())) {
            names.push_back(clipper.name);
        }
    }
    return names;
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

}  // namespace frusta::segment_tools
