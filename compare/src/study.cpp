#include <algorithm>
#include <frusta/clip/error.hpp>
#include <frusta/compare/reference.hpp>
#include <frusta/compare/study.hpp>

#include "audit.hpp"

namespace frusta::compare {
namespace {

constexpr std::array both_kinds{Primitive::segment, Primitive::polygon};

struct Block {
    int x, y, width, height;
};

Shot take_reference_shot(Renderer& renderer, const Scene& scene, const View& view) {
    renderer.set_clipper(reference_clipper(scene, view));
    return take_shot(renderer, scene, view);
}

/// The block of the picture that shows most: its artifacts are many and glaring, but their edge is in it too.
Block richest_block(const Image& reference, const Result& result, int side) {
    const Size size = reference.size();
    Grid<glm::dvec2> cells({size.width / side + 2, size.height / side + 2});  // artifacts, and their contrast
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            if (result.difference.classes.at(x, y) > PixelClass::rounding)
                cells.at(x / side, y / side) +=
                    glm::dvec2(1, steps_between(reference.at(x, y), result.image.at(x, y)));
        }
    }
    Block best{};
    double best_score = 0;
    for (int y = 0; y * side < size.height; ++y) {
        for (int x = 0; x * side < size.width; ++x) {
            const Block block{x * side, y * side, std::min(2 * side, size.width - x * side),
                              std::min(2 * side, size.height - y * side)};
            const glm::dvec2 sum =
                cells.at(x, y) + cells.at(x + 1, y) + cells.at(x, y + 1) + cells.at(x + 1, y + 1);
            const double score = sum.y * (1.1 - sum.x / block.width / block.height);
            if (score > best_score) {
                best = block;
                best_score = score;
            }
        }
    }
    return best;
}

/// The artifact nearest to the middle of the richest block, and a crack if the block has one.
std::optional<glm::ivec2> find_worst_spot(const Study& study, const Result& result) {
    const Grid<PixelClass>& classes = result.difference.classes;
    const Block block = richest_block(study.reference, result, 12 * study.pixel_scale);
    std::optional<glm::ivec2> spot;
    std::pair<bool, int> best;
    for (int y = block.y; y < block.y + block.height; ++y) {
        for (int x = block.x; x < block.x + block.width; ++x) {
            const std::pair rank(
                classes.at(x, y) != PixelClass::crack,
                std::abs(2 * (x - block.x) - block.width) + std::abs(2 * (y - block.y) - block.height));
            if (classes.at(x, y) > PixelClass::rounding && (!spot || rank < best)) {
                spot = {x, y};
                best = rank;
            }
        }
    }
    return spot;
}

/// The size of what a clipper leaves, and the steps that it takes.
std::pair<std::array<std::size_t, 2>, std::uint64_t> outcome(const Registry& registry,
                                                             const ClipperSpec& spec,
                                                             const Culprit& culprit) {
    if (culprit.kind == Primitive::segment) {
        std::vector<SegmentPiece> pieces;
        const Segment segment{culprit.rings[0][0], culprit.rings[0][1]};
        const ClipCounts work = registry.segment_clipper(spec, culprit.volume)->clip({&segment, 1}, pieces);
        return {{pieces.size(), 0}, work.steps + work.intersections};
    }
    Polygons polygon;
    polygon.add(culprit.rings[0]);
    for (const auto& hole : std::span(culprit.rings).subspan(1)) polygon.add_hole(hole);
    PolygonPieces pieces;
    const ClipCounts work = registry.polygon_clipper(spec, culprit.volume)->clip(polygon, pieces);
    return {{pieces.rings.size(), pieces.vertices.size()}, work.steps + work.intersections};
}

/// Its volume is the first in which the clipper's pieces and a sound one's differ in number, or else the one
/// that keeps the clipper busiest.
std::optional<Culprit> culprit_for(const Registry& registry, const FramePrimitives& primitives,
                                   std::uint32_t primitive, const ClipperSpec& chosen) {
    const bool one_sided = primitives.note(primitive).one_sided;
    const Primitive kind = primitives.kind(primitive);
    std::vector<Volume> volumes{Volume::frustum()};
    volumes.insert(volumes.end(), primitives.volumes().begin(), primitives.volumes().end());

    std::optional<Culprit> best;
    std::uint64_t most_work = 0;
    for (const Volume& volume : volumes) {
        if (!registry.find(chosen).serves(volume.kind())) continue;
        const bool is_hull = volume.kind() == VolumeKind::hull;
        Culprit culprit{kind, {}, volume, as_drawn(registry, chosen, one_sided)};
        for (const auto ring : primitives.rings(primitive, is_hull ? Space::world : Space::clip))
            culprit.rings.emplace_back(ring.begin(), ring.end());
        const bool may_bridge = kind == Primitive::polygon && !is_hull;
        const ClipperSpec sound = default_clipper(kind, may_bridge ? VolumeKind::concave : volume.kind());
        const auto [size, work] = outcome(registry, culprit.clipper, culprit);
        if (size != outcome(registry, as_drawn(registry, sound, one_sided), culprit).first) return culprit;
        if (!best || work > most_work) {
            best = std::move(culprit);
            most_work = work;
        }
    }
    return best;
}

PrimitiveStatistics own_work(const Statistics& statistics, const ClipperInfo& clipper) {
    PrimitiveStatistics work;
    for (const Primitive kind : both_kinds) {
        if (!clipper.serves(kind)) continue;
        const PrimitiveStatistics& some =
            kind == Primitive::segment ? statistics.segments : statistics.polygons;
        work.submitted += some.submitted;
        work.cut += some.cut;
        work.pieces += some.pieces;
        work.clipper += some.clipper;
    }
    return work;
}

}  // namespace

