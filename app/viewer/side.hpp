// A choice of clippers, with the renderer that uses them. The split and the difference have two sides.
#pragma once

#include <frusta/compare/reference.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "inspector/captions.hpp"
#include "viewing/choices.hpp"

namespace frusta::viewer {

using explain::fitting_clippers;
using explain::SpecOption;
using explain::used_slots;

class Side {
public:
    Side(RendererOptions options, const Registry& registry)
        : renderer_(options, compare::with_reference(registry)) {}

    [[nodiscard]] Renderer& renderer() { return renderer_; }
    [[nodiscard]] const Renderer& renderer() const { return renderer_; }

    /// As on the command line: a later one takes the slots that it serves, and the rest keep their default.
    [[nodiscard]] const std::vector<ClipperSpec>& chosen() const { return chosen_; }
    /// Throws as Registry::find does, and then changes nothing.
    void choose(std::vector<ClipperSpec> specs);
    /// Each takes just the slot that it is given for.
    void choose_slots(const compare::Slots& slots);
    /// Keeps what was chosen for the other slot.
    void add(const ClipperSpec& spec);

    /// The clippers that have work to do, each once.
    [[nodiscard]] std::vector<ClipperSpec> active(const Scene& scene, const View& view) const;
    /// The entry of a list that stands for this side: an equal SPEC, or else one of the same name.
    [[nodiscard]] std::optional<std::size_t> place_in(std::span<const ClipperSpec> list, const Scene& scene,
                                                      const View& view) const;

    /// Gives the option its next value, or with -1 the one before, in each active clipper that honours it.
    /// Throws UsageError if none does.
    void step(SpecOption option, int direction, const Scene& scene, const View& view);

private:
    Renderer renderer_;
    std::vector<ClipperSpec> chosen_;
};

/// The index after `index` among `count`, or with -1 the one before, going round.
[[nodiscard]] constexpr std::size_t cycled(std::size_t index, int direction, std::size_t count) {
    return (index + count + direction) % count;
}

}  // namespace frusta::viewer
