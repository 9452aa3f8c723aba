#include "compare/report.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>
#include <list>

#include "cli/clip/json_lines.hpp"
#include "compare/findings.hpp"
#include "compare/page.hpp"
#include "compare/sheet.hpp"
#include "trace/sketch.hpp"
#include "trace/solver.hpp"
#include "trace/trace_svg.hpp"

namespace frusta::compare {
namespace {

namespace fs = std::filesystem;
using cli::json_number;
using cli::json_string;
using cli::JsonObject;

constexpr const char* reference_name = "reference.png";
constexpr const char* gif_name = "animation.gif";

std::string json_strings(std::span<const std::string> texts) {
    return cli::json_array(texts, [](const std::string& text) { return json_string(text); });
}

/// "02-blinn-newell-w-off"
std::string file_stem(const Report& report, const Result& result) {
    std::string stem =
        fmt::format("{:02}-{}", &result - report.study.results.data() + 1, result.column.label);
    std::replace_if(
        stem.begin(), stem.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '-');
    return stem;
}

const std::optional<explain::Explanation>& trace_of(const Report& report, const Result& result) {
    return report.traces[&result - report.study.results.data()];
}

std::string trace_json(const explain::Explanation& trace, const std::string& stem) {
    return JsonObject(2)
        .add_text("clipper", to_string(trace.clipper))
        .add_text("line", cli::to_json(trace.request))
        .add("steps",
             cli::json_array(trace.trace.steps, [](const TraceStep& step) { return json_string(step.text); }))
        .add_text("svg", stem + "-trace.svg")
        .close();
}

std::string result_json(const Report& report, const Result& result) {
    const Column& column = result.column;
    const Counts& counts = result.counts();
    const std::string stem = file_stem(report, result);
    cli::DrawOptions options = report.options;
    options.clippers = {column.label};
    const auto milliseconds = [](double ms) { return fmt::format("{:.4f}", ms); };

    JsonObject json(1);
    json.add_text("clipper", column.label)
        .add_text("segment_clipper", to_string(column.slots.segments))
        .add_text("polygon_clipper", to_string(column.slots.polygons))
        .add_text("promise", name_of(column.clipper.promise))
        .add_text("verdict", name_of(verdict_of(result)))
        .add_text("image", stem + ".png")
        .add_text("difference", stem + "-difference.png")
        .add("missing", counts.missing)
        .add("extra", counts.extra)
        .add("recolored", counts.recolored)
        .add("rounding", counts.rounding)
        .add("cracks", counts.cracks)
        .add("double_hits", counts.double_hits)
        .add("on_cut_edges", counts.on_cut_edges)
        .add("cut", result.work.cut)
        .add("pieces", result.work.pieces)
        .add("bridging_edges", result.measures.bridging_edges)
        .add("vertex_error", fmt::format("{:.4g}", result.measures.vertex_error))
        .add("steps", result.work.clipper.steps)
        .add("intersections", result.work.clipper.intersections)
        .add("fallbacks", result.work.clipper.fallbacks)
        .add("rescued", result.work.clipper.rescued)
        .add("ms", milliseconds(result.clip_ms))
        .add("frame_ms", milliseconds(result.frame_ms))
        .add("findings", json_strings(findings(report.study, result)))
        .add_text("command", cli::render_command_line(report.scene, options, stem + ".png"));
    if (!column.has_work) json.add_text("note", idle_note(result));
    if (const auto& spot = result.worst_spot)
        json.add("worst_spot", fmt::format("[{}, {}]", spot->x, spot->y));
    if (const auto& trace = trace_of(report, result)) json.add("trace", trace_json(*trace, stem));
    return json.close();
}

std::string series_json(const Series& series) {
    const auto counts = [](const std::vector<std::int64_t>& some) {
        return fmt::format("[{}]", fmt::join(some, ", "));
    };
    const bool is_animation = series.kind == Series::Kind::frames;
    return JsonObject(1)
        .add("first", series.first)
        .add("count", series.count())
        .add("worst", series.worst)
        .add_text(is_animation ? "gif" : "scene", is_animation ? gif_name : worst_scene_name)
        .add("artifacts", cli::json_array(series.artifacts, counts))
        .close();
}

std::string report_json(const Report& report) {
    const Study& study = report.study;
    JsonObject json(0);
    json.add_text("scene", report.scene)
        .add_text("title", report.title)
        .add("size", fmt::format("[{}, {}]", study.reference.width(), study.reference.height()))
        .add("time", json_number(study.view.time))
        .add_text("reference", "exact")
        .add_text("reference_image", reference_name)
        .add_text("summary", summary(study))
        .add("notes", json_strings(study_notes(study)))
        .add("results", cli::json_array(study.results,
                                        [&](const Result& result) { return result_json(report, result); }));
    if (const auto& series = report.series)
        json.add(series->kind == Series::Kind::frames ? "frames" : "hunt", series_json(*series));
    return json.close();
}

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t first = 0; first < bytes.size(); first += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - first);
        std::uint32_t bits = 0;
        for (std::size_t i = 0; i < 3; ++i)
            bits = bits << 8 | (i < count ? static_cast<unsigned char>(bytes[first + i]) : 0U);
        for (std::size_t i = 0; i < 4; ++i) text += i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=';
    }
    return text;
}

