// The model formats. Each is screened before Assimp sees it, because Assimp pads or ignores what a damaged
// file lacks, believes the sizes that a file claims, and misreads all text but plain UTF-8.
#pragma once

#include "models/model.hpp"

namespace frusta::scenes {

/// A model file while it is read.
struct ModelFile {
    std::filesystem::path path;
    std::string bytes;
    double crease;
    Loading& loading;
    /// What screening took off every position, so that the rest fits Assimp's floats.
    glm::dvec3 origin{0};
    /// In order, the numbers of triangles that a mesh can have; empty for any. From a glTF file Assimp
    /// silently drops those with an index out of range, which leaves some other number.
    std::vector<std::size_t> triangle_counts;

    /// Lines count from 1, and 0 is for a fault that has none.
    [[noreturn]] void fail(const std::string& cause, std::size_t line = 0) const;
    void warn(const std::string& cause) const;

    /// The texture that the model names; null, with a warning, if it is missing or damaged.
    [[nodiscard]] std::shared_ptr<const Texture> find_texture(const std::string& name, bool use_alpha) const;
};

/// Each refuses a damaged file, and leaves `bytes` in a form that Assimp reads rightly.
void screen_obj(ModelFile& file);
void screen_stl(ModelFile& file);
void screen_gltf(ModelFile& file);
void screen_glb(ModelFile& file);
void screen_fbx(ModelFile& file);
void screen_collada(ModelFile& file);
void screen_3ds(ModelFile& file);
void screen_md2(ModelFile& file);

[[nodiscard]] Model import_with_assimp(ModelFile& file);

/// To screen a PLY file is to read all of it, so Assimp is not needed.
[[nodiscard]] Model read_ply(ModelFile& file);

/// Gives a part its faces and segments, or its points if it has neither. Normals that are not all usable
/// are made anew.
void finish_part(ModelPart& part, Surface surface, std::vector<glm::uvec2> segments, const ModelFile& file);

}  // namespace frusta::scenes