const Result* Study::worst() const {
    const Result* found = nullptr;
    for (const Result& result : results) {
        if (result.counts().artifacts() > (found == nullptr ? 0 : found->counts().artifacts()))
            found = &result;
    }
    return found;
}

Comparer::Comparer(const Scene& scene, const View& view, const CompareOptions& options)
    : scene_(scene), renderer_(options.renderer, with_reference(options.registry)) {
    std::vector<std::string> labels = options.clippers;
    if (labels.empty()) {
        for (const ClipperSpec& spec : scene.clippers) labels.push_back(to_string(spec));
    }
    if (labels.empty()) {
        for (const ClipperInfo& clipper : options.registry.clippers()) {
            const auto has_work = [&](Primitive kind) {
                return clipper.serves(kind) && has_primitives(scene, view, kind);
            };
            const auto is_served = [&](const Volume& volume) { return clipper.serves(volume.kind()); };
            if (std::none_of(both_kinds.begin(), both_kinds.end(), has_work)) continue;
            (std::all_of(scene.volumes.begin(), scene.volumes.end(), is_served) ? labels : left_out_)
                .push_back(clipper.name);
        }
    }
    if (labels.size() > max_columns)
        throw UsageError("at most " + std::to_string(max_columns) + " clippers can be compared at once");
    for (const std::string& label : labels) add_column(label, view);
}

void Comparer::add_column(const std::string& label, const View& view) {
    const ClipperSpec spec = parse_spec(label);
    Column column{label, renderer_.registry().find(spec), {}, false};
    for (const Primitive kind : both_kinds) {
        const bool serves = column.clipper.serves(kind);
        (kind == Primitive::segment ? column.slots.segments : column.slots.polygons) =
            serves ? spec : renderer_.clipper(kind, scene_);
        if (!serves || !has_primitives(scene_, view, kind)) continue;
        column.has_work = true;
        for (const Volume& volume : scene_.volumes) renderer_.registry().require(spec, kind, volume.kind());
    }
    columns_.push_back(std::move(column));
}

void Comparer::use(const Column& column) {
    for (const Primitive kind : both_kinds)
        renderer_.set_clipper(kind,
                              column.clipper.serves(kind) ? std::optional(column.slots[kind]) : std::nullopt);
}

/// The best of a few frames, drawn without the probe.
void Comparer::time_frame(const View& view, const Statistics& first, Result& result) {
    constexpr int most_frames = 7;
    constexpr double enough_ms = 25;
    result.clip_ms = first.clip_ms;
    result.frame_ms = first.total_ms;
    double spent_ms = result.frame_ms / 4;
    for (int frame = 0; frame < most_frames && spent_ms < enough_ms; ++frame) {
        renderer_.render(scene_, view);
        const Statistics& statistics = renderer_.statistics();
        result.clip_ms = std::min(result.clip_ms, statistics.clip_ms);
        result.frame_ms = std::min(result.frame_ms, statistics.total_ms);
        spent_ms += statistics.total_ms;
    }
}

Study Comparer::glance(const View& view, std::span<const Column> columns) {
    const Shot reference = take_reference_shot(renderer_, scene_, view);
    Study study{.view = view, .reference = reference.image, .pixel_scale = reference.pixel_scale()};
    std::optional<Auditor> auditor;
    for (const Column& column : columns) {
        use(column);
        Shot shot = column.slots.are_both(reference_clipper(scene_, view))
                        ? reference
                        : take_shot(renderer_, scene_, view);
        Difference difference;
        if (shot.image == reference.image && shot.probe.hits == reference.probe.hits) {
            difference.classes = Grid<PixelClass>(shot.image.size());
        } else {
            if (!auditor) auditor.emplace(renderer_.registry(), scene_, view, reference.drawn().size());
            Audit audit = auditor->audit(column.slots);
            difference = auditor->judge(reference, shot, audit);
        }
        study.results.push_back({column, std::move(shot.image), std::move(difference)});
    }
    return study;
}

Study Comparer::study(const View& view) {
    const Shot reference = take_reference_shot(renderer_, scene_, view);
    const Statistics exact = renderer_.statistics();
    Study study{.view = view,
                .look = view.look.value_or(scene_.look),
                .reference = reference.image,
                .pixel_scale = reference.pixel_scale(),
                .reference_is_unbridged = reference_clipper(scene_, view).name != "exact",
                .has_segments = has_primitives(scene_, view, Primitive::segment),
                .has_polygons = has_primitives(scene_, view, Primitive::polygon),
                .cuts_anything = exact.segments.cut + exact.polygons.cut > 0,
                .left_out = left_out_};
    Auditor auditor(renderer_.registry(), scene_, view, reference.drawn().size());
    for (const Column& column : columns_) {
        use(column);
        const bool is_reference = column.slots.are_both(reference_clipper(scene_, view));
        const Shot shot = is_reference ? reference : take_shot(renderer_, scene_, view);
        const Statistics statistics = is_reference ? exact : renderer_.statistics();
        Audit audit = auditor.audit(column.slots);
        Result result{column, shot.image, auditor.judge(reference, shot, audit), audit.measures,
                      own_work(statistics, column.clipper)};
        time_frame(view, statistics, result);

        result.worst_spot = find_worst_spot(study, result);
        if (const auto& spot = result.worst_spot) {
            if (const auto culprit =
                    auditor.culprit(audit, spot->x / study.pixel_scale, spot->y / study.pixel_scale)) {
                const Primitive kind = auditor.primitives().kind(*culprit);
                result.culprit =
                    culprit_for(renderer_.registry(), auditor.primitives(), *culprit, column.slots[kind]);
            }
        }
        study.results.push_back(std::move(result));
    }
    return study;
}

}  // namespace frusta::compare
