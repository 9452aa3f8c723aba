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

}  // namespace frusta
