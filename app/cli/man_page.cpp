#include "cli/man_page.hpp"

#include <fmt/format.h>

#include "cli/help.hpp"

namespace frusta::cli {
namespace {

/// Text that roff prints as it stands, so that it can be pasted into a shell. Each line is a paragraph.
std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : text) {
        switch (letter) {
            case '\\': escaped += "\\e"; break;
            case '-': escaped += "\\-"; break;
            case '\'': escaped += "\\(aq"; break;
            case '"': escaped += "\\(dq"; break;
            case '`': escaped += "\\(ga"; break;
            case '^': escaped += "\\(ha"; break;
            case '\n': escaped += "\n.PP\n\\&"; break;
            default: escaped += letter;
        }
    }
    return escaped;
}

std::string roff_entry(std::string_view title, std::string_view body) {
    return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(title), roff(body));
}

}  // namespace

std::string man_page(std::span<const Command> commands, std::string_view version) {
    std::string page =
        fmt::format(".TH FRUSTA 1 \"\" \"frusta {}\" \"User Commands\"\n.nh\n.ad l\n", version);
    page += fmt::format(".SH NAME\nfrusta \\- {}\n.SH SYNOPSIS\n.nf\n", program_summary);
    for (const Command& command : commands) page += roff(synopsis(command)) + '\n';
    page += roff("frusta --help | --version | --man-page | --bash-completion") + "\n.fi\n.SH DESCRIPTION\n";
    page += roff(
        "Frusta draws scenes on the processor: transform, perspective normalization, homogeneous clipping "
        "(negative w included), division and scan conversion. The clipping algorithm is chosen at run time, "
        "so that clippers can be watched, compared and timed.\n"
        "Results go to files or standard output, and messages to standard error.");
    page += "\n.SH COMMANDS\n";
    for (const Command& command : commands) {
        page += fmt::format(".SS {}\n{}\n", roff(synopsis(command)), roff(command.description));
        for (const Option& option : command.options) page += roff_entry(heading(option), option.help);
    }
    page += ".SH EXAMPLES\n";
    for (const Command& command : commands) {
        for (const Example& example : command.examples) page += roff_entry(example.line, example.about);
    }
    return page + fmt::format(".SH EXIT STATUS\n{}\n.SH SEE ALSO\n{}\n", exit_statuses,
                              "The manual, which is installed in share/doc/frusta.");
}

}  // namespace frusta::cli
