// 10,000 conics a frame at 1280x720. The counters show how the cost follows the length in view.
#include <benchmark/benchmark.h>

#include <cmath>
#include <frusta/engine/renderer.hpp>

#include "support/dice.hpp"

namespace {

using frusta::Conic;
using frusta::CurveMethod;
using frusta::testing::Dice;

constexpr int conic_count = 10'000;
constexpr frusta::Size screen{1280, 720};

glm::dvec2 on_screen(Dice& dice) {
    return {dice.between(-640, 640), dice.between(-360, 360)};
}

/// One unit is one pixel. The counters are for one frame.
template <class MakeConic>
void draw_conics(benchmark::State& state, CurveMethod method, MakeConic make_conic) {
    frusta::Scene scene;
    scene.size = screen;
    scene.camera = frusta::Camera{.projection = frusta::Projection::orthographic, .height = screen.height};
    Dice dice(1978);
    for (int i = 0; i < conic_count; ++i)
        scene.curves.push_back({frusta::Curve::conic(make_conic(dice, i)).with({method})});

    frusta::Renderer renderer;
    renderer.render(scene);
    for ([[maybe_unused]] auto frame : state) benchmark::DoNotOptimize(renderer.render(scene));
    state.counters["chords"] = static_cast<double>(renderer.statistics().segments.submitted);
    state.counters["pixels"] = static_cast<double>(renderer.statistics().fragments);
}

Conic ellipse_in_view(Dice& dice, double radius) {
    return Conic::ellipse(on_screen(dice), radius, radius * dice.between(0.5, 1), dice.between(0, 180));
}

/// The length in view grows with the radius, in pixels.
void radius(benchmark::State& state) {
    draw_conics(state, CurveMethod::adaptive,
                [&](Dice& dice, int) { return ellipse_in_view(dice, static_cast<double>(state.range(0))); });
}

/// The same ellipses of radius 64, but only this percentage of them is in view.
void percent_in_view(benchmark::State& state) {
    draw_conics(state, CurveMethod::adaptive, [&](Dice& dice, int i) {
        const Conic conic = ellipse_in_view(dice, 64);
        return i % 100 < state.range(0) ? conic : Conic::circle(on_screen(dice) + 2000.0, 64);
    });
}

/// Circles of radius 10^n pixels that cross the screen: the whole length grows, and that in view does not.
void zoom(benchmark::State& state) {
    const double size = std::pow(10, state.range(0));
    draw_conics(state, CurveMethod::adaptive, [&](Dice& dice, int) {
        const double angle = dice.between(0, 6.283);
        return Conic::circle(on_screen(dice) + size * glm::dvec2(std::cos(angle), std::sin(angle)), size);
    });
}

/// Ellipses, parabolas and hyperbolas with a vertex or centre on the screen.
void mixed(benchmark::State& state, CurveMethod method) {
    draw_conics(state, method, [](Dice& dice, int i) {
        if (i % 3 == 0) return ellipse_in_view(dice, dice.between(10, 200));
        if (i % 3 == 1) return Conic::parabola(on_screen(dice), dice.between(5, 100), dice.between(0, 360));
        return Conic::hyperbola(on_screen(dice), dice.between(10, 200), dice.between(10, 200),
                                dice.between(0, 180));
    });
}

void in_milliseconds(benchmark::internal::Benchmark* run) {
    run->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK(radius)->Arg(4)->Arg(16)->Arg(64)->Arg(256)->Apply(in_milliseconds);
BENCHMARK(percent_in_view)->Arg(0)->Arg(10)->Arg(50)->Arg(100)->Apply(in_milliseconds);
BENCHMARK(zoom)->Arg(3)->Arg(6)->Arg(9)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(mixed, adaptive, CurveMethod::adaptive)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(mixed, analytic, CurveMethod::analytic)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(mixed, steps, CurveMethod::steps)->Apply(in_milliseconds);

}  // namespace

BENCHMARK_MAIN();
