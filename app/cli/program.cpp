#include "cli/program.hpp"

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <frusta/clip/error.hpp>
#include <mutex>
#include <new>
#include <optional>

#include "cli/arguments.hpp"
#include "cli/command_table.hpp"
#include "cli/completion.hpp"
#include "cli/help.hpp"
#include "cli/man_page.hpp"
#include "cli/terminal.hpp"

namespace frusta::cli {
namespace {

constexpr int status_failed = 1;
constexpr int status_bad_usage = 2;

/// The answer to an argument that asks about the program itself.
std::optional<std::string> about_program(std::span<const Command> commands, const std::string& argument) {
    if (argument == "--help" || argument == "-h" || argument == "help") return program_help(commands);
    if (argument == "--version") return "frusta " FRUSTA_VERSION "\n";
    if (argument == "--man-page") return man_page(commands, FRUSTA_VERSION);
    if (argument == "--bash-completion") return bash_completion(commands);
    return std::nullopt;
}

const Command& find_command(std::span<const Command> commands, const std::string& name) {
    std::vector<std::string> names;
    for (const Command& command : commands) {
        if (command.name == name) return command;
        names.push_back(command.name);
    }
    std::error_code ignored;
    const bool is_file = std::filesystem::is_regular_file(name, ignored);
    throw UsageError("unknown command '" + name + "'" +
                     (is_file ? "; did you mean 'frusta view " + name + "'?" : did_you_mean(name, names)));
}

/// Adds the command's name to `invocation` once it is known.
int dispatch(std::vector<std::string>& arguments, std::string& invocation) {
    const std::vector<Command> commands = command_table();
    if (arguments.size() > 1 && arguments[0] == "help") arguments = {arguments[1], "--help"};
    if (const auto answer = about_program(commands, arguments.empty() ? "" : arguments[0])) {
        print(*answer);
        return 0;
    }
    if (arguments.empty() || arguments[0].starts_with('-')) {
        arguments.insert(arguments.begin(), "view");
    }
    const Command& command = find_command(commands, arguments[0]);
    invocation += ' ' + command.name;
    if (read_arguments(command, std::span(arguments).subspan(1))) return command.run();
    print(command_help(command));
    return 0;
}

/// oneTBB's threads start one another, so when one cannot, it throws where nothing can catch it.
[[noreturn]] void end_on_uncaught_exception() {
    static std::mutex first_thread_only;
    first_thread_only.lock();
    try {
        if (std::current_exception()) throw;
    } catch (const std::exception& error) {
        if (std::string_view(error.what()).starts_with("pthread_create")) {
            report("out of memory for so many threads; try fewer with --threads");
            std::_Exit(status_failed);
        }
        report(std::string("internal error: ") + error.what());
    }
    std::abort();
}

}  // namespace

int run_program(std::vector<std::string> arguments) {
    std::set_terminate(end_on_uncaught_exception);
    make_gmp_throw();
    std::string invocation = "frusta";
    try {
        const int status = dispatch(arguments, invocation);
        flush_output();
        return status;
    } catch (const UsageError& error) {
        report(std::string(error.what()) + "\nTry '" + invocation + " --help'.");
        return status_bad_usage;
    } catch (const std::bad_alloc&) {
        report("out of memory; try a smaller size, fewer threads or a simpler scene");
    } catch (const std::exception& error) {
        report(error.what());
    }
    return status_failed;
}

}  // namespace frusta::cli
