#include "cli/command_table.hpp"

namespace frusta::cli {

std::vector<Command> command_table() {
    std::vector<Command> table;
    // view

    // render

    // compare

    table.push_back(clip_command());

    // conic

    // bench

    table.push_back(list_command());
    return table;
}

}  // namespace frusta::cli
