#include "trace/solver.hpp"

#include <algorithm>
#include <frusta/clip/error.hpp>

namespace frusta::explain {
namespace {

constexpr std::size_t volumes_kept = 32;
constexpr std::size_t volume_points_kept = 200'000;

Volume build_volume(const VolumeRequest& request) {
    try {
        return request.build();
    } catch (const Error& error) {
        throw Error(std::string("volume: ") + error.what());
    }
}

Trace trace_polyline(const Registry& registry, const ClipperSpec& spec, const Volume& volume,
                     std::span<const Segment> segments, std::vector<SegmentPiece>& pieces) {
    Trace trace;
    ClipOptions options = registry.find(spec).options(spec, NumberFormat::float64);
    options.trace = &trace;
    registry.require(spec, Primitive::segment, volume.kind());
    registry.find(spec).make_segment_clipper(volume, options)->clip(segments, pieces);
    return trace;
}

}  // namespace

ClipSolver::ClipSolver(std::span<const std::string> specs, Registry registry)
    : registry_(std::move(registry)) {
    for (const std::string& text : specs) {
        const ClipperSpec spec = parse_spec(text);
        const ClipperInfo& info = registry_.find(spec);
        for (const Primitive slot : {Primitive::segment, Primitive::polygon}) {
            if (info.serves(slot)) chosen_[static_cast<std::size_t>(slot)] = spec;
        }
    }
}

ClipSolver::Prepared& ClipSolver::prepare(const VolumeRequest& request) {
    const auto found = std::find_if(recent_.begin(), recent_.end(),
                                    [&](const Prepared& prepared) { return prepared.request == request; });
    if (found != recent_.end()) {
        recent_.splice(recent_.begin(), recent_, found);
        return recent_.front();
    }
    std::size_t count = 0;
    std::size_t points = request.points.size();
    recent_.remove_if([&](const Prepared& prepared) {
        points += prepared.request.points.size();
        return ++count >= volumes_kept || points > volume_points_kept;
    });
    recent_.push_front({request, build_volume(request)});
    return recent_.front();
}

ClipperSpec ClipSolver::clipper_for(const ClipRequest& request) {
    if (const auto& spec = chosen(request.primitive())) return *spec;
    return default_clipper(request.primitive(), prepare(request.volume).volume.kind());
}

ClipAnswer ClipSolver::solve(const ClipRequest& request) {
    Prepared& prepared = prepare(request.volume);
    ClipAnswer answer{.is_polyline = request.form == ClipRequest::Form::polyline};
    if (request.primitive() == Primitive::polygon) {
        auto& clipper = prepared.polygon_clipper;
        if (!clipper) clipper = registry_.polygon_clipper(clipper_for(request), prepared.volume);
        clipper->clip(request.polygons(), answer.polygons);
        return answer;
    }
    auto& clipper = prepared.segment_clipper;
    if (!clipper) clipper = registry_.segment_clipper(clipper_for(request), prepared.volume);
    if (request.form == ClipRequest::Form::line) {
        clipper->clip_lines(request.segments(), answer.segments);
    } else {
        clipper->clip(request.segments(), answer.segments);
    }
    return answer;
}

Explanation ClipSolver::explain(const ClipRequest& request) {
    const Volume volume = prepare(request.volume).volume;
    const ClipperSpec spec = clipper_for(request);
    ClipAnswer answer{.is_polyline = request.form == ClipRequest::Form::polyline};
    Trace trace;
    if (request.primitive() == Primitive::polygon) {
        trace = trace_polygon(registry_, spec, volume, request.polygons(), answer.polygons);
    } else if (request.form == ClipRequest::Form::line) {
        trace = trace_line(registry_, spec, volume, {request.points[0], request.points[1]}, answer.segments);
    } else if (request.form == ClipRequest::Form::segment) {
        trace =
            trace_segment(registry_, spec, volume, {request.points[0], request.points[1]}, answer.segments);
    } else {
        trace = trace_polyline(registry_, spec, volume, request.segments(), answer.segments);
    }
    return {request, volume, spec, std::move(trace), std::move(answer)};
}

}  // namespace frusta::explain
