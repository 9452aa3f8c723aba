#include "models/gltf/accessor.hpp"

#include <limits>
#include <numeric>

#include "models/scan.hpp"

namespace frusta::scenes::gltf {
namespace {

template <class T>
double component_at(const Accessor& accessor, std::size_t item, int component) {
    const double value = number_at<T>(accessor.bytes, item * accessor.stride + component * sizeof(T));
    if (!std::is_integral_v<T> || !accessor.is_normalized) return value;
    return std::max(value / std::numeric_limits<T>::max(), -1.0);
}

std::size_t item_size(const Accessor& accessor) {
    return static_cast<std::size_t>(accessor.width) * tinygltf::GetComponentSizeInBytes(accessor.type);
}

/// Points the accessor into a buffer view.
void attach(Accessor& accessor, Document& document, int view, std::size_t offset, bool is_packed,
            const std::string& name) {
    if (tinygltf::GetComponentSizeInBytes(accessor.type) < 0)
        document.file.fail(name + " has an unknown componentType");
    const std::string_view bytes = document.view(view);
    const std::size_t size = item_size(accessor);
    const std::size_t stride = is_packed ? 0 : document.model.bufferViews[view].byteStride;
    accessor.stride = stride > 0 ? stride : size;
    if (accessor.count == 0) return;
    if (offset > bytes.size() || size > bytes.size() - offset ||
        accessor.count - 1 > (bytes.size() - offset - size) / accessor.stride) {
        document.file.fail(name + " claims " + std::to_string(accessor.count) +
                           " items, more than buffer view " + std::to_string(view) + " can hold");
    }
    accessor.bytes = bytes.substr(offset);
}

/// Gives the accessor bytes of its own, with some items replaced.
void apply_sparse(Accessor& accessor, Document& document, const tinygltf::Accessor& source,
                  const std::string& name) {
    const auto& sparse = source.sparse;
    Accessor places{static_cast<std::size_t>(sparse.count), 1, sparse.indices.componentType};
    Accessor values{places.count, accessor.width, accessor.type};
    attach(places, document, sparse.indices.bufferView, sparse.indices.byteOffset, true,
           "the sparse part of " + name);
    attach(values, document, sparse.values.bufferView, sparse.values.byteOffset, true,
           "the sparse part of " + name);

    const std::size_t size = item_size(accessor);
    std::string bytes(accessor.count * size, '\0');
    for (std::size_t i = 0; i < accessor.count; ++i)
        accessor.bytes.copy(&bytes[i * size], size, i * accessor.stride);
    for (std::size_t i = 0; i < places.count; ++i) {
        if (places.index(i) >= accessor.count)
            document.file.fail("a sparse index of " + name + " is out of range");
        values.bytes.copy(&bytes[places.index(i) * size], size, i * size);
    }
    accessor.storage = std::make_shared<const std::string>(std::move(bytes));
    accessor.bytes = *accessor.storage;
    accessor.stride = size;
}

}  // namespace

double Accessor::number(std::size_t item, int component) const {
    switch (type) {
        case TINYGLTF_COMPONENT_TYPE_BYTE: return component_at<std::int8_t>(*this, item, component);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return component_at<std::uint8_t>(*this, item, component);
        case TINYGLTF_COMPONENT_TYPE_SHORT: return component_at<std::int16_t>(*this, item, component);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
            return component_at<std::uint16_t>(*this, item, component);
        case TINYGLTF_COMPONENT_TYPE_INT: return component_at<std::int32_t>(*this, item, component);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return component_at<std::uint32_t>(*this, item, component);
        case TINYGLTF_COMPONENT_TYPE_FLOAT: return component_at<float>(*this, item, component);
        default: return component_at<double>(*this, item, component);
    }
}

glm::dvec4 Accessor::vector(std::size_t item, glm::dvec4 fill) const {
    for (int i = 0; i < std::min(width, 4); ++i) fill[i] = number(item, i);
    return fill;
}

std::uint32_t Accessor::index(std::size_t item, int component) const {
    const double value = number(item, component);
    return value >= 0 && value < UINT32_MAX && value == std::floor(value) ? static_cast<std::uint32_t>(value)
                                                                          : UINT32_MAX;
}

Accessor read_accessor(Document& document, int index, int least, int most) {
    const tinygltf::Accessor& source = document.at(document.model.accessors, index, "accessor");
    const std::string name = "accessor " + std::to_string(index);
    Accessor accessor{source.count, tinygltf::GetNumComponentsInType(source.type), source.componentType,
                      source.normalized};
    if (accessor.width < least || accessor.width > most ||
        tinygltf::GetComponentSizeInBytes(accessor.type) < 0)
        document.file.fail(name + " has the wrong type for its use");
    if (source.bufferView >= 0) {
        attach(accessor, document, source.bufferView, source.byteOffset, false, name);
    } else {
        static constexpr std::array<char, 16 * sizeof(double)> zeros{};
        document.check_claim(accessor.count, name);
        accessor.bytes = {zeros.data(), zeros.size()};
    }
    if (source.sparse.isSparse) apply_sparse(accessor, document, source, name);
    return accessor;
}

PrimitiveData::PrimitiveData(Document& document, const tinygltf::Primitive& primitive)
    : mode(primitive.mode), document_(document), primitive_(primitive) {
    if (const tinygltf::Value* const draco = member(primitive.extensions, "KHR_draco_mesh_compression")) {
        decode_draco(*draco);
    } else if (const std::optional<Accessor> positions = attribute("POSITION", 3, 3)) {
        vertex_count = positions->count;
        if (primitive.indices >= 0) {
            Accessor list = read_accessor(document, primitive.indices, 1, 1);
            list.is_normalized = false;
            indices.resize(list.count);
            for (std::size_t i = 0; i < list.count; ++i) indices[i] = list.index(i);
        } else {
            indices.resize(vertex_count);
            std::iota(indices.begin(), indices.end(), 0);
        }
    }
    for (const std::uint32_t index : indices) {
        if (index < vertex_count) continue;
        document.file.fail("index " + std::to_string(index) + " in accessor " +
                           std::to_string(primitive.indices) + " is out of range: there are " +
                           std::to_string(vertex_count) + " vertices, counted from 0");
    }
}

Accessor PrimitiveData::checked(Accessor accessor, const std::string& name) const {
    if (accessor.count < vertex_count)
        document_.file.fail("a primitive has fewer items of " + name + " than vertices");
    return accessor;
}

std::optional<Accessor> PrimitiveData::attribute(const std::string& name, int least, int most) const {
    if (const auto found = decoded_.find(name); found != decoded_.end()) {
        if (found->second.width < least || found->second.width > most)
            document_.file.fail("the compressed " + name + " has the wrong type");
        return found->second;
    }
    const auto found = primitive_.attributes.find(name);
    if (found == primitive_.attributes.end()) return std::nullopt;
    return checked(read_accessor(document_, found->second, least, most), name);
}

std::optional<Accessor> PrimitiveData::displacement(std::size_t target, const std::string& name, int least,
                                                    int most) const {
    const auto found = primitive_.targets[target].find(name);
    if (found == primitive_.targets[target].end()) return std::nullopt;
    return checked(read_accessor(document_, found->second, least, most), "a morph target's " + name);
}

}  // namespace frusta::scenes::gltf
