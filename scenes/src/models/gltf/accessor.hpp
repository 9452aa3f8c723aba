#pragma once

#include "models/gltf/document.hpp"

namespace frusta::scenes::gltf {

/// A list of scalars, vectors or matrices, all of whose bytes have been checked to exist.
struct Accessor {
    std::size_t count = 0;
    int width = 1;  ///< numbers to an item
    int type = TINYGLTF_COMPONENT_TYPE_FLOAT;
    bool is_normalized = false;
    std::size_t stride = 0;
    std::string_view bytes;
    std::shared_ptr<const std::string> storage;  ///< of `bytes`, if they are not the document's

    [[nodiscard]] double number(std::size_t item, int component = 0) const;
    /// What the item lacks is taken from `fill`.
    [[nodiscard]] glm::dvec4 vector(std::size_t item, glm::dvec4 fill = {0, 0, 0, 1}) const;
    /// Of scalars; one that is negative or not whole gives an index beyond any list.
    [[nodiscard]] std::uint32_t index(std::size_t item, int component = 0) const;
};

/// Fails unless its items have from `least` to `most` numbers.
[[nodiscard]] Accessor read_accessor(Document& document, int index, int least, int most);

/// The lists of a primitive, from accessors or from Draco's compressed data.
class PrimitiveData {
public:
    PrimitiveData(Document& document, const tinygltf::Primitive& primitive);

    /// None if the primitive lacks it. It has an item for each vertex.
    [[nodiscard]] std::optional<Accessor> attribute(const std::string& name, int least, int most) const;
    /// The same for a morph target.
    [[nodiscard]] std::optional<Accessor> displacement(std::size_t target, const std::string& name, int least,
                                                       int most) const;

    int mode;
    std::size_t vertex_count = 0;
    std::vector<std::uint32_t> indices;  ///< all in range; made up if the primitive has none

private:
    void decode_draco(const tinygltf::Value& extension);
    [[nodiscard]] Accessor checked(Accessor accessor, const std::string& name) const;

    Document& document_;
    const tinygltf::Primitive& primitive_;
    std::map<std::string, Accessor> decoded_;
};

}  // namespace frusta::scenes::gltf
