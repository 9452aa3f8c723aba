// The conformance check of a segment clipper: its inputs, and which rules they are held to.
#include <algorithm>
#include <array>
#include <cmath>

#include "built_in.hpp"
#include "conformance/examination.hpp"
#include "conformance/segment_judge.hpp"

namespace frusta::clip {
namespace {

struct SegmentCase {
    Segment segment;
    std::vector<SegmentPiece> truth;
    std::vector<SegmentPiece> line_truth;  ///< of the line through its ends, if that is to be tried
    bool as_line = false;
    double cancellation = 1;
};

Segment draw_segment(Dice& dice, const Volume& volume, bool on_grid) {
    const int reach = volume.kind() == VolumeKind::frustum ? 2 : 4;
    const bool any_w = dice.whole(0, 2) > 0;
    const auto point = [&] {
        return ClipPoint{dice.coordinate(reach, on_grid), dice.coordinate(reach, on_grid),
                         dice.coordinate(2, on_grid), any_w ? dice.coordinate(2, on_grid) : 1};
    };
    const auto landmark = [&] {
        const auto any_of = [&](auto all) { return all[dice.whole(0, static_cast<int>(all.size()) - 1)]; };
        return volume.vertices().empty() ? ClipPoint(any_of(volume.corners()), 0, 1)
                                         : ClipPoint(any_of(volume.vertices()), 1);
    };
    Segment s{point(), point()};
    switch (dice.whole(0, 11)) {
        case 0:
            return {s.a, static_cast<double>(dice.whole(-2, 2)) * s.a};  // one point, or through the origin
        case 1: s = {landmark(), landmark()}; return {2.0 * s.a - s.b, 2.0 * s.b - s.a};  // along an edge
        case 2: return {s.a, 2.0 * landmark() - s.a};                                     // through a corner
        case 3: return {s.a, s.a + std::ldexp(1.0, -dice.whole(2, 20)) * (s.b - s.a)};    // short
        case 4: return {s.a + std::ldexp(1.0, dice.whole(4, 30)) * (s.a - s.b), s.b};     // one far end
        case 5: {
            const double scale = std::ldexp(1.0, dice.whole(-60, 60));
            return {scale * s.a, scale * s.b};
        }
        default: return s;
    }
}

SegmentCase draw_case(Dice& dice, const Volume& volume, bool on_grid) {
    SegmentCase drawn{draw_segment(dice, volume, on_grid)};
    const auto& [a, b] = drawn.segment;
    drawn.truth = pieces_by_definition(volume, drawn.segment);
    drawn.cancellation = cancellation(volume, drawn.segment);
    // On the grid, a long enough segment is exactly the line.
    const ClipPoint step = b - a;
    drawn.as_line = on_grid && a.w == 1 && b.w == 1 && std::max(std::abs(step.x), std::abs(step.y)) >= 1 &&
                    std::max({std::abs(a.x), std::abs(a.y), std::abs(a.z)}) <= 16;
    if (drawn.as_line) drawn.line_truth = pieces_by_definition(volume, {a - 32.0 * step, a + 32.0 * step});
    return drawn;
}

/// One clipper with one set of options in one volume.
class SegmentTrial {
public:
    SegmentTrial(Examination& examination, const Volume& volume, const ClipOptions& options)
        : examination_(examination),
          volume_(volume),
          options_(options),
          clipper_(made(examination.clipper, examination.clipper.make_segment_clipper(volume, options))) {}

    void run(std::span<const SegmentCase> cases) {
        std::vector<Segment> batch;
        std::vector<SegmentPiece> one_by_one;
        const auto shows_negative_w = [&](const SegmentCase& tried) {
            return std::ranges::any_of(clipped(tried.segment), has_negative_w);
        };
        both_regions_ = examination_.clipper.takes_w ? options_.w != NegativeW::off
                                                     : std::ranges::any_of(cases, shows_negative_w);
        for (const SegmentCase& tried : cases) {
            case_ = &tried;
            for (SegmentPiece piece : judge_segment()) {
                piece.segment = static_cast<std::uint32_t>(batch.size());
                one_by_one.push_back(piece);
            }
            batch.push_back(tried.segment);
            if (tried.as_line) judge_line();
        }
        judge_batch(batch, one_by_one);
    }

private:
    std::vector<SegmentPiece> clipped(const Segment& segment) {
        std::vector<SegmentPiece> pieces;
        clipper_->clip({&segment, 1}, pieces);
        return pieces;
    }

    static bool has_negative_w(const SegmentPiece& piece) { return piece.a.w < 0; }

    bool holds(std::string_view rule, const std::string& fault, const char* key = "\"segment\": ") {
        return examination_.check(options_, rule, fault, [&] {
            return json_input(key + json_points(std::array{case_->segment.a, case_->segment.b}), volume_);
        });
    }

