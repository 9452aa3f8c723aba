// The renderer indexes its arrays by what a clipper returns, so a user's clipper has its answers checked.
#pragma once

#include <frusta/clip/registry.hpp>

namespace frusta::engine {

/// As the Registry makes them. One that is not built in throws Error for pieces that make no sense.
[[nodiscard]] std::unique_ptr<SegmentClipper> checked_segment_clipper(const Registry& registry,
                                                                      const ClipperSpec& spec,
                                                                      const Volume& volume,
                                                                      NumberFormat number);
[[nodiscard]] std::unique_ptr<PolygonClipper> checked_polygon_clipper(const Registry& registry,
                                                                      const ClipperSpec& spec,
                                                                      const Volume& volume,
                                                                      NumberFormat number);

}  // namespace frusta::engine
