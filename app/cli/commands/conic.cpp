#include <frusta/clip/error.hpp>
#include <memory>

#include "cli/command_table.hpp"
#include "cli/conic/figure_options.hpp"
#include "cli/terminal.hpp"
#include "cli/values.hpp"

namespace frusta::cli {
namespace {

struct ConicSettings {
    std::vector<std::string> equations;
    std::vector<ConicDescription> fitted;
    bool json = false;
    FigureOptions figure;
};

std::vector<ConicDescription> described_conics(const ConicSettings& settings) {
    std::vector<ConicDescription> conics;
    for (const std::string& equation : settings.equations) {
        try {
            conics.push_back(ConicDescription::from_equation(equation));
        } catch (const Error& error) {
            const std::string which = settings.equations.size() == 1
                                          ? "the equation"
                                          : "equation " + std::to_string(conics.size() + 1);
            throw Error("in " + which + ", " + error.what());
        }
    }
    conics.insert(conics.end(), settings.fitted.begin(), settings.fitted.end());
    return conics;
}

int run_conic(const ConicSettings& settings) {
    const std::vector<ConicDescription> conics = described_conics(settings);
    const FigureOptions& figure = settings.figure;
    if (conics.empty() && figure.scene.empty())
        throw UsageError("EQUATION, --through or --scene is required");
    if (!figure.scene.empty() && figure.output.empty()) throw UsageError("--scene needs -o FILE");
    if (!figure.output.empty()) write_figure(conics, figure);
    for (const ConicDescription& conic : conics) {
        if (!settings.json && &conic != conics.data()) print("\n");
        print(settings.json ? conic.json() + "\n" : conic.text());
    }
    return 0;
}

}  // namespace

Command conic_command() {
    const auto settings = std::make_shared<ConicSettings>();
    Command command{
        .name = "conic",
        .summary = "describe and plot conics",
        .description =
            "Prints each conic's kind, standard form, measures and parametrization, in fractions and roots. "
            "With -o it draws them all on graph paper.\n"
            "Type an equation as you would write it, or paste it: x^2 or x², 2xy, sqrt(2), 0,5 or ½, f(x) = "
            "..., LaTeX, or a polar form such as r = 2/(1 + cos θ).",
        .options = {{.name = "EQUATION",
                     .help = "of degree 2 at most, in quotes; there may be several",
                     .read = [settings](const std::string& text) { settings->equations.push_back(text); },
                     .repeatable = true},
                    {.name = "--through",
                     .value = "POINTS",
                     .help =
                         "the conic through five points, as in \"0,0 1,1 2,4 -1,1 -2,4\"; may be repeated",
                     .read =
                         [settings](const std::string& text) {
                             settings->fitted.push_back(ConicDescription::through(text));
                         },
                     .repeatable = true},
                    flag("--json", "print one JSON object for each conic", settings->json)},
        .examples = {{"frusta conic \"9x^2 - 16y^2 - 36x - 32y - 124 = 0\" -o h.svg",
                      "A hyperbola with its foci, directrices and asymptotes."},
                     {"frusta conic \"x^2 - 2y^2 = 1\" -o h.png --clipper blinn-newell:w=off",
                      "A hyperbola without the branch where w is negative."},
                     {"frusta conic \"r = 2/(1 + cos θ)\" \"y = x + 1\" -o two.png --theme dark",
                      "A parabola and a line."},
                     {"frusta conic --through \"0,0 4,0 5,2 2,4 -1,2\" --json",
                      "The conic through five points."}},
        .run = [settings] { return run_conic(*settings); }};
    command.add(figure_options(settings->figure));
    return command;
}

}  // namespace frusta::cli
