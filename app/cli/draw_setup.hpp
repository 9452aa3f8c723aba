// From the drawing options to what draws.
#pragma once

#include <frusta/engine/renderer.hpp>
#include <frusta/scenes/load.hpp>
#include <string>

#include "cli/draw_options.hpp"

namespace frusta::cli {

/// Loads a scene and shows its warnings.
[[nodiscard]] LoadedScene open_scene(const std::string& name, const std::string& animation = {});

/// Whether its picture can change with time, with or without a duration.
[[nodiscard]] bool is_animated(const Scene& scene);

/// A renderer with the chosen threads, SIMD level and clippers.
[[nodiscard]] Renderer make_renderer(const DrawOptions& options);

/// The view `elapsed` seconds after --time. Its size is always set.
[[nodiscard]] View make_view(const DrawOptions& options, const Scene& scene, double elapsed = 0);

/// A preset, for this scene: fog is measured in the scene's own units, so every look but `clean` keeps it.
/// Throws Error, with a suggestion, for an unknown name.
[[nodiscard]] Look look_named(const std::string& name, const Scene& scene);

}  // namespace frusta::cli
