#pragma once

#include <filesystem>
#include <vector>

#include "cli/draw_options.hpp"

namespace frusta::viewer {

/// Draws each demo to NAME.png in the folder, which it makes, and gives the files. A demo that the options do
/// not suit is left out, with a warning.
std::vector<std::filesystem::path> render_gallery(const cli::DrawOptions& options,
                                                  const std::filesystem::path& folder);

}  // namespace frusta::viewer
