#include "clipper_choice.hpp"

#include <algorithm>
#include <array>

#include "viewing/choices.hpp"

namespace frusta::web {
namespace {

constexpr std::array option_names = {"w", "number", "cut"};
/// With no number named, floats give way to doubles where they must.
constexpr std::string_view unnamed_number = "auto";

/// Empty if the clipper leaves no choice.
std::vector<std::string_view> values_of(std::string_view option, const ClipperInfo& info) {
    std::vector<std::string_view> words;
    const auto add = [&](const auto& values) {
        for (const auto value : values) words.push_back(name_of(value));
    };
    if (option == "w" && info.takes_w) add(std::array{NegativeW::mirror, NegativeW::twice, NegativeW::off});
    if (option == "cut" && info.takes_cut) add(std::array{CutOrder::ordered, CutOrder::traversal});
    if (option == "number" && info.numbers.size() > 1) {
        std::vector<NumberFormat> formats = info.numbers;
        std::ranges::sort(formats);
        words.push_back(unnamed_number);
        add(formats);
    }
    return words;
}

std::string_view value_of(std::string_view option, const ClipperSpec& spec) {
    if (option == "w") return name_of(spec.w.value_or(NegativeW::mirror));
    if (option == "cut") return name_of(spec.cut.value_or(CutOrder::ordered));
    return spec.number ? name_of(*spec.number) : unnamed_number;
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
    for (const char* const option : option_names) {
        for (const ClipperSpec& spec : specs) {
            const ClipperInfo& info = registry.find(spec);
            const std::vector<std::string_view> values = values_of(option, info);
            if (values.empty()) continue;
            options.push_back({{"name", option}, {"value", value_of(option, spec)}, {"values", values}});
            break;
        }
    }
    return options;
}

std::vector<ClipperSpec> with_option(std::vector<ClipperSpec> specs, const std::string& option,
                                     const std::string& value, const Registry& registry) {
    const ClipperSpec wanted =
        value == unnamed_number ? ClipperSpec() : parse_spec("any:" + option + "=" + value);
    for (ClipperSpec& spec : specs) {
        if (std::ranges::count(values_of(option, registry.find(spec)), value) == 0) continue;
        if (wanted.w) spec.w = wanted.w;
        if (option == "number") spec.number = wanted.number;
        if (wanted.cut) spec.cut = wanted.cut;
        spec = explain::shortest_form(spec);
    }
    return specs;
}

}  // namespace frusta::web
