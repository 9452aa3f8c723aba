#pragma once

#include <span>
#include <string_view>

namespace frusta::scenes {

struct EmbeddedDemo {
    std::string_view name;
    std::string_view text;
};

/// The files of scenes/demos/ in their order. The build writes the definition.
[[nodiscard]] std::span<const EmbeddedDemo> embedded_demos();

}  // namespace frusta::scenes
