#pragma once

#include "models/gltf/materials.hpp"
#include "models/gltf/nodes.hpp"

namespace frusta::scenes::gltf {

/// These say whether the node gives the primitive a shape of its own.
[[nodiscard]] bool is_skinned(const tinygltf::Node& node, const tinygltf::Primitive& primitive);
[[nodiscard]] bool is_morphed(const Nodes& nodes, std::size_t node_index,
                              const tinygltf::Primitive& primitive);

/// A primitive as the node with this index shows it at time 0, with a vertex shader if its shape moves. It
/// has no placements yet.
[[nodiscard]] ModelPart read_primitive(Document& document, Materials& materials, const Nodes& nodes,
                                       std::size_t node_index, const tinygltf::Primitive& primitive);

}  // namespace frusta::scenes::gltf
