// From Assimp's scene to a Model. None of Assimp's post-processing runs, as it is slow on large meshes.
#include <assimp/GltfMaterial.h>
#include <assimp/config.h>
#include <assimp/scene.h>
#include <meshoptimizer.h>

#include <assimp/Importer.hpp>
#include <frusta/scenes/text.hpp>
#include <numeric>

#include "files/files.hpp"
#include "geometry/colors.hpp"
#include "models/assimp_files.hpp"
#include "textures/textures.hpp"

namespace frusta::scenes {
namespace {

glm::dmat4 matrix_of(const aiMatrix4x4& matrix) {
    glm::dmat4 result(1);
    for (int i = 0; i < 16; ++i) result[i % 4][i / 4] = matrix[i / 4][i % 4];
    return result;
}

/// The streams of a mesh's vertices that are drawn; all but the positions may be null.
struct VertexStreams {
    const aiVector3D* positions;
    const aiVector3D* normals;
    const aiColor4D* colors;
    const aiVector3D* uvs;
};

/// Assimp gives each corner a vertex of its own. This joins the equal ones, and says where each went.
std::vector<std::uint32_t> weld(const VertexStreams& in, std::size_t count, const glm::dvec3& origin,
                                MeshData& out) {
    std::vector<meshopt_Stream> streams;
    for (const aiVector3D* stream : {in.positions, in.normals, in.uvs}) {
        if (stream != nullptr) streams.push_back({stream, sizeof *stream, sizeof *stream});
    }
    if (in.colors != nullptr) streams.push_back({in.colors, sizeof *in.colors, sizeof *in.colors});
    // meshoptimizer wants whole triangles, so the list of vertices is padded with the first.
    std::vector<std::uint32_t> all((count + 2) / 3 * 3);
    std::iota(all.data(), all.data() + count, 0);
    std::vector<std::uint32_t> remap(count);
    out.positions.reserve(meshopt_generateVertexRemapMulti(remap.data(), all.data(), all.size(), count,
                                                           streams.data(), streams.size()));

    const bool are_bytes =
        in.colors != nullptr && std::any_of(in.colors, in.colors + count, [](const aiColor4D& c) {
            return std::max({c.r, c.g, c.b}) > 2;
        });
    for (std::size_t i = 0; i < count; ++i) {
        if (remap[i] < out.positions.size()) continue;
        out.positions.emplace_back(
            origin + glm::dvec3(in.positions[i].x, in.positions[i].y, in.positions[i].z), 1);
        if (in.normals != nullptr)
            out.normals.emplace_back(in.normals[i].x, in.normals[i].y, in.normals[i].z);
        if (in.uvs != nullptr) out.uvs.emplace_back(in.uvs[i].x, in.uvs[i].y);
        if (in.colors != nullptr) {
            out.colors.push_back(color_of(glm::dvec3(in.colors[i].r, in.colors[i].g, in.colors[i].b) /
                                          (are_bytes ? 255.0 : 1.0)));
        }
    }
    return remap;
}

void transform_uvs(const aiUVTransform& map, bool is_gltf, std::vector<glm::vec2>& uvs) {
    const float cosine = std::cos(-map.mRotation);
    const float sine = std::sin(-map.mRotation);
    const glm::vec2 scale(map.mScaling.x, map.mScaling.y);
    glm::vec2 offset(map.mTranslation.x, map.mTranslation.y);
    if (is_gltf) {
        // Takes out what Assimp adds for turning about the middle, and puts the pivot at the top left corner.
        offset.x += scale.y * sine - scale.x * (1 - cosine + sine) / 2;
        offset.y += scale.y * (3 - 3 * cosine - sine) / 2;
    }
    for (glm::vec2& uv : uvs) {
        const glm::vec2 p = uv * scale;
        uv = glm::vec2(cosine * p.x - sine * p.y, sine * p.x + cosine * p.y) + offset;
    }
}

class SceneConverter {
public:
    SceneConverter(const aiScene& scene, const ModelFile& file)
        : scene_(scene),
          file_(file),
          extension_(extension_of(file.path)),
          is_gltf_(extension_.starts_with(".gl")) {}

