// The colours of a batch: vertex colour * texture * lightmap * light + emission, and then the user's shader.

namespace frusta::raster::HWY_NAMESPACE {

HWY_INLINE Ints to_pixels_clamped(const Floats3& color) {
    return to_pixels(
        {clamp(color[0], 0.0F, 255.0F), clamp(color[1], 0.0F, 255.0F), clamp(color[2], 0.0F, 255.0F)});
}

HWY_INLINE Ints wide_channel(Floats value) {
    return round_to_ints(clamp(value, 0.0F, 255.0F) * splat(static_cast<float>(wide_step)));
}

HWY_INLINE Wide wide_color(const Floats3& color, const Surface& surface, const Varyings& varyings, int i) {
    return wide_of(
        {wide_channel(color[0]), wide_channel(color[1]), wide_channel(color[2]),
         surface.has_alpha ? wide_channel(varyings.at(attribute::alpha, i)) : splat(255 * wide_step)});
}

/// Lambert's law with Blinn's highlights.
HWY_INLINE Floats3 lit(const Lighting& lighting, const Floats3& color, const Floats3& normal,
                       const Floats3& position, const Floats3& to_eye) {
    constexpr float highlight = 0.4F * 255;
    constexpr int shininess_doublings = 5;  // the exponent is 32

    Floats3 sum = product(color, splat(lighting.ambient));
    for (int i = 0; i < lighting.lamp_count; ++i) {
        const Lighting::Lamp& lamp = lighting.lamps[i];
        const auto [to_lamp, strength] = seen_from(lamp, position);
        const Floats facing = hn::Max(dot(normal, to_lamp), splat(0.0F));
        // The squared cosine with the halfway vector needs no square root. The floor keeps its powers clear
        // of denormals, which are slow.
        const Floats3 halfway{to_eye[0] + to_lamp[0], to_eye[1] + to_lamp[1], to_eye[2] + to_lamp[2]};
        const Floats along = hn::Max(dot(normal, halfway), splat(0.0F));
        Floats shine = clamp(along * along / dot(halfway, halfway), 0.0625F, 1.0F);
#pragma GCC unroll 4
        for (int k = 1; k < shininess_doublings; ++k) shine = shine * shine;
        // Fading it out as the lamp sets leaves no hard edge at the terminator.
        shine = shine * hn::Min(facing * splat(4 * highlight), splat(highlight));
#pragma GCC unroll 3
        for (int c = 0; c < 3; ++c)
            sum[c] = sum[c] + (color[c] * facing + shine) * (strength * splat(lamp.color[c]));
    }
    return sum;
}

/// `colors` has the unlit ones if the surface has a texture or a lightmap, and only their alpha is kept.
HWY_NOINLINE void light_pixels(const Tile& tile, const Surface& surface, const Batch& batch,
                               const Varyings& varyings, bool textured, BatchColors& HWY_RESTRICT colors) {
    const Lighting& lighting = *surface.lighting;
    for (int vector = 0, i = 0; vector < batch.count; ++vector, i += lane_count) {
        const Floats x = x_at(batch.addresses[vector]) + splat(static_cast<float>(tile.left));
        const Floats y = y_at(batch.addresses[vector]) + splat(static_cast<float>(tile.top));
        const Floats3 to_eye =
            normalized({x * splat(lighting.to_eye_step.x) + splat(lighting.to_eye_origin.x),
                        y * splat(lighting.to_eye_step.y) + splat(lighting.to_eye_origin.y), splat(1.0F)});
        const Floats3 normal = normalized(varyings.three_at(attribute::normal_x, i));
        const Floats3 position = lighting.has_points ? varyings.three_at(attribute::position_x, i) : normal;
        const Ints unlit = textured ? narrowed(colors[vector]) : splat(0);
        const Floats3 color =
            lit(lighting, textured ? channels_of(unlit) : varyings.three_at(attribute::red, i), normal,
                position, to_eye);
        colors[vector] =
            textured ? wide_of({wide_channel(color[0]), wide_channel(color[1]), wide_channel(color[2]),
                                hn::ShiftLeft<wide_bits>(field<24, 8>(unlit))})
                     : wide_color(color, surface, varyings, i);
    }
}

HWY_NOINLINE void add_emission(const Surface& surface, const Varyings& varyings, int vectors,
                               BatchColors& colors) {
    BatchColors emitted;
    for (int vector = 0; vector < vectors; ++vector) emitted[vector] = widened(surface.emissive);
    if (surface.emissive_map) apply_texture(surface.emissive_map, varyings, 1, vectors * lane_count, emitted);
    for (int vector = 0; vector < vectors; ++vector)
        colors[vector] = widened(narrowed(saturated_sum(colors[vector], emitted[vector])));
}

/// Calls a user's shader on the fragments whose depth is at most 1.
HWY_NOINLINE void call_shader(const Tile& tile, const ShaderCall& call, const Batch& batch,
                              const Varyings& varyings, const PerFragment<float>& depths,
                              BatchColors& colors) {
    PerFragment<Color> pixels;
    std::array<PerFragment<float>, 6> world;
    const glm::mat4 to_world = glm::transpose(*call.world_from_eye);
    for (int vector = 0, i = 0; vector < batch.count; ++vector, i += lane_count) {
        store(narrowed(colors[vector]), &pixels[i]);
        const Floats3 position = varyings.three_at(attribute::position_x, i);
        const Floats3 normal = normalized(varyings.three_at(attribute::normal_x, i));
        for (int axis = 0; axis < 3; ++axis) {
            const Floats3 row = splat(glm::vec3(to_world[axis]));
            store(dot(row, position) + splat(to_world[axis].w), &world[axis][i]);
            store(dot(row, normal), &world[3 + axis][i]);
        }
    }

    std::array<Fragment, batch_pixels> fragments;
    std::array<int, batch_pixels> sources;
    std::size_t count = 0;
    for (int i = 0; i < batch.pixels(); ++i) {
        if (!(depths[i] <= 1)) continue;
        const Color color = pixels[i];
        sources[count] = i;
        fragments[count++] = {
            pixel_at(batch.addresses[i / lane_count] + i % lane_count) + glm::ivec2(tile.left, tile.top),
            depths[i],
            {world[0][i], world[1][i], world[2][i]},
            {world[3][i], world[4][i], world[5][i]},
            {varyings.values[attribute::u][i], varyings.values[attribute::v][i]},
            glm::vec4(color.r, color.g, color.b, color.a) / 255.0F};
    }
    (*call.shader)(std::span(fragments).first(count), call.time);

    std::array<PerFragment<float>, 4> channels{};
    for (std::size_t k = 0; k < count; ++k) {
        for (int c = 0; c < 4; ++c) channels[c][sources[k]] = 255 * fragments[k].color[c];
    }
    for (int vector = 0, i = 0; vector < batch.count; ++vector, i += lane_count) {
        colors[vector] = wide_of({wide_channel(load(&channels[0][i])), wide_channel(load(&channels[1][i])),
                                  wide_channel(load(&channels[2][i])), wide_channel(load(&channels[3][i]))});
    }
}

/// `depths` is read only for a user's shader.
HWY_NOINLINE void shade(const Tile& tile, const Surface& surface, const Batch& batch,
                        const Varyings& varyings, const PerFragment<float>& depths,
                        BatchColors& HWY_RESTRICT colors) {
    const bool textured = surface.texture || surface.lightmap;
    if (textured || surface.lighting == nullptr) {
        for (int vector = 0, i = 0; vector < batch.count; ++vector, i += lane_count)
            colors[vector] = wide_color(varyings.three_at(attribute::red, i), surface, varyings, i);
    }
    if (surface.texture) apply_texture(surface.texture, varyings, 0, batch.pixels(), colors);
    if (surface.lightmap) apply_texture(surface.lightmap, varyings, 1, batch.pixels(), colors);
    if (surface.lighting != nullptr) light_pixels(tile, surface, batch, varyings, textured, colors);
    if (surface.emits()) add_emission(surface, varyings, batch.count, colors);
    if (surface.shader) call_shader(tile, surface.shader, batch, varyings, depths, colors);
}

}  // namespace frusta::raster::HWY_NAMESPACE
