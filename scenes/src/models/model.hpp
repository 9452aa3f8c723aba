#pragma once

#include <frusta/engine/scene.hpp>

#include "geometry/surface.hpp"
#include "loading.hpp"

namespace frusta::scenes {

/// What a model draws with one material.
struct ModelPart {
    MeshData mesh;
    LineData lines;
    Material material;
    bool is_colorless = false;  ///< the file gives it no colour of any kind
    std::vector<Transform> placements = {glm::dmat4(1)};

    // Kept so that a model that a scene names many times is stored once.
    std::optional<Mesh> prepared;
    std::optional<LineSet> prepared_lines;
    bool was_painted = false;

    [[nodiscard]] std::size_t primitive_count() const {
        return mesh.triangles.size() + lines.segments.size();
    }
};

struct Model {
    std::vector<ModelPart> parts;
    std::optional<Animated<Camera>> camera;  ///< for when it is opened on its own; without one it is framed
    double duration = 0;                     ///< of one loop of its animation, in seconds
};

/// Throws Error, naming the file, if it is damaged or has nothing to draw.
[[nodiscard]] Model load_model(const std::filesystem::path& path, double crease, Loading& loading);

/// A model on its own, ready to be framed.
[[nodiscard]] Scene scene_of_model(const std::filesystem::path& file, Loading& loading);

/// A point at each vertex.
[[nodiscard]] LineData point_cloud(const MeshData& vertices);

}  // namespace frusta::scenes
