// The frame of the conformance check: seeded inputs, the options to try, and the record of faults.
#pragma once

#include <frusta/clip/conformance.hpp>
#include <span>
#include <string>
#include <string_view>

namespace frusta::clip {

/// SplitMix64, so that a seed gives the same inputs with every standard library.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : state_(seed) {}

    /// From `low` to `high`, both included.
    int whole(int low, int high) {
        return low + static_cast<int>(next() % static_cast<std::uint64_t>(high - low + 1));
    }
    double real(double low, double high) {
        return low + (high - low) * static_cast<double>(next() >> 11) * 0x1p-53;
    }

    /// A whole number from -reach to reach if `on_grid`, and otherwise any number between.
    double coordinate(int reach, bool on_grid) {
        return on_grid ? whole(-reach, reach) : real(-reach, reach);
    }

    /// A volume within 4 of the origin, with whole coordinates if `on_grid`.
    Volume volume(VolumeKind kind, bool on_grid);

private:
    std::uint64_t next();

    std::uint64_t state_;
};

/// The unit in the last place of 1, halved, for floating point; the step of fixed point. Exact results are
/// rounded to doubles.
[[nodiscard]] double rounding_unit(NumberFormat number);

/// "[x, y, z, w]" in full precision.
[[nodiscard]] std::string json_point(const ClipPoint& point);
/// "[[x, y, z, w], ...]".
[[nodiscard]] std::string json_points(std::span<const ClipPoint> points);
/// A line for `frusta clip`; `primitive` is such as "\"segment\": [...]".
[[nodiscard]] std::string json_input(const std::string& primitive, const Volume& volume);

class Examination {
public:
    Examination(const ClipperInfo& examined, const ConformanceOptions& options)
        : clipper(examined), cases(options.cases), dice(options.seed) {}

    const ClipperInfo& clipper;
    const std::uint32_t cases;
    Dice dice;
    ConformanceReport report;

    /// Each number format with the default options, and each other option that the clipper takes.
    [[nodiscard]] std::vector<ClipOptions> variants() const;

    /// Tries each variant on cases from `draw(dice, volume, on_grid)`, in each kind of volume that it serves.
    template <class Trial, class Draw>
    void run(Draw draw) {
        constexpr std::uint32_t per_volume = 30;
        for (const VolumeKind kind : clipper.volumes) {
            for (std::uint32_t done = 0; done < cases; done += per_volume) {
                const bool on_grid = done / per_volume % 2 == 0;
                const Volume volume = dice.volume(kind, on_grid);
                std::vector<decltype(draw(dice, volume, on_grid))> drawn(std::min(per_volume, cases - done));
                for (auto& each : drawn) each = draw(dice, volume, on_grid);
                for (const ClipOptions& options : variants()) Trial(*this, volume, options).run(drawn);
            }
        }
    }

    /// Counts a check. `fault` is empty if the rule held; `input` makes the line for `frusta clip` if not.
    template <class Input>
    bool check(const ClipOptions& options, std::string_view rule, const std::string& fault,
               const Input& input) {
        ++report.checks;
        if (!fault.empty()) record(options, rule, fault, input());
        return fault.empty();
    }

private:
    void record(const ClipOptions& options, std::string_view rule, const std::string& detail,
                std::string input);
};

void check_segments(Examination& examination);
void check_polygons(Examination& examination);

}  // namespace frusta::clip
