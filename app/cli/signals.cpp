#include "cli/signals.hpp"

#include <unistd.h>

#include <csignal>
#include <initializer_list>

namespace frusta::cli {
namespace {

void end_through_main_thread(int number) {
    const pid_t process = getpid();  // also the main thread's id
    if (gettid() == process) std::signal(number, SIG_DFL);
    tgkill(process, process, number);
}

}  // namespace

void protect_output_from_signals() {
    std::signal(SIGXFSZ, SIG_IGN);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        // What nohup or a shell has set to be ignored stays so.
        if (std::signal(number, end_through_main_thread) == SIG_IGN) std::signal(number, SIG_IGN);
    }
}

}  // namespace frusta::cli
