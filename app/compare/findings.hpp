// A study in words.
#pragma once

#include <frusta/compare/study.hpp>

namespace frusta::compare {

enum class Verdict : std::uint8_t {
    agrees,  ///< with the reference, up to rounding
    artifacts,
    idle,  ///< the scene has no primitives for it
};

[[nodiscard]] Verdict verdict_of(const Result& result);
/// "agrees", "artifacts" or "idle".
[[nodiscard]] std::string_view name_of(Verdict verdict);

/// "1,234"
[[nodiscard]] std::string with_commas(std::int64_t number);

/// Which clipper cut which kind of primitive, for the kinds that the scene has.
[[nodiscard]] std::string slots_text(const Study& study, const Column& column);
/// Why the column says nothing about its clipper; empty if it does.
[[nodiscard]] std::string idle_note(const Result& result);
/// A sentence on each kind of artifact, or one that says that there is none.
[[nodiscard]] std::vector<std::string> findings(const Study& study, const Result& result);

[[nodiscard]] std::string summary(const Study& study);
/// The fastest and the slowest of the clippers that are right, if there is a choice.
[[nodiscard]] std::string advice(const Study& study);
/// What a reader must know to read the study rightly.
[[nodiscard]] std::vector<std::string> study_notes(const Study& study);

/// The table and the sentences, for a terminal.
[[nodiscard]] std::string terminal_report(const Study& study);

}  // namespace frusta::compare
