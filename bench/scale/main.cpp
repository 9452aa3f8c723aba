// How time and memory grow with the triangles and the pixels.
#include <fmt/core.h>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <frusta/engine/renderer.hpp>
#include <fstream>

#include "support/measure.hpp"
#include "support/workloads.hpp"

namespace frusta::bench {
namespace {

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

void print_row(const char* name, Workload (*make)(int), int count, Size size) {
    Scene scene;
    double build_ms = 0;
    {
        const Workload workload = make(count);
        build_ms = time_ms([&] { scene = scene_of(workload); });
    }
    forget_peak_memory();
    Renderer renderer({.threads = 2});
    const auto frame = [&] { renderer.render(scene, {.size = size}); };
    const double first_frame_ms = time_ms(frame);
    const double median_ms = median_frame_ms(frame, 0.3);
    const double peak_bytes = peak_memory();  // of the whole process, the scene included

    const std::size_t triangles = scene.meshes[0].mesh.triangle_count();
    const auto allowed = static_cast<double>(100 * triangles + 16 * size.area());
    fmt::print("{:8} {:10} {:>10} {:9.0f} {:9.1f} {:9.2f} {:8.0f} {:8.0f}\n", name, triangles,
               fmt::format("{}x{}", size.width, size.height), build_ms, first_frame_ms, median_ms,
               peak_bytes / 1e6, allowed / 1e6);
}

/// Each row is measured in a child process, so that its threads and its peak memory are its own.
void report(const char* name, Workload (*make)(int), int count, std::initializer_list<Size> sizes) {
    for (const Size size : sizes) {
        std::fflush(nullptr);
        const pid_t child = fork();
        if (child == 0) {
            print_row(name, make, count, size);
            _exit(std::fflush(nullptr));
        }
        int status = -1;
        if (child > 0) waitpid(child, &status, 0);
        if (status != 0) throw std::runtime_error("a measurement failed");
    }
}

void run() {
    fmt::print("Times in ms on 2 threads, memory in MB. The bound is 100 bytes a triangle and 16 a pixel.\n");
    fmt::print("{:8} {:>10} {:>10} {:>9} {:>9} {:>9} {:>8} {:>8}\n", "", "triangles", "size", "clusters",
               "1st frame", "frame", "peak", "bound");
    constexpr Size small{320, 240}, huge{7680, 4320};
    for (const int cells : {708, 2237}) report("terrain", terrain, cells, {small, standard_size, huge});
    report("slivers", slivers, 1'000'000, {small, standard_size});
    report("slivers", slivers, 100'000, {standard_size, huge});
}

}  // namespace
}  // namespace frusta::bench

int main() try { frusta::bench::run(); } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
