#include "cli/program.hpp"
#include "cli/terminal.hpp"

int main(int argc, char** argv) {
    frusta::cli::reserve_standard_streams();
    return frusta::cli::run_program({argv + 1, argv + argc});
}
