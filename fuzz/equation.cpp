// Any text is an equation or an Error, and any equation is a conic with finite chords or an Error.
#include <cstdint>
#include <cstdlib>
#include <frusta/clip/error.hpp>
#include <frusta/engine/renderer.hpp>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    frusta::Scene scene;
    try {
        const frusta::Conic conic =
            frusta::Conic::from_equation(frusta::parse_equation({reinterpret_cast<const char*>(data), size}));
        scene.curves.push_back({frusta::Curve::conic(conic)});
        scene.curves.push_back({frusta::Curve::conic(conic.asymptotes())});
    } catch (const frusta::Error&) {
        return 0;
    }
    scene.size = {32, 24};
    scene.camera = frusta::Camera{.eye = {1, 2, 1}};
    static frusta::Renderer renderer({.threads = 1});
    renderer.render(scene);
    if (renderer.statistics().segments.invalid > 0) std::abort();
    return 0;
}