/// The report, with its pictures. One that is the same as an earlier one is given by that one's name.
std::string page_data(const Report& report, const std::string& json, std::span<const ReportFile> pictures) {
    JsonObject files(1), copies(1), colors(1);
    for (const ReportFile& file : pictures) {
        const ReportFile& original =
            *std::find_if(pictures.begin(), pictures.end(),
                          [&](const ReportFile& other) { return other.bytes == file.bytes; });
        if (&original == &file) {
            files.add(file.name, '"' + base64(file.bytes) + '"');
        } else {
            copies.add_text(file.name, original.name);
        }
    }
    for (const ClassLegend& entry : class_legend)
        colors.add(entry.name, fmt::format("[{}, {}, {}]", entry.color.r, entry.color.g, entry.color.b));
    const auto slots = [&](const Result& result) {
        return json_string(slots_text(report.study, result.column));
    };
    const std::string data = JsonObject(0)
                                 .add("report", json)
                                 .add_text("about", report.about)
                                 .add_text("advice", advice(report.study))
                                 .add_text("subtitle", subtitle_of(report))
                                 .add("slots", cli::json_array(report.study.results, slots))
                                 .add("colors", colors.close())
                                 .add("files", files.close())
                                 .add("copies", copies.close())
                                 .close();
    // Without a '<', no text of the user's can end the element that holds this.
    std::string safe;
    for (const char letter : data) {
        if (letter == '<') {
            safe += "\\u003c";
        } else {
            safe += letter;
        }
    }
    return safe;
}

/// Goes through the template once, so that nothing filled in is taken for a blank.
std::string page(std::string_view title, std::string_view data) {
    const std::string title_text = explain::markup_text(title);
    const std::array<std::pair<std::string_view, std::string_view>, 4> blanks{
        {{"{{title}}", title_text}, {"{{style}}", page_css}, {"{{data}}", data}, {"{{script}}", page_js}}};
    std::string html;
    std::string_view rest = page_html;
    for (const auto& [blank, text] : blanks) {
        const std::size_t place = rest.find(blank);
        html.append(rest.substr(0, place)).append(text);
        rest.remove_prefix(place + blank.size());
    }
    return html.append(rest);
}

/// Correct clippers draw the same picture, and encoding it takes far longer than drawing it.
class PngFiles {
public:
    void add(const std::string& name, const Image& image) {
        const auto same = std::find_if(known_.begin(), known_.end(),
                                       [&](const auto& known) { return known.first == image; });
        if (same == known_.end()) known_.emplace_back(image, files.size());
        files.push_back({name, known_.back().second == files.size() ? encode_image(image, ImageFormat::png)
                                                                    : files[same->second].bytes});
    }

