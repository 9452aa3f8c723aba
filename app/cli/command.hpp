// A command as plain data. The parser, --help, the man page and shell completion are all made from it.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace frusta::cli {

/// What a shell offers for a value, beside Option::choices.
enum class Completion : std::uint8_t { nothing, files, folders, demos, scenes, clippers, looks };

struct Option {
    std::string name;   ///< "--size", or "SCENE" for a positional argument
    std::string value;  ///< what stands for the value in help, such as "WxH"; empty for flags and positionals
    std::string help;
    /// Gets the text as typed, once for each use. The option's name is put before the message of an Error.
    std::function<void(const std::string&)> read;
    char letter = 0;  ///< the short form, if any
    bool required = false;
    bool repeatable = false;  ///< otherwise the last use wins
    Completion completion = Completion::nothing;
    std::vector<std::string> choices;

    [[nodiscard]] bool is_positional() const { return !name.starts_with('-'); }
};

struct Example {
    std::string line;  ///< a whole shell command
    std::string about;
};

/// The options write to settings that `run` keeps alive, through a shared pointer.
struct Command {
    std::string name;
    std::string summary;      ///< a few words, without a full stop
    std::string description;  ///< paragraphs, one a line
    std::vector<Option> options;
    std::vector<Example> examples;
    std::function<int()> run;  ///< gives the exit status, or throws Error or UsageError

    void add(const std::vector<Option>& more) { options.insert(options.end(), more.begin(), more.end()); }
};

}  // namespace frusta::cli
