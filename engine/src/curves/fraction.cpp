#include "curves/fraction.hpp"

#include <algorithm>
#include <frusta/clip/error.hpp>

#include "curves/conic_forms.hpp"

namespace frusta::engine {
namespace {

constexpr const char* degree_too_high = "the degree is too high: a conic's is 2 at most";

template <class Visit>
void for_each_term(Visit visit) {
    for (int i = 0; i <= max_working_degree; ++i) {
        for (int j = 0; i + j <= max_working_degree; ++j) visit(i, j);
    }
}

double checked_term(double value) {
    if (!std::isfinite(value)) throw Error("the result is too large, or is no real number");
    return value;
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
    for_each_term([&](int i, int j) {
        a.terms[i][j] = checked_term(Sum{a.terms[i][j], b.terms[i][j]}.value(4e-16));
    });
    return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    if (a.degree() + b.degree() > max_working_degree) throw Error(degree_too_high);
    Polynomial product;
    for_each_term([&](int i, int j) {
        Sum sum;
        for (int p = 0; p <= i; ++p) {
            for (int q = 0; q <= j; ++q) sum.add(a.terms[p][q] * b.terms[i - p][j - q]);
        }
        product.terms[i][j] = checked_term(sum.value(4e-16));
    });
    return product;
}

Fraction quotient(Polynomial numerator, const Polynomial& denominator) {
    if (denominator.degree() < 0) throw Error("division by zero");
    if (denominator.degree() > 0) return {numerator, denominator};
    for_each_term([&](int i, int j) {
        numerator.terms[i][j] = checked_term(numerator.terms[i][j] / denominator.terms[0][0]);
    });
    return {numerator};
}

}  // namespace

Polynomial Polynomial::term(double coefficient, int x_power, int y_power) {
    Polynomial polynomial;
    polynomial.terms[x_power][y_power] = coefficient;
    return polynomial;
}

int Polynomial::degree() const {
    int highest = -1;
    for_each_term([&](int i, int j) {
        if (terms[i][j] != 0) highest = std::max(highest, i + j);
    });
    return highest;
}

std::optional<double> Fraction::constant() const {
    if (numerator.degree() > 0 || denominator.degree() > 0) return std::nullopt;
    return numerator.terms[0][0];
}

Fraction operator-(const Fraction& a) {
    return {a.numerator * Polynomial::term(-1), a.denominator};
}

Fraction operator+(const Fraction& a, const Fraction& b) {
    if (a.denominator == b.denominator) return {a.numerator + b.numerator, a.denominator};
    return quotient(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

Fraction operator*(const Fraction& a, const Fraction& b) {
    return quotient(a.numerator * b.numerator, a.denominator * b.denominator);
}

Fraction operator/(const Fraction& a, const Fraction& b) {
    return quotient(a.numerator * b.denominator, a.denominator * b.numerator);
}

Fraction power(const Fraction& base, const Fraction& exponent) {
    const std::optional<double> n = exponent.constant();
    if (!n) throw Error("an exponent must be a number, without x or y");
    if (const std::optional<double> value = base.constant()) {
        return {Polynomial::term(checked_term(std::pow(*value, *n)))};
    }
    if (*n != std::round(*n)) throw Error("x and y take only whole powers; square both sides to lose a root");
    if (std::abs(*n) > max_working_degree) throw Error(degree_too_high);
    Fraction result{Polynomial::term(1)};
    for (int i = 0; i < static_cast<int>(std::abs(*n)); ++i) result = *n > 0 ? result * base : result / base;
    return result;
}

}  // namespace frusta::engine
