#include <frusta/clip/trace.hpp>

#include "built_in.hpp"

namespace frusta {
namespace {

/// `make` is one of the two factories of a ClipperInfo, and `run` is given what it makes.
Trace traced(const Registry& registry, const ClipperSpec& spec, Primitive primitive, const Volume& volume,
             NumberFormat number, auto make, auto run) {
    registry.require(spec, primitive, volume.kind());
    const ClipperInfo& info = registry.find(spec);
    Trace trace;
    ClipOptions options = info.options(spec, number);
    options.trace = &trace;
    run(*clip::made(info, (info.*make)(volume, options)));
    return trace;
}

}  // namespace

Trace trace_segment(const Registry& registry, const ClipperSpec& spec, const Volume& volume,
                    const Segment& segment, std::vector<SegmentPiece>& pieces, NumberFormat number) {
    return traced(registry, spec, Primitive::segment, volume, number, &ClipperInfo::make_segment_clipper,
                  [&](SegmentClipper& clipper) { clipper.clip(std::span(&segment, 1), pieces); });
}

Trace trace_line(const Registry& registry, const ClipperSpec& spec, const Volume& volume, const Segment& line,
                 std::vector<SegmentPiece>& pieces, NumberFormat number) {
    return traced(registry, spec, Primitive::segment, volume, number, &ClipperInfo::make_segment_clipper,
                  [&](SegmentClipper& clipper) { clipper.clip_lines(std::span(&line, 1), pieces); });
}

Trace trace_polygon(const Registry& registry, const ClipperSpec& spec, const Volume& volume,
                    const Polygons& polygon, PolygonPieces& pieces, NumberFormat number) {
    return traced(registry, spec, Primitive::polygon, volume, number, &ClipperInfo::make_polygon_clipper,
                  [&](PolygonClipper& clipper) { clipper.clip(polygon, pieces); });
}

}  // namespace frusta
