// The benchmark scenes, as plain data that any rasterizer can be given.
#pragma once

#include <frusta/engine/scene.hpp>

namespace frusta::bench {

struct Workload {
    Camera camera{.eye = {0, 0, 0}, .target = {0, 0, -1}, .fov = 60, .near = 1, .far = 100};
    MeshData mesh;  ///< its `edges` are drawn as lines if it has no triangles
    bool lit = false;
    bool culls_backs = false;
    Image texture;  ///< sampled nearest, if it is not empty
};

inline constexpr Size standard_size{1280, 720};

/// What lights a lit workload.
inline constexpr Light lamp{{0.3, 0.5, 0.8}, rgb(0xbfbfbf)};
inline constexpr Color ambient = rgb(0x404040);

/// The Stanford bunny of Debian's glmark2-data.
Workload bunny();
/// A heightfield of `cells` by `cells`, seen from just above its middle.
Workload terrain(int cells);
Workload fill();
Workload slivers(int count);
Workload lines(int count);

Scene scene_of(const Workload& workload);

}  // namespace frusta::bench
