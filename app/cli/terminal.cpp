#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <frusta/clip/error.hpp>
#include <system_error>

namespace frusta::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

[[noreturn]] void fail_output() {
    throw Error("cannot write to standard output: " + std::generic_category().message(errno));
}

}  // namespace

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_output();
}

void flush_output() {
    if (std::fflush(stdout) != 0) fail_output();
}

void remark(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void report(std::string_view message) {
    std::string line = fmt::format("frusta: {}\n", message);
    const auto is_control = [](unsigned char c) { return (c < ' ' && c != '\n' && c != '\t') || c == 0x7f; };
    std::replace_if(line.begin(), line.end(), is_control, '?');
    remark(line);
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
