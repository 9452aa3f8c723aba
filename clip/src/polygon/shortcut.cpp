#include "polygon/shortcut.hpp"

#include <frusta/clip/trace.hpp>

namespace frusta::clip {

ClipperInfo sutherland_hodgman();

namespace polygon {
namespace {

class ShortcutClipper final : public PolygonClipper {
public:
    ShortcutClipper(Shortcut shortcut, const Volume& volume, const ClipOptions& options)
        : shortcut_(shortcut),
          has_near_(volume.kind() == VolumeKind::frustum),
          trace_(options.trace),
          edges_(sutherland_hodgman().make_polygon_clipper(volume, options)) {}

    ClipCounts clip(const Polygons& polygons, PolygonPieces& pieces) override {
        // Points and polygons keep their indices, so the pieces can name them.
        survivors_.points = polygons.points;
        survivors_.rings.clear();
        const std::vector<Ring>& rings = polygons.rings;
        for (auto first = rings.begin(), last = first; first != rings.end(); first = last) {
            while (last != rings.end() && last->polygon == first->polygon) {
                ++last;
            }
            const auto points = survivors_.points.begin();
            const auto start = points + first->first;
            const Verdict verdict = shortcut_({start, points + last[-1].first + last[-1].count}, has_near_);
            if (verdict.keeps) {
                survivors_.rings.insert(survivors_.rings.end(), first, last);
            }
            if (trace_ != nullptr && verdict.reason != nullptr) {
                trace_->steps.push_back({verdict.reason, {start, start + first->count}, Figure::ring});
            }
        }
        return edges_->clip(survivors_, pieces);
    }

private:
    Shortcut shortcut_;
    bool has_near_;
    Trace* trace_;
    std::unique_ptr<PolygonClipper> edges_;
    Polygons survivors_;
};

}  // namespace

std::unique_ptr<PolygonClipper> make_shortcut(Shortcut shortcut, const Volume& volume, ClipOptions options) {
    options.w = NegativeW::off;
    return std::make_unique<ShortcutClipper>(shortcut, volume, options);
}

}  // namespace polygon
}  // namespace frusta::clip