    Model run() {
        Model model;
        std::vector<std::vector<glm::dmat4>> placements = find_placements();
        for (unsigned i = 0; i < scene_.mNumMeshes; ++i) {
            const aiMesh& mesh = *scene_.mMeshes[i];
            if (placements[i].empty() || !mesh.HasPositions()) continue;
            ModelPart& part = model.parts.emplace_back();
            part.placements.assign(placements[i].begin(), placements[i].end());
            part.is_colorless = true;
            convert(mesh, part);
        }
        return model;
    }

private:
    [[nodiscard]] std::vector<std::vector<glm::dmat4>> find_placements() const {
        std::vector<std::vector<glm::dmat4>> placements(scene_.mNumMeshes);
        std::vector<std::pair<const aiNode*, glm::dmat4>> pending;
        if (scene_.mRootNode != nullptr) pending.emplace_back(scene_.mRootNode, glm::dmat4(1));
        for (std::size_t count = 0; !pending.empty();) {
            const aiNode& node = *pending.back().first;
            const glm::dmat4 transform = pending.back().second * matrix_of(node.mTransformation);
            pending.pop_back();
            for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
                pending.emplace_back(child, transform);
            for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes)) {
                if (mesh >= placements.size()) file_.fail("a node names a mesh that does not exist");
                if (++count > max_objects)
                    file_.fail("more parts than the limit of " + std::to_string(max_objects));
                placements[mesh].push_back(transform);
            }
        }
        return placements;
    }

    void convert(const aiMesh& mesh, ModelPart& part) {
        const aiMaterial* material =
            mesh.mMaterialIndex < scene_.mNumMaterials ? scene_.mMaterials[mesh.mMaterialIndex] : nullptr;
        // The normals of STL are those of the facets, if they are right at all.
        VertexStreams streams{mesh.mVertices, extension_ == ".stl" ? nullptr : mesh.mNormals, mesh.mColors[0],
                              mesh.mTextureCoords[0]};
        if (material != nullptr && streams.uvs != nullptr) {
            part.material.texture = texture_of(*material);
            unsigned channel = 0;
            material->Get(AI_MATKEY_UVWSRC(aiTextureType_DIFFUSE, 0), channel);
            if (mesh.HasTextureCoords(channel)) streams.uvs = mesh.mTextureCoords[channel];
        }
        Surface surface;
        const std::vector<std::uint32_t> remap =
            weld(streams, mesh.mNumVertices, file_.origin, surface.vertices);
        if (material != nullptr) apply_material(*material, part, surface.vertices);

        std::vector<glm::uvec2> segments;
        for (const aiFace& face : std::span(mesh.mFaces, mesh.mFaces != nullptr ? mesh.mNumFaces : 0)) {
            const std::span<const unsigned> corners(face.mIndices, face.mNumIndices);
            if (corners.empty()) continue;
            if (*std::max_element(corners.begin(), corners.end()) >= remap.size())
                file_.fail("a face's index is out of range");
            if (corners.size() < 3) {
                segments.emplace_back(remap[corners.front()], remap[corners.back()]);
                continue;
            }
            for (const unsigned corner : corners) surface.corners.push_back(remap[corner]);
            surface.end_face();
        }
        const std::vector<std::size_t>& counts = file_.triangle_counts;
        if (!counts.empty() && !surface.face_ends.empty() &&
            !std::binary_search(counts.begin(), counts.end(), surface.face_ends.size())) {
            file_.fail("a face's index is out of range");
        }
        finish_part(part, std::move(surface), std::move(segments), file_);
    }

