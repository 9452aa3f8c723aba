// An infinite line as two segments that meet at infinity.
#include <algorithm>
#include <cmath>
#include <frusta/clip/clipper.hpp>

namespace frusta {

ClipCounts SegmentClipper::clip_lines(std::span<const Segment> lines, std::vector<SegmentPiece>& pieces) {
    ClipCounts counts;
    std::vector<SegmentPiece> halves;
    for (std::uint32_t i = 0; i < lines.size(); ++i) {
        const ClipPoint a = lines[i].a / lines[i].a.w;
        const ClipPoint d = lines[i].b / lines[i].b.w - a;
        const Segment rays[] = {{-d, a}, {a, d}};
        halves.clear();
        counts += clip(rays, halves);
        for (const SegmentPiece& h : halves) {
            const auto t = [&](double s) { return h.segment == 0 ? (s - 1) / s : s / (1 - s); };
            if (h.segment == 1 && h.t0 == 0 && !pieces.empty() && pieces.back().segment == i &&
                pieces.back().t1 == 0) {
                pieces.back().b = h.b;
                pieces.back().t1 = t(h.t1);
            } else {
                pieces.push_back({h.a, h.b, t(h.t0), t(h.t1), i});
            }
        }
    }
    return counts;
}

}  // namespace frusta
