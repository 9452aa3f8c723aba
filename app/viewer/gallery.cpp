#include "viewer/gallery.hpp"

#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>
#include <frusta/scenes/load.hpp>

#include "cli/draw_setup.hpp"
#include "cli/terminal.hpp"

namespace frusta::viewer {

std::vector<std::filesystem::path> render_gallery(const cli::DrawOptions& options,
                                                  const std::filesystem::path& folder) {
    Renderer renderer = cli::make_renderer(options);
    const std::vector<Demo> all = demos();
    std::vector<std::filesystem::path> files;
    cli::Progress progress("demos", all.size());
    for (const Demo& demo : all) {
        progress.advance();
        const Scene scene = cli::open_scene(demo.name).scene;
        const View view = cli::make_view(options, scene);
        const Image* image = nullptr;
        try {
            image = &renderer.render(scene, view);
        } catch (const Error& error) {
            cli::warn(demo.name + " is left out: " + error.what());
            continue;
        }
        std::error_code error;
        create_directories(folder, error);
        if (error) throw Error("cannot make the folder " + folder.string() + ": " + error.message());
        write_image(*image, files.emplace_back(folder / (demo.name + ".png")));
    }
    return files;
}

}  // namespace frusta::viewer
