// Opaque primitives leave only their tags in a tile. When all are drawn, each goes back and
// shades the pixels that still hold its tag. So a pixel is shaded once, and in full vectors.

namespace frusta::raster::HWY_NAMESPACE {

using PixelList = Items<std::int32_t, tile_pixels + lane_count>;

/// A vector of a list. Lanes past its end repeat the first.
HWY_INLINE Ints listed_at(const PixelList& list, int i, int end) {
    return select(first_lanes(end - i), load(&list[i]), splat(list[i]));
}

HWY_NOINLINE void shade_polygon(const Tile& tile, const Unshaded::Primitives& own, FragmentQueue& queue) {
    const Ints tag = splat(own.tag);
    std::array<std::int32_t, tile_pixels / lane_count + 1> whole, partial;
    int whole_count = 0, partial_count = 0;
    for (const std::int32_t address :
         std::span(tile.unshaded.passed).subspan(own.first_passed, own.passed_count)) {
        const auto shown = static_cast<unsigned>(bits_of(load(&tile.color[address]) == tag));
        whole[whole_count] = partial[partial_count] = address;
        whole_count += static_cast<int>((shown + 1) >> lane_count);
        partial_count += shown - 1 < (1U << lane_count) - 2 ? 1 : 0;
    }
    if (whole_count + partial_count == 0) return;

    const Interpolants& interpolants = own.polygon->polygon->interpolants;
    const std::array<PolygonPlanes, 2> planes = planes_in(tile, interpolants);
    PixelList pixels;
    int count = 0;
    for (const std::int32_t address : std::span(partial).first(partial_count))
        count += store_masked(iota() + splat(address), load(&tile.color[address]) == tag, &pixels[count]);
    queue.use(*interpolants.surface);
    const OnePolygon source{planes};
    for (const std::int32_t address : std::span(whole).first(whole_count)) {
        queue.add(address);
        if (queue.is_full()) queue.take_from(source);
    }
    for (int i = 0; i < count; i += lane_count) {
        queue.add(listed_at(pixels, i, count));
        if (queue.is_full()) queue.take_from(source);
    }
    queue.take_from(source);
}

HWY_NOINLINE void shade_triangles(const Tile& tile, const Unshaded::Primitives& own, FragmentQueue& queue) {
    const std::int32_t* const passed = &tile.unshaded.passed[own.first_passed];
    PixelList pixels;
    std::size_t count = 0;
    for (int i = 0; i < own.passed_count; i += lane_count) {
        const Ints item = load(passed + i);
        const Ints tags = gather(tile.color.data(), field<0, tile_bits>(item));
        const Mask shows = (tags == item) & first_lanes(own.passed_count - i);
        count += store_masked(item, shows, &pixels[count]);
    }
    if (count == 0) return;
    queue.use(*own.triangles->cluster->attributes.surface);
    queue_pixels<false>(tile, *own.triangles->cluster,
                        std::span(tile.unshaded.codes).subspan(own.first_code, own.code_count),
                        std::span(pixels).first(count), same_group, nullptr, own.tag, queue);
}

HWY_NOINLINE void shade_visible_pixels(Tile& tile) {
    Unshaded& unshaded = tile.unshaded;
    if (unshaded.count == 0) return;
    draw_waiting(tile);
    FragmentQueue queue(tile, surface_of(unshaded.list[0]), Purpose::paint);
    for (const Unshaded::Primitives& own : std::span(unshaded.list).first(unshaded.count)) {
        if (own.passed_count > 0)
            (own.triangles != nullptr ? shade_triangles : shade_polygon)(tile, own, queue);
    }
    queue.finish();
    unshaded.clear();
}

HWY_INLINE void add_opaque(Tile& tile, const DrawPolygon& command) {
    Unshaded& unshaded = tile.unshaded;
    if (unshaded.is_full()) shade_visible_pixels(tile);
    unshaded.list[unshaded.count++] = {.polygon = &command, .tag = unshaded.next_tag};
    unshaded.next_tag += 1 << tag_shift;
}

HWY_INLINE void add_opaque(Tile& tile, const DrawSmallTriangles& command) {
    Unshaded& unshaded = tile.unshaded;
    if (unshaded.is_full()) shade_visible_pixels(tile);
    const int most = command.header.last - command.header.first;
    unshaded.list[unshaded.count++] = {.triangles = &command, .tag = unshaded.next_tag};
    unshaded.next_tag += most << tag_shift;
}

}  // namespace frusta::raster::HWY_NAMESPACE
