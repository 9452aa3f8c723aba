#include "levels/entities.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <glm/trigonometric.hpp>

#include "levels/words.hpp"

namespace frusta::scenes::levels {
namespace {

struct Entity {
    std::string kind;
    std::string_view model;
    glm::dvec3 origin{0};
    double heading = 0;  ///< in degrees from x toward y
};

/// Reads up to the closing brace.
Entity read_entity(Words& words, std::size_t number) {
    Entity entity;
    for (std::optional<std::string_view> word = words.next(); word != "}"; word = words.next()) {
        const std::optional<std::string_view> value = words.next();
        if (!word || !value) throw Error("entity " + std::to_string(number) + " has no closing brace");
        const std::string key = game_name(*word);
        Words numbers(*value);
        if (key == "classname") entity.kind = game_name(*value);
        if (key == "model") entity.model = *value;
        if (key == "origin") entity.origin = {numbers.number(), numbers.number(), numbers.number()};
        if (key == "angles") numbers.number();  // the pitch
        if (key == "angle" || key == "angles") entity.heading = numbers.number();
    }
    return entity;
}

/// The figures are the game's: 90 degrees across a 4:3 screen, and a player's height and speed.
Camera camera_at(const Entity& spawn) {
    constexpr double eye_height = 26, reach = 256;
    const double heading = glm::radians(spawn.heading);
    Camera camera;
    camera.eye = upright(spawn.origin + glm::dvec3(0, 0, eye_height));
    camera.target = camera.eye + reach * upright({std::cos(heading), std::sin(heading), 0});
    camera.fov = 73.74;
    camera.near = 4;
    camera.speed = 320;
    return camera;
}

}  // namespace

Entities read_entities(const Bsp& bsp) {
    constexpr auto spawn_kinds = std::to_array<std::string_view>(
        {"info_player_deathmatch", "info_player_start", "team_ctf_redplayer", "team_ctf_blueplayer",
         "team_ctf_redspawn", "team_ctf_bluespawn", "info_player_intermission"});
    std::array<std::vector<Camera>, spawn_kinds.size()> players;
    Entities entities{{{bsp.models[0]}}};
    Words words(bsp.entities);
    for (std::size_t number = 0; const std::optional<std::string_view> word = words.next(); ++number) {
        if (word != "{") throw Error("entity " + std::to_string(number) + " has no opening brace");
        const Entity entity = read_entity(words, number);
        const auto kind = std::find(spawn_kinds.begin(), spawn_kinds.end(), entity.kind);
        if (kind != spawn_kinds.end()) players[kind - spawn_kinds.begin()].push_back(camera_at(entity));
        if (!entity.model.starts_with('*') || entity.kind.starts_with("trigger_")) continue;
        const auto model = static_cast<long>(Words(entity.model.substr(1)).number());
        if (model < 0 || model >= std::ssize(bsp.models)) {
            throw Error("entity " + std::to_string(number) + " has model " + std::to_string(model) +
                        ", and the file has " + std::to_string(bsp.models.size()));
        }
        if (model > 0) entities.models.push_back({bsp.models[model], entity.origin});
    }
    for (const std::vector<Camera>& some : players)
        entities.players.insert(entities.players.end(), some.begin(), some.end());
    return entities;
}

}  // namespace frusta::scenes::levels