    std::vector<ReportFile> files;

private:
    std::list<std::pair<Image, std::size_t>> known_;
};

}  // namespace

std::vector<std::optional<explain::Explanation>> trace_culprits(const Study& study,
                                                                const Registry& registry) {
    constexpr std::size_t most_points = 2000;
    using Form = explain::ClipRequest::Form;
    std::vector<std::optional<explain::Explanation>> traces;
    for (const Result& result : study.results) {
        auto& trace = traces.emplace_back();
        if (!result.culprit) continue;
        const Culprit& culprit = *result.culprit;
        const explain::ClipRequest request{
            .form = culprit.kind == Primitive::segment ? Form::segment : Form::polygon,
            .points = culprit.rings[0],
            .holes = {culprit.rings.begin() + 1, culprit.rings.end()},
            .volume = explain::VolumeRequest::of(culprit.volume)};
        if (request.polygons().points.size() <= most_points)
            trace = explain::ClipSolver(std::array{to_string(culprit.clipper)}, registry).explain(request);
    }
    return traces;
}

std::string subtitle_of(const Report& report) {
    const Study& study = report.study;
    std::string text =
        fmt::format("{}, {}x{}", report.scene, study.reference.width(), study.reference.height());
    if (report.options.look) text += ", look " + *report.options.look;
    if (study.view.time != 0) text += fmt::format(", at {:g} s", study.view.time);
    if (const auto& series = report.series) {
        text +=
            fmt::format(", {} {}: the worst of {}", series->kind == Series::Kind::frames ? "frame" : "camera",
                        series->worst, series->count());
    }
    return text;
}

std::vector<ReportFile> report_files(const Report& report) {
    const Study& study = report.study;
    PngFiles pictures;
    pictures.add(reference_name, study.reference);
    for (const Result& result : study.results) {
        const std::string stem = file_stem(report, result);
        pictures.add(stem + ".png", result.image);
        pictures.add(stem + "-difference.png", difference_map(study.reference, result.difference.classes));
        if (const auto& trace = trace_of(report, result))
            pictures.files.push_back({stem + "-trace.svg", explain::trace_svg(*trace)});
    }
    std::vector<ReportFile> files = std::move(pictures.files);
    if (!report.gif.empty()) files.push_back({gif_name, report.gif});

    const std::string json = report_json(report);
    files.push_back({"index.html", page(report.title, page_data(report, json, files))});
    if (!report.scene_file.empty()) files.push_back({worst_scene_name, report.scene_file});
    files.push_back(
        {"sheet.png", encode_image(draw_sheet(study, report.title, subtitle_of(report)), ImageFormat::png)});
    files.push_back({"report.json", json + '\n'});
    return files;
}

void check_folder(const fs::path& folder) {
    std::error_code error;
    fs::path existing = fs::absolute(folder, error);
    while (existing.has_relative_path() && !fs::exists(existing, error)) existing = existing.parent_path();
    if (!fs::is_directory(existing, error))
        throw Error(fmt::format("{}: cannot write: {} is not a folder", folder.string(), existing.string()));
    if (access(existing.c_str(), W_OK | X_OK) != 0)
        throw Error(
            fmt::format("{}: cannot write: {}", folder.string(), std::generic_category().message(errno)));
}

void write_folder(std::span<const ReportFile> files, const fs::path& folder) {
    std::error_code error;
    std::vector<fs::path> made;  // the innermost first
    for (fs::path path = folder; path.has_relative_path() && !fs::exists(fs::symlink_status(path, error));
         path = path.parent_path()) {
        made.push_back(path);
    }
    try {
        fs::create_directories(folder, error);
        if (error)
            throw Error(fmt::format("{}: cannot make the folder: {}", folder.string(), error.message()));
        std::list<OutputFile> drafts;
        for (const ReportFile& file : files) drafts.emplace_back(folder / file.name).write(file.bytes);
        for (OutputFile& draft : drafts) draft.commit();
    } catch (...) {
        for (const fs::path& path : made) rmdir(path.c_str());
        throw;
    }
}

}  // namespace frusta::compare
