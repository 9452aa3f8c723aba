#include "dense.hpp"

#include <cmath>
#include <numbers>

namespace frusta::testing {
namespace {

constexpr double pi = std::numbers::pi;

/// Where a conic lies: its centre or vertex, its axis and its two sizes.
struct Placement {
    explicit Placement(Dice& dice)
        : center(random_point(dice, 1)),
          angle(dice.between(-180, 180)),
          a(std::exp(dice.between(-3, 1))),
          b(std::exp(dice.between(-3, 1))),
          cosine(std::cos(angle * pi / 180)),
          sine(std::sin(angle * pi / 180)) {}

    [[nodiscard]] glm::dvec4 at(double u, double v, double w) const {
        return {center.x * w + u * cosine - v * sine, center.y * w + u * sine + v * cosine, 0, w};
    }

    /// p u² + q v² + r u + s = 0, multiplied out.
    [[nodiscard]] ConicEquation equation(double p, double q, double r, double s) const {
        const double u0 = -center.x * cosine - center.y * sine;
        const double v0 = center.x * sine - center.y * cosine;
        return {p * cosine * cosine + q * sine * sine,         2 * (p - q) * cosine * sine,
                p * sine * sine + q * cosine * cosine,         (2 * p * u0 + r) * cosine - 2 * q * v0 * sine,
                (2 * p * u0 + r) * sine + 2 * q * v0 * cosine, p * u0 * u0 + q * v0 * v0 + r * u0 + s};
    }

    /// Ellipse, hyperbola or parabola, between two angles.
    [[nodiscard]] Formula formula(int kind, double from = -pi, double to = pi) const {
        return [*this, kind, from, to](double s) {
            const double theta = from + (to - from) * s;
            const double c = std::cos(theta);
            if (kind == 0) return at(a * c, b * std::sin(theta), 1);
            if (kind == 1) return at(a, b * std::sin(theta), c);
            return at(a * (1 - c), 2 * a * std::sin(theta), 1 + c);
        };
    }

    [[nodiscard]] Conic named(int kind) const {
        if (kind == 2) return Conic::parabola(center, a, angle);
        return kind == 0 ? Conic::ellipse(center, a, b, angle) : Conic::hyperbola(center, a, b, angle);
    }

    glm::dvec2 center;
    double angle, a, b, cosine, sine;
};

Specimen conic_specimen(int way, Dice& dice) {
    const Placement place(dice);
    const int kind = dice.whole(0, 2);
    const Formula whole = place.formula(kind);
    if (way == 0) return {"named", Curve::conic(place.named(kind)), {whole}};
    if (way == 1) {
        const double p = 1 / (place.a * place.a);
        const double q = (kind == 0 ? 1 : -1) / (place.b * place.b);
        const ConicEquation equation =
            kind == 2 ? place.equation(0, -1, 4 * place.a, 0) : place.equation(p, q, 0, -1);
        return {"equation", Curve::conic(Conic::from_equation(equation)), {whole}};
    }
    if (way == 2) {
        std::array<glm::dvec3, 5> points;
        for (int i = 0; i < 5; ++i) {
            const glm::dvec4 point = whole((i + dice.between(0.1, 0.9)) / 5);
            points[i] = {point.x, point.y, point.w};
        }
        return {"five points", Curve::conic(Conic::through(points)), {whole}};
    }
    if (way == 3) {
        const double from = dice.between(-pi, pi);
        const double to = from + dice.between(0.1, 6);
        return {"arc",
                Curve::conic(place.named(kind).arc({std::tan(from / 2), std::tan(to / 2)})),
                {place.formula(kind, from, to)}};
    }
    const auto line = [place](double slope) {
        return
            [=](double s) { return place.at(std::cos(pi * s), slope * std::cos(pi * s), std::sin(pi * s)); };
    };
    return {"two lines",
            Curve::conic(Conic::from_equation(place.equation(place.a * place.a, -1, 0, 0))),
            {line(place.a), line(-place.a)}};
}

/// With t = sin/cos, times a power of cos.
Formula polynomial_formula(const std::vector<glm::dvec4>& terms) {
    return [terms](double s) {
        glm::dvec4 sum(0);
        double power = 1;
        for (const glm::dvec4& term : terms) {
            sum = sum * -std::cos(pi * s) + term * power;
            power *= std::sin(pi * s);
        }
        return sum;
    };
}

Specimen spline_specimen(int way, Dice& dice) {
    const int degree = 1 + dice.whole(0, way == 0 ? 8 : 3);
    std::vector<glm::dvec4> points(degree + 1 + (way == 1 ? dice.whole(0, 4) : 0));
    for (glm::dvec4& point : points) {
        const int sign = dice.whole(0, 7);
        const double weight = std::exp(dice.between(-2, 2)) * (sign < 2 ? -1 : 1);
        point = glm::dvec4(random_point(dice, 1.5), sign == 2 ? 0 : 1) * weight;
    }
    if (way == 0) return {"Bézier", Curve::bezier(points), {bernstein_formula(points)}};
    if (way == 2) return {"polynomial", Curve::polynomial(points), {polynomial_formula(points)}};
    std::vector<double> knots{0};
    while (knots.size() < points.size() + degree + 1) {
        const bool repeats = dice.whole(0, 3) == 0 && knots.size() != static_cast<std::size_t>(degree) + 1;
        knots.push_back(knots.back() + (repeats ? 0 : dice.between(0.2, 2)));
    }
    return {"NURBS", Curve::nurbs(points, degree, knots), {cox_de_boor_formula(points, degree, knots)}};
}

class Sampler {
public:
    Sampler(const Formula& formula, const glm::dmat4& matrix, Size size, double spacing,
            std::vector<glm::dvec2>& samples)
        : formula_(formula), matrix_(&matrix[0][0]), size_(size), spacing_(spacing), samples_(samples) {}

