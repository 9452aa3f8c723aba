// The only file that includes CLI11, which is slow to compile.
#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cctype>
#include <frusta/clip/error.hpp>

namespace frusta::cli {
namespace {

CLI::Option* declare(CLI::App& parser, const Option& option) {
    const std::string names =
        option.letter != 0 ? std::string{'-', option.letter, ','} + option.name : option.name;
    if (option.value.empty() && !option.is_positional())
        return parser.add_flag(names)->disable_flag_override();
    CLI::Option* declared = parser.add_option(names)->type_name(option.value);
    if (!option.is_positional()) return declared->take_all();
    return option.repeatable ? declared->expected(1, -1)->allow_extra_args() : declared;
}

/// "-x^2 + y = 0" starts like an option, but is none.
bool could_be_option(const std::string& argument) {
    const auto fits_a_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-'; };
    return argument.starts_with("--") || std::all_of(argument.begin(), argument.end(), fits_a_name);
}

[[noreturn]] void refuse_extra(const Command& command, const std::string& extra) {
    if (extra.size() < 2 || !extra.starts_with('-')) throw UsageError("unexpected argument '" + extra + "'");
    std::vector<std::string> names;
    for (const Option& option : command.options) {
        if (!option.is_positional()) names.push_back(option.name);
    }
    const std::string name = extra.substr(0, extra.find('='));
    throw UsageError("unknown option '" + name + "'" + did_you_mean(name, names));
}

void read_option(const Option& option, const std::vector<std::string>& uses) {
    if (uses.empty() && option.required) {
        throw UsageError(option.name + (option.value.empty() ? "" : " " + option.value) + " is required");
    }
    const std::string place = option.is_positional() ? "" : option.name + ": ";
    try {
        for (const std::string& text : uses) option.read(text);
    } catch (const UsageError& error) {
        throw UsageError(place + error.what());
    } catch (const Error& error) {
        throw Error(place + error.what());
    }
}

}  // namespace

bool read_arguments(const Command& command, std::span<const std::string> arguments) {
    CLI::App parser;
    parser.allow_extras();
    std::vector<const CLI::Option*> declared;
    declared.reserve(command.options.size());
    for (const Option& option : command.options) declared.push_back(declare(parser, option));
    try {
        std::vector<std::string> reversed(arguments.rbegin(), arguments.rend());
        parser.parse(reversed);
    } catch (const CLI::CallForHelp&) {
        return false;
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    std::vector<std::vector<std::string>> uses;
    uses.reserve(declared.size());
    for (const CLI::Option* option : declared) uses.push_back(option->results());
    for (const std::string& extra : parser.remaining()) {
        if (extra == "--") continue;
        std::size_t vacant = 0;
        while (vacant < uses.size() && !(command.options[vacant].is_positional() &&
                                         (uses[vacant].empty() || command.options[vacant].repeatable)))
            ++vacant;
        if (vacant == uses.size() || could_be_option(extra)) refuse_extra(command, extra);
        uses[vacant].push_back(extra);
        std::stable_sort(uses[vacant].begin(), uses[vacant].end(), [&](const auto& a, const auto& b) {
            return std::find(arguments.begin(), arguments.end(), a) <
                   std::find(arguments.begin(), arguments.end(), b);
        });
    }
    for (std::size_t i = 0; i < uses.size(); ++i) read_option(command.options[i], uses[i]);
    return true;
}

}  // namespace frusta::cli
