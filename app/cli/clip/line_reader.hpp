#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>

namespace frusta::cli {

/// Splits bytes into lines of UTF-8 as they arrive, in any encoding and with any line end that decode_text
/// reads. It never waits for more than the line that it is asked for.
class LineReader {
public:
    /// Fills some of the buffer, and says how much; 0 at the end.
    using Source = std::function<std::size_t(std::span<char> buffer)>;

    struct Line {
        std::string text;
        std::size_t number;  ///< from 1
        bool too_long;       ///< then there is no text
    };

    LineReader(Source source, std::size_t max_line_bytes);

    /// The next line that is not blank.
    [[nodiscard]] std::optional<Line> next();

private:
    [[nodiscard]] bool has(std::size_t bytes);
    void detect_encoding();
    [[nodiscard]] Line read_line();

    Source source_;
    std::size_t max_line_bytes_;
    std::string buffer_;
    std::size_t used_ = 0;
    bool ended_ = false;

    /// In the input's encoding. Each is one code unit long, but for the mark of UTF-8, which is left empty.
    std::string line_feed_;
    std::string carriage_return_;
    std::string mark_;

    std::size_t line_count_ = 0;
    bool after_carriage_return_ = false;
};

}  // namespace frusta::cli
