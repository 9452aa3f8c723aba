// Frusta beside llvmpipe on the five workloads, in one run.
//
//     bench_rasterizers [--seconds S] [--pictures DIR] [WORKLOAD...]
#include <fmt/core.h>

#include <frusta/engine/image_file.hpp>
#include <frusta/engine/renderer.hpp>
#include <functional>

#include "rasterizers/llvmpipe.hpp"
#include "support/measure.hpp"
#include "support/pictures.hpp"

namespace frusta::bench {
namespace {

constexpr int cores = 2;

/// The pictures cannot be equal. OpenGL leaves out a line's last pixel, which is one in sixteen of those of
/// `lines`, and llvmpipe cuts slivers at the border, which moves their edges by a subpixel: a twenty-fifth of
/// their width.
constexpr double most_differing_percent = 10;

struct Settings {
    double seconds = 1;
    std::string pictures;
    std::vector<std::string> workloads;
};

struct Result {
    double median_ms = 0;
    Statistics stages;  ///< the times are means
    std::array<Color, std::size_t{standard_size.width} * standard_size.height> pixels;

    void keep(const Image& picture) {
        std::copy(picture.pixels().begin(), picture.pixels().end(), pixels.begin());
    }

    [[nodiscard]] Image image() const {
        Image picture(standard_size);
        std::copy(pixels.begin(), pixels.end(), picture.pixels().begin());
        return picture;
    }
};

std::unique_ptr<Result> measure_peer(const Workload& workload, int threads, double seconds) {
    return in_child_process<Result>([&](Result& result) {
        const PeerResult peer = run_llvmpipe(workload, threads, seconds);
        result.median_ms = peer.median_ms;
        result.keep(peer.image);
    });
}

std::unique_ptr<Result> measure_frusta(const Workload& workload, RendererOptions options, double seconds) {
    return in_child_process<Result>([&](Result& result) {
        const Scene scene = scene_of(workload);
        Renderer renderer(options);
        result.keep(renderer.render(scene));
        Statistics& stages = result.stages;
        int frames = 0;
        const auto frame = [&] {
            renderer.render(scene);
            ++frames;
            for (const auto stage : {&Statistics::geometry_ms, &Statistics::clip_ms, &Statistics::scan_ms}) {
                stages.*stage += (renderer.statistics().*stage - stages.*stage) / frames;
            }
        };
        result.median_ms = median_frame_ms(frame, seconds);
    });
}

/// Returns whether the two drew the same picture.
bool run_workload(const std::string& name, const Workload& workload, const Settings& settings) {
    auto peer = measure_peer(workload, 0, settings.seconds);
    if (auto threaded = measure_peer(workload, cores, settings.seconds);
        threaded->median_ms < peer->median_ms) {
        peer = std::move(threaded);
    }
    const Image peer_image = peer->image();

    bool same = true;
    std::unique_ptr<Result> first;
    for (const Simd level : {best_simd(), Simd::avx2}) {
        if (!is_available(level) || (first && level == best_simd())) continue;
        auto ours = measure_frusta(workload, {cores, level}, settings.seconds);
        const auto alone = measure_frusta(workload, {1, level}, settings.seconds);
        const testing::Differences found = testing::differences(ours->image(), peer_image, 2);
        const auto share = [](int pixels) {
            return 100.0 * pixels / static_cast<double>(standard_size.area());
        };
        fmt::print(
            "{:8} {:7} {:9.2f} {:8.3f} {:6.1f} {:9.3f} {:7.3f} {:7.3f} {:9.3f} {:6.2f} {:8.3f} {:8.3f}\n",
            name, name_of(level), peer->median_ms, ours->median_ms, peer->median_ms / ours->median_ms,
            ours->stages.geometry_ms, ours->stages.clip_ms / cores, ours->stages.scan_ms, alone->median_ms,
            alone->median_ms / ours->median_ms, share(found.in_place), share(found.beyond_a_pixel));
        same = same && share(found.in_place) < most_differing_percent && ours->pixels == alone->pixels &&
               (!first || first->pixels == ours->pixels);
        if (!first) first = std::move(ours);
    }
    if (!settings.pictures.empty()) {
        write_image(first->image(), settings.pictures + "/" + name + "-frusta.png");
        write_image(peer_image, settings.pictures + "/" + name + "-llvmpipe.png");
    }
    if (!same) fmt::print("{}: THE PICTURES DIFFER\n", name);
    return same;
}

int run(const Settings& settings) {
    const std::vector<std::pair<std::string, std::function<Workload()>>> all{
        {"bunny", bunny},
        {"terrain", [] { return terrain(512); }},
        {"fill", fill},
        {"slivers", [] { return slivers(100'000); }},
        {"lines", [] { return lines(500'000); }}};
    fmt::print("Milliseconds a frame at 1280x720. Frusta has {} threads; llvmpipe the better of 0 and {}.\n",
               cores, cores);
    fmt::print("{:16} {:>9} {:>8} {:>6} {:>9} {:>7} {:>7} {:>9} {:>6} {:>8} {:>8}\n", "", "llvmpipe",
               "Frusta", "times", "geometry", "(clip)", "scan", "1 thread", "2 vs 1", "differ %", "> 1 px %");
    bool same = true;
    for (const auto& [name, make] : all) {
        const std::vector<std::string>& wanted = settings.workloads;
        if (wanted.empty() || std::count(wanted.begin(), wanted.end(), name) > 0)
            same = run_workload(name, make(), settings) && same;
    }
    return same ? 0 : 1;
}

}  // namespace
}  // namespace frusta::bench

int main(int argc, char** argv) try {
    frusta::bench::Settings settings;
    for (int i = 1; i < argc; ++i) {
        const std::string argument = argv[i];
        if (argument == "--seconds" && i + 1 < argc) {
            settings.seconds = std::stod(argv[++i]);
        } else if (argument == "--pictures" && i + 1 < argc) {
            settings.pictures = argv[++i];
        } else {
            settings.workloads.push_back(argument);
        }
    }
    return frusta::bench::run(settings);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
