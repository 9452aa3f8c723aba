// The name of a clipper with its options: NAME[:w=...][:number=...][:cut=...][:rescue=...].
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace frusta {

/// How the second visible region, where w < 0, is reached (Blinn and Newell, section 7).
enum class NegativeW : std::uint8_t {
    mirror,  ///< clip the negated primitive too if any of its w is negative
    twice,   ///< always clip the primitive and its negation
    off,     ///< lose the region, as most renderers do
};

/// The numbers that a clipper computes in; `float`, `double`, `fixed` (16.16) and `exact` in a SPEC.
enum class NumberFormat : std::uint8_t { float32, float64, fixed, exact };

enum class CutOrder : std::uint8_t {
    ordered,    ///< an edge gets the same cut whichever way it is walked
    traversal,  ///< cuts are computed in walking order, which opens cracks between neighbours
};

/// Whether `number=double` may clip a doubtful segment again in rationals.
enum class Rescue : std::uint8_t { exact, off };

/// The words of a SPEC.
[[nodiscard]] std::string_view name_of(NegativeW w);
[[nodiscard]] std::string_view name_of(NumberFormat number);
[[nodiscard]] std::string_view name_of(CutOrder cut);
[[nodiscard]] std::string_view name_of(Rescue rescue);

struct ClipperSpec {
    std::string name;
    std::optional<NegativeW> w;
    std::optional<NumberFormat> number;
    std::optional<CutOrder> cut;
    std::optional<Rescue> rescue{};

    friend bool operator==(const ClipperSpec&, const ClipperSpec&) = default;
};

/// Reads a SPEC; throws UsageError if it is malformed. A Registry knows whether the name exists.
[[nodiscard]] ClipperSpec parse_spec(std::string_view text);

/// The text that parse_spec reads back.
[[nodiscard]] std::string to_string(const ClipperSpec& spec);

}  // namespace frusta
