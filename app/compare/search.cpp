#include "compare/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/compare/hunt.hpp>
#include <frusta/engine/image_file.hpp>
#include <frusta/scenes/load.hpp>
#include <fstream>
#include <numeric>
#include <random>

#include "cli/draw_setup.hpp"
#include "cli/json_text.hpp"
#include "cli/terminal.hpp"
#include "compare/sheet.hpp"

namespace frusta::compare {
namespace {

constexpr std::size_t most_gif_columns = 3;
constexpr int most_gif_frames = 250;

/// `options_for(number)` is called for each view in turn.
template <class Options>
Series scan(Comparer& comparer, const Scene& scene, Series series, int count, Options options_for) {
    cli::Progress progress(series.kind == Series::Kind::frames ? "frames" : "cameras",
                           static_cast<std::size_t>(count));
    series.artifacts.resize(comparer.columns().size());
    std::pair<std::int64_t, std::int64_t> most(-1, 0);
    for (int number = series.first; number < series.first + count; ++number) {
        const cli::DrawOptions options = options_for(number);
        const Study study = comparer.glance(cli::make_view(options, scene), comparer.columns());
        std::pair<std::int64_t, std::int64_t> total;
        for (std::size_t i = 0; i < study.results.size(); ++i) {
            const Counts& counts = study.results[i].counts();
            series.artifacts[i].push_back(counts.artifacts());
            total.first += counts.artifacts();
            total.second += counts.rounding;
        }
        if (total > most) {
            most = total;
            series.worst = number;
            series.worst_options = options;
        }
        progress.advance();
    }
    return series;
}

cli::DrawOptions at_frame(cli::DrawOptions options, const cli::FrameOptions& frames, int frame) {
    options.time += frames.time_of(frame);
    return options;
}

std::vector<Column> worst_columns(std::span<const Column> columns, const Series& series) {
    std::vector<std::int64_t> totals;
    totals.reserve(columns.size());
    for (const auto& counts : series.artifacts)
        totals.push_back(std::accumulate(counts.begin(), counts.end(), std::int64_t{0}));
    std::vector<Column> worst;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        std::size_t ahead = 0;
        for (std::size_t j = 0; j < columns.size(); ++j)
            ahead += std::pair(-totals[j], j) < std::pair(-totals[i], i) ? 1 : 0;
        if (ahead < most_gif_columns) worst.push_back(columns[i]);
    }
    return worst;
}

/// A demo's name, or else the way from the folder to the file.
std::string base_name(const std::string& name, const std::filesystem::path& folder) {
    const std::vector<Demo> all = demos();
    if (std::any_of(all.begin(), all.end(), [&](const Demo& demo) { return demo.name == name; })) return name;
    const std::filesystem::path file = std::filesystem::absolute(name);
    const std::filesystem::path way =
        std::filesystem::proximate(file.parent_path(), std::filesystem::absolute(folder)) / file.filename();
    return way.generic_string();
}

}  // namespace

Series scan_frames(Comparer& comparer, const Scene& scene, const cli::DrawOptions& options,
                   const cli::FrameOptions& frames) {
    const cli::FrameRange range = frames.range_for(scene.duration);
    return scan(comparer, scene, {.kind = Series::Kind::frames, .first = range.first}, range.count(),
                [&](int frame) { return at_frame(options, frames, frame); });
}

Series hunt(Comparer& comparer, const Scene& scene, const cli::DrawOptions& options, int count,
            std::uint32_t seed) {
    const std::vector<Camera> cameras = hunting_cameras(scene, cli::make_view(options, scene), count, seed);
    return scan(comparer, scene, {.kind = Series::Kind::cameras}, count, [&](int number) {
        cli::DrawOptions tried = options;
        tried.camera = cli::options_for(cameras[number]);
        return tried;
    });
}

std::string side_by_side_gif(Comparer& comparer, const Scene& scene, const cli::DrawOptions& options,
                             const cli::FrameOptions& frames, const Series& series) {
    const std::vector<Column> columns = worst_columns(comparer.columns(), series);
    const int count = std::min(series.count(), most_gif_frames);
    const int first =
        std::clamp(series.worst - count / 2, series.first, series.first + series.count() - count);

    // The page holds the GIF too, so it is read back. The file has a name for that moment only.
    std::random_device entropy;
    const std::filesystem::path file =
        std::filesystem::temp_directory_path() / fmt::format("frusta-{:x}{:x}.gif", entropy(), entropy());
    GifWriter gif(file, frames.fps);
    cli::Progress progress("frames of the GIF", static_cast<std::size_t>(count));
    for (int frame = first; frame < first + count; ++frame) {
        gif.add(draw_strip(comparer.glance(cli::make_view(at_frame(options, frames, frame), scene), columns),
                           frame));
        progress.advance();
    }
    gif.commit();
    std::string bytes(std::filesystem::file_size(file), '\0');
    std::ifstream stream(file, std::ios::binary);
    std::filesystem::remove(file);
    if (!stream.read(bytes.data(), std::ssize(bytes))) throw Error(file.string() + ": cannot read it back");
    return bytes;
}

std::string scene_file_for(const std::string& name, const Scene& scene, const cli::DrawOptions& options,
                           std::span<const Column> columns, const std::filesystem::path& folder) {
    const View view = cli::make_view(options, scene);
    const Camera camera = view.camera.value_or(Camera{});
    const Size size = view.size.value_or(scene.size);
    const auto vector = [](const glm::dvec3& v) { return fmt::format("[{}, {}, {}]", v.x, v.y, v.z); };
    std::string text = "# The worst view that 'frusta compare --hunt' found.\n";
    if (options.draw || options.tint_cut) {
        text +=
            fmt::format("# It takes the same options: {}\n",
                        cli::render_command_line(
                            "worst.toml", {.draw = options.draw, .tint_cut = options.tint_cut}, "worst.png"));
    }
    text += fmt::format(
        "base = {}\nbase_time = {}\nsize = [{}, {}]\nclippers = {}\n\n"
        "[camera]\nprojection = \"perspective\"\neye = {}\ntarget = {}\nup = {}\nfov = {}\nnear = {}\nfar = "
        "{}\n",
        cli::json_string(base_name(name, folder)), options.time, size.width, size.height,
        cli::json_array(columns, [](const Column& column) { return cli::json_string(column.label); }),
        vector(camera.eye), vector(camera.target), vector(camera.up), camera.fov, camera.near, camera.far);
    if (options.look) text += fmt::format("\n[look]\npreset = {}\n", cli::json_string(*options.look));
    if (view.look && view.look->fog) {
        const Fog& fog = *view.look->fog;
        const auto color = [](Color c) {
            return fmt::format(", color = \"#{:02x}{:02x}{:02x}\"", c.r, c.g, c.b);
        };
        text += fmt::format("fog = {{ start = {}, end = {}{} }}\n", fog.start, fog.end,
                            fog.color ? color(*fog.color) : "");
    }
    return text;
}

}  // namespace frusta::compare
