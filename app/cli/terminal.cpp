#include "cli/terminal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <frusta/clip/error.hpp>
#include <system_error>

namespace frusta::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

/// False with the cause in errno. Unlike stdio, it waits at a full pipe that is set not to block.
bool write_whole(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (errno == EAGAIN) {
            pollfd wanted{descriptor, POLLOUT, 0};
            poll(&wanted, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

struct StandardOutput {
    /// What was printed before an error still goes out.
    ~StandardOutput() { write_whole(STDOUT_FILENO, waiting); }

    std::size_t capacity = isatty(STDOUT_FILENO) != 0 ? 0 : 16384;
    std::string waiting;
};

StandardOutput& standard_output() {
    static StandardOutput output;
    return output;
}

}  // namespace

void reserve_standard_streams() {
    // The lowest free number is taken, and the wrong direction keeps each use an error.
    for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

void print(std::string_view text) {
    StandardOutput& output = standard_output();
    output.waiting += text;
    if (output.waiting.size() > output.capacity) flush_output();
}

void flush_output() {
    std::string& waiting = standard_output().waiting;
    const int cause = write_whole(STDOUT_FILENO, waiting) ? 0 : errno;
    waiting.clear();
    if (cause != 0) throw Error("cannot write to standard output: " + std::generic_category().message(cause));
}

void remark(std::string_view text) {
    write_whole(STDERR_FILENO, text);
}

std::string printable(std::string text) {
    const auto is_control = [](unsigned char c) { return (c < ' ' && c != '\n' && c != '\t') || c == 0x7f; };
    std::replace_if(text.begin(), text.end(), is_control, '?');
    return text;
}

void report(std::string_view message) {
    remark(printable(fmt::format("frusta: {}\n", message)));
}

void warn(std::string_view message) {
    report(fmt::format("warning: {}", message));
}

Progress::Progress(std::string unit, std::size_t total)
    : unit_(std::move(unit)), total_(total), on_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
    if (shown_) remark(erase_line);
}

void Progress::advance() {
    ++done_;
    const Clock::time_point now = Clock::now();
    if (!on_terminal_ || now < next_update_ || done_ > total_) return;
    next_update_ = now + std::chrono::milliseconds(100);
    shown_ = true;

    constexpr std::size_t bar_width = 30;
    const auto seconds_left =
        std::chrono::duration_cast<std::chrono::seconds>((now - start_) / done_ * (total_ - done_)).count();
    remark(fmt::format("{}[{:{}}] {} of {} {}, {}:{:02} left", erase_line,
                       std::string(bar_width * done_ / total_, '#'), bar_width, done_, total_, unit_,
                       seconds_left / 60, seconds_left % 60));
}

}  // namespace frusta::cli
