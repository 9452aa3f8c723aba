#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/compare/hunt.hpp>
#include <frusta/engine/survey.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <random>

#include "classify.hpp"
#include "engine/digits.hpp"

namespace frusta::compare {
namespace {

/// A triangle of a surface, or a segment with its second end twice.
using Target = std::array<glm::dvec3, 3>;

/// Cameras take these in turn.
enum class Aim : std::uint8_t {
    close,    ///< the near plane goes through one primitive, which fills much of the view
    grazing,  ///< the eye is just above it, so that it reaches behind the eye
    slice,    ///< the near plane goes through many
    border,   ///< it lies at the edge of the view, with the far plane just behind it
    around,   ///< from as far away as the scene is large
};
constexpr int aim_count = 5;

/// A camera must be short enough to read.
constexpr int camera_places = 4;

std::vector<Target> targets_in(const Survey& all) {
    std::vector<Target> targets;
    const auto add = [&](const ClipPoint& a, const ClipPoint& b, const ClipPoint& c) {
        const Target target{glm::dvec3(a) / a.w, glm::dvec3(b) / b.w, glm::dvec3(c) / c.w};
        if (std::isfinite(glm::length(target[0]) + glm::length(target[1]) + glm::length(target[2])))
            targets.push_back(target);
    };
    for (const Ring& ring : all.polygons.rings) {
        const auto points = std::span(all.polygons.points).subspan(ring.first, ring.count);
        if (points.size() >= 3) add(points[0], points[points.size() / 3], points[2 * points.size() / 3]);
    }
    for (const Segment& segment : all.segments) add(segment.a, segment.b, segment.b);
    return targets;
}

double size_of(const Target& target) {
    return std::max({glm::distance(target[0], target[1]), glm::distance(target[1], target[2]),
                     glm::distance(target[2], target[0])});
}

}  // namespace

class Hunt::Hunter {
public:
    Hunter(const Scene& scene, const View& view, std::uint32_t seed)
        : scene_(scene), view_(view), targets_(targets_in(survey(scene, view, Space::world))), engine_(seed) {
        if (targets_.empty())
            throw Error("a hunt needs a scene with something finite in it, to aim cameras at");
        Bounds bounds;
        for (const Target& target : targets_) {
            for (const glm::dvec3& corner : target) bounds.add({corner, 1});
        }
        const double diameter = glm::distance(bounds.min, bounds.max);
        diameter_ = std::isnormal(diameter) ? diameter : std::max(1.0, glm::length(bounds.min));

        constexpr int scouting_side = 128;
        const Size size = view.size.value_or(scene.size);
        const int shrink = (std::max(size.width, size.height) + scouting_side - 1) / scouting_side;
        view_.size = Size{std::max(1, size.width / shrink), std::max(1, size.height / shrink)};
        view_.look = Look{.fog = view.look.value_or(scene.look).fog};
        view_.pretest = true;
    }

