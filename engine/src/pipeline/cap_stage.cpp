#include "pipeline/cap_stage.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

namespace frusta::engine {
namespace {

const Cap* cap_of(const Scene& scene, const HullFace& face) {
    const auto cap = std::find_if(scene.caps.begin(), scene.caps.end(),
                                  [&](const Cap& own) { return own.volume == scene.volumes[face.volume]; });
    return cap == scene.caps.end() ? nullptr : &*cap;
}

/// Around the mesh in the world, if its own box can tell.
std::optional<Bounds> world_box(const MeshDraw& draw) {
    const Extent& extent = draw.mesh->extent;
    if (draw.vertex_shader != nullptr || !extent.euclidean) return std::nullopt;
    Bounds box;
    for (int i = 0; i < 8; ++i) {
        const glm::dvec4 corner =
            draw.placement.world_from_object * glm::dvec4(extent.bounds.corner(i) - extent.origin, 1);
        if (!(corner.w > 0)) return std::nullopt;
        box.add(corner);
    }
    return box;
}

bool may_cut(const HullFace& face, const Bounds& box) {
    const double margin = 1e-6 * (glm::length(box.min) + glm::length(box.max));
    const glm::dvec2 heights = heights_over(face.plane, box);
    return heights.x <= margin && heights.y >= -margin &&
           glm::all(
               glm::lessThanEqual(glm::max(box.min, face.box.min), glm::min(box.max, face.box.max) + margin));
}

/// Takes the plane z = 0 to the face's, with z outward, at the place and scale of the points.
glm::dmat4 laid_on(const HullFace& face, std::span<const CrossSection::Point> points) {
    glm::dvec3 centre(0);
    for (const CrossSection::Point& point : points)
        centre += point.position / static_cast<double>(points.size());
    double radius = 0;
    for (const CrossSection::Point& point : points)
        radius = std::max(radius, glm::distance(point.position, centre));
    const glm::dvec3 outward = -face.plane;
    const glm::dvec3 right = glm::normalize(
        glm::cross(std::abs(outward.y) < 0.7 ? glm::dvec3(0, 1, 0) : glm::dvec3(1, 0, 0), outward));
    return {
        {right * radius, 0}, {glm::cross(outward, right) * radius, 0}, {outward * radius, 0}, {centre, 1}};
}

}  // namespace

CapStage::CapStage(const Registry& registry, const ClipPlan& plan, const Kernels& kernels,
                   raster::Binner& binner, SegmentStage& segments)
    : plan_(&plan),
      kernels_(&kernels),
      binner_(&binner),
      chain_(registry, plan),
      painter_(plan, binner, segments),
      backing_{
          Mesh({.positions = {{-1, -1, 0, 1}, {2, -1, 0, 1}, {-1, 2, 0, 1}}, .triangles = {{0, 1, 2}}})} {}

void CapStage::draw(const Frame& frame, const MeshObject& object, std::span<const HullFace> faces) {
    frame_ = &frame;
    painter_.begin_frame(frame);
    const MeshDraw draw(frame, object);
    const std::optional<Bounds> box = world_box(draw);
    bool placed = false;
    for (const HullFace& face : faces) {
        const Cap* cap = cap_of(frame.scene, face);
        if (cap == nullptr || (box && !may_cut(face, *box))) continue;
        if (!placed && !(draw.mesh->topology().any_closed && place_vertices(draw))) return;
        placed = true;
        section_.cut(face);
        if (section_.points.empty()) continue;
        weld_to_clipper(draw);
        paint(face, object.material, cap->color, draw.placement.one_sided);
    }
}

bool CapStage::place_vertices(const MeshDraw& draw) {
    const Mesh::Clusters& mesh = *draw.mesh;
    in_world_.resize(mesh.source.size());
    section_.vertices.resize(mesh.source.size());
    for (const Cluster& cluster : mesh.list) {
        const PositionArrays positions = shaded_.of(draw, cluster, frame_->view.time).positions;
        for (std::size_t i = 0; i < padded(cluster.vertex_count); ++i) {
            const glm::dvec4 point = draw.placement.world_from_object * positions.in_doubles(i);
            in_world_[cluster.first_vertex + i] = point;
            section_.vertices[cluster.first_vertex + i] = glm::dvec3(point) * (1 / point.w);
            if (!is_valid(point) || !(point.w * in_world_.front().w > std::numeric_limits<float>::min()))
                return false;
        }
    }
    w_sign_ = std::copysign(1.0, in_world_.front().w);
    section_.take(mesh);
    return true;
}

/// The cross-section is found in doubles, but the clipper cuts the mesh in its own numbers. So it is asked
/// for the same cuts again, and the cap takes those very points: then no pixel can fall between the two.
void CapStage::weld_to_clipper(const MeshDraw& draw) {
    const std::span<const CrossSection::Point> points = section_.points;
    const auto starts_triangle = [&](std::size_t i) {
        return points[i].source.cluster != nullptr && (i == 0 || points[i].source != points[i - 1].source);
    };
    chain_.clear();
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!starts_triangle(i)) continue;
        const auto corner = [&](int k) {
            return in_world_[points[i].source.cluster->first_vertex +
                             raster::corner_of(points[i].source.code, k)];
        };
        chain_.world_batch.add(std::array{corner(0), corner(1), corner(2)});
    }
    const PolygonPieces& pieces = chain_.clip_to_hulls(draw.placement.one_sided);

    outline_.clear();
    std::uint32_t triangles = 0;
    auto ring = pieces.rings.begin();
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (starts_triangle(i)) ++triangles;
        while (ring != pieces.rings.end() && ring->polygon + 1 < triangles) ++ring;
        const bool has_piece = ring != pieces.rings.end() && ring->polygon + 1 == triangles;
        outline_.push_back(welded(points[i], triangles - 1,
                                  has_piece ? pieces.vertices_of(*ring) : std::span<const PieceVertex>(),
                                  draw));
    }
}

