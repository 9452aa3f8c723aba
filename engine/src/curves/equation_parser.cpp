//     equation = sum ["=" sum]
//     sum      = product {("+" | "-") product}
//     product  = factor {["*" | "/"] factor}
//     factor   = ("+" | "-") factor | atom ["²" | "³" | "^" factor]
//     atom     = number | "x" | "y" | "pi" | "sqrt" atom | "(" sum ")"
#include <charconv>
#include <frusta/clip/error.hpp>
#include <frusta/engine/conic.hpp>
#include <initializer_list>
#include <numbers>
#include <string>

#include "curves/fraction.hpp"

namespace frusta {
namespace {

using engine::Fraction;
using engine::Polynomial;

constexpr std::size_t max_equation_bytes = 4096;
constexpr int max_equation_nesting = 64;

class EquationParser {
public:
    explicit EquationParser(std::string_view text) : text_(text) {}

    /// The left side less the right.
    Fraction equation() {
        Fraction left = sum();
        if (take({"==", "="})) left = left + -sum();
        if (!at_end()) unexpected("an operator");
        return left;
    }

    /// Of the last token looked at, in characters from 1.
    [[nodiscard]] std::size_t column() const {
        std::size_t column = 1;
        for (const char byte : text_.substr(0, blamed_)) column += is_continuation(byte) ? 0 : 1;
        return column;
    }

private:
    static bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) == 0x80; }
    static Fraction number(double value) { return {Polynomial::term(value)}; }

    Fraction sum() {
        Fraction total = product();
        while (true) {
            const bool minus = take_minus();
            if (!minus && !take({"+"})) return total;
            const std::size_t place = blamed_;
            const Fraction term = product();
            blamed_ = place;
            total = total + (minus ? -term : term);
        }
    }

    Fraction product() {
        Fraction total = factor();
        while (true) {
            const bool divide = take({"/", "÷"});
            if (!divide && !take({"*", "×", "·", "⋅"}) && !starts_juxtaposed_factor()) return total;
            const std::size_t place = blamed_;
            const Fraction next = factor();
            blamed_ = place;
            total = divide ? total / next : total * next;
        }
    }

    Fraction factor() {
        enter();
        const Fraction value = take_minus() ? -factor() : take({"+"}) ? factor() : raised(atom());
        --depth_;
        return value;
    }

    Fraction raised(const Fraction& base) {
        if (take({"²"})) return power(base, number(2));
        if (take({"³"})) return power(base, number(3));
        if (!take({"^", "**"})) return base;
        const std::size_t place = blamed_;
        const Fraction exponent = factor();
        blamed_ = place;
        return power(base, exponent);
    }

    Fraction atom() {
        if (starts_number()) return number(take_number());
        if (take({"x", "X"})) return {Polynomial::term(1, 1, 0)};
        if (take({"y", "Y"})) return {Polynomial::term(1, 0, 1)};
        if (take({"pi", "π"})) return number(std::numbers::pi);
        if (take({"sqrt", "√"})) return root();
        for (const std::string_view pair : {"()", "[]", "{}"}) {
            if (!take({pair.substr(0, 1)})) continue;
            const Fraction inside = sum();
            if (!take({pair.substr(1)})) unexpected("'" + std::string(pair.substr(1)) + "'");
            return inside;
        }
        unexpected("a number, x, y or '('");
    }

    Fraction root() {
        const std::size_t place = blamed_;
        enter();
        const Fraction inside = atom();
        --depth_;
        blamed_ = place;
        return power(inside, number(0.5));
    }

    void enter() {
        if (++depth_ > max_equation_nesting) throw Error("the equation is nested too deeply");
    }

    double take_number() {
        double value = 0;
        const auto [end, error] = std::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
        if (error == std::errc::result_out_of_range) throw Error("this number is too large or too small");
        if (error != std::errc()) unexpected("a number");
        at_ = end - text_.data();
        return value;
    }

    bool starts_number() {
        return !at_end() && ((text_[at_] >= '0' && text_[at_] <= '9') || text_[at_] == '.');
    }

    /// A number does not count: "x2" is more likely a mistyped square than twice x.
    bool starts_juxtaposed_factor() {
        if (starts_number()) throw Error("expected an operator before this number, as in x^2 or x*2");
        const std::size_t start = at_;
        const bool found = take({"x", "X", "y", "Y", "pi", "π", "sqrt", "√", "(", "[", "{"});
        at_ = start;
        return found;
    }

    bool take_minus() { return take({"-", "−", "–"}); }

    bool take(std::initializer_list<std::string_view> spellings) {
        if (at_end()) return false;
        for (const std::string_view spelling : spellings) {
            if (!text_.substr(at_).starts_with(spelling)) continue;
            at_ += spelling.size();
            return true;
        }
        return false;
    }

    /// Moves to the next token.
    bool at_end() {
        for (bool moved = true; moved;) {
            moved = false;
            for (const std::string_view space : {" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\u202f"}) {
                if (!text_.substr(at_).starts_with(space)) continue;
                at_ += space.size();
                moved = true;
            }
        }
        blamed_ = at_;
        return at_ == text_.size();
    }

    [[noreturn]] void unexpected(const std::string& wanted) {
        if (at_end()) throw Error("expected " + wanted + ", but the equation ends");
        const char first = text_[at_];
        if (first <= ' ' || first > '~')
            throw Error("expected " + wanted + ", but found an unknown character");
        const std::string found = "'" + std::string(1, first) + "'";
        const bool is_letter = (first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z');
        if (is_letter) throw Error("unknown letter " + found + "; the variables are x and y");
        if (first == '<' || first == '>') throw Error("expected an equation with '=', but found " + found);
        if (first == ',') throw Error("expected " + wanted + ", but found ','; decimals take a point");
        throw Error("expected " + wanted + ", but found " + found);
    }

    std::string_view text_;
    std::size_t at_ = 0;
    std::size_t blamed_ = 0;
    int depth_ = 0;
};

}  // namespace

ConicEquation parse_equation(std::string_view text) {
    if (text.size() > max_equation_bytes) {
        throw Error("the equation is longer than " + std::to_string(max_equation_bytes) + " bytes");
    }
    EquationParser parser(text);
    Polynomial polynomial;
    try {
        polynomial = parser.equation().numerator;
    } catch (const Error& error) {
        throw Error("column " + std::to_string(parser.column()) + ": " + error.what());
    }
    if (polynomial.degree() > 2) {
        throw Error("the equation has degree " + std::to_string(polynomial.degree()) +
                    ", but a conic's is 2 at most");
    }
    const auto& terms = polynomial.terms;
    return {terms[2][0], terms[1][1], terms[0][2], terms[1][0], terms[0][1], terms[0][0]};
}

}  // namespace frusta