    void run() {
        constexpr int strides = 128;
        Sample before = sample(0);
        for (int i = 1; i <= strides; ++i) {
            const Sample after = sample(static_cast<double>(i) / strides);
            fill(before, after, 0);
            before = after;
        }
    }

private:
    struct Sample {
        double s;
        double ndc[3];
        bool negative;
    };

    Sample sample(double s) {
        const glm::dvec4 p = formula_(s);
        double clip[4];
        for (int i = 0; i < 4; ++i) {
            clip[i] = matrix_[i] * p.x + matrix_[4 + i] * p.y + matrix_[8 + i] * p.z + matrix_[12 + i] * p.w;
        }
        const Sample result{s, {clip[0] / clip[3], clip[1] / clip[3], clip[2] / clip[3]}, clip[3] < 0};
        if (std::abs(result.ndc[0]) <= 1 && std::abs(result.ndc[1]) <= 1 && std::abs(result.ndc[2]) <= 1) {
            samples_.emplace_back((1 + result.ndc[0]) * size_.width / 2,
                                  (1 - result.ndc[1]) * size_.height / 2);
        }
        return result;
    }

    /// Two samples are enough if they are close, or both beyond one plane by far more than they are apart.
    [[nodiscard]] bool settled(const Sample& a, const Sample& b) const {
        if (!std::isfinite(a.ndc[0]) && !std::isfinite(b.ndc[0])) return true;  // a stretch at infinity
        if (a.negative != b.negative) return false;
        for (int i = 0; i < 3; ++i) {
            if (a.ndc[i] * b.ndc[i] <= 0) continue;
            const double beyond = std::fmin(std::abs(a.ndc[i]), std::abs(b.ndc[i])) - 1;
            if (beyond > 2 * std::abs(a.ndc[i] - b.ndc[i])) return true;
        }
        const bool crosses = (std::abs(a.ndc[2]) <= 1) != (std::abs(b.ndc[2]) <= 1);
        return !crosses && std::hypot((a.ndc[0] - b.ndc[0]) * size_.width,
                                      (a.ndc[1] - b.ndc[1]) * size_.height) <= 2 * spacing_;
    }

    void fill(const Sample& a, const Sample& b, int depth) {
        if (depth == 40 || settled(a, b)) return;
        const Sample middle = sample((a.s + b.s) / 2);
        fill(a, middle, depth + 1);
        fill(middle, b, depth + 1);
    }

