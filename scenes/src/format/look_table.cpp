// [look]
#include "format/scene_file.hpp"

namespace frusta::scenes {
namespace {

const Look& read_preset(const Value& value) {
    return value.choice_among(look_presets()).look;
}

/// `false` turns off an effect that the preset or the base has.
bool is_turned_off(const Value& value) {
    return value.is_boolean() && !value.boolean();
}

Fog read_fog(const Table& table) {
    table.allow({"start end color"});
    Fog fog;
    fog.start = table.number("start", fog.start);
    fog.end = table.number("end", fog.end);
    if (fog.end <= fog.start) table.fail("its end must be greater than its start");
    if (table.has("color")) fog.color = table.at("color").color();
    return fog;
}

std::vector<Color> read_palette(const Value& value) {
    if (is_turned_off(value)) return {};
    if (value.is_text()) return read_preset(value).palette;
    std::vector<Color> palette;
    for (const Value& item : value.items(0, 256)) palette.push_back(item.color());
    return palette;
}

}  // namespace

void read_look(const Table& table, Look& look) {
    table.allow({"preset resolution vertex_snap affine unfiltered wireframe fog depth_cue",
                 "phosphor glow color_bits palette dither scanlines samples three_point fog_bands"});
    const auto strength = [&](std::string_view key, double& field, double max, double when_true) {
        if (const std::optional<Value> value = table.find(key)) {
            field = !value->is_boolean() ? value->number(0, max) : value->boolean() ? when_true : 0;
        }
    };
    if (table.has("preset")) look = read_preset(table.at("preset"));
    look.resolution = table.integer("resolution", look.resolution, 0, max_image_side);
    strength("vertex_snap", look.vertex_snap, 16, 1);
    strength("affine", look.affine, 1, 1);
    strength("depth_cue", look.depth_cue, 1, 1);
    strength("glow", look.glow, 1, 0.5);
    strength("scanlines", look.scanlines, 1, 0.5);
    look.unfiltered = table.boolean("unfiltered", look.unfiltered);
    look.wireframe = table.boolean("wireframe", look.wireframe);
    look.dither = table.boolean("dither", look.dither);
    look.three_point = table.boolean("three_point", look.three_point);
    look.fog_bands = table.integer("fog_bands", look.fog_bands, 0, 256);
    if (const std::optional<Value> samples = table.find("samples")) {
        if (samples->number() != 1 && samples->number() != 4) samples->fail("must be 1 or 4");
        look.samples = static_cast<int>(samples->number());
    }
    if (const std::optional<Value> fog = table.find("fog")) {
        look.fog = is_turned_off(*fog) ? std::nullopt : std::optional(read_fog(fog->table()));
    }
    if (const std::optional<Value> phosphor = table.find("phosphor")) {
        look.phosphor = is_turned_off(*phosphor) ? std::nullopt : std::optional(phosphor->color());
    }
    if (const std::optional<Value> bits = table.find("color_bits")) {
        if (bits->number() != 15 && bits->number() != 24) bits->fail("must be 15 or 24");
        look.color_bits = static_cast<int>(bits->number());
    }
    if (table.has("palette")) look.palette = read_palette(table.at("palette"));
}

}  // namespace frusta::scenes
