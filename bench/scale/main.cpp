// How time and memory grow with the triangles and the pixels.
#include <fmt/core.h>
#include <malloc.h>

#include <frusta/engine/renderer.hpp>
#include <fstream>
#include <functional>

#include "support/measure.hpp"
#include "support/workloads.hpp"

namespace frusta::bench {
namespace {

struct Growth {
    double triangles;
    double build_ms;
    double first_frame_ms;
    double median_ms;
    double peak_bytes;  ///< of the whole process while it draws, the scene included
};

void forget_peak_memory() {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << 5;
}

double peak_memory() {
    std::ifstream status("/proc/self/status");
    double kibibytes = 0;
    for (std::string word; status >> word;) {
        if (word == "VmHWM:") status >> kibibytes;
    }
    return 1024 * kibibytes;
}

void report(const char* name, const std::function<Workload()>& make, Size size) {
    const auto growth = in_child_process<Growth>([&](Growth& result) {
        Scene scene;
        {
            const Workload workload = make();
            result.build_ms = time_ms([&] { scene = scene_of(workload); });
        }
        result.triangles = static_cast<double>(scene.meshes[0].mesh.triangle_count());
        forget_peak_memory();
        Renderer renderer({.threads = 2});
        const auto frame = [&] { renderer.render(scene, {.size = size}); };
        result.first_frame_ms = time_ms(frame);
        result.median_ms = median_frame_ms(frame, 0.3);
        result.peak_bytes = peak_memory();
    });
    const double allowed = 100 * growth->triangles + 16 * static_cast<double>(size.area());
    fmt::print("{:8} {:10.0f} {:>10} {:9.0f} {:9.1f} {:9.2f} {:8.0f} {:8.0f}\n", name, growth->triangles,
               fmt::format("{}x{}", size.width, size.height), growth->build_ms, growth->first_frame_ms,
               growth->median_ms, growth->peak_bytes / 1e6, allowed / 1e6);
}

void run() {
    fmt::print("Times in ms on 2 threads, memory in MB. The bound is 100 bytes a triangle and 16 a pixel.\n");
    fmt::print("{:8} {:>10} {:>10} {:>9} {:>9} {:>9} {:>8} {:>8}\n", "", "triangles", "size", "clusters",
               "1st frame", "frame", "peak", "bound");
    for (const int cells : {708, 2237}) {
        for (const Size size : {Size{320, 240}, standard_size, Size{7680, 4320}}) {
            report(
                "terrain", [&] { return terrain(cells); }, size);
        }
    }
    for (const Size size : {Size{320, 240}, standard_size})
        report(
            "slivers", [] { return slivers(1'000'000); }, size);
    for (const Size size : {standard_size, Size{7680, 4320}})
        report(
            "slivers", [] { return slivers(100'000); }, size);
}

}  // namespace
}  // namespace frusta::bench

int main() try { frusta::bench::run(); } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
