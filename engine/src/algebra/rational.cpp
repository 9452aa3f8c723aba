#include "algebra/rational.hpp"

#include <cmath>
#include <cstdlib>
#include <frusta/clip/error.hpp>
#include <limits>

namespace frusta::algebra {
namespace {

/// A magnitude as `digits` times ten to the `exponent`.
struct Scientific {
    std::string digits;
    int exponent;
};

Scientific scientific(const Rational& magnitude, int digits) {
    // The guess is too low, if anything.
    int exponent = static_cast<int>(std::floor((magnitude.exponent() - 1) * 0.30102999566)) - digits;
    for (;; ++exponent) {
        std::string text =
            (magnitude * Rational::from_digits("1", -exponent) + Rational(1) / 2).floor().text();
        if (text.size() > static_cast<std::size_t>(digits)) continue;
        for (; text.back() == '0'; ++exponent) text.pop_back();
        return {text, exponent};
    }
}

}  // namespace

Rational::Rational(int whole) {
    mpq_init(value_);
    mpq_set_si(value_, whole, 1);
}

Rational::Rational(const Rational& other) {
    mpq_init(value_);
    mpq_set(value_, other.value_);
}

Rational::Rational(Rational&& other) noexcept {
    mpq_init(value_);
    mpq_swap(value_, other.value_);
}

Rational& Rational::operator=(Rational other) noexcept {
    mpq_swap(value_, other.value_);
    return *this;
}

Rational::~Rational() {
    mpq_clear(value_);
}

Rational Rational::from_double(double value) {
    Rational result;
    mpq_set_d(result.value_, value);
    return result;
}

Rational Rational::from_digits(const std::string& digits, int exponent) {
    Rational whole;
    Rational power;
    mpz_set_str(mpq_numref(whole.value_), digits.c_str(), 10);
    mpz_ui_pow_ui(mpq_numref(power.value_), 10, std::abs(exponent));
    return exponent < 0 ? whole / power : whole * power;
}

Rational Rational::numerator() const {
    Rational result;
    mpq_set_z(result.value_, mpq_numref(value_));
    return result;
}

Rational Rational::denominator() const {
    Rational result;
    mpq_set_z(result.value_, mpq_denref(value_));
    return result;
}

bool Rational::is_whole() const {
    return mpz_cmp_ui(mpq_denref(value_), 1) == 0;
}

bool Rational::is_multiple_of(unsigned divisor) const {
    return mpz_divisible_ui_p(mpq_numref(value_), divisor) != 0;
}

std::size_t Rational::bits() const {
    return mpz_sizeinbase(mpq_numref(value_), 2) + mpz_sizeinbase(mpq_denref(value_), 2);
}

int Rational::exponent() const {
    return static_cast<int>(mpz_sizeinbase(mpq_numref(value_), 2)) -
           static_cast<int>(mpz_sizeinbase(mpq_denref(value_), 2));
}

Rational Rational::shifted(int power) const {
    Rational result;
    (power < 0 ? mpq_div_2exp : mpq_mul_2exp)(result.value_, value_, std::abs(power));
    return result;
}

Rational Rational::floor() const {
    Rational result;
    mpz_fdiv_q(mpq_numref(result.value_), mpq_numref(value_), mpq_denref(value_));
    return result;
}

Rational Rational::whole_root() const {
    Rational result = floor();
    mpz_sqrt(mpq_numref(result.value_), mpq_numref(result.value_));
    return result;
}

double Rational::to_double() const {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    if (sign() < 0) return -(-*this).to_double();
    if (sign() == 0 || exponent() < -1080) return 0;
    if (from_double(std::numeric_limits<double>::max()) < *this) return infinity;
    const double below = mpq_get_d(value_);  // it truncates
    const double above = std::nextafter(below, infinity);
    if (above == infinity) return below;
    return *this - from_double(below) < from_double(above) - *this ? below : above;
}

std::string Rational::text() const {
    std::string text(bits() / 3 + 6, '\0');
    mpq_get_str(text.data(), 10, value_);
    text.resize(text.find('\0'));
    return text;
}

std::string Rational::decimal(int digits) const {
    if (sign() == 0) return "0";
    auto [text, exponent] = scientific(abs(*this), digits);
    const int before_point = static_cast<int>(text.size()) + exponent;
    if (before_point < -4 || exponent > 6 || before_point > 21) {
        if (text.size() > 1) text.insert(1, ".");
        text += "e" + std::to_string(before_point - 1);
    } else if (exponent >= 0) {
        text.append(exponent, '0');
    } else if (before_point > 0) {
        text.insert(before_point, ".");
    } else {
        text = "0." + std::string(-before_point, '0') + text;
    }
    return sign() < 0 ? "-" + text : text;
}

Rational Rational::rounded(int digits) const {
    if (sign() == 0) return 0;
    const Scientific parts = scientific(abs(*this), digits);
    return from_digits(parts.digits, parts.exponent) * sign();
}

Rational Rational::operator-() const {
    Rational result;
    mpq_neg(result.value_, value_);
    return result;
}

Rational operator+(const Rational& a, const Rational& b) {
    Rational result;
    mpq_add(result.value_, a.value_, b.value_);
    return result;
}

Rational operator-(const Rational& a, const Rational& b) {
    return a + -b;
}

Rational operator*(const Rational& a, const Rational& b) {
    Rational result;
    mpq_mul(result.value_, a.value_, b.value_);
    return result;
}

Rational operator/(const Rational& a, const Rational& b) {
    if (b.sign() == 0) throw Error("division by zero");
    Rational result;
    mpq_div(result.value_, a.value_, b.value_);
    return result;
}

Rational gcd(const Rational& a, const Rational& b) {
    Rational result;
    mpz_gcd(mpq_numref(result.value_), mpq_numref(a.value_), mpq_numref(b.value_));
    mpz_lcm(mpq_denref(result.value_), mpq_denref(a.value_), mpq_denref(b.value_));
    return result;
}

std::string shortest_decimal(double value) {
    const Rational exact = Rational::from_double(value);
    int digits = 15;
    while (digits < 17 && exact.rounded(digits).to_double() != value) ++digits;
    return exact.decimal(digits);
}

}  // namespace frusta::algebra
