// Finding and reading the files that a scene names.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "loading.hpp"

namespace frusta::scenes {

/// The bytes of a regular file, which is noted in `loading`. Throws Error, naming the file.
[[nodiscard]] std::string read_file(const std::filesystem::path& file, std::size_t max_bytes,
                                    Loading& loading);

/// The file that a name written on another system means: it may have backslashes, the wrong letter case or
/// %20 for a space.
[[nodiscard]] std::optional<std::filesystem::path> find_file(const std::filesystem::path& folder,
                                                             const std::string& name);

/// As find_file, and failing that by its last part alone, in the folders where exporters put such files.
[[nodiscard]] std::optional<std::filesystem::path> find_companion(const std::filesystem::path& folder,
                                                                  const std::string& name);

/// "; did you mean 'NAME'?" for a file beside one that is missing, or "".
[[nodiscard]] std::string suggest_file(const std::filesystem::path& missing);

/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(const std::filesystem::path& file);

}  // namespace frusta::scenes
