#include <fmt/format.h>

#include <frusta/clip/error.hpp>
#include <memory>

#include "cli/clip/input_file.hpp"
#include "cli/clip/line_reader.hpp"
#include "cli/clip/solver.hpp"
#include "cli/command_table.hpp"
#include "cli/draw_options.hpp"
#include "cli/json_text.hpp"
#include "cli/terminal.hpp"

namespace frusta::cli {
namespace {

struct ClipSettings {
    std::string file = "-";
    std::vector<std::string> clippers;
};

class ClipRun {
public:
    explicit ClipRun(const ClipSettings& settings) : settings_(settings), solver_(settings.clippers) {}

    /// Prints the answer or the error, and says whether it was an answer.
    bool answer(const LineReader::Line& line, const std::string& file) {
        ClipRequest request;
        std::string members;
        bool done = true;
        try {
            if (line.too_long)
                throw Error(fmt::format("too long; the limit is {} MiB a line", max_request_bytes >> 20));
            read_request(line.text, request);
            members = members_for(request);
        } catch (const Error& error) {
            const std::string message = fmt::format("{}:{}: {}", file, line.number, error.what());
            report(message);
            members = "\"error\": " + json_string(message);
            done = false;
        }
        print(request.id.empty() ? "{" : "{\"id\": " + request.id + ", ");
        print(members);
        print("}\n");
        return done;
    }

private:
    std::string members_for(const ClipRequest& request) {
        warn_of_default(request);
        return "\"pieces\": " + json_pieces(solver_.solve(request));
    }

    /// Nobody should take the default's pieces for those of the clipper that they chose.
    void warn_of_default(const ClipRequest& request) {
        if (warned_ || settings_.clippers.empty() || solver_.is_chosen(request.primitive())) return;
        warn(fmt::format("{} clips no {}s, so they go to the default, {}", settings_.clippers.back(),
                         name_of(request.primitive()), solver_.clipper_for(request).name));
        warned_ = true;
    }

    const ClipSettings& settings_;
    ClipSolver solver_;
    bool warned_ = false;
};

int run_clip(const ClipSettings& settings) {
    ClipRun run(settings);
    const InputFile input(settings.file);
    const auto flush_and_read = [&input](std::span<char> buffer) {
        flush_output();  // the other end of a pipe may want its answer before it asks again
        return input.read(buffer);
    };
    LineReader lines(flush_and_read, max_request_bytes);
    int status = 0;
    while (const auto line = lines.next()) {
        if (!run.answer(*line, input.name())) status = 1;
    }
    return status;
}

}  // namespace

Command clip_command() {
    const auto settings = std::make_shared<ClipSettings>();
    return {.name = "clip",
            .summary = "clip segments, lines and polygons given as JSON Lines",
            .description =
                "Reads one JSON object a line, and prints one line with its visible pieces. A line that "
                "cannot be done "
                "gives {\"error\": ...}; the rest go on, and the exit status is 1.\n"
                "An object has \"segment\" or \"line\" (two points), or \"polygon\" with optional \"holes\". "
                "A point "
                "is [x, y], [x, y, z] or [x, y, z, w]. \"id\" is echoed.\n"
                "\"volume\" is {\"rect\": [xmin, ymin, xmax, ymax]}, {\"polygon\": [[x, y], ...]} or "
                "{\"hull\": [[x, y, z], ...]}. Without one it is the frustum: x/w, y/w and z/w from -1 to 1.",
            .options = {{.name = "FILE",
                         .help = "the input (default: standard input)",
                         .read = [settings](const std::string& text) { settings->file = text; },
                         .completion = Completion::files},
                        clipper_option(settings->clippers)},
            .examples = {{R"(echo '{"segment": [[0,0,0,1], [0.5,0,0,-1]]}' | frusta clip)",
                          "A segment through infinity, which is visible in two pieces."},
                         {"frusta clip cases.jsonl --clipper liang-barsky:number=exact",
                          "An algorithm in rational numbers, free of rounding."}},
            .run = [settings] { return run_clip(*settings); }};
}

}  // namespace frusta::cli
