#include "clipper_choice.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "viewing/choices.hpp"

namespace frusta::web {
namespace {

using explain::SpecOption;

constexpr std::array<std::pair<std::string_view, SpecOption>, 3> options_by_name{
    {{"w", SpecOption::w}, {"number", SpecOption::number}, {"cut", SpecOption::cut}}};

std::string_view value_of(SpecOption option, const ClipperSpec& spec) {
    if (option == SpecOption::w) return name_of(spec.w.value_or(NegativeW::mirror));
    if (option == SpecOption::cut) return name_of(spec.cut.value_or(CutOrder::ordered));
    return spec.number ? name_of(*spec.number) : "auto";
}

/// In the manual's order.
std::vector<std::string_view> values_of(SpecOption option, std::vector<ClipperSpec> variants) {
    std::ranges::sort(variants, {},
                      [](const ClipperSpec& spec) { return std::tuple(spec.w, spec.number, spec.cut); });
    std::vector<std::string_view> words(variants.size());
    std::ranges::transform(variants, words.begin(),
                           [&](const ClipperSpec& spec) { return value_of(option, spec); });
    return words;
}

}  // namespace

void choose_clippers(Renderer& renderer, const Address& address, const std::string& key) {
    for (const Primitive slot : {Primitive::segment, Primitive::polygon})
        renderer.set_clipper(slot, std::nullopt);
    for (const std::string& spec : split(address.text(key), ',')) renderer.set_clipper(parse_spec(spec));
}

std::string listed(std::span<const ClipperSpec> specs) {
    std::string text;
    for (const ClipperSpec& spec : specs) text += (text.empty() ? "" : ",") + to_string(spec);
    return text;
}

Json options_of(std::span<const ClipperSpec> specs, const Registry& registry) {
    Json options = Json::array();
    for (const auto& [name, option] : options_by_name) {
        for (const ClipperSpec& spec : specs) {
            const auto values = values_of(option, variants_of(spec, registry.find(spec), option));
            if (values.empty()) continue;
            options.push_back({{"name", name}, {"value", value_of(option, spec)}, {"values", values}});
            break;
        }
    }
    return options;
}

std::vector<ClipperSpec> with_option(std::vector<ClipperSpec> specs, const std::string& option,
                                     const std::string& value, const Registry& registry) {
    for (const auto& [name, known] : options_by_name) {
        if (name != option) continue;
        for (ClipperSpec& spec : specs) {
            for (const ClipperSpec& variant : variants_of(spec, registry.find(spec), known)) {
                if (value_of(known, variant) == value) spec = variant;
            }
        }
    }
    return specs;
}

}  // namespace frusta::web
