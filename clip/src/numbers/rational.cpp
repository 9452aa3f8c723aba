#include "numbers/rational.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <frusta/clip/error.hpp>
#include <limits>

namespace frusta::clip {

Rational::Rational() {
    mpq_init(value_);
}

Rational::Rational(int whole) : Rational() {
    if (whole != 0) mpq_set_si(value_, whole, 1);
}

Rational::Rational(double value) : Rational() {
    if (!std::isfinite(value)) {
        throw Error("a coordinate is not finite");  // GMP would end the process
    }
    mpq_set_d(value_, value);
}

Rational::Rational(const Rational& other) : Rational() {
    mpq_set(value_, other.value_);
}

Rational::Rational(Rational&& other) noexcept : Rational() {
    mpq_swap(value_, other.value_);
}

Rational& Rational::operator=(const Rational& other) {
    if (this != &other) mpq_set(value_, other.value_);
    return *this;
}

Rational& Rational::operator=(Rational&& other) noexcept {
    mpq_swap(value_, other.value_);
    return *this;
}

Rational::~Rational() {
    mpq_clear(value_);
}

Rational::operator double() const {
    using Limits = std::numeric_limits<double>;
    const auto bits = [](mpz_srcptr n) { return mpz_sizeinbase(n, 2); };
    mpz_srcptr numerator = mpq_numref(value_);
    mpz_srcptr denominator = mpq_denref(value_);
    if (sign() == 0 || (bits(numerator) <= Limits::digits &&
                        bits(denominator) - mpz_scan1(denominator, 0) <= Limits::digits &&
                        bits(denominator) < Limits::max_exponent)) {
        return mpz_get_d(numerator) / mpz_get_d(denominator);
    }
    // GMP's own conversion truncates. Count units of the last place instead, and round the count.
    const int last_place = std::max(exponent(), Limits::min_exponent) - Limits::digits;
    Rational units = scaled(-last_place);
    mpz_ptr remainder = mpq_numref(units.value_);
    mpz_t whole;
    mpz_init(whole);
    mpz_tdiv_qr(whole, remainder, remainder, mpq_denref(units.value_));
    mpz_mul_2exp(remainder, remainder, 1);
    const int against_half = mpz_cmpabs(remainder, mpq_denref(units.value_));
    const bool away = against_half > 0 || (against_half == 0 && mpz_odd_p(whole));
    const double count = mpz_get_d(whole) + (away ? sign() : 0);
    mpz_clear(whole);
    return std::clamp(std::ldexp(count, last_place), Limits::lowest(), Limits::max());
}

int Rational::exponent() const {
    const int guess = static_cast<int>(mpz_sizeinbase(mpq_numref(value_), 2)) -
                      static_cast<int>(mpz_sizeinbase(mpq_denref(value_), 2));
    const Rational rest = scaled(-guess);
    return mpz_cmpabs(mpq_numref(rest.value_), mpq_denref(rest.value_)) <= 0 ? guess : guess + 1;
}

Rational Rational::scaled(int power) const {
    Rational result;
    if (power >= 0) {
        mpq_mul_2exp(result.value_, value_, power);
    } else {
        mpq_div_2exp(result.value_, value_, -power);
    }
    return result;
}

std::string Rational::text() const {
    std::string digits(mpz_sizeinbase(mpq_numref(value_), 10) + mpz_sizeinbase(mpq_denref(value_), 10) + 3,
                       '\0');
    mpq_get_str(digits.data(), 10, value_);
    digits.resize(std::strlen(digits.c_str()));
    return digits;
}

Rational operator-(const Rational& a) {
    Rational result;
    mpq_neg(result.value_, a.value_);
    return result;
}

Rational operator+(const Rational& a, const Rational& b) {
    Rational result;
    mpq_add(result.value_, a.value_, b.value_);
    return result;
}

Rational operator-(const Rational& a, const Rational& b) {
    Rational result;
    mpq_sub(result.value_, a.value_, b.value_);
    return result;
}

Rational operator*(const Rational& a, const Rational& b) {
    Rational result;
    mpq_mul(result.value_, a.value_, b.value_);
    return result;
}

Rational operator/(const Rational& a, const Rational& b) {
    Rational result;
    mpq_div(result.value_, a.value_, b.value_);
    return result;
}

}  // namespace frusta::clip
