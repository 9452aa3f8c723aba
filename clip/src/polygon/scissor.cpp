// Marc Olano and Trey Greer, "Triangle Scan Conversion using 2D Homogeneous Coordinates", 1997.
//
// Nothing is cut. The rasterizer tests each pixel against the polygon's homogeneous edge functions and the
// planes, so all that happens here is a copy, whose w may have any sign or be zero.
#include <frusta/clip/registry.hpp>
#include <frusta/clip/trace.hpp>

namespace frusta::clip {
namespace {

class Scissor final : public PolygonClipper {
public:
    explicit Scissor(Trace* trace) : trace_(trace) {}

    ClipCounts clip(const Polygons& polygons, PolygonPieces& pieces) override {
        bool has_outline = false;
        for (const Ring& ring : polygons.rings) {
            if (!ring.hole) {
                has_outline = ring.count >= 3;
            }
            if (!has_outline || ring.count < 3) {
                continue;
            }
            pieces.rings.push_back(
                {static_cast<std::uint32_t>(pieces.vertices.size()), ring.count, ring.polygon, ring.hole});
            for (std::uint32_t i = ring.first; i < ring.first + ring.count; ++i) {
                pieces.vertices.push_back({polygons.points[i], 0, i, Origin::vertex, false});
            }
            if (trace_ != nullptr) {
                const auto first = polygons.points.begin() + ring.first;
                trace_->steps.push_back({"keep the ring uncut: the rasterizer tests each pixel",
                                         {first, first + ring.count},
                                         Figure::ring});
            }
        }
        return {};
    }

private:
    Trace* trace_;
};

}  // namespace

ClipperInfo scissor() {
    return {
        .name = "scissor",
        .source = "Olano and Greer, Triangle Scan Conversion using 2D Homogeneous Coordinates, 1997",
        .about = "Cuts nothing: each pixel is tested against homogeneous edge functions and the planes.",
        .promise = Promise::picture,
        .numbers = {NumberFormat::float64},
        .takes_w = true,
        .cuts_nothing = true,
        .make_polygon_clipper =
            [](const Volume& /*volume*/, const ClipOptions& options) {
                return std::make_unique<Scissor>(options.trace);
            },
    };
}

}  // namespace frusta::clip
