#include <algorithm>
#include <frusta/compare/reference.hpp>

#include "audit.hpp"

namespace frusta::compare {
namespace {

constexpr const char* unbridged_name = "exact-unbridged";

}  // namespace

Registry with_reference(Registry registry) {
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

Difference judge(const Renderer& renderer, const Scene& scene, const View& view, const Shot& reference,
                 const Shot& shot) {
    Difference difference = classify(reference, shot);
    if (difference.counts.artifacts() == 0 && difference.counts.double_hits == 0) return difference;
    Auditor auditor(renderer.registry(), scene, view, reference.drawn().size());
    Audit audit = auditor.audit(
        {renderer.clipper(Primitive::segment, scene), renderer.clipper(Primitive::polygon, scene)});
    return auditor.judge(reference, shot, audit);
}

}  // namespace frusta::compare
