// Limits on how a model's parts nest, checked before anything recurses into them. Each fails the file unless
// all is well.
#pragma once

#include "models/formats.hpp"

namespace frusta::scenes {

void check_depth(const ModelFile& file, long depth);

/// The brackets of JSON or of an FBX text, outside its strings and comments, are closed and not too deep.
void check_brackets(const ModelFile& file, std::string_view text, bool is_json);

/// For each node, its children. A node counts once for each way to reach it.
void check_hierarchy(const ModelFile& file, const std::vector<std::vector<std::size_t>>& children);

}  // namespace frusta::scenes
