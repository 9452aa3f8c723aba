#include "cli/clip/solver.hpp"

#include <algorithm>
#include <frusta/clip/error.hpp>

namespace frusta::cli {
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

}  // namespace

ClipSolver::ClipSolver(std::span<const std::string> specs) {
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
    ClipAnswer answer;
    if (request.primitive() == Primitive::polygon) {
        auto& clipper = prepared.polygon_clipper;
        if (!clipper) clipper = registry_.polygon_clipper(clipper_for(request), prepared.volume);
        clipper->clip(request.polygons(), answer.polygons);
        return answer;
    }
    auto& clipper = prepared.segment_clipper;
    if (!clipper) clipper = registry_.segment_clipper(clipper_for(request), prepared.volume);
    const Segment segment{request.points[0], request.points[1]};
    if (request.form == ClipRequest::Form::line) {
        clipper->clip_lines({&segment, 1}, answer.segments);
    } else {
        clipper->clip({&segment, 1}, answer.segments);
    }
    return answer;
}

Explanation ClipSolver::explain(const ClipRequest& request) {
    const Volume volume = prepare(request.volume).volume;
    const ClipperSpec spec = clipper_for(request);
    ClipAnswer answer;
    Trace trace;
    if (request.primitive() == Primitive::polygon) {
        trace = trace_polygon(registry_, spec, volume, request.polygons(), answer.polygons);
    } else if (request.form == ClipRequest::Form::line) {
        trace = trace_line(registry_, spec, volume, {request.points[0], request.points[1]}, answer.segments);
    } else {
        trace =
            trace_segment(registry_, spec, volume, {request.points[0], request.points[1]}, answer.segments);
    }
    return {request, volume, spec, std::move(trace), std::move(answer)};
}

}  // namespace frusta::cli
