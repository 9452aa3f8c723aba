// The polygon halves of the clippers that serve both kinds of primitive. Their entries are with the segments.
#pragma once

#include <frusta/clip/registry.hpp>
#include <memory>

namespace frusta::clip::polygon {

[[nodiscard]] std::unique_ptr<PolygonClipper> make_exact(const Volume& volume, const ClipOptions& options);
[[nodiscard]] std::unique_ptr<PolygonClipper> make_after_divide(const Volume& volume,
                                                                const ClipOptions& options);
[[nodiscard]] std::unique_ptr<PolygonClipper> make_reject(const Volume& volume, const ClipOptions& options);
[[nodiscard]] std::unique_ptr<PolygonClipper> make_clamp(const Volume& volume, const ClipOptions& options);

}  // namespace frusta::clip::polygon
