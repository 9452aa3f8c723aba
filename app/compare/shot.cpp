#include "compare/shot.hpp"

#include <algorithm>

namespace frusta::compare {
namespace {

constexpr const char* unbridged_name = "exact-unbridged";

bool changes_finished_picture(const Look& look) {
    return look.phosphor || look.glow > 0 || look.color_bits != 24 || !look.palette.empty() ||
           look.scanlines > 0;
}

/// The phosphor stays, since with `wireframe` it decides what is drawn.
Look without_finish(Look look) {
    look.glow = look.scanlines = 0;
    look.color_bits = 24;
    look.palette.clear();
    return look;
}

int scale_between(Size drawn, Size image) {
    const auto needed = [](int small, int large) { return (large + small - 1) / small; };
    return std::max(needed(drawn.width, image.width), needed(drawn.height, image.height));
}

Image reduced(const Image& image, Size size) {
    const int scale = scale_between(size, image.size());
    Image small(size);
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) small.at(x, y) = image.at(x * scale, y * scale);
    }
    return small;
}

}  // namespace

int Shot::pixel_scale() const {
    return scale_between(drawn().size(), image.size());
}

Shot take_shot(Renderer& renderer, const Scene& scene, View view) {
    view.probe = true;
    const Look look = view.look.value_or(scene.look);
    Shot shot;
    if (changes_finished_picture(look) || look.resolution > 0) {
        view.look = without_finish(look);
        const Image& unfinished = renderer.render(scene, view);
        shot.plain = reduced(unfinished, renderer.probe().depth.size());
        view.look = look;
    }
    shot.image = renderer.render(scene, view);
    shot.probe = renderer.probe();
    return shot;
}

Registry reference_registry() {
    Registry registry;
    const auto exact = registry.find({.name = "exact"});
    const auto skala = registry.find({.name = "skala"});
    const auto weiler_atherton = registry.find({.name = "weiler-atherton"});

    ClipperInfo info = exact;
    info.name = unbridged_name;
    info.volumes.push_back(VolumeKind::concave);
    info.numbers = {NumberFormat::exact};
    info.make_segment_clipper = [exact, skala](const Volume& volume, const ClipOptions& options) {
        return (exact.serves(volume.kind()) ? exact : skala).make_segment_clipper(volume, options);
    };
    info.make_polygon_clipper = [exact, weiler_atherton](const Volume& volume, const ClipOptions& options) {
        return (weiler_atherton.serves(volume.kind()) ? weiler_atherton : exact)
            .make_polygon_clipper(volume, options);
    };
    registry.add(std::move(info));
    return registry;
}

ClipperSpec reference_clipper(const Scene& scene, const View& view) {
    const Look& look = view.look ? *view.look : scene.look;
    const bool concave = std::any_of(scene.volumes.begin(), scene.volumes.end(), [](const Volume& volume) {
        return volume.kind() == VolumeKind::concave;
    });
    const bool outlines = std::any_of(
        scene.polygons.begin(), scene.polygons.end(),
        [&](const PolygonObject& polygon) { return polygon.outline || (look.wireframe && look.phosphor); });
    return {.name = concave || outlines ? unbridged_name : "exact"};
}

Shot take_reference_shot(Renderer& renderer, const Scene& scene, const View& view) {
    renderer.set_clipper(reference_clipper(scene, view));
    return take_shot(renderer, scene, view);
}

}  // namespace frusta::compare
