// Any text is an equation, five points or an Error. Any conic has a description, a figure and finite chords,
// or gives an Error.
#include <cstdint>
#include <cstdlib>
#include <frusta/clip/error.hpp>
#include <frusta/engine/figure.hpp>
#include <frusta/engine/renderer.hpp>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    frusta::Scene scene;
    try {
        const std::string_view text(reinterpret_cast<const char*>(data), size);
        const frusta::ConicDescription description = text.starts_with('@')
                                                         ? frusta::ConicDescription::through(text.substr(1))
                                                         : frusta::ConicDescription::from_equation(text);
        if (description.text().empty() || description.json().empty()) std::abort();
        // A figure takes far longer than all the rest, so few inputs get one.
        const frusta::PlaneFigure figure{.conics = {description}, .size = {160, 120}};
        if (size % 16 == 0 && frusta::figure_svg(figure).empty()) std::abort();
        if (size % 16 == 1 && frusta::figure_image(figure).size() != figure.size) std::abort();
        const frusta::Conic conic = frusta::Conic::from_equation(description.measures().equation);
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
