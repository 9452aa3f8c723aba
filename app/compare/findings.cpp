#include "compare/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/help.hpp"

namespace frusta::compare {
namespace {

/// "1 pixel is", "2 pixels are"
std::string so_many(std::int64_t count, std::string_view one, std::string_view several) {
    return fmt::format("{} {}", with_commas(count), count == 1 ? one : several);
}

std::string in_a_list(std::span<const std::string> items) {
    if (items.size() < 2) return items.empty() ? "" : items[0];
    return fmt::format("{} and {}", fmt::join(items.first(items.size() - 1), ", "), items.back());
}

/// What in a clipper moves or loses whole primitives.
std::string cause_of_faults(const Study& study, const Result& result, const ClipperSpec& spec) {
    const Counts& counts = result.counts();
    if (spec.name == "after-divide") {
        return counts.extra + counts.missing > 0
                   ? "dividing first draws what the near plane should cut, and whatever has negative w wraps "
                     "round"
                   : "dividing first forgets w, so colours and textures lose their perspective";
    }
    if (spec.name == "reject") return "whatever crosses the near plane, or has negative w, is dropped whole";
    if (spec.name == "clamp")
        return "vertices are pushed onto the near plane, which bends what they belong to";
    if (spec.w == NegativeW::off && counts.missing > 0)
        return "w=off loses whatever is visible with negative w";
    if (study.look.affine > 0 && result.column.clipper.promise == Promise::picture) {
        return "affine textures follow the cuts, and the reference cuts at the border where this does not; "
               "it is the reference that swims";
    }
    if (study.look.affine > 0) {
        return "the affine look interpolates between the vertices that the clipper leaves, so textures swim "
               "with "
               "the cuts";
    }
    if (result.measures.vertex_error >= 1) {
        return fmt::format("{} moves vertices by up to {:.1f} pixels",
                           spec.number == NumberFormat::fixed ? "rounding to 16.16 fixed point"
                           : study.look.vertex_snap > 0       ? "snapping after other cuts"
                                                              : "rounding in the cuts",
                           result.measures.vertex_error);
    }
    return spec.number == NumberFormat::fixed ? "16.16 fixed point cannot hold the coordinates"
                                              : "the pieces are not the exact ones";
}

std::string fault_sentence(const Study& study, const Result& result) {
    const Counts& counts = result.counts();
    std::vector<std::string> parts;
    const auto add = [&](std::int64_t count, std::string_view kind) {
        if (count == 0) return;
        parts.push_back(fmt::format(
            "{} {}", parts.empty() ? so_many(count, "pixel is", "pixels are") : with_commas(count), kind));
    };
    add(counts.missing - counts.cracks, "missing");
    add(counts.extra, "extra");
    add(counts.recolored, "recolored");
    const Column& column = result.column;
    const Primitive kind = result.culprit                              ? result.culprit->kind
                           : column.clipper.serves(Primitive::polygon) ? Primitive::polygon
                                                                       : Primitive::segment;
    return fmt::format(
        "{}: {}{}.", in_a_list(parts),
        column.clipper.serves(kind) ? "" : fmt::format("in {}, ", to_string(column.slots[kind])),
        cause_of_faults(study, result, column.slots[kind]));
}

std::string cut_edge_sentence(const Result& result) {
    const std::string pixels = so_many(result.counts().on_cut_edges, "pixel", "pixels");
    const std::string& name = result.column.slots.polygons.name;
    if (name == "guard-band" || name == "scissor")
        return fmt::format("Outlines differ in {}: {} does not cut at the border, so it draws no edge there.",
                           pixels, name);
    if (result.measures.bridging_edges > 0) {
        return fmt::format(
            "{} along the border with no area beside {}, which changes {} of outline.",
            so_many(result.measures.bridging_edges, "bridging edge runs", "bridging edges run"),
            result.measures.bridging_edges == 1 ? "it" : "them", pixels);
    }
    return fmt::format(
        "Outlines differ in {}: {} splits polygons into more pieces, and each has its own outline.", pixels,
        name);
}

std::string cause_of_seams(const ClipperSpec& spec) {
    if (spec.cut == CutOrder::traversal)
        return "two neighbours walk their common edge in opposite directions, and round its cut differently";
    return "neighbours no longer meet along their common edge";
}

}  // namespace

Verdict verdict_of(const Result& result) {
    if (!result.column.has_work) return Verdict::idle;
    return result.counts().artifacts() > 0 ? Verdict::artifacts : Verdict::agrees;
}

std::string_view name_of(Verdict verdict) {
    constexpr std::array<std::string_view, 3> names{"agrees", "artifacts", "idle"};
    return names[static_cast<std::size_t>(verdict)];
}

std::string with_commas(std::int64_t number) {
    return number < 1000 ? std::to_string(number)
                         : fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string slots_text(const Study& study, const Column& column) {
    if (!study.has_polygons) return "segments: " + to_string(column.slots.segments);
    if (!study.has_segments) return "polygons: " + to_string(column.slots.polygons);
    if (column.slots.segments == column.slots.polygons)
        return "segments and polygons: " + to_string(column.slots.polygons);
    return fmt::format("segments: {}, polygons: {}", to_string(column.slots.segments),
                       to_string(column.slots.polygons));
}

std::string idle_note(const Result& result) {
    if (result.column.has_work) return "";
    const ClipperInfo& clipper = result.column.clipper;
    const char* wanted = !clipper.serves(Primitive::polygon)   ? "segments"
                         : !clipper.serves(Primitive::segment) ? "polygons"
                                                               : "primitives";
    return fmt::format("Not tested: the scene has no {} for {} to clip.", wanted, clipper.name);
}

std::vector<std::string> findings(const Study& study, const Result& result) {
    const Counts& counts = result.counts();
    std::vector<std::string> sentences;
    if (!result.column.has_work) {
        sentences.push_back(idle_note(result));
    } else if (counts.differing() == 0) {
        sentences.emplace_back("Every pixel is the same as in the reference.");
    } else if (counts.artifacts() == 0) {
        sentences.push_back(fmt::format("No artifacts: {} by rounding alone.",
                                        so_many(counts.rounding, "pixel differs", "pixels differ")));
    }
    if (counts.artifacts() > counts.cracks + counts.on_cut_edges)
        sentences.push_back(fault_sentence(study, result));
    if (counts.on_cut_edges > 0) sentences.push_back(cut_edge_sentence(result));
    const std::string seams = cause_of_seams(result.column.slots.polygons);
    if (counts.cracks > 0)
        sentences.push_back(
            fmt::format("{} into cracks: {}.", so_many(counts.cracks, "pixel falls", "pixels fall"), seams));
    if (counts.double_hits > 0) {
        sentences.push_back(fmt::format("{} filled twice, where neighbours overlap{}.",
                                        so_many(counts.double_hits, "pixel is", "pixels are"),
                                        counts.cracks > 0 ? " instead" : ""));
    }
    return sentences;
}

std::string summary(const Study& study) {
    std::vector<const Result*> sound;
    std::int64_t flawed = 0;
    for (const Result& result : study.results) {
        if (verdict_of(result) == Verdict::agrees) sound.push_back(&result);
        if (verdict_of(result) == Verdict::artifacts) ++flawed;
    }
    const std::int64_t tested = flawed + std::ssize(sound);
    if (tested == 0) return "Nothing was compared: the scene has no primitives for these clippers.";
    if (tested == 1)
        return flawed > 0 ? "The clipper shows artifacts." : "The clipper agrees with the reference.";
    if (sound.empty())
        return fmt::format("{} clippers show artifacts.",
                           tested == 2 ? "Both" : fmt::format("All {}", tested));
    if (flawed == 0)
        return fmt::format("{} clippers agree with the reference.",
                           tested == 2 ? "Both" : fmt::format("All {}", tested));
    return fmt::format("{} of {} clippers {} artifacts. {} with the reference.", flawed, tested,
                       flawed == 1 ? "shows" : "show",
                       sound.size() == 1 ? sound[0]->column.label + " agrees"
                                         : fmt::format("The other {} agree", sound.size()));
}

std::string advice(const Study& study) {
    std::vector<const Result*> sound;
    for (const Result& result : study.results) {
        if (verdict_of(result) == Verdict::agrees && result.column.clipper.promise != Promise::none)
            sound.push_back(&result);
    }
    if (sound.size() < 2) return "";
    const auto [fastest, slowest] =
        std::minmax_element(sound.begin(), sound.end(),
                            [](const Result* a, const Result* b) { return a->frame_ms < b->frame_ms; });
    return fmt::format("Those that agree drew this frame in {:.2f} ms ({}) to {:.2f} ms ({}).",
                       (*fastest)->frame_ms, (*fastest)->column.label, (*slowest)->frame_ms,
                       (*slowest)->column.label);
}

std::vector<std::string> study_notes(const Study& study) {
    std::vector<std::string> notes;
    if (!study.cuts_anything && study.worst() == nullptr && (study.has_polygons || study.has_segments))
        notes.emplace_back(
            "No primitive is cut in this view, so it proves little; --hunt tries views that cut.");
    if (study.look.affine > 0 || study.look.vertex_snap > 0) {
        notes.emplace_back(
            "Affine textures and snapped vertices depend on where a polygon is cut, so under this look "
            "correct clippers differ too; --look clean judges the clipping alone.");
    }
    if (study.reference_is_unbridged) {
        notes.emplace_back(
            "The reference is Weiler-Atherton in exact arithmetic, with Skala's algorithm for segments in a "
            "concave window, so it has no bridging edges in the frustum or a window.");
    }
    if (!study.left_out.empty())
        notes.push_back(
            fmt::format("Left out, as unable to serve the scene's volumes: {}.", in_a_list(study.left_out)));
    return notes;
}

std::string terminal_report(const Study& study) {
    std::size_t width = 7;
    for (const Result& result : study.results) width = std::max(width, result.column.label.size());
    const auto row = [&](std::string_view label, const auto&... cells) {
        return fmt::format("{:{}} {:>8} {:>7} {:>9} {:>8} {:>6} {:>6} {:>6} {:>7} {:>7} {:>7} {:>8} {:>8}\n",
                           label, width, cells...);
    };
    std::string text = row("", "", "", "", "", "", "double", "", "", "vertex", "", "inter-", "clip") +
                       row("clipper", "missing", "extra", "recolored", "rounding", "cracks", "hits", "pieces",
                           "bridges", "error", "steps", "sections", "ms");
    std::string sentences;
    for (const Result& result : study.results) {
        const Counts& c = result.counts();
        if (result.column.has_work) {
            text += row(result.column.label, c.missing, c.extra, c.recolored, c.rounding, c.cracks,
                        c.double_hits, result.work.pieces, result.measures.bridging_edges,
                        fmt::format("{:.3f}", result.measures.vertex_error), result.work.clipper.steps,
                        result.work.clipper.intersections, fmt::format("{:.3f}", result.clip_ms));
        } else {
            text += fmt::format("{:{}}  not tested\n", result.column.label, width);
        }
        if (verdict_of(result) == Verdict::agrees && c.double_hits == 0) continue;
        sentences += fmt::format("\n{} ({})\n", result.column.label, slots_text(study, result.column));
        for (const std::string& sentence : findings(study, result))
            sentences += "  " + cli::wrapped(sentence, 2);
    }
    text += sentences + '\n' + cli::wrapped(summary(study), 0);
    if (const std::string times = advice(study); !times.empty()) text += cli::wrapped(times, 0);
    for (const std::string& note : study_notes(study)) text += cli::wrapped(note, 0);
    return text;
}

}  // namespace frusta::compare
