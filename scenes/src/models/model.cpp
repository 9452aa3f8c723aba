#include <array>
#include <glm/geometric.hpp>

#include "files/files.hpp"
#include "geometry/colors.hpp"
#include "models/formats.hpp"
#include "textures/textures.hpp"

namespace frusta::scenes {
namespace {

struct ModelFormat {
    std::string_view extension;
    Model (*read)(ModelFile&);
};

template <void (*Screen)(ModelFile&)>
Model read_screened(ModelFile& file) {
    Screen(file);
    return import_with_assimp(file);
}

constexpr auto model_formats = std::to_array<ModelFormat>({
    {".obj", read_screened<screen_obj>},
    {".gltf", read_screened<screen_gltf>},
    {".glb", read_screened<screen_glb>},
    {".ply", read_ply},
    {".stl", read_screened<screen_stl>},
    {".fbx", read_screened<screen_fbx>},
    {".dae", read_screened<screen_collada>},
    {".3ds", read_screened<screen_3ds>},
    {".md2", read_screened<screen_md2>},
});

const ModelFormat& format_of(const ModelFile& file) {
    std::string known;
    for (const ModelFormat& format : model_formats) {
        if (format.extension == extension_of(file.path)) return format;
        known.append(" ").append(format.extension);
    }
    file.fail("unknown kind of file; scene files end in .toml, and models in one of" + known);
}

/// Whether the model would be lost against a dark background.
bool is_dark(const Model& model) {
    glm::dvec3 sum(0);
    double weight = 0;
    for (const ModelPart& part : model.parts) {
        glm::dvec3 color = channels_of(part.material.color);
        if (const auto& texture = part.material.texture)
            color *= channels_of(texture->texels()[texture->levels().back().first]);
        const std::vector<Color>& colors = part.mesh.colors.empty() ? part.lines.colors : part.mesh.colors;
        glm::dvec3 total(0);
        for (const Color each : colors) total += channels_of(each);
        if (!colors.empty()) color *= total / static_cast<double>(colors.size());
        sum += color * static_cast<double>(part.primitive_count());
        weight += static_cast<double>(part.primitive_count());
    }
    return (sum.r + sum.g + sum.b) / 3 < 0.3 * weight;
}

std::string count_of(std::size_t count, const std::string& things) {
    return count > 0 ? "; " + things + ": " + std::to_string(count) : "";
}

}  // namespace

void ModelFile::fail(const std::string& cause, std::size_t line) const {
    throw Error(path.string() + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause);
}

void ModelFile::warn(const std::string& cause) const {
    loading.warn(path.string() + ": " + cause);
}

std::shared_ptr<const Texture> ModelFile::find_texture(const std::string& name, bool use_alpha) const {
    const std::optional<std::filesystem::path> found = find_companion(path.parent_path(), name);
    if (!found) {
        warn("the texture '" + name + "' is missing");
        return nullptr;
    }
    std::shared_ptr<const Texture> texture;
    try {
        texture = load_texture(*found, use_alpha ? Alpha::cuts_out : Alpha::ignored, loading);
    } catch (const Error& error) {
        fail(error.what());
    }
    if (!texture) warn("the texture '" + name + "' " + std::string(unreadable_image));
    return texture;
}

LineData point_cloud(const MeshData& vertices) {
    LineData points{vertices.positions, vertices.colors};
    points.segments.reserve(points.positions.size());
    for (std::size_t i = 0; i < points.positions.size(); ++i) points.segments.emplace_back(i, i);
    return points;
}

void finish_part(ModelPart& part, Surface surface, std::vector<glm::uvec2> segments, const ModelFile& file) {
    MeshData& vertices = surface.vertices;
    for (const glm::dvec4& p : vertices.positions) {
        if (!std::isfinite(p.x + p.y + p.z)) file.fail("a vertex is NaN or infinite");
    }
    if (!segments.empty()) {
        part.lines = {vertices.positions, vertices.colors, std::move(segments)};
    } else if (surface.face_ends.empty()) {
        part.lines = point_cloud(vertices);
    }
    if (surface.face_ends.empty()) return;

    const auto has_normal = [&](std::uint32_t vertex) {
        return std::isnormal(glm::length(vertices.normals[vertex]));
    };
    if (!vertices.normals.empty() &&
        !std::all_of(surface.corners.begin(), surface.corners.end(), has_normal)) {
        vertices.normals.clear();
    }
    try {
        part.mesh = triangulate(std::move(surface), file.crease);
    } catch (const Error& error) {
        file.fail(error.what());
    }
}

Model load_model(const std::filesystem::path& path, double crease, Loading& loading) {
    ModelFile file{path, read_file(path, max_file_bytes, loading), crease, loading};
    const ModelFormat& format = format_of(file);
    if (file.bytes.empty()) file.fail("the file is empty, so there is nothing to draw");
    Model model = format.read(file);
    std::erase_if(model.parts, [](const ModelPart& part) { return part.primitive_count() == 0; });
    if (model.parts.empty()) file.fail("the model has nothing to draw");
    return model;
}

Scene scene_of_model(const std::filesystem::path& file, Loading& loading) {
    constexpr Color slate = rgb(0x2a3140);
    constexpr Color mist = rgb(0xb4bcc8);
    constexpr Color clay = rgb(0xe6ded2);
    const Model model = load_model(file, default_crease, loading);
    Scene scene;
    scene.title = file.filename().string();
    scene.background = is_dark(model) ? mist : slate;
    scene.camera = model.camera;
    scene.duration = model.duration;
    scene.ambient = rgb(0x505054);
    std::size_t triangles = 0;
    std::size_t segments = 0;
    for (const ModelPart& part : model.parts) {
        Material material = part.material;
        if (part.is_colorless) material.color = clay;
        const Mesh mesh(part.mesh);
        const LineSet lines(part.lines);
        // A sparse cloud of single pixels is hard to see.
        const bool is_sparse_cloud = lines.segment_count() > 0 && lines.segment_count() < 200'000 &&
                                     part.lines.segments[0].x == part.lines.segments[0].y;
        for (const Transform& placement : part.placements) {
            if (mesh.triangle_count() > 0) scene.meshes.push_back({mesh, material, placement});
            if (lines.segment_count() > 0)
                scene.lines.push_back({lines, material.color, {is_sparse_cloud ? 2.0 : 1.0}, placement});
            triangles += mesh.triangle_count();
            segments += lines.segment_count();
        }
    }
    if (triangles + segments > max_drawn_primitives) {
        throw Error(file.string() + ": its instances pass the limit of " +
                    std::to_string(max_drawn_primitives) + " triangles, segments and points");
    }
    scene.about = "A model" + count_of(triangles, "triangles") + count_of(segments, "segments and points");
    return scene;
}

}  // namespace frusta::scenes
