#include "viewer/side.hpp"

#include <algorithm>
#include <array>
#include <frusta/clip/error.hpp>

namespace frusta::viewer {
namespace {

using explain::shortest_form;

constexpr std::array both_slots = {Primitive::segment, Primitive::polygon};

}  // namespace

void Side::choose(std::vector<ClipperSpec> specs) {
    for (const ClipperSpec& spec : specs) static_cast<void>(renderer_.registry().find(spec));
    for (const Primitive slot : both_slots) renderer_.set_clipper(slot, std::nullopt);
    for (const ClipperSpec& spec : specs) renderer_.set_clipper(spec);
    chosen_ = std::move(specs);
}

void Side::choose_slots(const compare::Slots& slots) {
    if (slots.segments == slots.polygons) return choose({slots.segments});
    choose({slots.segments, slots.polygons});
    renderer_.set_clipper(Primitive::segment, slots.segments);
}

void Side::add(const ClipperSpec& spec) {
    const Registry& registry = renderer_.registry();
    std::vector<ClipperSpec> specs = chosen_;
    std::erase_if(specs, [&](const ClipperSpec& old) {
        return std::ranges::all_of(both_slots, [&](Primitive slot) {
            return registry.find(spec).serves(slot) || !registry.find(old).serves(slot);
        });
    });
    specs.push_back(spec);
    choose(std::move(specs));
}

std::vector<ClipperSpec> Side::active(const Scene& scene, const View& view) const {
    return explain::active_clippers(renderer_, scene, view);
}

std::optional<std::size_t> Side::place_in(std::span<const ClipperSpec> list, const Scene& scene,
                                          const View& view) const {
    std::vector<ClipperSpec> candidates = active(scene, view);
    if (!chosen_.empty()) candidates.insert(candidates.begin(), shortest_form(chosen_.back()));
    for (const ClipperSpec& spec : candidates) {
        auto found = std::ranges::find(list, spec, shortest_form);
        if (found == list.end() && !chosen_.empty())
            found = std::ranges::find(list, spec.name, &ClipperSpec::name);
        if (found != list.end()) return found - list.begin();
    }
    return std::nullopt;
}

void Side::step(SpecOption option, int direction, const Scene& scene, const View& view) {
    const std::vector<ClipperSpec> before = active(scene, view);
    std::vector<ClipperSpec> specs = chosen_;
    bool honoured = false;
    for (const ClipperSpec& spec : before) {
        const std::vector<ClipperSpec> variants = variants_of(spec, renderer_.registry().find(spec), option);
        if (variants.empty()) continue;
        honoured = true;
        const std::size_t index = std::ranges::find(variants, spec) - variants.begin();
        const ClipperSpec& next = variants[cycled(index % variants.size(), direction, variants.size())];
        if (std::ranges::find(specs, spec, shortest_form) == specs.end()) specs.insert(specs.begin(), spec);
        std::ranges::replace(specs, spec, next, shortest_form);
    }
    if (!honoured) {
        constexpr std::array names = {"negative-w mode", "number format", "cut order"};
        throw UsageError((before.empty() ? "this scene" : explain::joined(before)) + " has no choice of " +
                         names.at(static_cast<std::size_t>(option)));
    }
    choose(std::move(specs));
}

}  // namespace frusta::viewer