raster::UncutCorner CapStage::welded(const CrossSection::Point& point, std::uint32_t polygon,
                                     std::span<const PieceVertex> piece, const MeshDraw& draw) {
    glm::dvec4 best = glm::dvec4(point.position, 1) * w_sign_;
    const auto as_it_is = [&] {
        const ClipPoint position = frame_->clip_from_world * best;
        return raster::UncutCorner{position, position};
    };
    if (point.source.cluster == nullptr) return as_it_is();

    const auto corners = std::span(chain_.world_batch.points).subspan(3 * polygon, 3);
    const auto distance_to = [&](const glm::dvec4& other) {
        return glm::distance(glm::dvec3(other) / other.w, point.position);
    };
    // Wide enough for fixed point. Past it, the clipper has dropped a sliver that the cross-section kept.
    double least = 1e-3 * (glm::length(point.position) + distance_to(corners[0]) + distance_to(corners[1]));
    int best_corner = -1;
    const auto consider = [&](const glm::dvec4& position, int corner) {
        const double distance = distance_to(position);
        if (distance >= least) return;
        least = distance;
        best = position;
        best_corner = corner;
    };
    for (const PieceVertex& vertex : piece)
        consider(vertex.position, vertex.origin == Origin::vertex ? static_cast<int>(vertex.source % 3) : -1);
    for (int k = 0; k < 3 && piece.empty(); ++k) consider(corners[k], k);
    if (best_corner < 0) return as_it_is();

    // A vertex of the mesh is drawn where the kernel puts it, if floats can place it.
    const Cluster& cluster = *point.source.cluster;
    const PositionArrays positions = shaded_.of(draw, cluster, frame_->view.time).positions;
    const Rounding rounding(draw.clip_from_object, draw.reach(), frame_->viewport.size,
                            plan_->keeps_artifacts());
    kernels_->transform(positions, cluster.vertex_count, {draw.clip_from_object, rounding, {}, false},
                        in_clip_space_);
    const int vertex = raster::corner_of(point.source.code, best_corner);
    const ClipPoint in_floats = in_clip_space_.at(vertex);
    const ClipPoint given =
        plan_->keeps_artifacts() ? in_floats : draw.placement.clip_from_object * positions.in_doubles(vertex);
    return {given, in_clip_space_.is_placed(vertex) ? in_floats : given};
}

void CapStage::paint(const HullFace& face, const Material& material, Color color, bool one_sided) {
    // Each ring is clipped as a polygon of its own, and all that is left of them is filled as one.
    chain_.clear();
    drawn_.clear();
    std::vector<ClipPoint>& points = chain_.batch.points;
    std::uint32_t first = 0;
    for (const std::uint32_t end : section_.ring_ends) {
        const auto start = static_cast<std::uint32_t>(points.size());
        for (std::uint32_t i = first; i < end; ++i) {
            if (!is_valid(outline_[i].position)) return;
            if (outline_[i].position == outline_[i + 1 < end ? i + 1 : first].position) continue;
            points.push_back(outline_[i].position);
            drawn_.push_back(outline_[i].drawn_at);
        }
        const auto count = static_cast<std::uint32_t>(points.size()) - start;
        if (count >= 3) chain_.batch.rings.push_back({start, count, chain_.batch.size(), false});
        first = end;
    }
    const PolygonPieces& pieces = chain_.clip_past_hulls(one_sided);
    if (pieces.rings.empty()) return;

    // A cap has no vertices within it to catch a point light.
    const bool per_pixel = material.shading != Shading::unlit && frame_->lighting.has_points;
    backing_.transform = laid_on(face, section_.points) * w_sign_;
    backing_.material = {.color = color,
                         .shading = per_pixel ? Shading::phong : material.shading,
                         .cull = material.cull,
                         .draw = material.draw,
                         .stroke = material.stroke,
                         .blend = material.blend,
                         .opacity = material.opacity.at(frame_->view.time)};
    MeshDraw draw(*frame_, backing_);
    draw.surface.affine = 0;
    const Mesh::Clusters& mesh = *draw.mesh;
    const ClusterInHand cluster{mesh.vertices_of(mesh.list.front()), 3, std::span(mesh.triangles).first(1)};
    const raster::TriangleCode code = mesh.triangles.front();
    const auto corner = [&](int k) {
        return draw.placement.clip_from_object * glm::dvec4(mesh.positions.at(raster::corner_of(code, k)));
    };
    const raster::Surface& surface = *binner_->arena().copy(draw.surface);
    const AttributeSetup setup{draw, surface, true, *frame_, *kernels_, binner_->arena()};
    raster::ClusterAttributes attributes = attributes_of(cluster, setup);
    const Face backing{{corner(0), corner(1), corner(2)}, attributes, code, draw.sides, false};
    const ClippedPolygon polygon{pieces,    pieces.rings,          0,
                                 one_sided, frame_->view.tint_cut, {chain_.batch.points, drawn_}};

    const DrawMode mode = draw_mode(material, frame_->scene, frame_->view);
    if (mode != DrawMode::outline) painter_.fill(backing, polygon, painter_.divide(polygon));
    if (mode == DrawMode::fill) return;
    draw.coloring.color = factor_of(color);
    attributes = attributes_of(cluster, setup);
    painter_.outline(backing, polygon, frame_->pen(material.stroke));
}

}  // namespace frusta::engine
