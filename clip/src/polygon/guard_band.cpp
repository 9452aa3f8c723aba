// Guard-band clipping, as graphics hardware has done it since the 1990s.
//
// The rasterizer never visits pixels off the screen, so x and y need cutting only where they would overflow
// its integers: here at four times the volume's half-size. Near and far are cut as usual, and first. Outcodes
// pick the planes to visit. Those of the cuts count too, or rounding could let one of two neighbours skip a
// plane.
#include <bit>

#include "polygon/adapter.hpp"
#include "polygon/half_space.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

constexpr int guard_band_size = 4;

template <class N>
class GuardBand {
public:
    static constexpr Traits traits{.confined = false};

    explicit GuardBand(const Bounds<N>& bounds) : bounds_z_(bounds.bounds_z()) {
        const Point<N> rim = static_cast<N>((guard_band_size - 1) / 2.0) * (bounds.max() - bounds.min());
        min_ = {bounds.min().x - rim.x, bounds.min().y - rim.y, N(-1), N(1)};
        max_ = {bounds.max().x + rim.x, bounds.max().y + rim.y, N(1), N(1)};
    }

    void clip(Job<N>& job) {
        for (const Ring& ring : job.subject.rings) {
            clip_ring(job, job.subject.vertices_of(ring), ring.hole);
        }
    }

private:
    void clip_ring(Job<N>& job, std::span<const Vertex<N>> ring, bool hole) {
        Outcode outside_all = ~Outcode{0};
        crossed_ = 0;
        for (const Vertex<N>& vertex : ring) {
            outside_all &= outcode(job.bounds.box_coordinates(vertex.p));
            crossed_ |= band_code(vertex.p);
        }
        if (job.trace) {
            job.trace.step("every vertex is outside {}; some vertex is beyond the guard band at {}",
                           OutcodeName{outside_all}, OutcodeName{crossed_});
        }
        if (outside_all != 0) {
            return;
        }
        const bool whole = crossed_ == 0;
        visit<near_plane>(job, ring);
        visit<far_plane>(job, ring);
        visit<left_plane>(job, ring);
        visit<right_plane>(job, ring);
        visit<bottom_plane>(job, ring);
        visit<top_plane>(job, ring);
        for (const Vertex<N>& vertex : ring) {
            job.kept.vertices.push_back(vertex);
            if (!whole && vertex.origin != Origin::vertex) {
                confine(job.kept.vertices.back().p);
            }
        }
        job.kept.close_ring(hole);
    }

    template <int plane>
    void visit(Job<N>& job, std::span<const Vertex<N>>& ring) {
        if ((crossed_ >> plane & 1) == 0 || ring.empty()) {
            return;
        }
        job.counts.steps += ring.size();
        std::vector<Vertex<N>>& buffer = buffers_[ring.data() == buffers_[0].data() ? 1 : 0];
        if (buffer.size() < 2 * ring.size()) {
            buffer.resize(2 * ring.size());
        }
        const auto coordinate = [&](const Point<N>& p) { return band_coordinate<plane>(p); };
        const auto cut = [&](const auto&... edge) {
            Vertex<N> vertex = job.cut(edge...);
            vertex.p[plane / 2] = (plane % 2 == 0 ? min_ : max_)[plane / 2] * vertex.p.w;
            crossed_ |= band_code(vertex.p);
            return vertex;
        };
        ring = {buffer.data(), keep_half_space(ring, buffer.data(), coordinate, cut)};
        if (job.trace) {
            job.trace.step("{}{} leaves {} vertices", plane < near_plane ? "the guard band's " : "",
                           PlaneName{plane}, ring.size());
            if (plane >= near_plane) {
                job.trace.plane(plane);
            }
            job.draw(ring);
        }
    }

    template <int plane>
    [[nodiscard]] N band_coordinate(const Point<N>& p) const {
        constexpr int axis = plane / 2;
        if constexpr (axis == 2) {
            return plane == near_plane ? p.w + p.z : p.w - p.z;
        } else {
            return plane % 2 == 0 ? p[axis] - min_[axis] * p.w : max_[axis] * p.w - p[axis];
        }
    }

    [[nodiscard]] Outcode band_code(const Point<N>& p) const {
        const Outcode code =
            outcode<N>({band_coordinate<0>(p), band_coordinate<1>(p), band_coordinate<2>(p),
                        band_coordinate<3>(p), band_coordinate<4>(p), band_coordinate<5>(p)});
        return bounds_z_ ? code : code % (1U << near_plane);
    }

    /// Takes back what a later cut has rounded across an earlier plane.
    void confine(Point<N>& p) const {
        p.x = std::min(std::max(p.x, min_.x * p.w), max_.x * p.w);
        p.y = std::min(std::max(p.y, min_.y * p.w), max_.y * p.w);
        if (bounds_z_) {
            p.z = std::min(std::max(p.z, -p.w), p.w);
        }
    }

    bool bounds_z_;
    Point<N> min_, max_;
    Outcode crossed_ = 0;
    std::array<std::vector<Vertex<N>>, 2> buffers_;
};

}  // namespace
}  // namespace polygon

ClipperInfo guard_band() {
    return polygon::entry<polygon::GuardBand>({
        .name = "guard-band",
        .source = "Common practice in graphics hardware",
        .about = "Cuts at near and far, but in x and y only far off the screen, and leaves the rest to the "
                 "rasterizer.",
        .promise = Promise::picture,
        .guard_band = polygon::guard_band_size,
    });
}

}  // namespace frusta::clip
