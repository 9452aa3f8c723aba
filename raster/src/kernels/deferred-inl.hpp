// Opaque primitives leave only their tags in a tile. When all are drawn, the pixels that still hold a tag are
// shaded, each once.

namespace frusta::raster::HWY_NAMESPACE {

inline constexpr int tile_vectors = tile_pixels / lane_count;

/// The addresses of the vectors that hold tags.
struct TaggedVectors {
    std::array<std::uint16_t, tile_vectors + 1> uniform, mixed;
    int uniform_count = 0, mixed_count = 0;

    HWY_INLINE explicit TaggedVectors(const Tile& tile) {
        int uniforms = 0, mixeds = 0;
        for (int address = 0; address < tile_pixels; address += lane_count) {
            const Ints tags = load(&tile.color[address]);
            const int tagged = any(tags > splat(0)) ? 1 : 0,
                      same = all(tags == splat(tile.color[address])) ? 1 : 0;
            uniform[uniforms] = mixed[mixeds] = static_cast<std::uint16_t>(address);
            uniforms += tagged & same;
            mixeds += tagged & ~same;
        }
        uniform_count = uniforms;
        mixed_count = mixeds;
    }
};

HWY_INLINE void set_up_planes_that_show(Tile& tile, const TaggedVectors& vectors) {
    Unshaded& unshaded = tile.unshaded;
    std::fill_n(unshaded.shows.begin(), unshaded.plane_count, false);
    for (int i = 0; i < vectors.uniform_count; ++i)
        unshaded.shows[tile.color[vectors.uniform[i]] >> surface_bits] = true;
    for (int i = 0; i < vectors.mixed_count; ++i) {
        const Spilled planes(
            hn::ShiftRight<surface_bits>(hn::Max(load(&tile.color[vectors.mixed[i]]), splat(0))));
#pragma GCC unroll 16
        for (const std::int32_t first : planes) unshaded.shows[static_cast<std::uint32_t>(first)] = true;
    }

    for (const auto& [command, tag] : std::span(unshaded.polygons).first(unshaded.polygon_count)) {
        if (unshaded.shows[tag >> surface_bits])
            set_up_planes(tile, command->polygon->interpolants, &unshaded.planes[tag >> surface_bits]);
    }
    for (const Unshaded::Triangles& run : std::span(unshaded.triangles).first(unshaded.triangles_count)) {
        TaggedTriangles list;
        const int step = plane_count_of(*run.cluster->attributes.surface);
        int count = 0;
        for (int i = 0, first = run.first_tag >> surface_bits; i < run.count; ++i, first += step) {
            list.codes[count] = unshaded.codes[run.first_code + i];
            list.tags[count] = first << surface_bits;
            count += unshaded.shows[first] ? 1 : 0;
        }
        list.count = count;
        if (count > 0) set_up_planes(tile, *run.cluster, list);
    }
}

/// Colours a batch's pixels of one surface.
template <class Primitives>
HWY_NOINLINE void shade_tagged(Tile& HWY_RESTRICT tile, int surface_number, const Batch& batch) {
    constexpr bool is_uniform = std::is_same_v<Primitives, OnePrimitive>;
    PerFragment<Tag> tags;
    for (int vector = 0; vector < batch.count; ++vector) {
        if constexpr (is_uniform) {
            tags[vector] = tile.color[batch.addresses[vector]];
        } else {
            const Ints all_tags = load(&tile.color[batch.addresses[vector]]);
            const Mask own =
                (all_tags & splat(surface_mask | std::numeric_limits<Tag>::min())) == splat(surface_number);
            store(hn::IfThenElseZero(own, all_tags - splat(surface_number)), &tags[vector * lane_count]);
        }
    }

    PerFragment<std::int32_t> pixels;
    if (surface_number == 0) {
        for (int vector = 0; vector < batch.count; ++vector) {
            const Primitives primitives(tile.unshaded.planes.data(), tags.data(), vector);
            const GroupLanes colors(primitives, 0);
            store(
                to_pixels_clamped(place_of(primitives, colors, batch.addresses[vector]).three_values(colors)),
                &pixels[vector * lane_count]);
        }
    } else {
        const Surface& surface = *tile.unshaded.surfaces[surface_number];
        PerFragment<float> depths;
        for (int vector = 0, i = 0; surface.shader && vector < batch.count; ++vector, i += lane_count) {
            const Floats depth = load(&tile.depth[batch.addresses[vector]]);
            store(is_uniform ? depth : select(load(&tags[i]) > splat(0), depth, splat(cleared_depth)),
                  &depths[i]);
        }
        Varyings varyings;
        BatchColors colors;
        interpolate<Primitives>(tile, surface, batch, tags.data(), varyings);
        shade(tile, surface, batch, varyings, depths, colors);
        for (int vector = 0; vector < batch.count; ++vector)
            store(narrowed(colors[vector]) | splat(opaque), &pixels[vector * lane_count]);
    }

    for (int vector = 0, i = 0; vector < batch.count; ++vector, i += lane_count) {
        std::int32_t* to = &tile.color[batch.addresses[vector]];
        store(is_uniform ? load(&pixels[i]) : select(load(&tags[i]) > splat(0), load(&pixels[i]), load(to)),
              to);
    }
}

/// Sorts vectors into a batch for each surface.
template <class Primitives>
class SurfaceBatches {
public:
    HWY_INLINE explicit SurfaceBatches(Tile& tile) : tile_(tile) {}

