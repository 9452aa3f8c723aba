#include "cli/completion.hpp"

#include <fmt/format.h>

namespace frusta::cli {
namespace {

constexpr const char* completion_head = R"sh(# Completion for frusta, made by `frusta --bash-completion`.
_frusta_words() { mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$word"); }
_frusta_names() { _frusta_words "$("${COMP_WORDS[0]}" list "$1" --names 2>/dev/null)"; }
_frusta_paths() {
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$1" -- "$word")
}
_frusta() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()
)sh";

std::string offer_for(const Option& option) {
    switch (option.completion) {
        case Completion::files: return "_frusta_paths -f";
        case Completion::folders: return "_frusta_paths -d";
        case Completion::demos: return "_frusta_names scenes";
        case Completion::scenes: return "_frusta_names scenes; _frusta_paths -f";
        case Completion::clippers: return "_frusta_names clippers";
        case Completion::looks: return "_frusta_names looks";
        case Completion::nothing: break;
    }
    return option.choices.empty() ? ":" : fmt::format("_frusta_words '{}'", fmt::join(option.choices, " "));
}

std::string cases_for(const Command& command) {
    std::string cases;
    std::string names = "--help";
    std::string positional = ":";
    for (const Option& option : command.options) {
        if (option.is_positional()) {
            positional = offer_for(option);
            continue;
        }
        names += ' ' + option.name;
        if (option.value.empty()) continue;
        const std::string short_form =
            option.letter != 0 ? fmt::format(" | {},-{},*", command.name, option.letter) : "";
        cases +=
            fmt::format("    {},{},*{}) {} ;;\n", command.name, option.name, short_form, offer_for(option));
    }
    return cases + fmt::format("    {0},*,-*) _frusta_words '{1}' ;;\n    {0},*) {2} ;;\n", command.name,
                               names, positional);
}

}  // namespace

std::string bash_completion(std::span<const Command> commands) {
    std::string names;
    std::string cases;
    for (const Command& command : commands) {
        names += command.name + ' ';
        cases += cases_for(command);
    }
    return fmt::format(
        "{0}    if ((COMP_CWORD == 1)); then\n"
        "        _frusta_words '{1}--help --version'\n"
        "        ((${{#COMPREPLY[@]}})) || {{ _frusta_names scenes; _frusta_paths -f; }}\n"
        "        return\n"
        "    fi\n"
        "    local command=view\n"
        "    [[ ' {1}' == *\" ${{COMP_WORDS[1]}} \"* ]] && command=${{COMP_WORDS[1]}}\n"
        "    case $command,$before,$word in\n{2}    esac\n}}\ncomplete -F _frusta frusta\n",
        completion_head, names, cases);
}

}  // namespace frusta::cli
