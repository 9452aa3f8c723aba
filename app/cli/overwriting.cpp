#include "cli/overwriting.hpp"

#include <frusta/clip/error.hpp>

namespace frusta::cli {

void check_not_input(const std::filesystem::path& output, std::span<const std::filesystem::path> inputs) {
    std::error_code absent;
    if (!std::filesystem::is_regular_file(output, absent)) return;
    for (const std::filesystem::path& input : inputs) {
        if (std::filesystem::equivalent(input, output, absent))
            throw Error(output.string() +
                        ": this is an input, and the output would replace it; choose another");
    }
}

}  // namespace frusta::cli