    [[nodiscard]] bool is_judged() const { return examination_.clipper.promise != Promise::none; }
    [[nodiscard]] double error() const { return segment_error_factor * rounding_unit(options_.number); }

    std::vector<SegmentPiece> judge_segment() {
        const Segment& segment = case_->segment;
        std::vector<SegmentPiece> pieces = clipped(segment);
        if (!holds("pieces are finite, in order and fit to be divided", form_fault(pieces, false)) ||
            !is_judged()) {
            return pieces;
        }
        std::vector<SegmentPiece> truth = case_->truth;
        if (!both_regions_) {
            std::erase_if(truth, has_negative_w);
            const bool leaks = std::ranges::any_of(pieces, has_negative_w);
            holds("w=off loses the region w < 0", leaks ? "a piece has w < 0" : "");
        }
        const bool is_geometry = examination_.clipper.promise == Promise::geometry;
        if (is_geometry && options_.number == NumberFormat::exact)
            holds("in rationals the pieces are exact", equality_fault(truth, pieces));
        // A cut in walking order is only as fine as the larger end.
        const double tolerance =
            error() * reach_of(volume_) * case_->cancellation * (is_ordered() ? 1 : disparity());
        if (tolerance < reach_of(volume_) / 4) {
            holds("all that is visible is kept", coverage_fault(volume_, truth, pieces, tolerance));
            holds("each end is the segment's point at its t",
                  parameter_fault(volume_, segment, pieces, error()));
            if (is_geometry)
                holds("pieces stay inside the volume", containment_fault(volume_, pieces, tolerance));
        }
        judge_symmetries(pieces);
        return pieces;
    }

    /// A clipper that has no `cut=` may be right without caring which end it starts from.
    [[nodiscard]] bool is_ordered() const {
        return examination_.clipper.takes_cut && options_.cut == CutOrder::ordered;
    }

    [[nodiscard]] double disparity() const {
        const auto size = [](const ClipPoint& p) {
            return std::abs(p.x) + std::abs(p.y) + std::abs(p.z) + std::abs(p.w);
        };
        return std::max(1.0, size(case_->segment.a) / size(case_->segment.b));
    }

    void judge_symmetries(const std::vector<SegmentPiece>& pieces) {
        const auto& [a, b] = case_->segment;
        if (both_regions_) {
            std::vector<SegmentPiece> negated = clipped({-a, -b});
            for (SegmentPiece& piece : negated) {
                piece.a = -piece.a;
                piece.b = -piece.b;
            }
            holds("negating the input changes nothing", equality_fault(pieces, negated));
        }
        if (is_ordered()) {
            std::vector<SegmentPiece> reversed = clipped({b, a});
            std::ranges::reverse(reversed);
            for (std::size_t i = 0; i < std::min(reversed.size(), pieces.size()); ++i) {
                reversed[i] = {reversed[i].b, reversed[i].a, pieces[i].t0, pieces[i].t1, 0};
            }
            holds("a reversed segment gets the same cuts", equality_fault(pieces, reversed));
        }
    }

    void judge_line() {
        constexpr const char* key = "\"line\": ";
        std::vector<SegmentPiece> pieces;
        clipper_->clip_lines({&case_->segment, 1}, pieces);
        if (holds("pieces of lines are finite, in order and fit to be divided", form_fault(pieces, true),
                  key) &&
            is_judged()) {
            const auto& [a, b] = case_->segment;
            const double tolerance =
                error() * reach_of(volume_) *
                std::max(cancellation(volume_, {a, b - a}), cancellation(volume_, {a, a - b}));
            holds("all that is visible of a line is kept",
                  coverage_fault(volume_, case_->line_truth, pieces, tolerance), key);
            if (examination_.clipper.promise == Promise::geometry) {
                holds("pieces of lines stay inside the volume", containment_fault(volume_, pieces, tolerance),
                      key);
            }
        }
    }

    void judge_batch(const std::vector<Segment>& batch, const std::vector<SegmentPiece>& one_by_one) {
        constexpr SegmentPiece earlier{{}, {}, 0, 0, UINT32_MAX};
        std::vector<SegmentPiece> pieces = {earlier};
        clipper_->clip(batch, pieces);
        const bool same =
            !pieces.empty() && pieces[0].segment == earlier.segment &&
            std::equal(pieces.begin() + 1, pieces.end(), one_by_one.begin(), one_by_one.end(),
                       [](const SegmentPiece& p, const SegmentPiece& q) { return p.segment == q.segment; });
        holds("a batch appends each segment's pieces with its index",
              same ? "" : "a batch that ends with this input does not");
    }

    Examination& examination_;
    const Volume& volume_;
    ClipOptions options_;
    std::unique_ptr<SegmentClipper> clipper_;
    const SegmentCase* case_ = nullptr;
    bool both_regions_ = false;
};

}  // namespace

void check_segments(Examination& examination) {
    examination.run<SegmentTrial>(draw_case);
}

}  // namespace frusta::clip
