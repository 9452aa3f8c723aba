// The Demos view: a scene, drawn by one clipper, by two, or by the inspector.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/compare/reference.hpp>
#include <frusta/scenes/load.hpp>
#include <tuple>

#include "clipper_choice.hpp"
#include "inspector/inspector.hpp"
#include "inspector/kept_parts.hpp"
#include "steering.hpp"
#include "viewing/choices.hpp"
#include "viewing/modes.hpp"
#include "views.hpp"

namespace frusta::web {
namespace {

using explain::Mode;

/// Its captions need more room than the smaller demos have.
constexpr Size inspector_size{1152, 720};

/// One frame under two clippers.
struct Comparison {
    compare::Shot left;
    compare::Shot right;
    Statistics statistics;  ///< of the left side
    std::optional<compare::Difference> difference;
};

View view_from(const Address& address, const Scene& scene, Mode mode) {
    View view{.time = address.number("time", 0, -1e9, 1e9),
              .size = address.size("size").value_or(is_inspector(mode) ? inspector_size : scene.size),
              .tint_cut = address.has("tint")};
    if (address.has("look")) view.look = explain::look_named(address.text("look"), scene);
    if (address.has("draw"))
        view.draw = static_cast<DrawMode>(address.choice("draw", explain::draw_mode_words));
    view.camera = camera_from(address, scene, view);
    return view;
}

Json counts_of(const Statistics& statistics) {
    Json rows = Json::array();
    for (const auto& [name, counts] :
         {std::pair("polygons", statistics.polygons), std::pair("segments", statistics.segments)}) {
        if (counts.submitted == 0) continue;
        rows.push_back({{"name", name},
                        {"whole", counts.accepted},
                        {"outside", counts.rejected},
                        {"cut", counts.cut},
                        {"pieces", counts.pieces}});
    }
    return rows;
}

Json classes_of(const compare::Counts& counts) {
    Json rows = Json::array();
    for (const auto& [kind, name, color, meaning] : compare::class_legend) {
        rows.push_back({{"name", name},
                        {"color", fmt::format("#{:02x}{:02x}{:02x}", color.r, color.g, color.b)},
                        {"meaning", meaning},
                        {"pixels", counts.of(kind)}});
    }
    return rows;
}

std::vector<std::string> texts_of(const std::vector<ClipperSpec>& specs) {
    std::vector<std::string> texts;
    texts.reserve(specs.size());
    for (const ClipperSpec& spec : specs) texts.push_back(to_string(explain::shortest_form(spec)));
    return texts;
}

}  // namespace

class DemoView::Stage {
public:
    Json answer(Request& request) {
        Address& address = request.address;
        open(request);
        const auto mode = static_cast<Mode>(address.choice("show", explain::mode_words));
        View view = view_from(address, scene(), mode);
        choose_clippers(left_, address, "clipper");
        choose_against(address, view);
        for (const Gesture& gesture : request.gestures) follow(gesture, address, mode, view);

        Json answer = description(view);
        // The controls stay of use if the frame fails, as for a clipper that cannot serve a volume.
        try {
            const auto start = std::chrono::steady_clock::now();
            answer["image"] = reference_to(draw(request, mode, view, answer));
            answer["milliseconds"] =
                std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
        } catch (const Error& error) {
            answer["error"] = error.what();
        }
        return answer;
    }

private:
    [[nodiscard]] const Scene& scene() const { return loaded_.scene; }

    void open(const Request& request) {
        const Address& address = request.address;
        const std::optional<std::string> text =
            address.has("toml") ? std::optional(address.text("toml")) : std::nullopt;
        const Source source{address.text("scene"), text, request.revision};
        if (source == source_) return;
        loaded_ = text ? parse_scene(*text, "scene.toml") : load_scene(address.text("scene"));
        source_ = source;
        compared_.reset();
    }

    void choose_against(const Address& address, const View& view) {
        choose_clippers(right_, address, "against");
        if (address.has("against")) return;
        const compare::Slots reference = compare::reference_clippers(scene(), view);
        for (const Primitive slot : {Primitive::segment, Primitive::polygon})
            right_.set_clipper(slot, reference[slot]);
    }

