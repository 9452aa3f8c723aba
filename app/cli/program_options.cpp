#include "cli/program_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <frusta/clip/error.hpp>

#include "check/subject.hpp"
#include "check/traits.hpp"
#include "cli/terminal.hpp"
#include "cli/values.hpp"
#include "outside/program_clipper.hpp"

namespace frusta::cli {
namespace {

std::string trouble_text(const check::Trial& trial, check::Inputs inputs) {
    return outside::describe_trouble(trial.reply, trial.tried, check::numbers_of(inputs));
}

bool gets_trivial_cases_right(const check::Subject& subject, Primitive kind) {
    std::vector<check::Case> cases = check::make_cases(kind, subject.inputs(), 400);
    std::erase_if(cases, [](const check::Case& tried) {
        const bool is_inside = check::has_positive_w(tried) && check::is_wholly_inside(tried);
        return !is_inside && !check::is_wholly_beyond_a_side(tried);
    });
    const std::vector<check::Trial> trials = subject.run(cases);
    if (trials.back().symptom == check::Symptom::hang)
        throw Error(trouble_text(trials.back(), subject.inputs()));
    return std::ranges::all_of(
        trials, [](const check::Trial& trial) { return trial.symptom == check::Symptom::none; });
}

}  // namespace

std::vector<Option> program_options(ProgramOptions& options) {
    return {{"--program", "COMMAND",
             "your own clipper, named 'program': a shell command that answers the lines of 'frusta clip'",
             [&options](const std::string& text) {
                 if (text.empty()) throw UsageError("needs a command");
                 options.command = text;
             }},
            choice("--primitive", "KIND", "the one kind that the clipper takes", {"segment", "polygon"},
                   [&options](std::size_t index) { options.primitive = static_cast<Primitive>(index); }),
            choice("--inputs", "KIND", "the points that the clipper takes",
                   {check::input_words.begin(), check::input_words.end()},
                   [&options](std::size_t index) { options.inputs = static_cast<check::Inputs>(index); }),
            {"--timeout", "SECONDS", "how long the program may take over one answer (default 3)",
             [&options](const std::string& text) { options.timeout = parse_number(text, 0.01, 86400); }}};
}

StartedProgram start_program(const ProgramOptions& options) {
    const auto program = std::make_shared<outside::Program>(options.command.value_or(""), options.timeout);
    std::string first_trouble;
    for (const check::Inputs inputs : {check::Inputs::any_w, check::Inputs::flat}) {
        const bool is_2d = inputs == check::Inputs::flat;
        if (options.inputs && (options.inputs == check::Inputs::flat) != is_2d) continue;
        const check::Subject subject(*program, inputs);
        std::vector<Primitive> kinds;
        bool bears_pretests = true;
        for (const Primitive kind : {Primitive::segment, Primitive::polygon}) {
            if (options.primitive.value_or(kind) != kind) continue;
            const check::Trial greeting = subject.greet(kind);
            if (greeting.symptom == check::Symptom::hang) throw Error(trouble_text(greeting, inputs));
            if (greeting.has_pieces()) {
                kinds.push_back(kind);
                bears_pretests = bears_pretests && gets_trivial_cases_right(subject, kind);
            } else if (first_trouble.empty()) {
                first_trouble = trouble_text(greeting, inputs);
            }
        }
        if (kinds.empty()) continue;
        if (is_2d && !options.inputs)
            warn("the program seems to take 2D points only, so it is run with --inputs 2d");
        if (kinds.size() == 1 && !options.primitive)
            warn(fmt::format("the program seems to take {0}s only, so it is run with --primitive {0}",
                             name_of(kinds[0])));
        if (program->holds_answers_back()) warn(outside::flushing_advice);
        return {outside::program_clipper(program, kinds, is_2d), bears_pretests};
    }
    throw Error(first_trouble);
}

}  // namespace frusta::cli
