#include "pipeline/checked_clippers.hpp"

#include <cmath>
#include <frusta/clip/error.hpp>

namespace frusta::engine {
namespace {

class PieceChecks {
public:
    explicit PieceChecks(std::string name) : name_(std::move(name)) {}

    void require_index(std::size_t index, std::size_t count, const char* what) const {
        if (index >= count)
            refuse(std::string("a piece that uses ") + what + " " + std::to_string(index) +
                   ", but there are only " + std::to_string(count));
    }
    void require_order(std::uint32_t before, std::uint32_t index) const {
        if (index < before) refuse("pieces that are not in the order of the primitives");
    }
    void require_point(const ClipPoint& point, double t, bool will_be_divided) const {
        for (const double value : {point.x, point.y, point.z, point.w, t}) {
            if (!std::isfinite(value)) refuse("a piece with a number that is not finite");
        }
        if (will_be_divided && point.w == 0) refuse("a piece with a point whose w is 0");
    }
    [[noreturn]] void refuse(const std::string& what) const {
        throw Error("clipper '" + name_ + "' returned " + what);
    }

private:
    std::string name_;
};

class CheckedSegmentClipper final : public SegmentClipper {
public:
    CheckedSegmentClipper(const ClipperInfo& info, std::unique_ptr<SegmentClipper> clipper)
        : checks_(info.name), clipper_(std::move(clipper)) {}

    /// `pieces` starts empty.
    ClipCounts clip(std::span<const Segment> segments, std::vector<SegmentPiece>& pieces) override {
        const ClipCounts counts = clipper_->clip(segments, pieces);
        std::uint32_t before = 0;
        for (const SegmentPiece& piece : pieces) {
            checks_.require_index(piece.segment, segments.size(), "segment");
            checks_.require_order(before, piece.segment);
            checks_.require_point(piece.a, piece.t0, true);
            checks_.require_point(piece.b, piece.t1, true);
            before = piece.segment;
        }
        return counts;
    }

private:
    PieceChecks checks_;
    std::unique_ptr<SegmentClipper> clipper_;
};

class CheckedPolygonClipper final : public PolygonClipper {
public:
    CheckedPolygonClipper(const ClipperInfo& info, std::unique_ptr<PolygonClipper> clipper)
        : checks_(info.name), cuts_(!info.cuts_nothing), clipper_(std::move(clipper)) {}

    /// `pieces` starts empty.
    ClipCounts clip(const Polygons& polygons, PolygonPieces& pieces) override {
        const ClipCounts counts = clipper_->clip(polygons, pieces);
        std::uint32_t before = 0;
        for (const Ring& ring : pieces.rings) {
            checks_.require_index(ring.polygon, polygons.size(), "polygon");
            checks_.require_order(before, ring.polygon);
            const std::size_t end = std::size_t{ring.first} + ring.count;
            if (end > 0) checks_.require_index(end - 1, pieces.vertices.size(), "vertex");
            before = ring.polygon;
        }
        for (const PieceVertex& vertex : pieces.vertices) {
            if (vertex.origin > Origin::interior)
                checks_.refuse("a vertex whose origin is none of the three");
            if (vertex.origin != Origin::interior)
                checks_.require_index(vertex.source, polygons.points.size(), "input point");
            checks_.require_point(vertex.position, vertex.origin == Origin::edge ? vertex.t : 0, cuts_);
        }
        return counts;
    }

private:
    PieceChecks checks_;
    bool cuts_;
    std::unique_ptr<PolygonClipper> clipper_;
};

template <class Checked, class Clipper>
std::unique_ptr<Clipper> checked(const Registry& registry, const ClipperSpec& spec,
                                 std::unique_ptr<Clipper> clipper) {
    static const auto built_in = std::ssize(Registry().clippers());  // which come first
    const ClipperInfo& info = registry.find(spec);
    if (&info - registry.clippers().data() < built_in) return clipper;
    return std::make_unique<Checked>(info, std::move(clipper));
}

}  // namespace

std::unique_ptr<SegmentClipper> checked_segment_clipper(const Registry& registry, const ClipperSpec& spec,
                                                        const Volume& volume, NumberFormat number) {
    return checked<CheckedSegmentClipper>(registry, spec, registry.segment_clipper(spec, volume, number));
}

std::unique_ptr<PolygonClipper> checked_polygon_clipper(const Registry& registry, const ClipperSpec& spec,
                                                        const Volume& volume, NumberFormat number) {
    return checked<CheckedPolygonClipper>(registry, spec, registry.polygon_clipper(spec, volume, number));
}

}  // namespace frusta::engine
