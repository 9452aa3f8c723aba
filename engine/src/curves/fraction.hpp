// The algebra behind typed equations: polynomials in x and y, and their quotients.
#pragma once

#include <array>
#include <optional>

namespace frusta::engine {

/// The operations throw Error past this degree, and for a division by zero.
inline constexpr int max_working_degree = 6;

struct Polynomial {
    /// terms[i][j] multiplies x^i y^j.
    std::array<std::array<double, max_working_degree + 1>, max_working_degree + 1> terms{};

    static Polynomial term(double coefficient, int x_power = 0, int y_power = 0);

    /// -1 for zero.
    [[nodiscard]] int degree() const;

    friend bool operator==(const Polynomial&, const Polynomial&) = default;
};

/// The denominator is 1, or else has x or y in it.
struct Fraction {
    Polynomial numerator;
    Polynomial denominator = Polynomial::term(1);

    [[nodiscard]] std::optional<double> constant() const;
};

[[nodiscard]] Fraction operator-(const Fraction& a);
[[nodiscard]] Fraction operator+(const Fraction& a, const Fraction& b);
[[nodiscard]] Fraction operator*(const Fraction& a, const Fraction& b);
[[nodiscard]] Fraction operator/(const Fraction& a, const Fraction& b);
[[nodiscard]] Fraction power(const Fraction& base, const Fraction& exponent);

}  // namespace frusta::engine
