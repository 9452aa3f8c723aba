#include "exercise.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "trace/trace_picture.hpp"

namespace frusta::web {
namespace {

constexpr std::size_t max_corners = 24;
constexpr int paper_reach = 10;
constexpr Board paper{{glm::dvec2(-paper_reach - 0.5), glm::dvec2(paper_reach + 0.5)}, glm::dvec2(0.5)};

std::string outline_svg(const std::vector<glm::dvec2>& corners, const char* color, double opacity) {
    std::string points;
    for (const glm::dvec2& corner : corners) points += fmt::format("{},{} ", corner.x, -corner.y);
    return fmt::format(
        R"(<polygon points="{0}" stroke="{1}" stroke-width=".11" fill="{1}" fill-opacity="{2}"/>)", points,
        color, opacity);
}

std::string paper_svg() {
    std::string rules, numbers;
    for (int i = -paper_reach; i <= paper_reach; ++i) {
        rules += fmt::format("M{0} -11v22M-11 {0}h22", i);
        if (i == 0 || i % 4 != 0) continue;
        const std::string number = fmt::format("{}{}", i < 0 ? "−" : "", std::abs(i));
        numbers += fmt::format(R"(<text x="{}" y=".8" text-anchor="middle">{}</text>)", i, number);
        numbers += fmt::format(R"(<text x="-.25" y="{}" text-anchor="end">{}</text>)", 0.2 - i, number);
    }
    return fmt::format(R"(<path d="{}" stroke="#e2e8f0" stroke-width=".04"/>)"
                       R"(<path d="M0 -11v22M-11 0h22" stroke="#94a3b8" stroke-width=".05"/>)"
                       R"(<g font-family="sans-serif" font-size=".62" fill="#64748b">{}</g>)",
                       rules, numbers);
}

}  // namespace

std::vector<glm::dvec2> Exercise::Shape::corners() const {
    if (key != "rect") return points;
    return {points[0], {points[1].x, points[0].y}, points[1], {points[0].x, points[1].y}};
}

/// A window's grip is off its middle, through which the primitive tends to pass.
glm::dvec2 Exercise::Shape::grip() const {
    if (key == "rect" || key == "window") return (corners()[0] + corners()[1]) / 2.0;
    glm::dvec2 sum(0);
    for (const glm::dvec2& point : points) sum += point;
    return sum / static_cast<double>(points.size());
}

void Exercise::Shape::follow(const Gesture& gesture) {
    const bool is_outline = key == "polygon" || key == "window";
    if (gesture.kind == "add" || gesture.kind == "remove") {
        if (!is_outline || gesture.name != key) return;
        if (gesture.kind == "remove" && points.size() > 3) points.pop_back();
        if (gesture.kind == "add" && points.size() < max_corners)
            points.push_back(paper.snapped((points.back() + points.front()) / 2.0));
    } else if (gesture.name == key) {
        glm::dvec2 shift = paper.moved(grip(), gesture) - paper.snapped(grip());
        for (const glm::dvec2& point : points) {
            shift = glm::clamp(shift, glm::min(-1.0 * paper_reach - point, 0.0),
                               glm::max(1.0 * paper_reach - point, 0.0));
        }
        for (glm::dvec2& point : points) point += shift;
    }
    const std::vector<glm::dvec2> before = corners();
    for (std::size_t i = 0; i < before.size(); ++i) {
        if (gesture.name != key + std::to_string(i)) continue;
        const glm::dvec2 place = paper.moved(before[i], gesture);
        points[key == "rect" ? (i + 1) / 2 % 2 : i].x = place.x;
        points[key == "rect" ? i / 2 : i].y = place.y;
    }
}

Exercise::Exercise(const Address& address)
    : primitive_(address.has("polygon") ? Shape{"polygon", address.points("polygon", 3, max_corners)}
                                        : Shape{"segment", address.points("segment", 2, 2)}),
      window_(address.has("window") ? Shape{"window", address.points("window", 3, max_corners)}
                                    : Shape{"rect", address.points("rect", 2, 2)}) {}

void Exercise::follow(const Gesture& gesture, Address& address) {
    for (Shape* shape : {&primitive_, &window_}) {
        if (!gesture.name.starts_with(shape->key)) continue;
        shape->follow(gesture);
        address.set(shape->key, shape->points);
    }
}

explain::ClipRequest Exercise::request() const {
    using explain::ClipRequest, explain::VolumeRequest;
    ClipRequest request;
    request.form = primitive_.key == "polygon" ? ClipRequest::Form::polygon : ClipRequest::Form::segment;
    for (const glm::dvec2& point : primitive_.points) request.points.emplace_back(point, 0, 1);
    std::vector<glm::dvec2> corners = window_.points;
    if (window_.key == "rect") corners = {glm::min(corners[0], corners[1]), glm::max(corners[0], corners[1])};
    request.volume.form = window_.key == "rect" ? VolumeRequest::Form::rect : VolumeRequest::Form::polygon;
    for (const glm::dvec2& corner : corners) request.volume.points.emplace_back(corner, 0);
    return request;
}

Json Exercise::handles() const {
    Json all = Json::array();
    for (const Shape* shape : {&window_, &primitive_}) {
        const std::string kind = shape == &window_ ? "window" : "point";
        all.push_back(paper.handle(shape->grip(), shape->key, kind + " grip", "move the " + shape->key));
        const std::vector<glm::dvec2> corners = shape->corners();
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const std::string label = shape->key == "segment" ? std::string(1, "AB"[i])
                                                              : fmt::format("{} corner {}", shape->key, i);
            all.push_back(paper.handle(corners[i], shape->key + std::to_string(i), kind, label));
        }
    }
    return all;
}

std::string Exercise::svg() const {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="{0} {0} {1} {1}" fill-rule="evenodd" )"
        R"(stroke-linejoin="round">{2}{3}{4}</svg>)",
        paper.window.min.x, paper.window.max.x - paper.window.min.x, paper_svg(),
        outline_svg(window_.corners(), explain::trace_color::volume, 0.05),
        outline_svg(primitive_.points, explain::trace_color::step, 0.14));
}

}  // namespace frusta::web