    const Formula& formula_;
    const double* matrix_;
    Size size_;
    double spacing_;
    std::vector<glm::dvec2>& samples_;
};

}  // namespace

Specimen random_specimen(unsigned seed) {
    Dice dice(seed);
    const int way = static_cast<int>(seed % 9);
    if (way > 5) return spline_specimen(way - 6, dice);
    Specimen specimen;
    if (way < 5) {
        specimen = conic_specimen(way, dice);
    } else {
        const ConicMatrix rows{random_point(dice, 1), random_point(dice, 1), random_point(dice, 1)};
        std::vector<glm::dvec4> terms;
        for (const glm::dvec3& row : rows) terms.emplace_back(row.x, row.y, 0, row.z);
        specimen = {"matrix", Curve::conic(Conic::from_matrix(rows)), {polynomial_formula(terms)}};
    }
    if (dice.whole(0, 1) == 0) {
        specimen.name += ", analytic";
        specimen.curve = specimen.curve.with({.method = CurveMethod::analytic});
    }
    return specimen;
}

Camera random_camera(unsigned seed) {
    Dice dice(~seed);
    if (seed % 4 == 0) return {.projection = Projection::none};
    return {.projection = seed % 4 == 1 ? Projection::orthographic : Projection::perspective,
            .eye = random_point(dice, seed % 4 == 2 ? 1 : 3),
            .target = random_point(dice, 0.5),
            .fov = dice.between(20, 120),
            .height = dice.between(1, 6),
            .near = std::exp(dice.between(-5, 0)),
            .far = std::exp(dice.between(1, 7))};
}

glm::dmat4 clip_matrix(const Camera& camera, Size size) {
    return perspective_normalization(camera, size.aspect()) * view_transform(camera);
}

Formula bernstein_formula(const std::vector<glm::dvec4>& points) {
    return [points](double t) {
        const int degree = static_cast<int>(points.size()) - 1;
        glm::dvec4 sum(0);
        double binomial = 1;
        for (int i = 0; i <= degree; ++i) {
            sum += points[i] * (binomial * std::pow(t, i) * std::pow(1 - t, degree - i));
            binomial = binomial * (degree - i) / (i + 1);
        }
        return sum;
    };
}

Formula cox_de_boor_formula(const std::vector<glm::dvec4>& points, int degree,
                            const std::vector<double>& knots) {
    return [=](double s) {
        const double* u = knots.data();
        const int count = static_cast<int>(points.size());
        const double t =
            std::fmin(u[degree] + (u[count] - u[degree]) * s, std::nextafter(u[count], u[degree]));
        double basis[64];
        for (int i = 0; i < count + degree; ++i) basis[i] = u[i] <= t && t < u[i + 1] ? 1 : 0;
        for (int p = 1; p <= degree; ++p) {
            for (int i = 0; i < count + degree - p; ++i) {
                basis[i] =
                    (basis[i] == 0 ? 0 : basis[i] * (t - u[i]) / (u[i + p] - u[i])) +
                    (basis[i + 1] == 0 ? 0 : basis[i + 1] * (u[i + p + 1] - t) / (u[i + p + 1] - u[i + 1]));
            }
        }
        glm::dvec4 sum(0);
        for (int i = 0; i < count; ++i) {
            if (basis[i] != 0) sum += points[i] * basis[i];
        }
        return sum;
    };
}

std::vector<glm::dvec2> visible_samples(const std::vector<Formula>& formulas,
                                        const glm::dmat4& clip_from_object, Size size, double spacing) {
    std::vector<glm::dvec2> samples;
    for (const Formula& formula : formulas) Sampler(formula, clip_from_object, size, spacing, samples).run();
    return samples;
}

Verdict judge(const Image& image, const std::vector<glm::dvec2>& samples) {
    const int width = image.width();
    const int height = image.height();
    const Color* pixels = image.pixels().data();
    std::vector<char> marks(image.size().area());
    char* is_near = marks.data();
    Verdict verdict;
    for (const glm::dvec2& sample : samples) {
        bool covered = false;
        for (int i = 0; i < 9; ++i) {
            const int x = static_cast<int>(sample.x) + i % 3 - 1;
            const int y = static_cast<int>(sample.y) + i / 3 - 1;
            if (x < 0 || y < 0 || x >= width || y >= height || pixels[y * width + x].g == 0) continue;
            covered = true;
            const double dx = x + 0.5 - sample.x;
            const double dy = y + 0.5 - sample.y;
            if (dx * dx + dy * dy <= 1) is_near[y * width + x] = 1;
        }
        if (!covered) ++verdict.uncovered;
    }
    for (int i = 0; i < width * height; ++i) {
        if (pixels[i].g == 0) continue;
        ++verdict.drawn;
        if (is_near[i] == 0) ++verdict.stray;
    }
    return verdict;
}

}  // namespace frusta::testing
