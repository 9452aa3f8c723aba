// Steer with the arrow keys, gather the lights and miss the pillars. `game 600` plays 600 frames by itself.
#include <SDL.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <frusta/engine/renderer.hpp>
#include <frusta/scenes/load.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <iostream>
#include <random>

namespace {

// The parts are written as a scene file. The game moves them by their places in the lists.
constexpr const char* parts = R"(
size = [960, 600]
background = "#301848"
sky = "#080818"
ambient = "#504870"
look = { preset = "ps1", affine = 0, fog = { start = 15, end = 60 } }
light = [{ direction = [-1, 2, 2], color = "#9098c0" }, { position = [0, 1, 0], color = "#ffc060", reach = 9 }]
label = [{ text = "", screen = [0, 0.9], anchor = [0.5, 1] }]
mesh = [
    { shape = "plane", size = [12, 160], segments = [12, 80], texture = "tiles", uv_repeat = [3, 40] },
    { vertices = [[0, 0, -1.8], [-0.8, 0, 0.6], [0, 0.35, 0], [0.8, 0, 0.6], [0, -0.1, 0.1]], faces = [
        [0, 1, 2], [0, 2, 3], [1, 4, 2], [2, 4, 3]], color = "#60ffe0", shading = "flat" },
    { shape = "box", size = [1.2, 5, 1.2], texture = "brick", uv_repeat = [1, 3] },
]
sprite = [{ size = 2, texture = { pattern = "glow", colors = ["#fff", "#f80"] }, blend = "add" }]
)";
enum Part : std::uint8_t { road, ship, first_thing };

class Game {
public:
    Game() : scene_(frusta::parse_scene(parts, "game.toml").scene) {
        const frusta::MeshObject pillar = scene_.meshes[first_thing], light = scene_.meshes[first_thing + 1];
        scene_.meshes.resize(first_thing);
        for (std::size_t i = 0; i < things_.size(); ++i)
            scene_.meshes.push_back(is_light(i) ? light : pillar);
        restart();
    }

    /// `steer` is from -1 to 1.
    void step(double seconds, double steer) {
        const double travel = seconds * (14 + score_);
        distance_ += travel;
        drift_ += (9 * steer - drift_) * 8 * seconds;
        x_ = std::clamp(x_ + drift_ * seconds, -5.0, 5.0);
        for (std::size_t i = 0; i < things_.size(); ++i) {
            glm::dvec3& thing = things_[i];
            const bool hit = thing.z < 0 && thing.z + travel >= 0 && std::abs(thing.x - x_) < 1;
            thing.z += travel;
            if (hit && !is_light(i)) return restart();
            if (hit) best_ = std::max(best_, ++score_);
            if (hit || thing.z > 8) thing = {any_lane(), thing.y, thing.z - 80};
        }
    }

    /// Toward the next light, whatever is in the way.
    [[nodiscard]] double autopilot() const { return std::clamp(next_light().x - x_, -1.0, 1.0); }
    [[nodiscard]] int best() const { return best_; }

    /// A scene is plain data, so each frame just writes the new places into it.
    const frusta::Scene& scene() {
        const auto at = [](const glm::dvec3& place) { return glm::translate(glm::dmat4(1), place); };
        scene_.meshes[road].transform = at({0, 0, std::fmod(distance_, 4)});
        scene_.meshes[ship].transform = glm::rotate(at({x_, 0.6, 0}), -drift_ / 15, {0, 0, 1});
        for (std::size_t i = 0; i < things_.size(); ++i)
            scene_.meshes[first_thing + i].transform = at(things_[i]);
        scene_.point_lights[0].position = next_light();
        scene_.camera = frusta::Camera{.eye = {0.7 * x_, 2.6, 5}, .target = {0.7 * x_, 0.8, -4}, .near = 0.5};
        scene_.labels[0].text = "Lights " + std::to_string(score_) + "    Best " + std::to_string(best_);
        return scene_;
    }

private:
    static bool is_light(std::size_t thing) { return thing % 3 == 0; }
    double any_lane() { return 2.0 * static_cast<double>(random_() % 5) - 4; }

    [[nodiscard]] glm::dvec3 next_light() const {
        glm::dvec3 next(0, 1, -100);
        for (std::size_t i = 0; i < things_.size(); ++i) {
            if (is_light(i) && things_[i].z < 0 && things_[i].z > next.z) next = things_[i];
        }
        return next;
    }

    void restart() {
        score_ = 0;
        for (std::size_t i = 0; i < things_.size(); ++i)
            things_[i] = {any_lane(), is_light(i) ? 1 : 2.5, -25 - 80.0 / 12 * static_cast<double>(i)};
    }

    frusta::Scene scene_;
    std::array<glm::dvec3, 12> things_{};
    std::minstd_rand random_;
    double x_ = 0, drift_ = 0, distance_ = 0;
    int score_ = 0, best_ = 0;
};

/// Frusta's pixels are bytes of red, green, blue and alpha, row by row from the top.
void show(const frusta::Image& image, SDL_Renderer* screen, SDL_Texture* texture) {
    SDL_UpdateTexture(texture, nullptr, image.pixels().data(), 4 * image.width());
    SDL_RenderCopy(screen, texture, nullptr, nullptr);
    SDL_RenderPresent(screen);
}

}  // namespace

int main(int argc, char** argv) try {
    const int frames = argc > 1 ? std::atoi(argv[1]) : 0;
    Game game;
    frusta::Renderer renderer;
    const auto [width, height] = game.scene().size;
    SDL_Window* window = nullptr;
    SDL_Renderer* screen = nullptr;
    SDL_SetHint(SDL_HINT_RENDER_VSYNC, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || SDL_CreateWindowAndRenderer(width, height, 0, &window, &screen) != 0)
        throw std::runtime_error(SDL_GetError());
    SDL_SetWindowTitle(window, "Lights");
    SDL_Texture* texture =
        SDL_CreateTexture(screen, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STREAMING, width, height);

    const Uint8* keys = SDL_GetKeyboardState(nullptr);
    Uint32 before = SDL_GetTicks();
    for (int frame = 0;
         (frames == 0 || frame < frames) && !SDL_QuitRequested() && keys[SDL_SCANCODE_ESCAPE] == 0; ++frame) {
        SDL_FlushEvents(SDL_KEYDOWN, SDL_LASTEVENT);  // `keys` has all that matters of them
        const Uint32 now = SDL_GetTicks();
        if (frames > 0) {
            game.step(1.0 / 20, game.autopilot());
        } else {
            game.step(std::min((now - before) / 1000.0, 0.05),
                      keys[SDL_SCANCODE_RIGHT] - keys[SDL_SCANCODE_LEFT]);
        }
        before = now;
        show(renderer.render(game.scene()), screen, texture);
    }
    SDL_DestroyRenderer(screen);
    SDL_DestroyWindow(window);
    SDL_Quit();
    std::cout << "Best: " << game.best() << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
