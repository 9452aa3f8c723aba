#include <frusta/clip/trace.hpp>

namespace frusta {
namespace {

ClipOptions traced_options(const Registry& registry, const ClipperSpec& spec, Primitive primitive,
                           const Volume& volume, NumberFormat number, Trace& trace) {
    registry.require(spec, primitive, volume.kind());
    ClipOptions options = registry.find(spec).options(spec, number);
    options.trace = &trace;
    return options;
}

}  // namespace

Trace trace_segment(const Registry& registry, const ClipperSpec& spec, const Volume& volume,
                    const Segment& segment, std::vector<SegmentPiece>& pieces, NumberFormat number) {
    Trace trace;
    const ClipOptions options = traced_options(registry, spec, Primitive::segment, volume, number, trace);
    registry.find(spec).make_segment_clipper(volume, options)->clip({&segment, 1}, pieces);
    return trace;
}

Trace trace_line(const Registry& registry, const ClipperSpec& spec, const Volume& volume, const Segment& line,
                 std::vector<SegmentPiece>& pieces, NumberFormat number) {
    Trace trace;
    const ClipOptions options = traced_options(registry, spec, Primitive::segment, volume, number, trace);
    registry.find(spec).make_segment_clipper(volume, options)->clip_lines({&line, 1}, pieces);
    return trace;
}

Trace trace_polygon(const Registry& registry, const ClipperSpec& spec, const Volume& volume,
                    const Polygons& polygon, PolygonPieces& pieces, NumberFormat number) {
    Trace trace;
    const ClipOptions options = traced_options(registry, spec, Primitive::polygon, volume, number, trace);
    registry.find(spec).make_polygon_clipper(volume, options)->clip(polygon, pieces);
    return trace;
}

}  // namespace frusta
