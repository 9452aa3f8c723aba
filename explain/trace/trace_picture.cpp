#include "trace/trace_picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <glm/geometric.hpp>

#include "trace/graph_paper.hpp"

namespace frusta::explain {
namespace {

/// More would hide the figure that they belong to.
constexpr std::size_t max_dots = 48;

std::string stroke_style(const char* color, double width, double opacity = 1) {
    return fmt::format(R"(stroke="{}" stroke-width="{}" stroke-opacity="{}")", color, width, opacity);
}

std::string fill_style(const char* color, double opacity) {
    return fmt::format(R"(fill="{}" fill-opacity="{}")", color, opacity);
}

std::vector<ClipPoint> edge_ends(std::span<const ClipPoint> ring) {
    std::vector<ClipPoint> ends;
    for (std::size_t i = 0; i < ring.size(); ++i)
        ends.insert(ends.end(), {ring[i], ring[(i + 1) % ring.size()]});
    return ends;
}

Polygons batch_of(std::span<const ClipPoint> ring) {
    Polygons batch;
    if (ring.size() >= 3) batch.add(ring);
    return batch;
}

std::array<ClipPoint, 3> corners_of_facet(const Volume& volume, const glm::uvec3& facet) {
    const std::span<const glm::dvec3> vertices = volume.vertices();
    return {ClipPoint(vertices[facet.x], 1), ClipPoint(vertices[facet.y], 1),
            ClipPoint(vertices[facet.z], 1)};
}

}  // namespace

TracePicture::TracePicture(const Explanation& explanation, TraceView view, Sketch& sketch)
    : explanation_(explanation), view_(std::move(view)), sketch_(sketch) {
    if (explanation_.volume.kind() == VolumeKind::hull) {
        add_hull();
    } else if (view_.divides) {
        add_window();
    } else {
        add_cones();
    }
    add_input();
}

std::vector<ClipPoint> TracePicture::placed(std::span<const ClipPoint> points) const {
    std::vector<ClipPoint> places;
    places.reserve(points.size());
    for (const ClipPoint& point : points) places.push_back(view_.place(point));
    return places;
}

void TracePicture::add_figure(std::span<const ClipPoint> points, Figure figure, const char* color,
                              double width) {
    const std::vector<ClipPoint> places = placed(points);
    if (figure != Figure::points) {
        sketch_.lines(figure == Figure::ring ? edge_ends(places) : places, stroke_style(color, width));
    }
    if (figure != Figure::points && points.size() > max_dots) return;
    for (std::size_t i = 0; i < points.size(); ++i) {
        sketch_.dot(places[i], fmt::format(R"(r="{}" fill="{}" {})", width + 0.8,
                                           points[i].w < 0 ? "#fff" : color, stroke_style(color, 1.2)));
    }
}

void TracePicture::add_area(const Polygons& polygons, const char* color, double opacity) {
    sketch_.fill({placed(polygons.points), polygons.rings}, fill_style(color, opacity));
}

void TracePicture::add_window() {
    std::vector<ClipPoint> outline;
    // Only the frustum is seen from the side, where it is the same square.
    for (const glm::dvec2& corner : explanation_.volume.corners()) outline.emplace_back(corner, corner.x, 1);
    add_area(batch_of(outline), "#fff", 1);
    draw_axes(view_, sketch_);
    if (has_outcode_regions(explanation_)) draw_outcode_regions(explanation_.volume, view_, sketch_);
    sketch_.lines(edge_ends(placed(outline)), stroke_style(trace_color::volume, 1.2));
}

void TracePicture::add_cones() {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const glm::dvec2& corner : explanation_.volume.corners()) {
        const double coordinate = glm::dot(view_.across, ClipPoint(corner, corner.x, 1));
        least = std::min(least, coordinate);
        most = std::max(most, coordinate);
    }
    for (const double w : {2 * view_.radius.x, -2 * view_.radius.x}) {
        const std::array cone = {ClipPoint(0), w * (least * view_.across + view_.up),
                                 w * (most * view_.across + view_.up)};
        add_area(batch_of(cone), "#fff", 1);
        sketch_.lines(edge_ends(placed(cone)), stroke_style(trace_color::volume, 1.2));
    }
    const ClipPoint reach = 2 * view_.radius.x * view_.across;
    sketch_.lines(placed(std::array{-reach, reach}), stroke_style(trace_color::volume, 0.6, 0.5));
}

