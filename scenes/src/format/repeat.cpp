// `repeat`: rows, rings and scatterings of an object.
#include "format/scene_file.hpp"
#include "geometry/motion.hpp"
#include "geometry/noise.hpp"

namespace frusta::scenes {
namespace {

struct Copy {
    glm::dmat4 placement{1};
    double delay = 0;  ///< seconds
};

std::vector<Copy> read_repetition(const Table& table) {
    table.allow({"count translate rotate scale path closed scatter seed delay"});
    const int count = table.at("count").integer(1, max_objects);
    const Transform step = read_transform(table, 0);
    if (step.moves()) table.fail("takes no keyframes");
    const std::optional<Path> path = table.has("path") ? std::optional(read_path(table)) : std::nullopt;
    const glm::dvec3 scatter = read_size3(table, "scatter", glm::dvec3(0));
    const double delay = table.number("delay", 0);
    Random random(read_seed(table));

    std::vector<Copy> copies;
    glm::dmat4 steps(1);
    for (int i = 0; i < count; ++i) {
        const glm::dmat4 frame =
            path ? path->frame(1.0 * i / std::max(1, path->closed() ? count : count - 1)) : glm::dmat4(1);
        copies.push_back({frame * translation(random.in_box(scatter)) * steps, delay * i});
        steps = step.at(0) * steps;
    }
    return copies;
}

}  // namespace

std::vector<Transform> read_copies(const Table& table, SceneFile& file, bool use_matrix) {
    const Transform own = read_transform(table, file.scene.duration, use_matrix);
    charge(table.value(), file.loading.objects, 1);
    if (!table.has("repeat")) return {own};

    std::vector<Copy> copies(1);
    if (table.at("repeat").is_array()) static_cast<void>(table.at("repeat").items(0, max_nesting));
    for (const Table& repeat : table.tables("repeat")) {
        const std::vector<Copy> outer = read_repetition(repeat);
        charge(repeat.value(), file.loading.objects, copies.size(), outer.size() - 1);
        std::vector<Copy> all;
        for (const Copy& a : outer) {
            for (const Copy& b : copies) all.push_back({a.placement * b.placement, a.delay + b.delay});
        }
        copies = std::move(all);
    }

    const auto shared = std::make_shared<const Transform>(own);
    std::vector<Transform> transforms;
    for (const Copy& copy : copies) {
        const auto at = [shared, copy](double time) {
            return copy.placement * shared->at(time - copy.delay);
        };
        transforms.push_back(own.moves() ? Transform(at) : Transform(at(0)));
    }
    return transforms;
}

}  // namespace frusta::scenes
