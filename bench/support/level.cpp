// A game's map as the plainest kind of workload: no curved patches, scripts or lightmaps, and one part for
// each texture, which the vertex colours multiply.
#include <map>
#include <stdexcept>

#include "levels/archive.hpp"
#include "levels/bsp.hpp"
#include "levels/entities.hpp"
#include "levels/words.hpp"
#include "support/workloads.hpp"
#include "textures/textures.hpp"

namespace frusta::bench {
namespace {

using namespace scenes::levels;

/// The files of one of OpenArena's archives.
class Pak {
public:
    explicit Pak(const std::string& name) : archive_("/usr/share/games/openarena/baseoa/" + name) {
        for (const std::string& file : archive_.names()) entries_.emplace(file, entries_.size());
    }

    /// Empty if there is no such file.
    [[nodiscard]] std::string read(const std::string& name) const {
        const auto entry = entries_.find(game_name(name));
        return entry == entries_.end() ? "" : archive_.read(entry->second, std::size_t{1} << 30);
    }

private:
    Archive archive_;
    std::multimap<std::string, std::size_t> entries_;
};

MeshData faces_of(const Bsp& bsp, std::size_t shader) {
    const auto brightened = [](int channel) {
        return static_cast<std::uint8_t>(std::min(3 * channel + 60, 255));
    };
    MeshData mesh;
    for (const BspFace& face : bsp.faces) {
        if (face.shader != shader || face.kind != BspFace::Kind::triangles) continue;
        const auto first = static_cast<std::uint32_t>(mesh.positions.size());
        for (const BspVertex& vertex :
             std::span(bsp.vertices).subspan(face.vertices.first, face.vertices.count)) {
            mesh.positions.emplace_back(upright(vertex.position), 1);
            mesh.uvs.emplace_back(vertex.uv.x, -vertex.uv.y);
            mesh.colors.push_back(
                {brightened(vertex.color.r), brightened(vertex.color.g), brightened(vertex.color.b)});
        }
        const auto corners = std::span(bsp.corners).subspan(face.corners.first, face.corners.count);
        for (std::size_t i = 0; i + 2 < corners.size(); i += 3)
            mesh.triangles.push_back(first + glm::uvec3(corners[i + 2], corners[i + 1], corners[i]));
    }
    return mesh;
}

}  // namespace

Workload level(const std::string& map, int spawn) {
    const std::string bytes = Pak("pak1-maps.pk3").read("maps/" + map + ".bsp");
    if (bytes.empty()) throw std::runtime_error("openarena-081-maps has no map " + map);
    const Bsp bsp = parse_bsp(bytes);
    const std::vector<Camera> players = read_entities(bsp).players;
    if (spawn < 0 || spawn >= std::ssize(players))
        throw std::runtime_error(map + " has no spawn point " + std::to_string(spawn));
    Workload workload{.camera = {.eye = players[spawn].eye,
                                 .target = players[spawn].target,
                                 .fov = 74,
                                 .near = 4,
                                 .far = 8192},
                      .parts = {},
                      .culls_backs = true,
                      .trilinear = true};

    const Pak textures("pak4-textures.pk3");
    scenes::Loading loading;
    for (std::size_t shader = 0; shader < bsp.shaders.size(); ++shader) {
        const std::string& name = bsp.shaders[shader].name;
        std::string file = textures.read(name + ".tga");
        if (file.empty()) file = textures.read(name + ".jpg");
        std::optional<Image> image = scenes::decode_image(file, name, loading);
        MeshData mesh = faces_of(bsp, shader);
        if (!image || mesh.triangles.empty()) continue;
        for (Color& texel : image->pixels()) texel.a = 255;
        workload.parts.push_back({std::move(mesh), std::move(*image)});
    }
    return workload;
}

}  // namespace frusta::bench
