// What clippers are judged by.
#pragma once

#include <frusta/compare/difference.hpp>

namespace frusta::compare {

/// The clipper for each kind of primitive.
struct Slots {
    ClipperSpec segments;
    ClipperSpec polygons;

    [[nodiscard]] const ClipperSpec& operator[](Primitive kind) const {
        return kind == Primitive::segment ? segments : polygons;
    }
    friend bool operator==(const Slots&, const Slots&) = default;
};

/// `exact`, which leaves bridging edges and serves no concave window. Where that matters, it is
/// `weiler-atherton:number=exact` for polygons, and `skala:number=exact` for segments. These serve no hull,
/// so in a scene with one it is `exact-unbridged`.
[[nodiscard]] Slots reference_clippers(const Scene& scene, const View& view);

inline constexpr const char* unbridged_name = "exact-unbridged";

/// Adds `exact-unbridged`, which is `exact` in a hull and one of those two elsewhere.
[[nodiscard]] Registry with_reference(Registry registry = {});

/// Sets a frame with the renderer's clippers against the reference. Where the two differ, it clips the
/// primitives again to tell faults from rounding.
[[nodiscard]] Difference judge(const Renderer& renderer, const Scene& scene, const View& view);

}  // namespace frusta::compare
