// Turns an algorithm (see job.hpp) into a PolygonClipper.
#pragma once

#include <memory>
#include <utility>

#include "polygon/passes.hpp"

namespace frusta::clip::polygon {

template <template <class> class Algorithm, class N>
class Adapter final : public PolygonClipper {
public:
    Adapter(const Volume& volume, const ClipOptions& options)
        : passes_(volume, options, traits()), algorithm_(prepare(passes_.job.bounds)) {}

    ClipCounts clip(const Polygons& polygons, PolygonPieces& pieces) override {
        const std::vector<Ring>& rings = polygons.rings;
        for (auto first = rings.begin(), last = first; first != rings.end(); first = last) {
            while (last != rings.end() && last->polygon == first->polygon) {
                ++last;
            }
            const Regions regions = passes_.load(polygons, {first, last});
            if (regions.direct) {
                pass(first->polygon, pieces);
            }
            if (regions.mirrored) {
                passes_.mirror();
                pass(first->polygon, pieces);
            }
        }
        return std::exchange(passes_.job.counts, {});
    }

private:
    static constexpr Traits traits() {
        if constexpr (requires { Algorithm<N>::traits; }) {
            return Algorithm<N>::traits;
        } else {
            return {};
        }
    }

    static Algorithm<N> prepare(const Bounds<N>& bounds) {
        if constexpr (std::is_constructible_v<Algorithm<N>, const Bounds<N>&>) {
            return Algorithm<N>(bounds);
        } else {
            return {};
        }
    }

    void pass(std::uint32_t index, PolygonPieces& pieces) {
        if (passes_.job.trace) {
            passes_.announce();
        }
        algorithm_.clip(passes_.job);
        if (passes_.job.kept.rings.empty()) {
            passes_.job.note("nothing is left");
        } else {
            passes_.collect(index, pieces);
        }
    }

    Passes<N> passes_;
    Algorithm<N> algorithm_;
};

template <template <class> class Algorithm>
[[nodiscard]] std::unique_ptr<PolygonClipper> make_clipper(const Volume& volume, const ClipOptions& options) {
    return with_number_type(options.number, [&]<class N>() -> std::unique_ptr<PolygonClipper> {
        return std::make_unique<Adapter<Algorithm, N>>(volume, options);
    });
}

/// Completes the entry of an algorithm that honours every option.
template <template <class> class Algorithm>
[[nodiscard]] ClipperInfo entry(ClipperInfo info) {
    info.numbers = all_number_formats();
    info.takes_w = true;
    info.takes_cut = true;
    info.make_polygon_clipper = make_clipper<Algorithm>;
    return info;
}

}  // namespace frusta::clip::polygon
