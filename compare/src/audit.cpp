#include "audit.hpp"

#include <tuple>

#include "footprint.hpp"

namespace frusta::compare {
namespace {

/// In pixels: more than snapping to subpixels and a float's rounding move an edge.
constexpr double hair = 1.0 / 64;
/// In pixels: as far as rounding in a cut may move a rim, and leave a gap beside it that is no crack.
constexpr double widest_rim = 1.0 / 8;
/// In pixels. It bounds the work of marking, where a clipper has gone wild.
constexpr double widest_moved_rim = 32;
/// The pairs of corners that are measured for one primitive. Beyond it, corners are sampled.
constexpr std::size_t most_corner_pairs = 4'000'000;

double widest_line(const Scene& scene) {
    double width = 1;
    for (const MeshObject& mesh : scene.meshes) width = std::max(width, mesh.material.stroke.width);
    const auto widen = [&](const auto& objects) {
        for (const auto& object : objects) width = std::max(width, object.stroke.width);
    };
    widen(scene.polygons);
    widen(scene.lines);
    widen(scene.curves);
    return width;
}

/// A clipper may keep or drop a piece without length or area.
bool is_void(const Shape& shape, const Loop& loop) {
    double length = 0;
    shape.for_each_edge(loop, [&](const Corner& a, const Corner& b) { length += glm::distance(a.at, b.at); });
    return length < hair || (loop.count > 2 && std::abs(shape.area(loop)) < length * hair * hair);
}

bool is_void(const Shape& shape) {
    return std::all_of(shape.loops.begin(), shape.loops.end(),
                       [&](const Loop& loop) { return is_void(shape, loop); });
}

/// The farthest that a corner of one shape lies from the other's outline. A corner between two of the
/// clipper's own edges may be the turn of a bridge, which encloses nothing.
double farthest_corner(const Shape& shape, const Shape& other, bool may_bridge) {
    const std::size_t stride = 1 + shape.corner_count() * other.corner_count() / most_corner_pairs;
    double farthest = 0;
    std::size_t seen = 0;
    for (const Loop& loop : shape.loops) {
        if (is_void(shape, loop)) continue;
        const auto corners = shape.corners(loop);
        EdgeKind before = corners.back().next;
        for (const Corner& corner : corners) {
            const bool is_turn =
                may_bridge && before != EdgeKind::original && corner.next != EdgeKind::original;
            if (!is_turn && seen++ % stride == 0) farthest = std::max(farthest, other.distance(corner.at));
            before = corner.next;
        }
    }
    return farthest;
}

/// Whether the corners pair off, each within `tolerance` pixels and with w in proportion.
bool has_same_corners(const Shape& a, const Shape& b, double tolerance, bool any_start) {
    const auto match = [&](const Loop& first, const Loop& second) {
        const auto p = a.corners(first), q = b.corners(second);
        if (p.size() != q.size()) return false;
        for (std::size_t start = 0; start < (any_start ? q.size() : 1); ++start) {
            std::size_t i = 0;
            for (; i < p.size(); ++i) {
                const Corner& twin = q[(start + i) % q.size()];
                const double ratio = (p[i].w / p[0].w) / (twin.w / q[start].w);
                if (!(glm::distance(p[i].at, twin.at) <= tolerance && std::abs(ratio - 1) <= tolerance / 100))
                    break;
            }
            if (i == p.size()) return true;
        }
        return false;
    };
    return std::equal(a.loops.begin(), a.loops.end(), b.loops.begin(), b.loops.end(), match);
}

bool has_edge(const Shape& shape, EdgeKind kind) {
    bool found = false;
    shape.for_each_edge([&](const Corner& from, const Corner&) { found = found || from.next == kind; });
    return found;
}

/// A bridge is a cut edge whose middle lies on a longer one of the same piece, which runs the other way.
std::int64_t count_bridges(const Shape& shape) {
    struct Cut {
        glm::dvec2 a, b;
        std::size_t piece;
        bool hole;
        [[nodiscard]] glm::dvec2 middle() const { return (a + b) / 2.0; }
    };
    std::vector<Cut> cuts;
    std::size_t piece = 0;
    for (const Loop& loop : shape.loops) {
        piece += loop.hole ? 0 : 1;
        shape.for_each_edge(loop, [&](const Corner& from, const Corner& to) {
            if (from.next == EdgeKind::cut && glm::distance(from.at, to.at) > hair)
                cuts.push_back({from.at, to.at, piece, loop.hole});
        });
    }
    // In order along a slant, the middles that can lie on an edge are next to each other.
    const auto along = [](glm::dvec2 point) { return point.x + 0.618 * point.y; };
    std::sort(cuts.begin(), cuts.end(),
              [&](const Cut& p, const Cut& q) { return along(p.middle()) < along(q.middle()); });

    std::vector<bool> is_bridge(cuts.size());
    const auto rank = [&](std::size_t i) { return std::pair(glm::distance(cuts[i].a, cuts[i].b), i); };
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        const Cut& cut = cuts[i];
        const double low = std::min(along(cut.a), along(cut.b)), high = std::max(along(cut.a), along(cut.b));
        const auto first = std::partition_point(cuts.begin(), cuts.end(),
                                                [&](const Cut& c) { return along(c.middle()) < low; });
        for (std::size_t j = first - cuts.begin(); j < cuts.size() && along(cuts[j].middle()) <= high; ++j) {
            const Cut& other = cuts[j];
            const bool opposed = other.hole != cut.hole || glm::dot(other.b - other.a, cut.b - cut.a) < 0;
            if (other.piece == cut.piece && opposed && rank(j) < rank(i) &&
                glm::distance(other.middle(), nearest_on_edge(other.middle(), cut.a, cut.b)) < hair) {
                is_bridge[j] = true;
            }
        }
    }
    return std::count(is_bridge.begin(), is_bridge.end(), true);
}

}  // namespace