void TracePicture::add_hull() {
    Polygons front;
    std::vector<ClipPoint> front_edges;
    std::vector<ClipPoint> back_edges;
    for (const glm::uvec3& facet : explanation_.volume.facets()) {
        const std::vector<ClipPoint> seen = placed(corners_of_facet(explanation_.volume, facet));
        const bool faces_us = glm::cross(glm::dvec3(seen[1] - seen[0]), glm::dvec3(seen[2] - seen[0])).z > 0;
        if (faces_us) front.add(seen);
        for (const ClipPoint& end : edge_ends(seen)) (faces_us ? front_edges : back_edges).push_back(end);
    }
    const bool is_fine = front.size() > 100;
    sketch_.fill(front, fill_style("#fff", 1));
    if (!is_fine) sketch_.lines(back_edges, stroke_style(trace_color::volume, 0.6, 0.25));
    sketch_.lines(front_edges, stroke_style(trace_color::volume, is_fine ? 0.25 : 0.9, 0.7));
}

void TracePicture::add_input() {
    const ClipRequest& request = explanation_.request;
    if (request.form == ClipRequest::Form::polygon) {
        add_area(request.polygons(), trace_color::input, 0.16);
        add_figure(request.points, Figure::ring, trace_color::input, 1.2);
        for (const auto& hole : request.holes) add_figure(hole, Figure::ring, trace_color::input, 1.2);
        return;
    }
    const ClipPoint& a = request.points[0];
    const ClipPoint& b = request.points[1];
    if (request.form == ClipRequest::Form::line) {
        const ClipPoint far = 1e9 * (b - a);
        sketch_.lines(placed(std::array{a - far, a, b, b + far}), stroke_style(trace_color::input, 1.2));
    }
    for (const Segment& segment : request.segments())
        add_figure(std::array{segment.a, segment.b}, Figure::segments, trace_color::input, 1.2);
}

void TracePicture::name_ends(bool reversed) {
    if (explanation_.request.points.size() != 2) return;
    const std::string style = R"(font-style="italic" font-size="15" )" + fill_style(trace_color::volume, 1);
    const ClipPoint p = view_.place(explanation_.request.points[reversed ? 1 : 0]);
    const ClipPoint q = view_.place(explanation_.request.points[reversed ? 0 : 1]);
    const bool rises = (q.x * p.w - p.x * q.w) * (q.y * p.w - p.y * q.w) > 0;
    const glm::dvec2 off_the_line(rises ? -14 : 6, -6);
    sketch_.label(p, off_the_line, "A", style);
    sketch_.label(q, off_the_line, "B", style);
}

void TracePicture::add_plane(const Plane& plane) {
    const Volume& volume = explanation_.volume;
    if (volume.kind() == VolumeKind::hull) {
        const double tolerance = 1e-7 * view_.radius.x * glm::length(glm::dvec3(plane));
        const auto is_on_plane = [&](const ClipPoint& point) {
            return std::abs(glm::dot(plane, point)) <= tolerance;
        };
        for (const glm::uvec3& facet : volume.facets()) {
            const auto corners = corners_of_facet(volume, facet);
            if (!std::all_of(corners.begin(), corners.end(), is_on_plane)) continue;
            add_area(batch_of(corners), trace_color::plane, 0.3);
            sketch_.lines(edge_ends(placed(corners)), stroke_style(trace_color::plane, 1.2));
        }
    } else if (const std::optional<glm::dvec3> line = view_.line_of(plane)) {
        const ClipPoint inward(line->x, line->y, 0, 0);
        const ClipPoint along(-2 * line->y, 2 * line->x, 0, 0);
        const ClipPoint foot = ClipPoint(0, 0, 0, 1) - line->z * inward;
        const std::array outside = {foot - along, foot + along, foot + along - 4.0 * inward,
                                    foot - along - 4.0 * inward};
        if (view_.divides && volume.kind() != VolumeKind::concave) {
            sketch_.fill(batch_of(outside), fill_style(trace_color::plane, 0.1));
        }
        sketch_.lines(std::span(outside).first(2), stroke_style(trace_color::plane, 1.8));
    }
}

void TracePicture::add_step(const TraceStep& step) {
    if (step.figure == Figure::ring) add_area(batch_of(step.points), trace_color::step, 0.16);
    const bool is_cut = step.figure == Figure::points && step.plane;
    add_figure(step.points, step.figure, is_cut ? trace_color::plane : trace_color::step, is_cut ? 3.2 : 2.2);
}

void TracePicture::add_result() {
    for (const SegmentPiece& piece : explanation_.answer.segments) {
        add_figure(std::array{piece.a, piece.b}, Figure::segments, trace_color::result, 2.6);
    }
    const PolygonPieces& pieces = explanation_.answer.polygons;
    Polygons rings{{}, pieces.rings};
    for (const PieceVertex& vertex : pieces.vertices) rings.points.push_back(vertex.position);
    add_area(rings, trace_color::result, 0.25);
    for (const Ring& ring : rings.rings) {
        add_figure(std::span(rings.points).subspan(ring.first, ring.count), Figure::ring, trace_color::result,
                   2.2);
    }
}

}  // namespace frusta::explain
