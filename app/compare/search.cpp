#include "compare/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>
#include <frusta/scenes/load.hpp>
#include <fstream>
#include <glm/geometric.hpp>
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

/// Cameras that are close enough to cut into a scene, with numbers that are short enough to read.
class CameraDice {
public:
    CameraDice(const Bounds& bounds, std::uint32_t seed)
        : engine_(seed),
          middle_((bounds.min + bounds.max) / 2.0),
          half_((bounds.max - bounds.min) / 2.0),
          radius_(std::isnormal(glm::length(half_)) ? glm::length(half_) : 1) {}

    cli::CameraOptions roll() {
        // A flat scene gets room above and below it.
        const glm::dvec3 eye = point_within(glm::max(half_, radius_ / 8) * between(0.5, 1.8));
        glm::dvec3 target = point_within(half_ * 0.7);
        if (target == eye) target.z -= radius_;
        const double fov = std::round(between(40, 100));
        const double near = radius_ * std::pow(10, between(-2.3, -0.6));
        const double far = glm::distance(eye, target) + radius_ * (between(0, 1) < 0.2 ? 0.4 : 4);
        return {.eye = eye,
                .target = target,
                .up = {{0, 1, 0}},
                .fov = fov,
                .near = rounded(near),
                .far = rounded(far)};
    }

private:
    /// The standard distributions differ from one library to the next.
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_()) * 0x1p-32;
    }

    [[nodiscard]] double rounded(double length) const {
        const double digits = 4 - std::floor(std::log10(radius_)), power = std::pow(10, std::abs(digits));
        return digits > 0 ? std::round(length * power) / power : std::round(length / power) * power;
    }

    glm::dvec3 point_within(const glm::dvec3& half) {
        glm::dvec3 point;
        for (int axis = 0; axis < 3; ++axis)
            point[axis] = rounded(middle_[axis] + half[axis] * between(-1, 1));
        return point;
    }

    std::mt19937 engine_;
    glm::dvec3 middle_, half_;
    double radius_;
};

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
    const Bounds bounds = bounds_of(scene, options.time);
    if (bounds.empty())
        throw Error("--hunt needs a scene with something finite in it, to put cameras around");
    CameraDice dice(bounds, seed);
    return scan(comparer, scene, {.kind = Series::Kind::cameras}, count, [&](int) {
        cli::DrawOptions tried = options;
        tried.camera = dice.roll();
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