    void follow(const Gesture& gesture, Address& address, Mode mode, View& view) {
        if (gesture.kind == "option") {
            address.set("clipper", listed(with_option(explain::active_clippers(left_, scene(), view),
                                                      gesture.name, gesture.value, left_.registry())));
            choose_clippers(left_, address, "clipper");
        } else if (is_inspector(mode) && (gesture.kind == "orbit" || gesture.kind == "zoom")) {
            steer_observer(address, gesture);
        } else {
            steer_camera(address, gesture, scene(), view);
        }
    }

    [[nodiscard]] Json description(const View& view) const {
        const std::vector<ClipperSpec> active = explain::active_clippers(left_, scene(), view);
        return {{"scene",
                 {{"title", scene().title},
                  {"about", scene().about},
                  {"duration", scene().duration},
                  {"animated", explain::is_animated(scene())},
                  {"movable", explain::camera_in(scene(), view).has_eye()},
                  {"warnings", loaded_.warnings}}},
                {"clippers",
                 {{"active", texts_of(active)},
                  {"against", texts_of(explain::active_clippers(right_, scene(), view))},
                  {"suggested", texts_of(scene().clippers)},
                  {"split", texts_of(scene().split)},
                  {"fitting", texts_of(explain::fitting_clippers(registry_, scene(), view))},
                  {"options", options_of(active, left_.registry())}}}};
    }

    const Image& draw(const Request& request, Mode mode, const View& view, Json& answer) {
        if (is_inspector(mode)) {
            inspector_.study(diagram_of(mode), scene(), view, left_);
            answer["counts"] = counts_of(left_.statistics());
            return inspector_.draw(inspection_from(request.address, mode == Mode::cube));
        }
        if (mode == Mode::picture) {
            const Image& image = left_.render(scene(), view);
            answer["counts"] = counts_of(left_.statistics());
            return image;
        }
        const Comparison& comparison = compare_sides(request, mode, view);
        answer["counts"] = counts_of(comparison.statistics);
        if (comparison.difference) answer["classes"] = classes_of(comparison.difference->counts);
        if (mode == Mode::difference)
            return image_ =
                       compare::difference_map(comparison.right.image, comparison.difference.value().classes);
        image_ = comparison.left.image;
        const auto divider = std::lround(request.address.number("split", 0.5, 0, 1) * image_.width());
        explain::split_with(image_, comparison.right.image, static_cast<int>(divider));
        return image_;
    }

    /// At rest it is kept, so that the divider moves freely.
    const Comparison& compare_sides(const Request& request, Mode mode, const View& view) {
        Address frame = request.address;
        for (const char* key : {"split", "show", "edit"}) frame.erase(key);
        if (compared_ == frame) return comparison_;
        compared_.reset();
        comparison_ = {compare::take_shot(left_, scene(), view), compare::take_shot(right_, scene(), view)};
        comparison_.statistics = left_.statistics();
        // Only the exact pieces can tell a fault from a sliver that rounding has flipped. They are slow to
        // get.
        if (!request.moving && !frame.has("against")) {
            comparison_.difference = compare::judge(left_, scene(), view);
        } else if (!request.moving || mode == Mode::difference) {
            comparison_.difference = compare::classify(comparison_.right, comparison_.left);
        }
        if (!request.moving) compared_ = frame;
        return comparison_;
    }

    using Source = std::tuple<std::string, std::optional<std::string>, int>;

    std::optional<Source> source_;
    LoadedScene loaded_;
    Registry registry_;
    Renderer left_{{}, compare::with_reference()};
    Renderer right_{{}, compare::with_reference()};
    explain::Inspector inspector_{{}};
    std::optional<Address> compared_;
    Comparison comparison_;
    Image image_;
};

DemoView::DemoView() : stage_(std::make_unique<Stage>()) {}

DemoView::~DemoView() = default;

Json DemoView::answer(Request& request) {
    return stage_->answer(request);
}

}  // namespace frusta::web
