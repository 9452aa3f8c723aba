// Results go to standard output; messages and progress go to standard error.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>

namespace frusta::cli {

/// Call it first. A file opened while a standard stream is closed would take its place, and its text.
void reserve_standard_streams();

/// Buffered. Both throw Error if standard output cannot be written.
void print(std::string_view text);
void flush_output();

/// With '?' for each control character but the line end and the tab.
[[nodiscard]] std::string printable(std::string text);

/// As it stands.
void remark(std::string_view text);
/// "frusta: MESSAGE", made printable, since it may quote a file.
void report(std::string_view message);
/// "frusta: warning: MESSAGE"
void warn(std::string_view message);

/// A bar for a long job. It shows only on a terminal, after half a second, and leaves nothing behind.
class Progress {
public:
    /// `unit` is a plural, such as "frames". A total of 0 shows nothing.
    Progress(std::string unit, std::size_t total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    /// One more is done.
    void advance();

private:
    using Clock = std::chrono::steady_clock;

    std::string unit_;
    std::size_t total_;
    std::size_t done_ = 0;
    bool on_terminal_;
    bool shown_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point next_update_ = start_ + std::chrono::milliseconds(500);
};

}  // namespace frusta::cli
