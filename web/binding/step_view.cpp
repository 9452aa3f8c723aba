// The Step through view: the traces of two clippers on one exercise.
#include <algorithm>
#include <frusta/clip/error.hpp>

#include "exercise.hpp"
#include "trace/solver.hpp"
#include "trace/trace_svg.hpp"
#include "views.hpp"

namespace frusta::web {
namespace {

/// Those of the textbooks come first.
std::vector<std::string> fitting_names(const Registry& registry, Primitive primitive, VolumeKind kind) {
    const std::array classics = {"cohen-sutherland", "liang-barsky", "cyrus-beck", "sutherland-hodgman",
                                 "weiler-atherton"};
    std::vector<std::string> names;
    for (const ClipperInfo& info : registry.clippers()) {
        if (info.serves(primitive) && info.serves(kind)) names.push_back(info.name);
    }
    std::stable_partition(names.begin(), names.end(),
                          [&](const std::string& name) { return std::ranges::count(classics, name) > 0; });
    return names;
}

Json side_of(const std::string& text, const Address& address, const explain::ClipRequest& request,
             const Registry& registry) {
    Json side{{"clipper", text}, {"panels", Json::array()}};
    try {
        ClipperSpec spec = parse_spec(text);
        side["clipper"] = spec.name;
        const std::optional<NumberFormat> number = parse_spec("any:number=" + address.text("number")).number;
        if (!spec.number && number != NumberFormat::float64 &&
            std::ranges::count(registry.find(spec).numbers, number) > 0)
            spec.number = number;
        const explain::Explanation explanation =
            explain::ClipSolver(std::array{to_string(spec)}).explain(request);
        registry.require(spec, request.primitive(), explanation.volume.kind());
        for (const explain::TracePanel& panel : explain::trace_panels(explanation))
            side["panels"].push_back(
                {{"title", panel.title}, {"caption", panel.caption}, {"svg", panel.svg}});
        side["sheet"] = explain::trace_svg(explanation);
    } catch (const Error& error) {
        side["error"] = error.what();
    }
    return side;
}

}  // namespace

Json answer_steps(Request& request) {
    Address& address = request.address;
    Exercise exercise(address);
    for (const Gesture& gesture : request.gestures) exercise.follow(gesture, address);

    Json answer{{"svg", exercise.svg()}, {"handles", exercise.handles()}};
    // The handles stay if the window is flat or crosses itself, so that it can be mended.
    try {
        const Registry registry;
        const explain::ClipRequest problem = exercise.request();
        const VolumeKind kind = problem.volume.build().kind();
        const std::vector<std::string> names = fitting_names(registry, problem.primitive(), kind);
        answer["window"] = name_of(kind);
        answer["fitting"] = names;
        const std::string first = address.text("clipper", names[0]);
        const std::string other = names[0] != first ? names[0] : names.size() > 1 ? names[1] : "none";
        for (const std::string& spec : {first, address.text("against", other)}) {
            if (spec != "none") answer["sides"].push_back(side_of(spec, address, problem, registry));
        }
    } catch (const Error& error) {
        answer["error"] = error.what();
    }
    return answer;
}

}  // namespace frusta::web
