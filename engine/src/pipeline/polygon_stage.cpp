#include "pipeline/polygon_stage.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

#include "pipeline/hull_pretest.hpp"
#include "pipeline/statistics.hpp"

namespace frusta::engine {
namespace {

using raster::TriangleCode;

/// Splits off the rings of one polygon from the front of a batch's.
std::span<const Ring> take_rings(std::span<const Ring>& rings, std::uint32_t polygon) {
    std::size_t count = 0;
    while (count < rings.size() && rings[count].polygon == polygon) ++count;
    const auto own = rings.first(count);
    rings = rings.subspan(count);
    return own;
}

raster::VertexColor to_vertex_color(Color color) {
    constexpr auto per_step = static_cast<int>(1 / raster::vertex_color_step);
    return (color.r | color.g << raster::vertex_color_bits | color.b << 2 * raster::vertex_color_bits) *
           per_step;
}

/// Of the mean of its corners.
float distance_of(const PolygonObject& object, const DistanceMeasure& measure) {
    glm::dvec4 centre(0);
    for (const glm::dvec4& point : object.points) centre += point;
    const double distance = glm::dot(measure.numerator, centre) / glm::dot(measure.denominator, centre);
    return std::isnan(distance) ? 0 : static_cast<float>(distance);
}

}  // namespace

PolygonStage::PolygonStage(const Registry& registry, const ClipPlan& plan, const Kernels& kernels,
                           raster::Binner& binner, SegmentStage& segments)
    : plan_(&plan),
      kernels_(&kernels),
      binner_(&binner),
      chain_(registry, plan),
      painter_(plan, binner, segments) {}

void PolygonStage::begin_frame(const Frame& frame) {
    frame_ = &frame;
    pretest_ = frame.view.pretest ? plan_->pretest() : Pretest{};
    statistics_ = {};
    chain_.tally = {};
    painter_.begin_frame(frame);
}

void PolygonStage::add_to(Statistics& statistics) const {
    accumulate(statistics_, chain_.tally, statistics.polygons, statistics.clip_ms);
}

void PolygonStage::draw(const MeshObject& object, std::size_t first, std::size_t count) {
    const MeshDraw draw(*frame_, object);
    const Mesh::Clusters& mesh = *draw.mesh;
    const Cluster& last = mesh.list[first + count - 1];
    statistics_.submitted += last.first_triangle + last.triangle_count - mesh.list[first].first_triangle;

    std::uint32_t in_view = (1U << count) - 1;
    if (pretest_.rejects && draw.placement.one_sided && draw.vertex_shader == nullptr)
        in_view &= kernels_->boxes_in_view(mesh.boxes[first / raster::max_lanes], static_cast<int>(count),
                                           draw.clip_from_object);
    static constexpr raster::Surface plainest;  // which every core has in its cache
    kept_surface_ = draw.surface == plainest ? &plainest : nullptr;
    for (; in_view != 0; in_view &= in_view - 1) {
        const Cluster& cluster = mesh.list[first + std::countr_zero(in_view)];
        cluster_ = {shaded_.of(draw, cluster, frame_->view.time), cluster.vertex_count,
                    std::span(mesh.triangles).subspan(cluster.first_triangle, cluster.triangle_count)};
        draw_cluster(draw);
    }
}

void PolygonStage::draw_cluster(const MeshDraw& draw) {
    // Outlines are drawn from the clipper's pieces, so every triangle that may show must reach it.
    const Pretest pretest{pretest_.rejects, draw.outline ? 0 : pretest_.accepts_within};
    kernels_->transform(cluster_.vertices.positions, cluster_.vertex_count,
                        {draw.clip_from_object, pretest, draw.placement.one_sided}, vertices_);

    std::span<const TriangleCode> codes = cluster_.triangles;
    if (vertices_.all_accepted) {
        statistics_.accepted += codes.size();
    } else {
        clip_cluster(draw);
        codes = std::span(triangles_.codes).first(triangles_.count);
    }
    if (codes.empty()) return;

    kernels_->divide(vertices_, frame_->viewport, screen_);
    binner_->select_triangles(screen_, cluster_.vertex_count, codes, draw.sides, selected_);
    if (selected_.count == 0) return;
    if (kept_surface_ == nullptr) kept_surface_ = binner_->arena().copy(&draw.surface);
    const bool shows_backs = draw.sides.back && (selected_.any_back || !selected_.all_small);
    bin_cluster(draw, attributes_of(cluster_, {draw, *kept_surface_, shows_backs, *frame_, *kernels_,
                                               binner_->arena()}));
}

void PolygonStage::clip_cluster(const MeshDraw& draw) {
    statistics_.invalid += kernels_->pretest_triangles(vertices_, cluster_.triangles, triangles_);
    if (chain_.needs_world() && pretest_.rejects)
        pretest_against_hulls(*plan_, draw, cluster_.vertices.positions, vertices_, triangles_);
    const auto listed = std::span(triangles_.codes).first(triangles_.count);

    chain_.clear();
    for (const TriangleCode code : listed) {
        if ((code & raster::clipped_flag) == 0) continue;
        chain_.batch.add(corners_of(code));
        if (!chain_.needs_world()) continue;
        const auto in_world = [&](int corner) {
            return draw.placement.world_from_object *
                   glm::dvec4(cluster_.vertices.positions.at(raster::corner_of(code, corner)));
        };
        chain_.world_batch.add(std::array{in_world(0), in_world(1), in_world(2)});
    }
    statistics_.accepted += listed.size() - chain_.batch.size();
    if (chain_.batch.size() == 0) return;
    pieces_ = &chain_.clip(frame_->clip_from_world, draw.placement.one_sided);

    std::span<const Ring> rings = pieces_->rings;
    std::uint32_t clipped = 0;
    triangles_.count = 0;
    for (TriangleCode code : listed) {
        if ((code & raster::clipped_flag) != 0) {
            const auto own = take_rings(rings, clipped);
            const Outcome& outcome = outcomes_[raster::number_of(code)] = {own, 3 * clipped++, note(own, 3)};
            if (own.empty()) continue;
            // It goes the way of a triangle that the pretests accept, so that they change no pixel.
            if (!draw.outline && can_skip_pieces(code, outcome)) code &= ~raster::clipped_flag;
        }
        triangles_.codes[triangles_.count++] = code;
    }
}

std::array<ClipPoint, 3> PolygonStage::corners_of(TriangleCode code) const {
    return {vertices_.at(raster::corner_of(code, 0)), vertices_.at(raster::corner_of(code, 1)),
            vertices_.at(raster::corner_of(code, 2))};
}

bool PolygonStage::note(std::span<const Ring> rings, std::size_t point_count) {
    std::size_t kept = 0, pieces = 0;
    bool all_original = true;
    for (const Ring& ring : rings) {
        kept += ring.count;
        pieces += ring.hole ? 0 : 1;
        for (const PieceVertex& vertex : pieces_->vertices_of(ring))
            all_original = all_original && vertex.origin == Origin::vertex;
    }
    const bool whole = all_original && kept >= point_count;
    count_outcome(statistics_, whole, pieces);
    return whole;
}

/// Whether the only piece is the very triangle, and its screen positions are at hand.
bool PolygonStage::can_skip_pieces(TriangleCode code, const Outcome& outcome) const {
    if (!outcome.whole || outcome.rings.size() != 1 || plan_->info().cuts_nothing) return false;
    const auto vertices = pieces_->vertices_of(outcome.rings[0]);
    for (int corner = 0; corner < 3; ++corner) {
        const PieceVertex& vertex = vertices[corner];
        if (vertex.position != chain_.batch.points[vertex.source] ||
            (vertex.position.w < 0) != (vertices[0].position.w < 0) ||
            (vertices_.outcodes[raster::corner_of(code, corner)] & outcode::undivided) != 0) {
            return false;
        }
    }
    return true;
}

/// Runs of small triangles are binned together and the others one by one, all in their order.
void PolygonStage::bin_cluster(const MeshDraw& draw, const raster::ClusterAttributes& attributes) {
    const auto is_small = [&](int i) {
        return (selected_.codes[i] & (raster::large_flag | raster::clipped_flag)) == 0;
    };
    const raster::SmallTriangles* kept = nullptr;
    for (int i = 0; i < selected_.count;) {
        if (!is_small(i)) {
            draw_alone(draw, attributes, selected_.codes[i++]);
            continue;
        }
        const int first = i;
        if (selected_.all_small) i = selected_.count;
        while (i < selected_.count && is_small(i)) ++i;
        if (kept == nullptr) kept = &binner_->keep(attributes, selected_);
        binner_->add_small_triangles(*kept, selected_, first, i);
    }
}

void PolygonStage::draw_alone(const MeshDraw& draw, const raster::ClusterAttributes& attributes,
                              TriangleCode code) {
    const Face face{corners_of(code), attributes, code, draw.sides, true};
    if ((code & raster::clipped_flag) == 0) return painter_.fill_whole(face, screen_);

    const Outcome& outcome = outcomes_[raster::number_of(code)];
    const ClippedPolygon polygon{*pieces_, outcome.rings, outcome.first_point, draw.placement.one_sided,
                                 frame_->view.tint_cut && !outcome.whole};
    if (draw.outline) {
        painter_.outline(face, polygon, *draw.outline);
    } else {
        painter_.fill(face, polygon);
    }
}

void PolygonStage::draw(const PolygonObject& object) {
    const Placement placement = frame_->place(object.transform, has_positive_w(object));
    if (object.points.size() < 3) return;
    ++statistics_.submitted;
    chain_.clear();
    add_placed(object, placement.clip_from_object, chain_.batch);
    if (chain_.needs_world()) add_placed(object, placement.world_from_object, chain_.world_batch);
    const std::vector<ClipPoint>& points = chain_.batch.points;
    if (!std::all_of(points.begin(), points.end(), is_valid)) {
        ++statistics_.invalid;
        return;
    }

    pieces_ = &chain_.clip(frame_->clip_from_world, placement.one_sided);
    const bool whole = note(pieces_->rings, points.size());
    const ClippedPolygon polygon{*pieces_, pieces_->rings, 0, placement.one_sided,
                                 frame_->view.tint_cut && !whole};

    const std::optional<Color> fill = fill_color(object, *frame_), outline = outline_color(object, *frame_);
    const double opacity = object.opacity.at(frame_->view.time);
    const raster::Surface surface{.blend = blend_at(object.blend, opacity),
                                  .opacity = held(opacity),
                                  .yields_to_lines = outline.has_value()};
    const float distance =
        surface.blend == Blend::none ? 0 : distance_of(object, frame_->distance_measure(placement));
    raster::VertexColor color = 0;
    const raster::ClusterAttributes attributes{
        binner_->arena().copy(&surface), {&color, &color}, true, &distance};
    const auto [a, b, c] = spanning_triple(points);
    const Face face{{points[a], points[b], points[c]}, attributes, 0, {}, false};
    if (fill) {
        color = to_vertex_color(*fill);
        painter_.fill(face, polygon);
    }
    if (outline) {
        color = to_vertex_color(*outline);
        painter_.outline(face, polygon, frame_->pen(object.stroke));
    }
}

}  // namespace frusta::engine