    void apply_material(const aiMaterial& material, ModelPart& part, MeshData& vertices) const {
        const std::string name = material.GetName().C_Str();
        const bool is_stand_in = name == AI_DEFAULT_MATERIAL_NAME || name == "%%%DEFAULT" ||
                                 extension_ == ".stl" || extension_ == ".md2";
        aiColor3D diffuse;
        if (!is_stand_in && material.Get(AI_MATKEY_COLOR_DIFFUSE, diffuse) == AI_SUCCESS) {
            part.material.color = color_of({diffuse.r, diffuse.g, diffuse.b});
            part.is_colorless = false;
        }
        // Only in glTF does the colour multiply the others. Elsewhere it is what they replace.
        if (part.material.texture || !vertices.colors.empty()) {
            if (!is_gltf_) part.material.color = rgb(0xffffff);
            part.is_colorless = false;
        }
        if (!part.material.texture) return;

        constexpr int gl_nearest = 9728;
        int filter = 0;
        material.Get(AI_MATKEY_GLTF_MAPPINGFILTER_MAG(aiTextureType_DIFFUSE, 0), filter);
        if (filter == gl_nearest) part.material.filter = Filter::nearest;
        aiUVTransform map;
        if (material.Get(AI_MATKEY_UVTRANSFORM(aiTextureType_DIFFUSE, 0), map) == AI_SUCCESS) {
            transform_uvs(map, is_gltf_, vertices.uvs);
        }
    }

    std::shared_ptr<const Texture> texture_of(const aiMaterial& material) {
        aiString name;
        if (material.GetTexture(aiTextureType_DIFFUSE, 0, &name) != AI_SUCCESS)
            material.GetTexture(aiTextureType_BASE_COLOR, 0, &name);
        if (extension_ == ".md2") return skin_of(name.C_Str());
        if (name.length == 0) return nullptr;
        aiString mode("OPAQUE");
        material.Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
        const bool use_alpha = !is_gltf_ || mode != aiString("OPAQUE");

        const aiTexture* embedded = scene_.GetEmbeddedTexture(name.C_Str());
        if (embedded == nullptr || embedded->mHeight != 0)
            return file_.find_texture(decode_text(name.C_Str()), use_alpha);
        std::shared_ptr<const Texture>& texture = embedded_[{embedded, use_alpha}];
        if (!texture) {
            const std::string_view bytes(reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth);
            texture = decode_texture(bytes, "in " + file_.path.string(),
                                     use_alpha ? Alpha::cuts_out : Alpha::ignored, file_.loading);
        }
        if (!texture) file_.warn("an embedded texture " + std::string(unreadable_image));
        return texture;
    }

    /// An MD2 file often names no skin, or one in the game's own folders, and the image lies beside it.
    [[nodiscard]] std::shared_ptr<const Texture> skin_of(const std::string& name) const {
        const std::filesystem::path folder = file_.path.parent_path();
        for (const std::filesystem::path& stem : {std::filesystem::path(name), file_.path.filename()}) {
            for (const char* const extension : {".png", ".jpg", ".bmp", ".tga"}) {
                const std::string guess = std::filesystem::path(stem).replace_extension(extension).string();
                if (find_companion(folder, guess)) return file_.find_texture(guess, true);
            }
        }
        return name.empty() || name.starts_with('$') ? nullptr : file_.find_texture(name, true);
    }

    const aiScene& scene_;
    const ModelFile& file_;
    std::string extension_;
    bool is_gltf_;
    std::map<std::pair<const aiTexture*, bool>, std::shared_ptr<const Texture>> embedded_;
};

}  // namespace

Model import_with_assimp(ModelFile& file) {
    Assimp::Importer importer;
    importer.SetIOHandler(assimp_files(file).release());
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
    const std::string name = assimp_name(file);
    const aiScene* const scene = importer.ReadFile(name, 0);
    if (scene == nullptr) {
        std::string cause = decode_text(importer.GetErrorString());
        if (const std::size_t at = cause.find(name); at != std::string::npos)
            cause.replace(at, name.size(), file.path.filename().string());
        if (cause.starts_with("No suitable reader") && extension_of(file.path).starts_with(".gl")) {
            cause =
                "its JSON is not valid (look for a stray comma, a comment or NaN), or has no asset.version "
                "of 1 or 2";
        }
        if (cause.find("bad_alloc") != std::string::npos) cause = "there is not enough memory";
        file.fail("cannot be read: " + cause.substr(0, cause.find_last_not_of(" \n") + 1));
    }
    std::string().swap(file.bytes);
    return SceneConverter(*scene, file).run();
}

}  // namespace frusta::scenes
