// The batch clipper must be the scalar blinn-newell, bit for bit.
#include <doctest/doctest.h>

#include <cmath>

#include "engine/fixtures.hpp"
#include "kernels.hpp"

namespace frusta::testing {
namespace {

/// Random points, small integers, or points of very different sizes.
glm::dvec4 hard_point(Dice& dice, int kind) {
    glm::dvec4 point = any_point(dice, 2);
    if (kind == 1) point = glm::round(point);
    if (kind == 2) point *= std::ldexp(1, dice.whole(-30, 30));
    if (dice.whole(0, 3) > 0) point.w = std::abs(point.w);
    return point;
}

struct BatchTally {
    int faults = 0, cut = 0, declined = 0;
};

void compare_batch(const engine::Kernels& kernels, SegmentClipper& scalar, bool both_regions,
                   std::span<const Segment> segments, BatchTally& tally) {
    std::array<engine::VertexBatch, 2> ends{};
    ends[0].count = ends[1].count = static_cast<int>(segments.size());
    for (std::size_t i = 0; i < segments.size(); ++i) {
        for (int axis = 0; axis < 4; ++axis) {
            ends[0].clip[axis][i] = static_cast<float>(segments[i].a[axis]);
            ends[1].clip[axis][i] = static_cast<float>(segments[i].b[axis]);
        }
    }
    engine::BatchPieces batch{};
    kernels.clip_segments(ends, ~std::uint64_t{0}, both_regions, batch);

    ClipCounts counts;
    for (int i = 0; i < ends[0].count; ++i) {
        bool same = ends[0].at(i) == segments[i].a && ends[1].at(i) == segments[i].b;
        if ((batch.declined >> i & 1) == 0) {
            std::vector<SegmentPiece> pieces;
            counts += scalar.clip(segments.subspan(i, 1), pieces);
            same = pieces.size() == (batch.kept >> i & 1);
            if (same && !pieces.empty()) {
                same = pieces[0].a == ends[0].at(i) && pieces[0].b == ends[1].at(i) &&
                       pieces[0].t0 == batch.t[0][i] && pieces[0].t1 == batch.t[1][i];
            }
        }
        tally.faults += same ? 0 : 1;
    }
    tally.faults +=
        counts.intersections == batch.counts.intersections && counts.steps == batch.counts.steps ? 0 : 1;
    tally.cut += std::popcount(batch.cut);
    tally.declined += std::popcount(batch.declined);
}

TEST_CASE("the batch clipper gives the scalar clipper's pieces and counts at every SIMD level") {
    for (const Simd level : simd_levels()) {
        for (const bool both_regions : {true, false}) {
            const auto scalar = Registry().segment_clipper(
                {"blinn-newell", both_regions ? NegativeW::mirror : NegativeW::off}, Volume::frustum(),
                NumberFormat::float32);
            Dice dice(13);
            BatchTally tally;
            for (int round = 0; round < 150; ++round) {
                std::array<Segment, raster::cluster_vertices> segments;
                for (Segment& segment : segments)
                    segment = {hard_point(dice, round % 3), hard_point(dice, round % 3)};
                compare_batch(engine::kernels_for(level), *scalar, both_regions, segments, tally);
            }
            INFO(name_of(level), both_regions ? ", mirror" : ", off");
            CHECK(tally.faults == 0);
            CHECK(tally.cut > 1500);
            CHECK(tally.declined < 150 * 64 / 2);
        }
    }
}

}  // namespace
}  // namespace frusta::testing
