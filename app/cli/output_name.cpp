#include "cli/output_name.hpp"

#include <fmt/format.h>

#include <cctype>
#include <frusta/clip/error.hpp>

namespace frusta::cli {
namespace {

bool names_a_stream(const std::string& path) {
    std::error_code ignored;
    return path == "/dev/stdout" || path.starts_with("/dev/fd/") || std::filesystem::is_other(path, ignored);
}

}  // namespace

OutputName::OutputName(const std::string& name, const std::string& format)
    : path_(name == "-" ? "/dev/stdout" : name),
      is_stream_(names_a_stream(path_)),
      number_(find_number(path_)) {
    const std::filesystem::path deciding = format.empty() ? path_ : "picture." + format;
    if (deciding.extension() == ".raw" || deciding.extension() == ".rgb" || (name == "-" && format.empty()))
        return;
    format_ = image_format_of(deciding);
    if (!format_ && is_stream_) format_ = ImageFormat::png;
    if (!format_) {
        throw UsageError(fmt::format("'{}' names no format; end it in one of .{}, or give --format", name,
                                     fmt::join(output_formats, ", .")));
    }
}

OutputName::NumberPlace OutputName::find_number(const std::string& path) {
    const std::size_t name_start = path.rfind('/') + 1;
    for (std::size_t first = path.find('%', name_start); first != std::string::npos;
         first = path.find('%', first + 1)) {
        const std::size_t last = path.find_first_not_of("0123456789", first + 1);
        if (last == std::string::npos || last - first > 3 || path[last] != 'd') continue;
        if (std::isalpha(static_cast<unsigned char>(path[last + 1])) != 0) continue;  // as in "100%done.png"
        return {first, last + 1 - first, std::stoi('0' + path.substr(first + 1, last - first - 1))};
    }
    return {path.size() - std::filesystem::path(path).extension().native().size()};
}

std::string OutputName::numbered(int frame) const {
    return std::string(path_).replace(
        number_.first, number_.length,
        fmt::format("{}{:0{}}", has_number() ? "" : "-", frame, number_.digits));
}

}  // namespace frusta::cli
