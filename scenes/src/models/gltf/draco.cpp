// KHR_draco_mesh_compression. What the compressed data holds counts, whatever the accessors say of it.
#include <draco/compression/decode.h>

#include <numeric>

#include "models/gltf/accessor.hpp"

namespace frusta::scenes::gltf {
namespace {

/// -1 for a type that glTF lacks.
int component_type_of(draco::DataType type) {
    switch (type) {
        case draco::DT_INT8: return TINYGLTF_COMPONENT_TYPE_BYTE;
        case draco::DT_UINT8: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE;
        case draco::DT_INT16: return TINYGLTF_COMPONENT_TYPE_SHORT;
        case draco::DT_UINT16: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT;
        case draco::DT_INT32: return TINYGLTF_COMPONENT_TYPE_INT;
        case draco::DT_UINT32: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
        case draco::DT_FLOAT32: return TINYGLTF_COMPONENT_TYPE_FLOAT;
        default: return -1;
    }
}

std::optional<Accessor> accessor_of(const draco::PointAttribute* attribute, std::uint32_t count) {
    if (attribute == nullptr || component_type_of(attribute->data_type()) < 0) return std::nullopt;
    Accessor accessor{count, attribute->num_components(), component_type_of(attribute->data_type())};
    accessor.stride =
        static_cast<std::size_t>(accessor.width) * draco::DataTypeLength(attribute->data_type());
    std::string bytes;
    for (draco::PointIndex point(0); point < count; ++point) {
        const draco::AttributeValueIndex value = attribute->mapped_index(point);
        if (value.value() >= attribute->size()) return std::nullopt;
        bytes.append(reinterpret_cast<const char*>(attribute->GetAddress(value)), accessor.stride);
    }
    accessor.storage = std::make_shared<const std::string>(std::move(bytes));
    accessor.bytes = *accessor.storage;
    return accessor;
}

}  // namespace

void PrimitiveData::decode_draco(const tinygltf::Value& extension) {
    const int view = index_or(member(&extension, "bufferView"), -1);
    const std::string_view bytes = document_.view(view);
    const std::string damaged = "the Draco data in buffer view " + std::to_string(view) + " is damaged";
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    const auto kind = draco::Decoder::GetEncodedGeometryType(&buffer);
    const bool has_faces = kind.ok() && kind.value() == draco::TRIANGULAR_MESH;
    draco::Mesh mesh;
    const draco::Status status =
        has_faces ? draco::Decoder().DecodeBufferToGeometry(&buffer, &mesh)
                  : draco::Decoder().DecodeBufferToGeometry(&buffer, static_cast<draco::PointCloud*>(&mesh));
    if (!status.ok()) document_.file.fail(damaged + ": " + status.error_msg_string());

    vertex_count = mesh.num_points();
    for (const auto& [name, described] : primitive_.attributes) {
        const int id = index_or(member(member(&extension, "attributes"), name), -1);
        if (id < 0) continue;
        std::optional<Accessor> accessor = accessor_of(mesh.GetAttributeByUniqueId(id), mesh.num_points());
        if (!accessor) document_.file.fail(damaged + ": it lacks " += name);
        accessor->is_normalized = document_.at(document_.model.accessors, described, "accessor").normalized;
        decoded_.emplace(name, std::move(*accessor));
    }
    mode = has_faces ? TINYGLTF_MODE_TRIANGLES : TINYGLTF_MODE_POINTS;
    indices.resize(has_faces ? 0 : vertex_count);
    std::iota(indices.begin(), indices.end(), 0);
    for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh.face(face)) indices.push_back(corner.value());
    }
}

}  // namespace frusta::scenes::gltf
