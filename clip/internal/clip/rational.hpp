// Fractions of any size. Only those of GMP's C functions are used that mini-gmp has too.
#pragma once

#include <gmp.h>

#include <compare>
#include <cstddef>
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
    /// `other` may then only be assigned to or destroyed.
    Rational(Rational&& other) noexcept;
    Rational& operator=(const Rational& other);
    Rational& operator=(Rational&& other) noexcept;
    ~Rational();

    /// The number that `write(mpq_ptr)` leaves in a zero.
    template <class Write>
    static Rational computed(const Write& write) {
        Rational result;
        try {
            write(result.value_);
        } catch (...) {
            result.abandon();  // GMP may have freed the old digits before it failed to get new ones
            throw;
        }
        return result;
    }
    [[nodiscard]] mpq_srcptr gmp() const { return value_; }

    /// The nearest double, ties to even; or an infinity.
    [[nodiscard]] double to_double() const;
    /// The nearest finite double.
    explicit operator double() const;

    [[nodiscard]] int sign() const { return mpq_sgn(value_); }
    /// The least e with |value| <= 2^e; for zero, 0.
    [[nodiscard]] int exponent() const;
    /// Those of the numerator and the denominator together.
    [[nodiscard]] std::size_t bits() const;
    /// value * 2^power.
    [[nodiscard]] Rational scaled(int power) const;
    /// Such as "-2/3".
    [[nodiscard]] std::string text() const;

    friend Rational operator-(const Rational& a);
    friend Rational operator+(const Rational& a, const Rational& b);
    friend Rational operator-(const Rational& a, const Rational& b);
    friend Rational operator*(const Rational& a, const Rational& b);
    /// Throws Error if `b` is zero.
    friend Rational operator/(const Rational& a, const Rational& b);
    friend Rational abs(const Rational& a) { return a.sign() < 0 ? -a : a; }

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
    /// Lets go of the memory without freeing it. Unlike mpq_init, this allocates nothing.
    void abandon() {
        mpz_init(mpq_numref(value_));
        mpz_init(mpq_denref(value_));
    }

    mpq_t value_;
};

}  // namespace frusta::clip
