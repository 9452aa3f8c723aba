// Adds a clipper, checks it against exact arithmetic, and draws with it.
// Writes bisection.png to the current folder.
#include <algorithm>
#include <frusta/clip/conformance.hpp>
#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>
#include <frusta/engine/renderer.hpp>
#include <frusta/scenes/load.hpp>
#include <glm/geometric.hpp>
#include <iostream>

namespace {

/// Finds each cut by halving, with no division, as the first clipping hardware did.
class Bisection final : public frusta::SegmentClipper {
public:
    explicit Bisection(frusta::Volume volume) : volume_(std::move(volume)) {}

    frusta::ClipCounts clip(std::span<const frusta::Segment> segments,
                            std::vector<frusta::SegmentPiece>& pieces) override {
        frusta::ClipCounts counts;
        for (std::uint32_t i = 0; i < segments.size(); ++i) {
            // Where w < 0 the inside of every plane is its other side. Pieces must come in order of t.
            const double first = segments[i].a.w < 0 ? -1 : 1;
            for (const double sign : {first, -first}) {
                frusta::SegmentPiece piece{segments[i].a, segments[i].b, 0, 1, i};
                const auto keeps = [&](const frusta::Plane& plane) {
                    return trim(piece, sign * plane, counts);
                };
                if (std::ranges::all_of(volume_.planes(), keeps) && sign * piece.a.w > 0 &&
                    sign * piece.b.w > 0) {
                    pieces.push_back(piece);
                }
            }
        }
        return counts;
    }

private:
    /// Moves the end that is outside a plane onto it. Returns false if both are outside.
    static bool trim(frusta::SegmentPiece& piece, const frusta::Plane& plane, frusta::ClipCounts& counts) {
        const bool a_inside = glm::dot(plane, piece.a) >= 0;
        if (a_inside == (glm::dot(plane, piece.b) >= 0)) {
            return a_inside;
        }
        ++counts.intersections;
        frusta::SegmentPiece gap = piece;  // its ends close in on the plane from both sides
        for (int halving = 0; halving < 100; ++halving, ++counts.steps) {
            const frusta::ClipPoint middle = 0.5 * (gap.a + gap.b);
            const bool like_a = (glm::dot(plane, middle) >= 0) == a_inside;
            (like_a ? gap.a : gap.b) = middle;
            (like_a ? gap.t0 : gap.t1) = 0.5 * (gap.t0 + gap.t1);
        }
        (a_inside ? piece.b : piece.a) = a_inside ? gap.a : gap.b;
        (a_inside ? piece.t1 : piece.t0) = a_inside ? gap.t0 : gap.t1;
        return true;
    }

    frusta::Volume volume_;
};

}  // namespace

int main() try {
    const frusta::ClipperInfo bisection{
        .name = "bisection",
        .about = "Finds each cut by halving the segment.",
        .volumes = {frusta::VolumeKind::frustum, frusta::VolumeKind::rect, frusta::VolumeKind::convex,
                    frusta::VolumeKind::hull},
        .make_segment_clipper =
            [](const frusta::Volume& volume, const frusta::ClipOptions& /*options*/) {
                return std::make_unique<Bisection>(volume);
            },
    };
    const frusta::ConformanceReport report = frusta::check_conformance(bisection);
    std::cout << to_string(report);

    frusta::Registry registry;
    registry.add(bisection);
    frusta::Renderer renderer({}, registry);
    renderer.set_clipper({"bisection"});
    const char* const hyperbola =
        "camera.projection = 'none'\n[[conic]]\nequation = [9, 0, -9, 0, 0, -1]\nwidth = 2";
    frusta::write_image(renderer.render(frusta::parse_scene(hyperbola, "hyperbola.toml").scene),
                        "bisection.png");
    std::cout << "bisection.png: " << renderer.statistics().segments.clipper.intersections << " cuts\n";
    return report.passed() ? 0 : 1;
} catch (const frusta::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
