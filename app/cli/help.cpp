#include "cli/help.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace frusta::cli {
namespace {

constexpr std::size_t help_width = 80;
constexpr std::size_t option_column = 24;

std::string option_entry(const std::string& title, std::string_view help) {
    const bool fits = title.size() + 4 <= option_column;
    return fmt::format(
        "  {}{}{}", title,
        fits ? std::string(option_column - 2 - title.size(), ' ') : '\n' + std::string(option_column, ' '),
        wrapped(help, option_column));
}

std::string example_entry(const Example& example) {
    return fmt::format("  {}\n      {}", example.line, wrapped(example.about, 6));
}

}  // namespace

std::string wrapped(std::string_view paragraph, std::size_t indent) {
    std::string text;
    const std::size_t room = help_width - indent;
    while (paragraph.size() > room) {
        std::size_t space = paragraph.rfind(' ', room);
        if (space == std::string_view::npos) space = paragraph.find(' ');
        if (space == std::string_view::npos) break;
        text += fmt::format("{}\n{:{}}", paragraph.substr(0, space), "", indent);
        paragraph.remove_prefix(space + 1);
    }
    return text.append(paragraph) + '\n';
}

std::string synopsis(const Command& command) {
    std::string text = "frusta " + command.name;
    for (const Option& option : command.options) {
        if (option.is_positional()) {
            const std::string name = option.name + (option.repeatable ? "..." : "");
            text += option.required ? " " + name : " [" + name + "]";
        } else if (option.required) {
            text += fmt::format(" {} {}", option.letter != 0 ? std::string{'-', option.letter} : option.name,
                                option.value);
        }
    }
    return text + " [OPTIONS]";
}

std::string heading(const Option& option) {
    return (option.letter != 0 ? fmt::format("-{}, ", option.letter) : "") + option.name +
           (option.value.empty() ? "" : " " + option.value);
}

std::string program_help(std::span<const Command> commands) {
    std::string text =
        fmt::format("frusta: {}\n\nUsage: frusta [COMMAND] [OPTIONS]\n\nCommands:\n", program_summary);
    for (const Command& command : commands) text += fmt::format("  {:9}{}\n", command.name, command.summary);
    text += "\nOptions:\n" + option_entry("-h, --help", "show this page, or a command's own");
    text += option_entry("--version", "show the version");
    text += option_entry("--man-page", "print the manual page, in roff");
    text += option_entry("--bash-completion", "print a completion script for bash");
    text += "\nExamples:\n";
    for (const Command& command : commands) {
        if (!command.examples.empty()) text += example_entry(command.examples.front());
    }
    return text + fmt::format("\nExit status: {}\n", exit_statuses);
}

std::string command_help(const Command& command) {
    std::string text = fmt::format("Usage: {}\n\n", synopsis(command));
    for (std::string_view rest = command.description; !rest.empty();) {
        const std::size_t end = std::min(rest.find('\n'), rest.size());
        text += wrapped(rest.substr(0, end), 0) + '\n';
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    text += "Options:\n";
    for (const Option& option : command.options) text += option_entry(heading(option), option.help);
    text += option_entry("-h, --help", "show this page");
    if (!command.examples.empty()) text += "\nExamples:\n";
    for (const Example& example : command.examples) text += example_entry(example);
    return text;
}

}  // namespace frusta::cli
