#pragma once

#include <gmp.h>

#include <compare>
#include <string>

namespace frusta::clip {

/// A GMP rational with plain value semantics. gmpxx's expression templates would not survive `auto` or
/// template deduction in code that is shared with the other number types, and are slow to compile.
class Rational {
public:
    Rational();
    Rational(int whole);
    /// Throws Error unless `value` is finite.
    explicit Rational(double value);
    Rational(const Rational& other);
    Rational(Rational&& other) noexcept;
    Rational& operator=(const Rational& other);
    Rational& operator=(Rational&& other) noexcept;
    ~Rational();

    /// The nearest finite double, ties to even.
    explicit operator double() const;

    [[nodiscard]] int sign() const { return mpq_sgn(value_); }
    /// The least e with |value| <= 2^e. The value must not be zero.
    [[nodiscard]] int exponent() const;
    /// value * 2^power.
    [[nodiscard]] Rational scaled(int power) const;
    /// Such as "-2/3".
    [[nodiscard]] std::string text() const;

    friend Rational operator-(const Rational& a);
    friend Rational operator+(const Rational& a, const Rational& b);
    friend Rational operator-(const Rational& a, const Rational& b);
    friend Rational operator*(const Rational& a, const Rational& b);
    /// `b` must not be zero.
    friend Rational operator/(const Rational& a, const Rational& b);

    friend bool operator==(const Rational& a, const Rational& b) {
        return mpq_equal(a.value_, b.value_) != 0;
    }
    friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
        return mpq_cmp(a.value_, b.value_) <=> 0;
    }
    // Comparing with 0 is common, and should not allocate.
    friend bool operator==(const Rational& a, int b) { return mpq_cmp_si(a.value_, b, 1) == 0; }
    friend std::strong_ordering operator<=>(const Rational& a, int b) {
        return mpq_cmp_si(a.value_, b, 1) <=> 0;
    }

private:
    mpq_t value_;
};

}  // namespace frusta::clip
