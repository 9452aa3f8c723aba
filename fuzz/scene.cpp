// A scene file is refused with an Error, or gives a scene that draws.
#include <frusta/clip/error.hpp>
#include <frusta/engine/renderer.hpp>
#include <frusta/scenes/load.hpp>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    static frusta::Renderer renderer({.threads = 1});
    try {
        const frusta::Scene scene = frusta::parse_scene({data, size}, "fuzz.toml").scene;
        renderer.render(scene, {.time = 0.7, .size = frusta::Size{24, 16}});
    } catch (const frusta::Error&) {
        return 0;
    }
    return 0;
}
