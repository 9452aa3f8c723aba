#pragma once

#include <concepts>
#include <functional>
#include <utility>

namespace frusta {

/// A constant, or a pure function of time in seconds. It may be read from several threads at once.
template <class T>
class Animated {
public:
    Animated(T constant = {}) : constant_(std::move(constant)) {}

    template <std::invocable<double> Function>
    Animated(Function function) : function_(std::move(function)) {}

    [[nodiscard]] T at(double time) const { return function_ ? function_(time) : constant_; }
    [[nodiscard]] bool moves() const { return static_cast<bool>(function_); }

private:
    T constant_{};
    std::function<T(double)> function_;
};

}  // namespace frusta
