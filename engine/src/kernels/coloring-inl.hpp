// The colours of a cluster's vertices or faces, lit for either side.

namespace frusta::engine::HWY_NAMESPACE {

HWY_INLINE Floats3 in_eye_space(const glm::mat3& m, const Floats3& normal) {
    return normalized({dot(splat(glm::vec3(m[0].x, m[1].x, m[2].x)), normal),
                       dot(splat(glm::vec3(m[0].y, m[1].y, m[2].y)), normal),
                       dot(splat(glm::vec3(m[0].z, m[1].z, m[2].z)), normal)});
}

template <int shift>
HWY_INLINE Floats signed_field(Ints packed) {
    return to_floats(hn::ShiftRight<22>(hn::ShiftLeft<22 - shift>(packed)));
}

HWY_INLINE Floats3 vertex_normals(const Mesh::Clusters& mesh, std::size_t i) {
    const Ints packed = load(&mesh.normals[i]);
    return {signed_field<0>(packed), signed_field<10>(packed), signed_field<20>(packed)};
}

/// The direction from one corner to another, with its largest component 1 so that products stay in range.
HWY_INLINE Floats3 direction(const std::array<Floats3, 4>& position, int to) {
    const Floats3& w = position[3];
    Floats3 along;
    for (int axis = 0; axis < 3; ++axis) along[axis] = position[axis][to] * w[0] - position[axis][0] * w[to];
    const Floats size = hn::Max(hn::Max(hn::Abs(along[0]), hn::Abs(along[1])), hn::Abs(along[2]));
    return scaled(along, splat(1.0F) / hn::Max(size, splat(1e-37F)));
}

HWY_INLINE Floats3 face_normals(const Positions& positions, std::size_t first, const Ints3& corners) {
    const Floats one = splat(1.0F);
    const std::array<Floats3, 4> position{
        at_corners(&positions.x[first], corners), at_corners(&positions.y[first], corners),
        at_corners(&positions.z[first], corners),
        positions.w.empty() ? Floats3{one, one, one} : at_corners(&positions.w[first], corners)};
    const Floats3 a = direction(position, 1), b = direction(position, 2);
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// `color` is in the steps of a VertexColor.
HWY_INLINE Ints packed(const Floats3& color) {
    constexpr float white = 255 / raster::vertex_color_step;
    return round_to_ints(clamp(color[0], 0.0F, white)) |
           hn::ShiftLeft<raster::vertex_color_bits>(round_to_ints(clamp(color[1], 0.0F, white))) |
           hn::ShiftLeft<2 * raster::vertex_color_bits>(round_to_ints(clamp(color[2], 0.0F, white)));
}

void color_cluster(const MeshDraw& draw, const Cluster& cluster, raster::VertexColor* front,
                   raster::VertexColor* back) {
    const Mesh::Clusters& mesh = *draw.mesh;
    const Coloring coloring = draw.coloring;
    const Floats3 tint = splat(coloring.color / raster::vertex_color_step);
    const Color* own =
        coloring.uses_vertex_colors && !mesh.colors.empty() ? &mesh.colors[cluster.first_vertex] : nullptr;
    const int count = coloring.flat ? cluster.triangle_count : cluster.vertex_count;
    for (int i = 0; i < count; i += lane_count) {
        Ints3 corners{};
        Ints pixels = splat(-1);
        if (coloring.flat) {
            corners = corners_of(load(&mesh.triangles[cluster.first_triangle + i]));
            if (own != nullptr) pixels = from_cluster(reinterpret_cast<const std::int32_t*>(own), corners[2]);
        } else if (own != nullptr) {
            pixels = load(own + i);
        }
        const Floats3 color = product(channels_of(pixels), tint);
        if (coloring.lighting == nullptr) {
            store(packed(color), front + i);
            continue;
        }
        const Floats3 normal =
            in_eye_space(coloring.eye_from_normal,
                         coloring.flat ? face_normals(mesh.positions, cluster.first_vertex, corners)
                                       : vertex_normals(mesh, cluster.first_vertex + i));
        store(packed(product(color, diffuse_light(*coloring.lighting, normal))), front + i);
        if (back != nullptr)
            store(packed(product(color, diffuse_light(*coloring.lighting, scaled(normal, splat(-1.0F))))),
                  back + i);
    }
}

void eye_normals(const MeshDraw& draw, const Cluster& cluster, raster::PerVertex<float>* normals) {
    for (int i = 0; i < cluster.vertex_count; i += lane_count) {
        const Floats3 normal =
            in_eye_space(draw.coloring.eye_from_normal, vertex_normals(*draw.mesh, cluster.first_vertex + i));
        for (int axis = 0; axis < 3; ++axis) store(normal[axis], &normals[axis][i]);
    }
}

}  // namespace frusta::engine::HWY_NAMESPACE
