#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>
#include <memory>

#include "cli/command_table.hpp"
#include "cli/conic/description.hpp"
#include "cli/conic/plot.hpp"
#include "cli/draw_setup.hpp"
#include "cli/terminal.hpp"
#include "cli/values.hpp"
#include "drawing/shapes.hpp"

namespace frusta::cli {
namespace {

constexpr Size default_plot_size{800, 600};

struct ConicSettings {
    std::string equation;
    std::string output;
    std::vector<double> window;
    int scale = 1;
    DrawOptions draw;
};

std::vector<double> parse_plot_window(const std::string& text) {
    std::vector<double> window = parse_numbers(text);
    if (window.size() != 4 || window[0] >= window[2] || window[1] >= window[3]) {
        throw UsageError("expected XMIN,YMIN,XMAX,YMAX with each minimum below its maximum");
    }
    return window;
}

Conic typed_conic(const std::string& equation) {
    try {
        return Conic::from_equation(parse_equation(equation));
    } catch (const Error& error) {
        throw Error("in the equation, " + std::string(error.what()));
    }
}

Image plot_image(const Conic& conic, const ConicSettings& settings) {
    const Size size = settings.draw.size.value_or(default_plot_size);
    if (std::max(size.width, size.height) * settings.scale > max_image_side) {
        throw UsageError("--scale makes a side of the picture longer than " + std::to_string(max_image_side));
    }
    const std::vector<double>& window = settings.window;
    const PlotFrame frame = window.empty()
                                ? PlotFrame::around(conic, size)
                                : PlotFrame::around({window[0], window[1]}, {window[2], window[3]}, size);
    const Scene scene = plot_scene(conic, frame);
    Image image = make_renderer(settings.draw).render(scene, make_view(settings.draw, scene));
    label_plot(image, frame, settings.equation, name_of(conic.kind()));
    return drawing::magnify(image, {0, 0, size.width, size.height}, settings.scale);
}

int run_conic(const ConicSettings& settings) {
    const Conic conic = typed_conic(settings.equation);
    if (!settings.output.empty()) {
        if (conic.kind() == ConicKind::empty)
            warn("this conic has no real points, so only the axes are drawn");
        write_image(plot_image(conic, settings), settings.output);
    }
    print(describe(conic) + "\n");
    return 0;
}

}  // namespace

Command conic_command() {
    const auto settings = std::make_shared<ConicSettings>();
    Command command{
        .name = "conic",
        .summary = "name and plot the conic of an equation",
        .description =
            "Prints the kind of conic and its measures, and with -o plots it with axes.\n"
            "Type the equation in x and y as you would write it: x^2 or x², 2xy or 2*x*y, brackets, "
            "fractions, sqrt(2), pi, and terms on both sides.",
        .options = {{.name = "EQUATION",
                     .help = "of degree 2 at most, in quotes",
                     .read = [settings](const std::string& text) { settings->equation = text; },
                     .required = true},
                    {.name = "--output",
                     .value = "FILE",
                     .help = "the picture to write",
                     .read = [settings](const std::string& text) { settings->output = text; },
                     .letter = 'o',
                     .completion = Completion::files},
                    {"--window", "XMIN,YMIN,XMAX,YMAX", "show at least this part of the plane",
                     [settings](const std::string& text) { settings->window = parse_plot_window(text); }},
                    {"--scale", "N", "make each pixel N by N",
                     [settings](const std::string& text) { settings->scale = parse_integer(text, 1, 64); }}},
        .examples = {{"frusta conic \"x^2 - 2y^2 = 1\" -o h.png", "A hyperbola with its asymptotes."},
                     {"frusta conic \"x^2 - 2y^2 = 1\" -o h.png --clipper blinn-newell:w=off",
                      "The same without the branch where w is negative."},
                     {"frusta conic \"y = (x - 1)(x + 3)\"", "Just the kind, the vertex and the focus."}},
        .run = [settings] { return run_conic(*settings); }};
    // The plot has its own camera, and no meshes.
    for (Option& option : draw_options(settings->draw)) {
        if (option.name == "--size") option.help = "the picture's size in pixels (default 800x600)";
        for (const char* name :
             {"--clipper", "--size", "--look", "--time", "--threads", "--simd", "--no-pretest"}) {
            if (option.name == name) command.options.push_back(option);
        }
    }
    return command;
}

}  // namespace frusta::cli
