#include "cli/command_table.hpp"

namespace frusta::cli {

std::vector<Command> command_table() {
    std::vector<Command> table;
    // view

    // render

    // compare

    // clip

    // conic

    // bench

    // list
    return table;
}

}  // namespace frusta::cli
