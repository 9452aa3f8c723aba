// Checks that the screens of several formats share. Each fails the file unless all is well.
#pragma once

#include "models/formats.hpp"

namespace frusta::scenes {

/// Deflate packs no tighter than this, and nor does Draco in practice.
inline constexpr std::size_t best_compression = 1032;

void require_length(const ModelFile& file, std::size_t needed);

/// `format` is its name with an article, and `header` the length of its header.
void require_start(const ModelFile& file, std::string_view magic, const std::string& format,
                   std::size_t header);

void check_depth(const ModelFile& file, long depth);

/// The file claims so many items, and has room for so many.
void check_claim(const ModelFile& file, std::size_t claimed, std::size_t room);

/// The brackets of JSON or of an FBX text, outside its strings and comments, are closed and not too deep.
void check_brackets(const ModelFile& file, std::string_view text, bool is_json);

/// For each node, its children. Assimp copies a node for each way to reach it, and recurses without bound.
void check_hierarchy(const ModelFile& file, const std::vector<std::vector<std::size_t>>& children);

/// The whole numbers that follow `label`, after any of the characters in `between`.
[[nodiscard]] std::vector<std::size_t> numbers_after(std::string_view text, std::string_view label,
                                                     std::string_view between);

[[nodiscard]] std::size_t last_line_of(std::string_view text);

}  // namespace frusta::scenes
