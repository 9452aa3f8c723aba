// The clippers of one side of the Demos view: a key of the address, with SPECs between commas.
#pragma once

#include <frusta/engine/renderer.hpp>

#include "request.hpp"

namespace frusta::web {

/// Gives the renderer the key's clippers. A later SPEC takes the slots that it serves.
void choose_clippers(Renderer& renderer, const Address& address, const std::string& key);

/// The key's value for these clippers.
[[nodiscard]] std::string listed(std::span<const ClipperSpec> specs);

/// The options that any of the clippers honours, each with its value and the choices.
[[nodiscard]] Json options_of(std::span<const ClipperSpec> specs, const Registry& registry);

/// Sets an option in those that honour the value.
[[nodiscard]] std::vector<ClipperSpec> with_option(std::vector<ClipperSpec> specs, const std::string& option,
                                                   const std::string& value, const Registry& registry);

}  // namespace frusta::web
