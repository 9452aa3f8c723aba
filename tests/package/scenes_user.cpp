#include <frusta/compare/reference.hpp>
#include <frusta/engine/image_file.hpp>
#include <frusta/engine/renderer.hpp>
#include <frusta/scenes/load.hpp>

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    const frusta::Scene scene = frusta::load_scene(frusta::demos().front().name).scene;
    frusta::Renderer renderer;
    frusta::write_image(renderer.render(scene, {.size = frusta::Size{64, 48}}), argv[1]);
    return frusta::compare::judge(renderer, scene, {.size = frusta::Size{64, 48}}).counts.artifacts() > 0 ? 1
                                                                                                          : 0;
}
