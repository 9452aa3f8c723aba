// Builds a scene in code, and draws it with two clippers. Writes the pictures to the current folder.
#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>
#include <frusta/engine/renderer.hpp>
#include <iostream>

namespace {

/// Two triangles that reach behind the eye.
frusta::MeshObject ground() {
    const frusta::MeshData data{
        .positions = {{-6, 0, 9, 1}, {6, 0, 9, 1}, {6, 0, -6, 1}, {-6, 0, -6, 1}},
        .colors = {frusta::rgb(0x2a9d8f), frusta::rgb(0x2a9d8f), frusta::rgb(0x264653),
                   frusta::rgb(0x264653)},
        .triangles = {{0, 1, 2}, {0, 2, 3}},
    };
    return {.mesh = frusta::Mesh(data), .material = {.shading = frusta::Shading::unlit}};
}

frusta::MeshObject pyramid() {
    const frusta::MeshData data{
        .positions = {{-1, 0, 1, 1}, {1, 0, 1, 1}, {1, 0, -1, 1}, {-1, 0, -1, 1}, {0, 1.6, 0, 1}},
        .triangles = {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}},
    };
    return {.mesh = frusta::Mesh(data),
            .material = {.color = frusta::rgb(0xf4a261), .shading = frusta::Shading::flat}};
}

}  // namespace

int main() try {
    frusta::Scene scene;
    scene.size = {640, 360};
    scene.background = frusta::rgb(0x14141f);
    scene.camera = frusta::Camera{.eye = {2.5, 1.6, 4}, .target = {0, 0.6, 0}};
    scene.meshes = {ground(), pyramid()};

    // `reject` drops the triangles that cross the near plane, and half the ground goes with them.
    frusta::Renderer renderer;
    for (const std::string name : {"sutherland-hodgman", "reject"}) {
        renderer.set_clipper({name});
        frusta::write_image(renderer.render(scene), name + ".png");
        std::cout << name << ".png: " << renderer.statistics().fragments << " fragments\n";
    }
} catch (const frusta::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
