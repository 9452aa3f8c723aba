// Vaclav Skala, "An Algorithm for Line Clipping by Convex Polyhedron in E3 with O(sqrt N) Complexity", 1994,
// section 3 and Algorithm 2.
//
// The line is where two planes meet, and only a facet that both planes cut can be hit. Departures from the
// print:
//   - The axis that the line follows most closely plays the part of z; else the planes vanish for s_z = 0.
//   - A facet that passes both tests may still be missed, so its edges are checked before the Cyrus-Beck
//   step.
//   - The search ends after one entering and one leaving hit, not after two candidates; with no hit, it
//   rejects.
#include "segment/adapter.hpp"
#include "segment/polyhedron.hpp"

namespace frusta::clip {
namespace {

template <class N>
class SkalaPlanes {
public:
    explicit SkalaPlanes(const Bounds<N>& bounds) : hull_(bounds), signs_(hull_.vertices.size()) {}

    void clip(Job<N>& job, const Point<N>& a, const Point<N>& b) { search<Extent::segment>(job, a, b); }
    void clip_line(Job<N>& job, const Point<N>& a, const Point<N>& s) { search<Extent::line>(job, a, s); }

private:
    template <Extent Kind>
    void search(Job<N>& job, const Point<N>& a, const Point<N>& b) {
        CyrusBeckSteps<N, Kind> steps(job, a, b);
        const PlueckerLine<N> line(job.bounds, a, steps.direction());
        if (!line.exists(job.bounds)) {
            return solve_special_case(job, steps, "the ends span no line");
        }
        choose_planes(job, line);
        for (std::size_t k = 0; k < signs_.size(); ++k) {
            signs_[k] = static_cast<std::int16_t>(certain_sign(dot(rho1_, hull_.vertices[k]), line.error));
        }
        bool entered = false;
        bool left = false;
        for (std::size_t i = 0; i < hull_.mesh.facets.size() && !(entered && left); ++i) {
            ++job.counts.steps;
            const glm::uvec3& facet = hull_.mesh.facets[i];
            if (std::abs(signs_[facet.x] + signs_[facet.y] + signs_[facet.z]) == 3) {
                continue;
            }
            const Hit hit = test_facet(job, i, line.error);
            if (hit == Hit::unsure) {
                return solve_special_case(job, steps, "the line is within rounding of an edge");
            }
            if (hit != Hit::none && !steps.step(hull_.plane_of(i))) {
                return;
            }
            entered = entered || hit == Hit::one_way;
            left = left || hit == Hit::other_way;
        }
        if (!entered || !left) {
            return job.reject("the line hits no facet");
        }
        steps.keep();
    }

    void choose_planes(Job<N>& job, const PlueckerLine<N>& line) {
        const Point<N>& s = line.s;
        const int z = magnitude(s.x) > std::max(magnitude(s.y), magnitude(s.z)) ? 0
                      : magnitude(s.y) > magnitude(s.z)                         ? 1
                                                                                : 2;
        const int x = (z + 1) % 3;
        const int y = (z + 2) % 3;
        rho1_ = {.w = line.m[y]};
        rho1_[x] = s[z];
        rho1_[z] = -s[x];
        rho2_ = {.w = line.m[x]};
        rho2_[y] = -s[z];
        rho2_[z] = s[y];
        if (job.trace) {
            job.trace.step("planes through the line: rho1 = {}, rho2 = {}", rho1_, rho2_);
        }
    }

    /// Which way round a facet's edges pass the line tells entering from leaving.
    enum class Hit : std::uint8_t { none, one_way, other_way, unsure };

    /// For a facet that rho1 cuts.
    Hit test_facet(Job<N>& job, std::size_t i, const N& error) const {
        const glm::uvec3& facet = hull_.mesh.facets[i];
        std::array<Separation<N>, 3> at{};
        int sum = 0;
        for (int k = 0; k < 3; ++k) {
            at[k].f2 = dot(rho2_, hull_.vertices[facet[k]]);
            sum += certain_sign(at[k].f2, error);
        }
        if (std::abs(sum) == 3) {
            return Hit::none;
        }
        for (int k = 0; k < 3; ++k) {
            at[k].f1 = dot(rho1_, hull_.vertices[facet[k]]);
        }
        const auto side = [&](int k) { return side_of_edge(at[k], at[(k + 1) % 3], {error, error}); };
        const auto [least, most] = std::minmax({side(0), side(1), side(2)});
        const bool missed = least * most < 0;
        if (has_rounding<N> && least * most == 0) {
            return Hit::unsure;
        }
        const Hit hit = missed || least + most == 0 ? Hit::none : most > 0 ? Hit::one_way : Hit::other_way;
        if (job.trace) {
            hull_.trace_facet(
                job, i, hit == Hit::none ? "both planes cut it, but the line does not" : "the line hits it");
        }
        return hit;
    }

    Polyhedron<N> hull_;
    Point<N> rho1_, rho2_;
    std::vector<std::int16_t> signs_;  ///< the paper's Q: the side of rho1 that each vertex is on
};

}  // namespace

ClipperInfo skala_planes() {
    return segment_entry<SkalaPlanes>({
        .name = "skala-planes",
        .source = "Skala, An Algorithm for Line Clipping by Convex Polyhedron in E3, 1994",
        .about =
            "Takes the line as the meeting of two planes, and tests only the facets that both of them cut.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::hull},
    });
}

}  // namespace frusta::clip