Auditor::Auditor(const Registry& registry, const Scene& scene, const View& view, Size drawn)
    : registry_(registry),
      primitives_(scene, view, drawn),
      reference_(reference_clippers(scene, view)),
      pretests_(view.pretest),
      exact_(primitives_.clip_all(registry, reference_)),
      line_reach_(widest_line(scene) / 2 + 0.75) {}

Audit Auditor::audit(const Slots& slots) const {
    const ClipperInfo &for_segments = registry_.find(slots.segments),
                      &for_polygons = registry_.find(slots.polygons);
    const auto clipper_of = [&](Primitive kind) -> const ClipperInfo& {
        return kind == Primitive::segment ? for_segments : for_polygons;
    };
    const auto moves_anything = [&](Primitive kind) {
        return !pretests_ || !VolumeChain{registry_, primitives_.volumes()}.has_pretests(slots[kind], kind) ||
               (clipper_of(kind).cuts_nothing && primitives_.look().vertex_snap > 0);
    };
    const bool all_segments = moves_anything(Primitive::segment),
               all_polygons = moves_anything(Primitive::polygon);
    std::vector<std::uint32_t> examined;
    for (std::uint32_t i = 0; i < primitives_.count(); ++i) {
        if (!primitives_.is_trivial(i) ||
            (primitives_.kind(i) == Primitive::segment ? all_segments : all_polygons))
            examined.push_back(i);
    }

    Audit audit{.evidence = Evidence(primitives_.size()),
                .outlines = slots == reference_ ? exact_ : primitives_.clip(registry_, slots, examined)};
    for (const std::uint32_t i : examined) examine(i, clipper_of(primitives_.kind(i)), audit);
    return audit;
}

void Auditor::examine(std::uint32_t primitive, const ClipperInfo& clipper, Audit& audit) const {
    const Shape right = exact_.of(primitive), found = audit.outlines.of(primitive);
    if (right.loops.empty() && found.loops.empty()) return;
    const auto input = primitives_.rings(primitive, Space::clip);
    const bool may_bridge = input.size() > 1 || input[0].size() > 3;
    const std::int64_t bridges = may_bridge ? count_bridges(found) : 0;
    audit.measures.bridging_edges += bridges;
    const bool reaches_past_border = has_edge(found, EdgeKind::border);
    if (!reaches_past_border && has_same_corners(right, found, 0, false)) return;
    Deviation& deviation = audit.deviations.emplace_back(Deviation{primitive});

    bool displaced = false;
    if (right.loops.empty() || found.loops.empty()) {
        const bool is_whole = primitives_.is_trivial(primitive) || input[0].front() == input[0].back();
        displaced = is_whole || !is_void(right) || !is_void(found);
    } else {
        deviation.vertex_error =
            std::max(farthest_corner(right, found, may_bridge), farthest_corner(found, right, may_bridge));
        audit.measures.vertex_error = std::max(audit.measures.vertex_error, deviation.vertex_error);
        displaced = deviation.vertex_error >= 1;
    }

    // Colours come from the uncut primitive, except under the shortcuts and the affine look.
    const Look& look = primitives_.look();
    const bool colors_follow_corners = clipper.promise == Promise::none || look.affine > 0;
    const bool warped = (colors_follow_corners && !has_same_corners(right, found, 0.5, look.affine == 0)) ||
                        (reaches_past_border && (look.affine > 0 || look.vertex_snap > 0));
    if (displaced || warped) {
        mark_displaced(primitive, right, found, audit.evidence);
        mark_displaced(primitive, found, right, audit.evidence);
    }

    const bool other_edges = primitives_.note(primitive).outlined && !displaced &&
                             (bridges > 0 || reaches_past_border || right.loops.size() != found.loops.size());
    if (other_edges) {
        const auto mark = [&](const Corner& from, const Corner& to) {
            if (from.next != EdgeKind::original)
                mark_edge(from.at, to.at, line_reach_, evidence::cut_edge, audit.evidence);
        };
        right.for_each_edge(mark);
        found.for_each_edge(mark);
    }
    deviation.suspect = displaced || warped || other_edges;
}

