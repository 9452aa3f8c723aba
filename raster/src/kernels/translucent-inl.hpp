// Blended primitives wait until a tile's opaque ones are shaded and fogged, and are then drawn from far to
// near.

namespace frusta::raster::HWY_NAMESPACE {

HWY_INLINE void postpone(Tile& tile, const DrawPolygon& command) {
    const auto order = static_cast<std::uint32_t>(tile.translucent.size());
    tile.translucent.push_back({command.polygon->interpolants.distance, order, nullptr, 0, &command});
}

HWY_NOINLINE void postpone(Tile& tile, const DrawSmallTriangles& command) {
    PerTriangle<TriangleCode> codes;
    for (const TriangleCode code : std::span(codes).first(list_own_triangles(tile, command, codes.data()))) {
        const auto order = static_cast<std::uint32_t>(tile.translucent.size());
        tile.translucent.push_back(
            {command.cluster->attributes.distance(code), order, command.cluster, code, nullptr});
    }
}

HWY_INLINE const Surface& surface_of(const Translucent& primitive) {
    return primitive.cluster != nullptr ? *primitive.cluster->attributes.surface
                                        : *primitive.polygon->polygon->interpolants.surface;
}

/// Draws primitives from the front of `rest` while they have one surface and there is room for their planes.
HWY_INLINE void draw_one_surface(Tile& tile, std::span<const Translucent>& rest) {
    const Surface& surface = surface_of(rest.front());
    const int step = plane_count_of(surface) << surface_bits;
    Candidates candidates(tile, surface);
    Tag tag = Unshaded::idle_planes << surface_bits;
    while (!rest.empty() && surface_of(rest.front()) == surface &&
           tag + cluster_triangles * step <= Unshaded::most_planes << surface_bits) {
        const SmallTriangles* cluster = rest.front().cluster;
        int count = 1;
        if (cluster == nullptr) {
            cover_polygon(tile, *rest.front().polygon, tag, &candidates);
        } else {
            PerTriangle<TriangleCode> codes;
            for (count = 0; count < std::ssize(rest) && rest[count].cluster == cluster; ++count)
                codes[count] = rest[count].code;
            cover_as_candidates(tile, *cluster, codes.data(), count, tag, candidates);
        }
        tag += count * step;
        rest = rest.subspan(count);
    }
    candidates.finish();
}

HWY_NOINLINE void draw_translucent(Tile& tile) {
    std::sort(tile.translucent.begin(), tile.translucent.end());
    for (std::span<const Translucent> rest = tile.translucent; !rest.empty();) draw_one_surface(tile, rest);
}

}  // namespace frusta::raster::HWY_NAMESPACE
