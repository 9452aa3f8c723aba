// Turns an algorithm (see polygon_task.hpp) into a PolygonClipper.
#pragma once

#include <utility>

#include "polygon/polygon_task.hpp"

namespace frusta::clip::polygon {

template <template <class> class Algorithm, class N>
class PolygonAdapter final : public PolygonClipper {
public:
    using Interface = PolygonClipper;
    static constexpr auto factory = &ClipperInfo::make_polygon_clipper;

    PolygonAdapter(const Volume& volume, const ClipOptions& options)
        : volume_(volume),
          task_(volume_, options, traits_of<Algorithm<N>>()),
          algorithm_(prepare<Algorithm<N>>(volume_)) {}

    ClipCounts clip(const Polygons& polygons, PolygonPieces& pieces) override {
        for_each_polygon(polygons, [&](std::span<const Ring> rings) {
            const Regions regions = task_.load(polygons, rings);
            for (int mirrored = regions.direct ? 0 : 1; mirrored <= (regions.mirrored ? 1 : 0); ++mirrored) {
                task_.begin(mirrored == 1, pieces);
                algorithm_.clip(task_);
                task_.end();
            }
        });
        return std::exchange(task_.counts, {});
    }

private:
    ScaledVolume<N> volume_;
    PolygonTask<N> task_;
    Algorithm<N> algorithm_;
};

}  // namespace frusta::clip::polygon