void Auditor::mark_displaced(std::uint32_t primitive, const Shape& shape, const Shape& other,
                             Evidence& evidence) const {
    const PrimitiveNote& note = primitives_.note(primitive);
    const bool is_segment = primitives_.kind(primitive) == Primitive::segment;
    if (note.filled)
        mark_inside(shape, other.loops.empty() ? evidence::unmatched : evidence::suspect, evidence);
    shape.for_each_edge([&](const Corner& from, const Corner& to) {
        const bool is_line = is_segment || note.outlined;
        for_each_pixel_near(from.at, to.at, is_line ? line_reach_ : 0.75, evidence.size(),
                            [&](int x, int y, glm::dvec2 nearest) {
                                const bool alone = is_segment ? other.distance(nearest) >= 1
                                                              : note.outlined && other.loops.empty();
                                evidence.at(x, y) |= alone ? evidence::unmatched : evidence::suspect;
                            });
    });
}

/// An edge is a seam if surface lies on both sides of it. Exact cuts give neighbours the very same corners.
std::vector<Auditor::Rim> Auditor::find_rims() const {
    struct Side {
        std::array<double, 4> ends;
        bool on_right;  ///< of the way from the first end to the second
        const Corner *from, *to;
        std::uint32_t primitive;
    };
    std::vector<Side> sides;
    for (const Loop& loop : exact_.loops) {
        if (!primitives_.note(loop.primitive).filled) continue;
        const Shape shape{exact_.corners, {&loop, 1}};
        const bool inside_is_right = (shape.area(loop) > 0) != loop.hole;
        shape.for_each_edge([&](const Corner& from, const Corner& to) {
            const std::array forward{from.at.x, from.at.y, to.at.x, to.at.y};
            const std::array back{to.at.x, to.at.y, from.at.x, from.at.y};
            sides.push_back(
                {std::min(forward, back), (forward < back) == inside_is_right, &from, &to, loop.primitive});
        });
    }
    std::sort(sides.begin(), sides.end(), [](const Side& a, const Side& b) { return a.ends < b.ends; });

    std::vector<Rim> rims;
    for (auto first = sides.begin(), end = first; first != sides.end(); first = end) {
        end = std::find_if(first, sides.end(), [&](const Side& side) { return side.ends != first->ends; });
        if (2 * std::count_if(first, end, [](const Side& side) { return side.on_right; }) == end - first)
            continue;
        for (const Side& side : std::span(first, end)) rims.push_back({*side.from, *side.to, side.primitive});
    }
    return rims;
}

Difference Auditor::judge(const Shot& reference, const Shot& shot, Audit& audit) {
    Difference difference = classify(reference, shot, &audit.evidence);
    if (difference.counts.cracks == 0 && difference.counts.double_hits == 0) return difference;

    if (!rims_) rims_ = find_rims();
    std::vector<double> errors(primitives_.count());
    for (const Deviation& deviation : audit.deviations) errors[deviation.primitive] = deviation.vertex_error;
    for (const Rim& rim : *rims_) {
        const double reach = hair + errors[rim.primitive];
        mark_edge(rim.from.at, rim.to.at, std::min(reach, widest_rim), evidence::rim, audit.evidence);
        if (reach > widest_rim && rim.from.next == EdgeKind::original)
            mark_edge(rim.from.at, rim.to.at, std::min(reach, widest_moved_rim), evidence::moved_rim,
                      audit.evidence);
    }
    return classify(reference, shot, &audit.evidence);
}

std::optional<std::uint32_t> Auditor::culprit(const Audit& audit, int x, int y) const {
    const glm::dvec2 centre(x + 0.5, y + 0.5);
    std::optional<std::uint32_t> worst;
    std::tuple<bool, double, bool, double> best;
    for (const Deviation& deviation : audit.deviations) {
        const std::uint32_t primitive = deviation.primitive;
        const PrimitiveNote& note = primitives_.note(primitive);
        const bool has_lines = note.outlined || primitives_.kind(primitive) == Primitive::segment;
        const auto cover = [&](const Shape& shape) {
            return (note.filled && shape.contains(centre) ? 1 : 0) +
                   (has_lines && shape.distance(centre) <= line_reach_ ? 2 : 0);
        };
        const Shape right = exact_.of(primitive), found = audit.outlines.of(primitive);
        const int was = cover(right), is = cover(found);
        const double gap = was + is > 0 ? 0 : std::min(right.distance(centre), found.distance(centre));

        const Shape& seen = right.loops.empty() ? found : right;
        // One whose cover has changed; else the nearest to the pixel; among those a suspect, and the nearest
        // to the eye.
        const std::tuple rank(was == is, gap, !deviation.suspect, std::abs(seen.corners(seen.loops[0])[0].w));
        if (!worst || rank < best) {
            worst = primitive;
            best = rank;
        }
    }
    return worst;
}

}  // namespace frusta::compare
