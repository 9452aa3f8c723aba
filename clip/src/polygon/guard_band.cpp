// Guard-band clipping, as graphics hardware has done it since the 1990s.
//
// The rasterizer never visits pixels off the screen, so x and y need cutting only where they would overflow
// its integers: here at four times the volume's half-size. Near and far are cut as usual, and first. Outcodes
// pick the planes to visit. Those of the cuts count too, or rounding could let one of two neighbours skip a
// plane.
#include <bit>

#include "polygon/adapter.hpp"

namespace frusta::clip {
namespace polygon {
namespace {

constexpr int guard_band_size = 4;

template <class N>
class GuardBand {
public:
    static constexpr Traits traits{.confined = false};

    explicit GuardBand(const Bounds<N>& bounds) : used_sides_(bounds.bounds_z() ? 0b111111 : 0b111100) {
        const Point<N> rim = static_cast<N>((guard_band_size - 1) / 2.0) * (bounds.max() - bounds.min());
        min_ = bounds.min() - rim;
        max_ = bounds.max() + rim;
        sides_ = {side(near_plane, -1),      side(far_plane, 1),         side(left_plane, min_.x),
                  side(right_plane, max_.x), side(bottom_plane, min_.y), side(top_plane, max_.y)};
    }

    void clip(Job<N>& job) {
        for (const Ring& ring : job.subject.rings) {
            clip_ring(job, job.subject.vertices_of(ring), ring.hole);
        }
    }

private:
    /// One plane of the band, with the cuts that it has made in this ring.
    struct Side {
        int plane = 0;
        Point<N> coefficients;
        Point<N> free_axes;  ///< 1 for the coordinates that a cut keeps
        Point<N> limit;      ///< the other one, over w
        std::vector<Vertex<N>> cuts;
    };

    /// Vertices stay where they are, and only these pass from side to side.
    struct Coded {
        const Vertex<N>* vertex;
        Outcode code;
    };

    static Side side(int plane, const N& limit) {
        const N sign = plane % 2 == 0 ? 1 : -1;
        Side side{plane, {0, 0, 0, -sign * limit}, {1, 1, 1, 1}};
        side.coefficients[plane / 2] = sign;
        side.free_axes[plane / 2] = 0;
        side.limit[plane / 2] = limit;
        return side;
    }

    /// Bit i is for sides_[i].
    [[nodiscard]] Outcode band_code(const Point<N>& p) const {
        return used_sides_ & outcode<N>({p.w + p.z, p.w - p.z, p.x - min_.x * p.w, max_.x * p.w - p.x,
                                         p.y - min_.y * p.w, max_.y * p.w - p.y});
    }

    template <class Item>
    static Item* room_for(std::size_t count, std::vector<Item>& buffer) {
        if (buffer.size() < count) [[unlikely]] {
            buffer.resize(count);
        }
        return buffer.data();
    }

    void clip_ring(Job<N>& job, std::span<const Vertex<N>> vertices, bool hole) {
        Outcode outside_all = ~Outcode{0};
        for (const Vertex<N>& vertex : vertices) {
            outside_all &= outcode(job.bounds.box_coordinates(vertex.p));
        }
        if (outside_all != 0) {
            if (job.trace) {
                job.trace.step("reject: the outcodes have {} in common", OutcodeName{outside_all});
            }
            return;
        }

        std::span<Coded> ring(room_for(vertices.size(), rings_[0]), vertices.size());
        Outcode crossed = 0;
        for (std::size_t i = 0; i < ring.size(); ++i) {
            ring[i] = {&vertices[i], band_code(vertices[i].p)};
            crossed |= ring[i].code;
        }
        if (crossed == 0) {
            job.note("accept: it is within the guard band");
        }
        const Outcode foreign = job.own_plane < near_plane ? ~0U : ~(1U << (job.own_plane - near_plane));
        for (int turn = 1; (crossed & foreign) != 0; ++turn) {
            const int bit = std::countr_zero(crossed & foreign);
            crossed = visit(job, bit, ring, room_for(2 * ring.size(), rings_[turn % 2])) & (~1U << bit);
        }

        for (const Coded& coded : ring) {
            job.kept.vertices.push_back(*coded.vertex);
            if (coded.code != 0) [[unlikely]] {
                confine(job.kept.vertices.back().p);
            }
        }
        job.kept.close_ring(hole);
    }

    /// Cuts the ring by one side, into `out`. Returns the sides that some vertex of the rest is outside.
    Outcode visit(Job<N>& job, int bit, std::span<Coded>& ring, Coded* const out) {
        job.counts.steps += ring.size();
        Side& side = sides_[bit];
        Vertex<N>* cut = room_for(ring.size(), side.cuts);
        Coded* end = out;
        Outcode crossed = 0;
        Coded a = ring.back();
        for (const Coded b : ring) {
            const bool inside = (b.code >> bit & 1) == 0;
            if (((a.code ^ b.code) >> bit & 1) != 0) {
                *cut = job.cut(*a.vertex, *b.vertex, dot(side.coefficients, a.vertex->p),
                               dot(side.coefficients, b.vertex->p));
                const Point<N>& p = cut->p;
                const Point<N>& free = side.free_axes;
                cut->p = Point<N>{p.x * free.x, p.y * free.y, p.z * free.z, p.w * free.w} + p.w * side.limit;
                *end = {cut, band_code(cut->p)};
                crossed |= end->code;
                ++cut;
                ++end;
            }
            *end = b;
            end += inside;
            crossed |= inside ? b.code : 0;
            a = b;
        }
        ring = {out, end};
        if (job.trace) {
            report(job, side.plane, ring);
        }
        return crossed;
    }

    [[gnu::cold]] static void report(Job<N>& job, int plane, std::span<const Coded> ring) {
        job.trace.step("{}{} leaves {} vertices", plane < near_plane ? "the guard band's " : "",
                       PlaneName{plane}, ring.size());
        if (plane >= near_plane) {
            job.trace.plane(plane);
        }
        for (const Coded& coded : ring) {
            job.trace.point(coded.vertex->p).figure(Figure::ring);
        }
    }

    /// Takes back what a later cut has rounded across an earlier side.
    void confine(Point<N>& p) const {
        p.x = std::min(std::max(p.x, min_.x * p.w), max_.x * p.w);
        p.y = std::min(std::max(p.y, min_.y * p.w), max_.y * p.w);
        if ((used_sides_ & 1) != 0) {
            p.z = std::min(std::max(p.z, -p.w), p.w);
        }
    }

    Outcode used_sides_;  ///< a rect has no near or far
    Point<N> min_, max_;
    std::array<Side, 6> sides_;
    std::array<std::vector<Coded>, 2> rings_;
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
