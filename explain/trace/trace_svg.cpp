#include "trace/trace_svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/geometric.hpp>

#include "drawing/text_lines.hpp"
#include "trace/trace_picture.hpp"

namespace frusta::explain {
namespace {

constexpr int sheet_margin = 24;
constexpr int sheet_header = 92;
constexpr int panel_gap = 24;
constexpr int picture_gap = 6;
constexpr int pictures_a_row = 4;
constexpr int caption_line_height = 15;
constexpr double caption_letter_width = 6.7;  // of a monospaced font at 11 units
constexpr std::size_t max_caption_lines = 10;

struct Panel {
    std::string title;
    std::string caption;
    const TraceStep* step = nullptr;
    bool is_result = false;
    bool reversed = false;  ///< the clipper calls the input's second point A
};

/// A clipper may turn a segment round, and then shows it from its new start. Rounding is allowed for.
bool shows_segment(const TraceStep& step, const ClipPoint& from, const ClipPoint& to) {
    const double tolerance = 1e-4 * glm::distance(from, to);
    return step.figure == Figure::segments && step.points.size() == 2 &&
           glm::distance(step.points[0], from) < tolerance && glm::distance(step.points[1], to) < tolerance;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string input_caption(const ClipRequest& request) {
    if (request.form == ClipRequest::Form::polygon) {
        return fmt::format("a polygon of {}{}", counted(request.points.size(), "point"),
                           request.holes.empty() ? "" : ", with " + counted(request.holes.size(), "hole"));
    }
    if (request.form == ClipRequest::Form::polyline)
        return "a polyline of " + counted(request.points.size(), "point");
    const auto text = [](const ClipPoint& p) {
        return fmt::format("({:g}, {:g}, {:g}, {:g})", p.x, p.y, p.z, p.w);
    };
    return fmt::format("A = {}\nB = {}", text(request.points[0]), text(request.points[1]));
}

std::string result_caption(const ClipAnswer& answer) {
    std::vector<std::string> pieces;
    pieces.reserve(answer.segments.size() + answer.polygons.rings.size());
    const auto add_stretch = [&](double t0, double t1, double w) {
        pieces.push_back(fmt::format("t from {:.4g} to {:.4g}{}", t0, t1, w < 0 ? ", w < 0" : ""));
    };
    if (answer.is_polyline) {
        for (const PolylinePiece& piece : join_pieces(answer.segments))
            add_stretch(piece.t0, piece.t1, piece.points[0].w);
    } else {
        for (const SegmentPiece& piece : answer.segments) add_stretch(piece.t0, piece.t1, piece.a.w);
    }
    for (const Ring& ring : answer.polygons.rings) {
        pieces.push_back(fmt::format("a {} of {}{}", ring.hole ? "hole" : "piece",
                                     counted(ring.count, "point"),
                                     answer.polygons.vertices[ring.first].position.w < 0 ? ", w < 0" : ""));
    }
    return pieces.empty() ? "nothing is visible" : fmt::to_string(fmt::join(pieces, "\n"));
}

/// Every panel repeats the volume and the input, so the larger they are, the fewer steps are drawn. Those
/// left out are from the middle, since a walk over many planes is decided at its ends.
std::vector<Panel> panels_of(const Explanation& explanation) {
    const std::vector<TraceStep>& steps = explanation.trace.steps;
    const std::size_t weight = explanation.request.polygons().points.size() +
                               explanation.volume.corners().size() + 3 * explanation.volume.facets().size();
    const std::size_t half = std::clamp<std::size_t>(50'000 / weight, 2, 31);
    std::vector<Panel> panels = {{"Input", input_caption(explanation.request)}};
    const std::vector<ClipPoint>& points = explanation.request.points;
    bool reversed = false;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        reversed = reversed ? !shows_segment(steps[i], points[0], points[1])
                            : shows_segment(steps[i], points[1], points[0]);
        if (i < half || i + half >= steps.size() || steps.size() == 2 * half + 1) {
            panels.push_back({fmt::format("Step {}", i + 1), steps[i].text, &steps[i], false, reversed});
        } else if (i == half) {
            panels.push_back({fmt::format("Steps {} to {}", half + 1, steps.size() - half),
                              "not drawn; --trace lists them"});
        }
    }
    panels.push_back({"Result", result_caption(explanation.answer), nullptr, true});
    return panels;
}

std::string panel_pictures(const Explanation& explanation, const Panel& panel, Sketch& sketch) {
    std::optional<Plane> plane;
    if (panel.step != nullptr && panel.step->plane) plane = explanation.volume.planes()[*panel.step->plane];
    std::string svg;
    int left = 0;
    for (const TraceView& view : views_for(explanation, plane)) {
        TracePicture picture(explanation, view, sketch);
        if (panel.step != nullptr) picture.add_step(*panel.step);
        if (panel.is_result) picture.add_result();
        picture.name_ends(panel.reversed);
        svg += fmt::format(
            "<g transform=\"translate({0} 0)\">\n<rect width=\"{1}\" height=\"{1}\" "
            "fill=\"#eef1f5\"/>\n{2}"
            "<rect width=\"{1}\" height=\"{1}\" fill=\"none\" stroke=\"#cbd5e1\"/>\n"
            "<text x=\"{1}\" y=\"-7\" text-anchor=\"end\" font-size=\"10\" "
            "fill=\"#64748b\">{3}</text>\n</g>\n",
            left, Sketch::side, sketch.take(), view.label);
        left += Sketch::side + picture_gap;
    }
    return svg;
}

std::vector<std::string_view> caption_lines(const Panel& panel, int width) {
    std::vector<std::string_view> lines =
        drawing::broken_into_lines(panel.caption, static_cast<std::size_t>(width / caption_letter_width));
    if (lines.size() > max_caption_lines) {
        lines.resize(max_caption_lines);
        lines.back() = "...";
    }
    return lines;
}

std::string panel_text(const Panel& panel, std::span<const std::string_view> lines) {
    std::string svg = fmt::format("<text y=\"-7\" font-weight=\"bold\">{}</text>\n", panel.title);
    int y = Sketch::side + 2;
    for (const std::string_view line : lines) {
        y += caption_line_height;
        svg += fmt::format("<text y=\"{}\" font-family=\"monospace\" font-size=\"11\">{}</text>\n", y,
                           markup_text(line));
    }
    return svg;
}

std::string sheet_heading(const Explanation& explanation) {
    const ClipRequest& request = explanation.request;
    const std::string title =
        markup_text(fmt::format("{}: a {} in {}", to_string(explanation.clipper), request.key(),
                                counted(explanation.trace.steps.size(), "step")));
    std::string svg = fmt::format(
        "<title>{0}</title>\n<text x=\"{1}\" y=\"36\" font-size=\"19\" font-weight=\"bold\">{0}</text>\n",
        title, sheet_margin);
    int x = sheet_margin;
    const auto add_key = [&](const char* color, std::string_view text, const char* dashes = "none") {
        svg += fmt::format(
            "<path d=\"M{} 55h22\" stroke=\"{}\" stroke-width=\"2.4\" stroke-dasharray=\"{}\"/>"
            "<text x=\"{}\" y=\"59\">{}</text>\n",
            x, color, dashes, x + 29, markup_text(text));
        x += 52 + 13 * static_cast<int>(text.size()) / 2;
    };
    add_key(trace_color::volume, "volume");
    add_key(trace_color::input, "input");
    add_key(trace_color::plane, "plane at work");
    add_key(trace_color::step, "this step");
    add_key(trace_color::result, "result");
    if (std::any_of(request.points.begin(), request.points.end(),
                    [](const ClipPoint& p) { return p.w < 0; })) {
        add_key(trace_color::input, "w < 0 (hollow points too)", "4 5");
    }
    return svg;
}

}  // namespace

std::vector<TracePanel> trace_panels(const Explanation& explanation) {
    const int pictures = static_cast<int>(views_for(explanation, std::nullopt).size());
    Sketch sketch;
    std::vector<TracePanel> panels;
    for (const Panel& panel : panels_of(explanation)) {
        panels.push_back({panel.title, panel.caption,
                          fmt::format("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 -20 {} {}\" "
                                      "font-family=\"sans-serif\" "
                                      "font-size=\"12\" stroke-linecap=\"round\">\n{}</svg>\n",
                                      pictures * (Sketch::side + picture_gap) - picture_gap,
                                      Sketch::side + 20, panel_pictures(explanation, panel, sketch))});
    }
    return panels;
}

std::string trace_svg(const Explanation& explanation) {
    const int pictures = static_cast<int>(views_for(explanation, std::nullopt).size());
    const int columns = pictures_a_row / pictures;
    const int panel_width = pictures * (Sketch::side + picture_gap) - picture_gap;

    Sketch sketch;
    std::string body;
    int column = 0;
    int top = sheet_header + 8;
    int bottom = top;
    for (const Panel& panel : panels_of(explanation)) {
        if (column == columns) {
            column = 0;
            top = bottom + panel_gap + caption_line_height;
        }
        const std::vector<std::string_view> lines = caption_lines(panel, panel_width);
        body += fmt::format("<g transform=\"translate({} {})\">\n{}{}</g>\n",
                            sheet_margin + column * (panel_width + panel_gap), top,
                            panel_pictures(explanation, panel, sketch), panel_text(panel, lines));
        bottom = std::max(bottom, top + Sketch::side + caption_line_height * static_cast<int>(lines.size()));
        ++column;
    }
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
        "role=\"img\" "
        "font-family=\"sans-serif\" font-size=\"12\" fill=\"#1e293b\" stroke-linecap=\"round\">\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{2}{3}</svg>\n",
        2 * sheet_margin + columns * (panel_width + panel_gap) - panel_gap, bottom + sheet_margin,
        sheet_heading(explanation), body);
}

}  // namespace frusta::explain
