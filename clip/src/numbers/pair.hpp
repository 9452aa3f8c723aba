// Two doubles in one register. Each lane rounds as a lone double does, so this changes no digit.
#pragma once

#include <bit>
#include <cstdint>
#include <type_traits>

namespace frusta::clip {

using Pair [[gnu::vector_size(16)]] = double;
using PairMask [[gnu::vector_size(16)]] = std::int64_t;

[[nodiscard]] inline Pair magnitude(Pair value) {
    return std::bit_cast<Pair>(std::bit_cast<PairMask>(value) & INT64_MAX);
}

/// Bit i is set if lane i is below the limit.
[[nodiscard]] inline unsigned lanes_below(Pair value, double limit) {
#ifdef __SSE2__
    return __builtin_ia32_movmskpd(std::bit_cast<Pair>(value < limit));
#else
    return (value[0] < limit) + 2 * (value[1] < limit);
#endif
}

/// A condition that no branch predictor can guess. In doubles it is a mask, and picks without a branch.
template <class N>
class Choice {
public:
    explicit Choice(bool holds = false) : holds_(holds) {}

    [[nodiscard]] static Choice if_less(const N& a, const N& b) { return Choice(a < b); }

    template <class Value>
    [[nodiscard]] Value operator()(const Value& then, const Value& otherwise) const {
        return holds_ ? then : otherwise;
    }

private:
    bool holds_;
};

template <>
class Choice<double> {
public:
    explicit Choice(bool holds = false) : mask_(PairMask{} - holds) {}

    [[nodiscard]] static Choice if_less(double a, double b) {
        Choice choice;
        choice.mask_ = std::bit_cast<PairMask>(Pair{a, a} < Pair{b, b});
        return choice;
    }

    /// For a double, a Pair or a Point.
    template <class Value>
    [[nodiscard]] Value operator()(const Value& then, const Value& otherwise) const {
        if constexpr (std::is_same_v<Value, Pair>) {
            const auto bits = std::bit_cast<PairMask>(otherwise);
            return std::bit_cast<Pair>(bits ^ ((bits ^ std::bit_cast<PairMask>(then)) & mask_));
        } else if constexpr (std::is_same_v<Value, double>) {
            return (*this)(Pair{then, then}, Pair{otherwise, otherwise})[0];
        } else {
            return each(*this, then, otherwise);
        }
    }

private:
    PairMask mask_;
};

}  // namespace frusta::clip
