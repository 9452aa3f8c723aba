// The colour of a vector of fragments. Small triangles and large polygons share it through a `Fragments` type
// with:
//   weights(dx, dy)         the corners' barycentric weights in space, at any scale, that many pixels away
//   screen_weights(dx, dy)  the same on the screen
//   gradient(index)         an attribute's Gradient
//   image_x(), image_y()    the pixel
//   may_stray               whether a fragment can lie outside its triangle

namespace frusta::raster::HWY_NAMESPACE {

/// The shares of corners 1 and 2.
struct Shares {
    Floats of_1, of_2;
};

struct Shaded {
    Ints pixels;
    Mask solid;  ///< not cut out by the texture
};

HWY_INLINE Shares shares_of(const Floats3& weights) {
    const Floats scale = splat(1.0F) / (weights[0] + weights[1] + weights[2]);
    return {weights[1] * scale, weights[2] * scale};
}

template <class Fragments>
HWY_INLINE Shares shares_at(const Fragments& fragments, float affine, int dx, int dy) {
    const Shares correct = shares_of(fragments.weights(dx, dy));
    if (affine == 0) return correct;
    const Shares linear = shares_of(fragments.screen_weights(dx, dy));
    return {mix(correct.of_1, linear.of_1, splat(affine)), mix(correct.of_2, linear.of_2, splat(affine))};
}

template <class Fragments>
HWY_INLINE Floats value_of(const Fragments& fragments, int index, const Shares& shares) {
    const Gradient<Floats> gradient = fragments.gradient(index);
    return gradient.base + gradient.to_1 * shares.of_1 + gradient.to_2 * shares.of_2;
}

template <class Fragments>
HWY_INLINE Floats3 values_from(const Fragments& fragments, int first, const Shares& shares) {
    return {value_of(fragments, first, shares), value_of(fragments, first + 1, shares),
            value_of(fragments, first + 2, shares)};
}

template <class Fragments>
HWY_INLINE TexCoords tex_coords(const Fragments& fragments, const Shares& shares) {
    return {value_of(fragments, attribute::u, shares), value_of(fragments, attribute::v, shares)};
}

HWY_INLINE Ints to_pixels_clamped(const Floats3& color) {
    return to_pixels(
        {clamp(color[0], 0.0F, 255.0F), clamp(color[1], 0.0F, 255.0F), clamp(color[2], 0.0F, 255.0F)});
}

/// Lambert's law with Blinn's highlights.
HWY_NOINLINE Floats3 lit_per_pixel(const Lighting& lighting, const Floats3& color, const Floats3& any_normal,
                                   Floats x, Floats y) {
    constexpr float highlight = 0.4F * 255;
    constexpr int shininess_doublings = 5;  // the exponent is 32

    const Floats3 normal = normalized(any_normal);
    const Floats3 to_eye =
        normalized({x * splat(lighting.to_eye_step.x) + splat(lighting.to_eye_origin.x),
                    y * splat(lighting.to_eye_step.y) + splat(lighting.to_eye_origin.y), splat(1.0F)});
    const Floats3 light = diffuse_light(lighting, normal);
    Floats3 lit{color[0] * light[0], color[1] * light[1], color[2] * light[2]};
    for (int i = 0; i < lighting.lamp_count; ++i) {
        const Lighting::Lamp& lamp = lighting.lamps[i];
        const Floats3 to_lamp = splat(lamp.direction);
        const Floats3 halfway =
            normalized({to_eye[0] + to_lamp[0], to_eye[1] + to_lamp[1], to_eye[2] + to_lamp[2]});
        // The floor keeps the powers clear of denormals, which are slow.
        Floats shine = hn::Max(dot(normal, halfway), splat(0.25F));
        for (int k = 0; k < shininess_doublings; ++k) shine = shine * shine;
        // Fading it out as the lamp sets leaves no hard edge at the terminator.
        shine = shine * clamp(dot(normal, to_lamp) * splat(4.0F), 0.0F, 1.0F) * splat(highlight);
        for (int c = 0; c < 3; ++c) lit[c] = lit[c] + shine * splat(lamp.color[c]);
    }
    return lit;
}

/// Whether a surface needs no more than interpolated vertex colours. Kernels are specialised for this.
HWY_INLINE bool is_plain(const Surface& surface) {
    return surface.texture == nullptr && surface.lighting == nullptr && surface.affine == 0;
}

template <bool plain, class Fragments>
HWY_INLINE Shaded shade(const Surface& surface, const Fragments& fragments) {
    const float affine = plain ? 0 : surface.affine;
    const Shares shares = shares_at(fragments, affine, 0, 0);
    Floats3 color = values_from(fragments, attribute::red, shares);
    Mask solid = first_lanes(lane_count);
    if constexpr (plain) return {Fragments::may_stray ? to_pixels_clamped(color) : to_pixels(color), solid};

    if (surface.texture != nullptr) {
        const TexCoords at = tex_coords(fragments, shares);
        const Texels texels =
            surface.mipmaps ? sample_mipmapped(*surface.texture, surface.filter, at,
                                               tex_coords(fragments, shares_at(fragments, affine, 1, 0)),
                                               tex_coords(fragments, shares_at(fragments, affine, 0, 1)))
                            : sample(*surface.texture, surface.filter, at);
        const Floats3 factor = scaled(color, splat(1.0F / 255));
        color = {texels.color[0] * factor[0], texels.color[1] * factor[1], texels.color[2] * factor[2]};
        solid = less(splat(127.5F), texels.alpha);
    }
    if (surface.lighting != nullptr) {
        color = lit_per_pixel(*surface.lighting, color, values_from(fragments, attribute::normal_x, shares),
                              fragments.image_x(), fragments.image_y());
    }
    return {to_pixels_clamped(color), solid};
}

}  // namespace frusta::raster::HWY_NAMESPACE
