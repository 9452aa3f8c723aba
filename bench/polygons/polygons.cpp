// Every polygon clipper on its own: on the triangles that a renderer gives it, and on very large polygons.
// An item is a triangle, or a vertex of a large polygon.
#include <benchmark/benchmark.h>

#include <frusta/clip/registry.hpp>
#include <functional>
#include <random>

#include "clip/outlines.hpp"

namespace frusta {
namespace {

constexpr int triangle_count = 256;  // in a batch
constexpr int batch_count = 64;      // too many for a branch predictor to learn

using Batches = std::vector<Polygons>;

/// Thin triangles from inside the frustum: half to a point behind the eye, and half to one far off screen.
Batches slivers() {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> unit(-1, 1);
    const auto project = [](double x, double y, double depth) {
        return ClipPoint(x, y, (101 * depth - 200) / 99, depth);
    };
    Batches batches(batch_count);
    for (int i = 0; i < batch_count * triangle_count; ++i) {
        const double depth = 20 + 15 * unit(random);
        const double x = depth * unit(random);
        const ClipPoint base = project(x, depth * unit(random), depth);
        const double tip_x = 100 * unit(random);
        const double tip_y = 100 * unit(random);
        const ClipPoint tip = project(tip_x / 10, tip_y, unit(random) < 0 ? -5 : 10);
        batches[i % batch_count].add(std::vector{base, base + ClipPoint(depth / 6400, 0, 0, 0), tip});
    }
    return batches;
}

/// Triangles a few pixels wide, all over the screen.
Batches specks() {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> unit(-2, 2);
    Batches batches(batch_count);
    for (int i = 0; i < batch_count * triangle_count; ++i) {
        const ClipPoint centre{unit(random), unit(random), 1, 2};
        batches[i % batch_count].add(
            outlines::place(outlines::star(3, 1), centre, {0.02, 0, 0, 0.01}, {0, 0.02, 0, 0}));
    }
    return batches;
}

/// Tilted, so that it crosses all six planes.
Batches large(const outlines::Outline& outline) {
    Batches batches(1);
    batches[0].add(outlines::place(outline, {0, 0, 0, 1}, {1.2, 0.1, 0.9, 0.1}, {-0.1, 1.3, 0.8, 0}));
    return batches;
}

void add_workload(const Registry& registry, const std::string& workload, const Volume& volume,
                  NumberFormat number, const std::function<Batches()>& make) {
    for (const ClipperInfo& info : registry.clippers()) {
        if (!info.serves(Primitive::polygon) || !info.serves(volume.kind())) {
            continue;
        }
        const auto measure = [=, &registry](benchmark::State& state) {
            const Batches batches = make();
            const auto clipper = registry.polygon_clipper({info.name}, volume, number);
            PolygonPieces pieces;
            clipper->clip(batches[0], pieces);  // grows the buffers
            for ([[maybe_unused]] auto round : state) {
                for (const Polygons& batch : batches) {
                    pieces.clear();
                    benchmark::DoNotOptimize(clipper->clip(batch, pieces));
                }
            }
            const std::size_t items =
                batches.size() > 1 ? batches.size() * batches[0].size() : batches[0].points.size();
            state.counters["per_item"] =
                benchmark::Counter(static_cast<double>(items), benchmark::Counter::kIsIterationInvariantRate |
                                                                   benchmark::Counter::kInvert);
        };
        benchmark::RegisterBenchmark((workload + "/" + info.name).c_str(), measure)
            ->Unit(benchmark::kMillisecond);
    }
}

void add_workloads(const Registry& registry) {
    const Volume frustum = Volume::frustum();
    const Volume keyhole = Volume::window(outlines::keyhole());
    add_workload(registry, "slivers", frustum, NumberFormat::float32, slivers);
    add_workload(registry, "specks", frustum, NumberFormat::float32, specks);
    add_workload(registry, "specks-keyhole", keyhole, NumberFormat::float32, specks);
    for (const int n : {10000, 100000}) {
        const std::string size = std::to_string(n);
        add_workload(registry, "circle-" + size, frustum, NumberFormat::float64,
                     [=] { return large(outlines::star(n, 1)); });
        add_workload(registry, "star-" + size, frustum, NumberFormat::float64,
                     [=] { return large(outlines::star(n, 0.4)); });
        add_workload(registry, "comb-" + size, frustum, NumberFormat::float64,
                     [=] { return large(outlines::comb(n)); });
        add_workload(registry, "comb-keyhole-" + size, keyhole, NumberFormat::float64,
                     [=] { return large(outlines::comb(n)); });
    }
}

}  // namespace
}  // namespace frusta

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    const frusta::Registry registry;
    frusta::add_workloads(registry);
    benchmark::RunSpecifiedBenchmarks();
}
