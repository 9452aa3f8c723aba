// Looks for the worst view: among the frames of an animation, or among cameras in and around a scene.
#pragma once

#include <filesystem>
#include <frusta/compare/study.hpp>

#include "cli/draw_options.hpp"
#include "cli/frames.hpp"

namespace frusta::compare {

/// The artifacts of a series of views.
struct Series {
    enum class Kind : std::uint8_t { frames, cameras };

    Kind kind;
    int first = 0;                                     ///< the number of the first view
    std::vector<std::vector<std::int64_t>> artifacts;  ///< for each column, for each view
    int worst = 0;                                     ///< the number of the view with the most
    cli::DrawOptions worst_options;                    ///< those that draw it

    [[nodiscard]] int count() const { return artifacts.empty() ? 0 : static_cast<int>(artifacts[0].size()); }
};

[[nodiscard]] Series scan_frames(Comparer& comparer, const Scene& scene, const cli::DrawOptions& options,
                                 const cli::FrameOptions& frames);

/// The cameras depend on the seed and the scene's bounds alone. Throws Error if it has no bounds.
[[nodiscard]] Series hunt(Comparer& comparer, const Scene& scene, const cli::DrawOptions& options, int count,
                          std::uint32_t seed);

/// A GIF of the reference beside the three columns with the most artifacts.
[[nodiscard]] std::string side_by_side_gif(Comparer& comparer, const Scene& scene,
                                           const cli::DrawOptions& options, const cli::FrameOptions& frames,
                                           const Series& series);

/// The text of a scene file in `folder` that shows the scene `name` as these options, from a hunt, do.
[[nodiscard]] std::string scene_file_for(const std::string& name, const Scene& scene,
                                         const cli::DrawOptions& options, std::span<const Column> columns,
                                         const std::filesystem::path& folder);

}  // namespace frusta::compare
