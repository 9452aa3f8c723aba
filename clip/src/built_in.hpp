#pragma once

#include <frusta/clip/error.hpp>
#include <frusta/clip/registry.hpp>
#include <vector>

namespace frusta::clip {

[[nodiscard]] std::vector<ClipperInfo> built_in_clippers();

// Those that other parts of the library build on.
ClipperInfo cohen_sutherland();
ClipperInfo sutherland_hodgman();
ClipperInfo exact();

/// What a factory has returned. Throws Error if that is null.
template <class Clipper>
[[nodiscard]] std::unique_ptr<Clipper> made(const ClipperInfo& info, std::unique_ptr<Clipper> clipper) {
    if (!clipper) throw Error("clipper '" + info.name + "': its factory returned null");
    return clipper;
}

}  // namespace frusta::clip
