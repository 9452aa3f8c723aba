// Fractions of any size. Only those of GMP's C functions are used that mini-gmp has too.
#pragma once

#include <gmp.h>

#include <cstddef>
#include <string>

namespace frusta::algebra {

class Rational {
public:
    Rational(int whole = 0);
    Rational(const Rational& other);
    Rational(Rational&& other) noexcept;
    Rational& operator=(Rational other) noexcept;
    ~Rational();

    /// `value` is finite.
    static Rational from_double(double value);
    /// The digits, times ten to the exponent.
    static Rational from_digits(const std::string& digits, int exponent);

    [[nodiscard]] int sign() const { return mpq_sgn(value_); }
    [[nodiscard]] Rational numerator() const;
    [[nodiscard]] Rational denominator() const;
    [[nodiscard]] bool is_whole() const;
    /// Of the numerator.
    [[nodiscard]] bool is_multiple_of(unsigned divisor) const;
    /// Those of the numerator and the denominator together.
    [[nodiscard]] std::size_t bits() const;
    /// The logarithm of the magnitude to base 2, within 1.
    [[nodiscard]] int exponent() const;

    /// Times 2 to the power.
    [[nodiscard]] Rational shifted(int power) const;
    [[nodiscard]] Rational floor() const;
    /// The floor of the square root.
    [[nodiscard]] Rational whole_root() const;

    /// The nearest one, or an infinity.
    [[nodiscard]] double to_double() const;
    /// "-3/4"
    [[nodiscard]] std::string text() const;
    /// To so many significant digits, without trailing zeros: "-0.75" or "1.5e-16". The locale has no say.
    [[nodiscard]] std::string decimal(int digits) const;
    /// To so many significant digits.
    [[nodiscard]] Rational rounded(int digits) const;

    Rational operator-() const;
    friend Rational operator+(const Rational& a, const Rational& b);
    friend Rational operator-(const Rational& a, const Rational& b);
    friend Rational operator*(const Rational& a, const Rational& b);
    /// Throws Error if `b` is zero.
    friend Rational operator/(const Rational& a, const Rational& b);
    friend bool operator==(const Rational& a, const Rational& b) {
        return mpq_equal(a.value_, b.value_) != 0;
    }
    friend bool operator<(const Rational& a, const Rational& b) { return mpq_cmp(a.value_, b.value_) < 0; }
    /// The greatest fraction of which both are whole multiples.
    friend Rational gcd(const Rational& a, const Rational& b);

private:
    mpq_t value_;
};

inline Rational abs(const Rational& a) {
    return a.sign() < 0 ? -a : a;
}

/// The fewest digits, from 15 up, that read back as this finite number.
[[nodiscard]] std::string shortest_decimal(double value);

}  // namespace frusta::algebra
