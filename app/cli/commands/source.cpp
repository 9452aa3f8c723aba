#include <frusta/clip/error.hpp>
#include <frusta/scenes/load.hpp>
#include <memory>

#include "cli/command_table.hpp"
#include "cli/terminal.hpp"

namespace frusta::cli {
namespace {

int print_source(const std::string& name) {
    std::vector<std::string> names;
    for (const Demo& demo : demos()) {
        if (demo.name == name) {
            print(demo.text);
            return 0;
        }
        names.push_back(demo.name);
    }
    const std::string suggestion = did_you_mean(name, names);
    throw Error("'" + name + "' is not a demo" +
                (suggestion.empty() ? "; see 'frusta list scenes'" : suggestion));
}

}  // namespace

Command source_command() {
    const auto name = std::make_shared<std::string>();
    return {
        .name = "source",
        .summary = "print a demo's scene file",
        .description =
            "Prints the TOML of a demo. It needs no other file, so it is a place to start your own.",
        .options = {{.name = "DEMO",
                     .help = "a name from 'frusta list scenes'",
                     .read = [name](const std::string& text) { *name = text; },
                     .required = true,
                     .completion = Completion::demos}},
        .examples = {{"frusta source popping > mine.toml", "Then 'frusta mine.toml' follows your edits."}},
        .run = [name] { return print_source(*name); }};
}

}  // namespace frusta::cli
