#include "models/assimp/isolate.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <frusta/clip/error.hpp>
#include <system_error>

namespace frusta::scenes {
namespace {

template <class Resource>
void lower_limit(Resource resource, rlim_t value) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur <= value) return;
    limit.rlim_cur = value;
    setrlimit(resource, &limit);
}

/// 0 where the system does not say.
std::size_t address_space_in_use() {
    std::size_t pages = 0;
    if (std::FILE* const status = std::fopen("/proc/self/statm", "r")) {
        if (std::fscanf(status, "%zu", &pages) != 1) pages = 0;
        std::fclose(status);
    }
    return pages * sysconf(_SC_PAGESIZE);
}

/// It sends the answer's length and then the answer, and never returns into its parent's code.
[[noreturn]] void be_the_child(const std::function<std::string()>& function, Allowance allowance,
                               int pipe) noexcept {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
    const int answers = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);
    const int nowhere = open("/dev/null", O_WRONLY);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, allowance.seconds);
    if (const std::size_t used = address_space_in_use()) lower_limit(RLIMIT_AS, used + allowance.bytes);
    // It would wait for ever for a lock that another thread held at the fork.
    alarm(static_cast<unsigned>(30 * allowance.seconds));

    const std::string answer = function();
    const std::size_t length = answer.size();
    std::FILE* const stream = fdopen(answers, "wb");
    std::fwrite(&length, sizeof length, 1, stream);
    std::fwrite(answer.data(), 1, length, stream);
    _exit(std::fflush(stream));
}

bool read_exactly(int pipe, void* destination, std::size_t length) {
    for (std::size_t done = 0; done < length;) {
        const ssize_t count = read(pipe, static_cast<char*>(destination) + done, length - done);
        if (count == 0 || (count < 0 && errno != EINTR)) return false;
        if (count > 0) done += count;
    }
    return true;
}

/// The parent's hold on the child, which it lets go of whatever happens.
struct ChildProcess {
    pid_t id;
    int pipe;
    int& status;

    ~ChildProcess() {
        close(pipe);
        while (id > 0 && waitpid(id, &status, 0) < 0 && errno == EINTR) {
        }
    }
};

}  // namespace

std::string run_isolated(const std::function<std::string()>& function, Allowance allowance) {
    const auto failure = [](int code) {
        return Error("could not be started: " + std::generic_category().message(code));
    };
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw failure(errno);
    int status = 0;
    {
        const ChildProcess child{fork(), ends[0], status};
        const int fork_error = errno;
        close(ends[child.id == 0 ? 0 : 1]);
        if (child.id == 0) be_the_child(function, allowance, ends[1]);
        if (child.id < 0) throw failure(fork_error);
        std::size_t length = 0;
        if (read_exactly(child.pipe, &length, sizeof length)) {
            std::string answer(length, '\0');
            if (read_exactly(child.pipe, answer.data(), length)) return answer;
        }
    }
    const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (signal == SIGXCPU || signal == SIGALRM)
        throw Error("passed its limit of " + std::to_string(allowance.seconds) + " seconds");
    throw Error("crashed");
}

}  // namespace frusta::scenes
