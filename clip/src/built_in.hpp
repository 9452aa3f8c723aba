#pragma once

#include <frusta/clip/registry.hpp>
#include <vector>

namespace frusta::clip {

[[nodiscard]] std::vector<ClipperInfo> built_in_clippers();

}  // namespace frusta::clip