    HWY_INLINE void add(int surface_number, std::uint16_t address) {
        Batch& batch = batches_[surface_number];
        batch.addresses[batch.count++] = address;
        if (batch.is_full()) finish(surface_number);
    }
    HWY_INLINE void finish() {
        for (int number = 0; number < tile_.unshaded.surface_count; ++number) {
            if (batches_[number].count > 0) finish(number);
        }
    }

private:
    HWY_INLINE void finish(int surface_number) {
        shade_tagged<Primitives>(tile_, surface_number, batches_[surface_number]);
        batches_[surface_number].count = 0;
    }

    Tile& tile_;
    std::array<Batch, surface_mask + 1> batches_;
};

HWY_NOINLINE void shade_visible_pixels(Tile& tile) {
    if (tile.unshaded.plane_count == Unshaded::idle_planes) return;
    draw_waiting_polygons(tile);
    const TaggedVectors vectors(tile);
    set_up_planes_that_show(tile, vectors);

    SurfaceBatches<OnePrimitive> uniform(tile);
    for (const std::uint16_t address : std::span(vectors.uniform).first(vectors.uniform_count))
        uniform.add(tile.color[address] & surface_mask, address);
    uniform.finish();

    SurfaceBatches<ManyPrimitives> mixed(tile);
    for (const std::uint16_t address : std::span(vectors.mixed).first(vectors.mixed_count)) {
        const Ints tags = load(&tile.color[address]);
        for (std::uint64_t left = bits_of(tags > splat(0)); left != 0;) {
            const int number = tile.color[address + std::countr_zero(left)] & surface_mask;
            left &= ~bits_of((tags & splat(surface_mask)) == splat(number));
            mixed.add(number, address);
        }
    }
    mixed.finish();
    tile.unshaded.clear();
}

/// The first tag for up to `most` primitives, which is taken by raising `plane_count`. If the tile has no
/// room, what it holds is shaded first.
HWY_INLINE Tag next_tag(Tile& tile, const Surface& surface, int most) {
    Unshaded& unshaded = tile.unshaded;
    if (unshaded.plane_count + most * plane_count_of(surface) > Unshaded::most_planes ||
        unshaded.surface_count == static_cast<int>(unshaded.surfaces.size()) ||
        unshaded.triangles_count == static_cast<int>(unshaded.triangles.size()) ||
        unshaded.polygon_count == static_cast<int>(unshaded.polygons.size())) {
        shade_visible_pixels(tile);
    }
    int number = 0;
    if (!surface.is_plain()) {
        number = unshaded.surface_count - 1;
        while (number > 0 && unshaded.surfaces[number] != &surface && *unshaded.surfaces[number] != surface)
            --number;
        if (number == 0) unshaded.surfaces[number = unshaded.surface_count++] = &surface;
    }
    return unshaded.plane_count << surface_bits | number;
}

HWY_INLINE void draw_opaque(Tile& tile, const DrawPolygon& command) {
    const Surface& surface = *command.polygon->interpolants.surface;
    const Tag tag = next_tag(tile, surface, 1);
    tile.unshaded.plane_count += plane_count_of(surface);
    tile.unshaded.polygons[tile.unshaded.polygon_count++] = {&command, tag};
}

/// Sets up the planes of triangles whose fragments are wanted at once, and hands those over.
HWY_NOINLINE void cover_as_candidates(Tile& tile, const SmallTriangles& cluster, const TriangleCode* codes,
                                      int count, Tag first_tag, Candidates& candidates) {
    const int step = plane_count_of(*cluster.attributes.surface) << surface_bits;
    TaggedTriangles list;
    for (list.count = 0; list.count < count; ++list.count) {
        list.codes[list.count] = codes[list.count];
        list.tags[list.count] = (first_tag & ~surface_mask) + list.count * step;
    }
    set_up_planes(tile, cluster, list);
    cover_triangles(tile, cluster, list.codes.data(), count, first_tag, step, &candidates);
}

HWY_INLINE void draw_opaque(Tile& tile, const DrawSmallTriangles& command) {
    const SmallTriangles& cluster = *command.cluster;
    const Surface& surface = *cluster.attributes.surface;
    const Tag tag = next_tag(tile, surface, command.header.last - command.header.first);
    Unshaded& unshaded = tile.unshaded;
    TriangleCode* codes = &unshaded.codes[unshaded.code_count];
    const int count = list_own_triangles(tile, command, codes), planes = plane_count_of(surface);
    if (count == 0) return;
    unshaded.triangles[unshaded.triangles_count++] = {&cluster, unshaded.code_count, count, tag};
    unshaded.code_count += count;
    unshaded.plane_count += count * planes;
    if (!Candidates::are_needed_by(surface))
        return cover_triangles(tile, cluster, codes, count, tag, planes << surface_bits, nullptr);
    Candidates candidates(tile, surface);
    cover_as_candidates(tile, cluster, codes, count, tag, candidates);
    candidates.finish();
}

}  // namespace frusta::raster::HWY_NAMESPACE
