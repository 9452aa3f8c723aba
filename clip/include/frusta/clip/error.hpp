#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace frusta {

/// Bad input or failed output. The message is for the user: it names the place and the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An option that is malformed, or that cannot be honoured.
class UsageError : public Error {
public:
    using Error::Error;
};

/// "; did you mean 'NAME'?" for the known name nearest to a mistyped word, or "" if none is near.
[[nodiscard]] std::string did_you_mean(std::string_view word, std::span<const std::string> known);

/// GMP ends the process when it runs out of memory. After this call it throws std::bad_alloc instead. That
/// holds for every user of GMP in the process, so it is left to the program: call it before starting threads.
void make_gmp_throw();

namespace detail {
[[noreturn]] void throw_moved_from(const char* type);

/// What a handle points to. Throws Error if the handle has been moved from.
template <class Pointer>
auto& held_by(const Pointer& pointer, const char* type) {
    if (!pointer) throw_moved_from(type);
    return *pointer;
}
}  // namespace detail

}  // namespace frusta