    /// A target may face away, be hidden or be cut off by a volume, so several cameras are tried.
    Camera next() {
        constexpr int most_tries = 24;
        const auto aim = static_cast<Aim>(count_++ % aim_count);
        Camera best;
        double best_promise = -1;
        for (int i = 0; i < most_tries && best_promise < 1; ++i) {
            const Camera camera = aimed(aim);
            if (const double promise = promise_of(camera, aim); promise > best_promise) {
                best = camera;
                best_promise = promise;
            }
        }
        return best;
    }

private:
    /// The standard distributions differ from one library to the next.
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_()) * 0x1p-32;
    }

    glm::dvec3 square_to(const glm::dvec3& unit) {
        for (;;) {
            const glm::dvec3 any{between(-1, 1), between(-1, 1), between(-1, 1)};
            if (const glm::dvec3 square = glm::cross(unit, any); glm::length(square) > 0.1)
                return glm::normalize(square);
        }
    }

    /// Toward the front, unless it is a segment.
    glm::dvec3 normal_of(const Target& target) {
        const glm::dvec3 along = target[1] - target[0], normal = glm::cross(along, target[2] - target[0]);
        if (std::isnormal(glm::length(normal)))
            return glm::normalize(normal) * (between(0, 1) < 0.8 ? 1.0 : -1.0);
        return square_to(std::isnormal(glm::length(along)) ? glm::normalize(along) : glm::dvec3(1, 0, 0));
    }

    Camera aimed(Aim aim) {
        const Target &one = targets_[engine_() % targets_.size()],
                     &other = targets_[engine_() % targets_.size()];
        const Target& target = size_of(one) > size_of(other) ? one : other;
        // Floats cannot place an eye that is much closer than this.
        const double least = 1e-4 * std::max(diameter_, glm::length(target[0]));
        const double size = size_of(target) > 0 ? std::max(size_of(target), least) : diameter_ / 10;
        const glm::dvec3 weights{between(1, 2), between(0.5, 1.5), between(0.5, 1.5)};
        const glm::dvec3 spot = (weights.x * target[0] + weights.y * target[1] + weights.z * target[2]) /
                                (weights.x + weights.y + weights.z);

        double distance = 0, elevation = between(20, 60), near_share = 1;
        switch (aim) {
            case Aim::close: distance = size * between(0.3, 1); break;
            case Aim::grazing:
                distance = size * between(0.1, 0.3);
                elevation = between(15, 35);
                near_share = between(0.3, 1);
                break;
            case Aim::slice: distance = std::sqrt(size * diameter_) * between(0.4, 1.5); break;
            case Aim::border:
                distance = std::sqrt(size * diameter_) * between(0.5, 2);
                near_share = between(0.02, 0.3);
                break;
            case Aim::around:
                distance = diameter_ * between(0.15, 0.7);
                near_share = between(0.02, 1);
                break;
        }
        const glm::dvec3 normal = normal_of(target);
        const glm::dvec3 back = std::sin(glm::radians(elevation)) * normal +
                                std::cos(glm::radians(elevation)) * square_to(normal);
        const double fov = std::round(between(45, 95));
        const double aside = aim == Aim::border ? distance * std::tan(glm::radians(fov / 2)) : 0;
        const glm::dvec3 middle = spot + aside * square_to(back);
        const double near = distance * near_share;
        const double far =
            aim == Aim::border ? distance * between(1, 1.5) : std::min(distance + diameter_, 1e4 * near);
        return {.eye = engine::rounded_for(middle + distance * back, distance, camera_places),
                .target = engine::rounded_for(middle, distance, camera_places),
                .fov = fov,
                .near = engine::rounded_for(near, near, camera_places),
                .far = engine::rounded_for(far, far, camera_places)};
    }

    /// From 0 to 1, at which the camera is good enough. It must show something and cut something. From close
    /// by it must also make each shortcut change the picture, as a sign that the near plane's cuts are in
    /// sight.
    double promise_of(const Camera& camera, Aim aim) {
        constexpr double enough_pixels = 40;
        view_.camera = camera;
        for (const Primitive kind : {Primitive::segment, Primitive::polygon})
            renderer_.set_clipper(kind, std::nullopt);
        const Shot sound = take_shot(renderer_, scene_, view_);
        const Statistics& statistics = renderer_.statistics();
        const auto depths = sound.probe.depth.pixels();
        const auto drawn = static_cast<double>(
            std::count_if(depths.begin(), depths.end(), [](float depth) { return depth <= 1; }));
        // The guard band keeps whole what the border cuts, so what is outside counts too.
        const double cuts =
            statistics.segments.cut + statistics.polygons.cut + statistics.polygons.rejected > 0 ? 1 : 0;
        double promise =
            cuts * std::min(1.0, drawn / (statistics.polygons.submitted > 0 ? 25 : 2) / enough_pixels);
        if (aim != Aim::close && aim != Aim::grazing) return promise;

        double parts = 1;
        for (const ClipperInfo& clipper : renderer_.registry().clippers()) {
            const auto is_served = [&](const Volume& volume) { return clipper.serves(volume.kind()); };
            if (clipper.promise != Promise::none ||
                !std::all_of(scene_.volumes.begin(), scene_.volumes.end(), is_served))
                continue;
            renderer_.set_clipper({clipper.name});
            const Image& image = renderer_.render(scene_, view_);
            double changed = 0;
            for (std::size_t i = 0; i < image.pixels().size(); ++i)
                changed += steps_between(image.pixels()[i], sound.image.pixels()[i]) > 8 ? 1 : 0;
            promise += std::min(1.0, changed / enough_pixels);
            ++parts;
        }
        return promise / parts;
    }

    const Scene& scene_;
    View view_;  ///< small, for trying cameras
    std::vector<Target> targets_;
    double diameter_;
    std::mt19937 engine_;
    Renderer renderer_{{.threads = 1}};
    int count_ = 0;
};

Hunt::Hunt(const Scene& scene, const View& view, std::uint32_t seed)
    : hunter_(std::make_unique<Hunter>(scene, view, seed)) {}

Hunt::~Hunt() = default;

Camera Hunt::next() {
    return hunter_->next();
}

}  // namespace frusta::compare
