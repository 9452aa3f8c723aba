// The kinds of curve, and the checks on what they are made from.
#include <frusta/clip/error.hpp>
#include <string>

#include "curves/knots.hpp"
#include "curves/polynomial.hpp"

namespace frusta {
namespace {

using engine::SpanBuffer;
using engine::SpanSink;

class ConicShape final : public Curve::Shape {
public:
    explicit ConicShape(Animated<Conic> conic) : conic_(std::move(conic)) {}

    [[nodiscard]] int degree() const override { return 2; }
    [[nodiscard]] bool moves() const override { return conic_.moves(); }

    void spans(double time, CurveMethod method, SpanSink& sink) const override {
        const Conic conic = sink.takes_any_parameter() ? conic_.at(time).anchored() : conic_.at(time);
        const double share = conic.matrices().size() == 2 ? 0.5 : 1;
        double reached = 0;
        for (const ConicMatrix& rows : conic.matrices()) {
            std::array<glm::dvec4, 3> terms;
            for (std::size_t i = 0; i < 3; ++i) terms[i] = {rows[i].x, rows[i].y, 0, rows[i].z};
            // A leading zero would make t = ±∞ the 4D origin, which is no point.
            std::size_t first = 0;
            while (first < 2 && terms[first] == glm::dvec4(0)) ++first;
            engine::polynomial_spans(std::span(terms).subspan(first), conic.range(),
                                     {reached, reached + share}, method, sink);
            reached += share;
        }
    }

private:
    Animated<Conic> conic_;
};

class PolynomialShape final : public Curve::Shape {
public:
    PolynomialShape(ControlPoints coefficients, Interval range)
        : coefficients_(std::move(coefficients)), range_(range) {}

    [[nodiscard]] int degree() const override { return static_cast<int>(coefficients_.size()) - 1; }
    [[nodiscard]] bool moves() const override { return coefficients_.moves(); }

    void spans(double time, CurveMethod method, SpanSink& sink) const override {
        SpanBuffer<glm::dvec4> terms;
        std::size_t count = 0;
        for (std::size_t i = 0; i < coefficients_.size(); ++i) {
            terms[count] = coefficients_.at(i, time);
            if (count > 0 || terms[count] != glm::dvec4(0)) ++count;
        }
        if (count > 0) engine::polynomial_spans({terms.data(), count}, range_, {0, 1}, method, sink);
    }

private:
    ControlPoints coefficients_;
    Interval range_;
};

class NurbsShape final : public Curve::Shape {
public:
    NurbsShape(ControlPoints points, std::size_t degree, std::vector<double> knots)
        : points_(std::move(points)), degree_(degree), knots_(std::move(knots)) {}

    [[nodiscard]] int degree() const override { return static_cast<int>(degree_); }
    [[nodiscard]] bool moves() const override { return points_.moves(); }

    void spans(double time, CurveMethod /*method*/, SpanSink& sink) const override {
        const double start = knots_[degree_];
        // A periodic curve has more knots, and goes round to its first points again.
        const std::size_t count = knots_.size() - degree_ - 1;
        const double length = knots_[count] - start;
        SpanBuffer<glm::dvec4> span{};
        for (std::size_t k = degree_; k < count; ++k) {
            if (knots_[k] == knots_[k + 1]) continue;
            const glm::dvec4 joint = span[degree_];
            for (std::size_t i = 0; i <= degree_; ++i)
                span[i] = points_.at((k - degree_ + i) % points_.size(), time);
            to_bezier(span, std::span(knots_).subspan(k - degree_ + 1, 2 * degree_));
            const bool unbroken = knots_[k] > start && knots_[k - degree_] < knots_[k];
            if (unbroken && engine::all_finite(joint)) span[0] = joint;
            sink.add({{span.data(), degree_ + 1},
                      {(knots_[k] - start) / length, (knots_[k + 1] - start) / length}});
        }
    }

private:
    /// Inserts the span's two knots, the middle two of `knots`, until each is there `degree` times (Boehm).
    void to_bezier(SpanBuffer<glm::dvec4>& points, std::span<const double> knots) const {
        if (degree_ < 2) return;
        const double from = knots[degree_ - 1];
        const double to = knots[degree_];
        for (std::size_t round = 1; round < degree_; ++round) {
            for (std::size_t i = 0; i + round < degree_; ++i) {
                const double low = knots[i + round - 1];
                points[i] =
                    engine::blend(points[i], points[i + 1], (from - low) / (knots[i + degree_] - low));
            }
        }
        for (std::size_t round = 1; round < degree_; ++round) {
            for (std::size_t i = degree_; i > round; --i) {
                const double high = knots[degree_ + i - round];
                points[i] = engine::blend(points[i - 1], points[i], (to - from) / (high - from));
            }
        }
    }

    ControlPoints points_;
    std::size_t degree_;
    std::vector<double> knots_;
};

class FrozenShape final : public Curve::Shape {
public:
    FrozenShape(std::shared_ptr<const Shape> shape, double time) : shape_(std::move(shape)), time_(time) {}

    [[nodiscard]] int degree() const override { return shape_->degree(); }
    [[nodiscard]] bool moves() const override { return false; }
    void spans(double /*time*/, CurveMethod method, SpanSink& sink) const override {
        shape_->spans(time_, method, sink);
    }

private:
    std::shared_ptr<const Shape> shape_;
    double time_;
};

void check_control_points(const ControlPoints& points, std::size_t most, const std::string& what) {
    if (points.size() == 0 || points.size() > most) {
        throw Error("expected 1 to " + std::to_string(most) + " " + what + ", but found " +
                    std::to_string(points.size()));
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!engine::all_finite(points.at(i, 0))) throw Error("the " + what + " must be finite");
    }
}

void check_degree(int degree) {
    if (degree >= 0 && degree <= max_curve_degree) return;
    throw Error("expected a degree from 0 to " + std::to_string(max_curve_degree) + ", but found " +
                std::to_string(degree));
}

}  // namespace

Curve Curve::conic(Animated<Conic> conic) {
    return Curve(std::make_shared<ConicShape>(std::move(conic)));
}

Curve Curve::bezier(ControlPoints points) {
    check_control_points(points, max_curve_degree + 1, "points of a Bézier curve");
    const int degree = static_cast<int>(points.size()) - 1;
    return nurbs(std::move(points), degree);
}

Curve Curve::nurbs(ControlPoints points, int degree, std::vector<double> knots) {
    check_control_points(points, max_curve_points, "points of a NURBS curve");
    check_degree(degree);
    if (points.size() <= static_cast<std::size_t>(degree)) {
        throw Error("expected at least " + std::to_string(degree + 1) + " points for degree " +
                    std::to_string(degree) + ", but found " + std::to_string(points.size()));
    }
    knots = engine::full_knots(std::move(knots), points.size(), degree);
    return Curve(std::make_shared<NurbsShape>(std::move(points), degree, std::move(knots)));
}

Curve Curve::periodic_nurbs(ControlPoints points, int degree, std::vector<double> knots) {
    check_control_points(points, max_curve_points, "points of a NURBS curve");
    check_degree(degree);
    knots = engine::periodic_knots(std::move(knots), points.size(), degree);
    return Curve(std::make_shared<NurbsShape>(std::move(points), degree, std::move(knots)));
}

Curve Curve::polynomial(ControlPoints coefficients, Interval range) {
    check_control_points(coefficients, max_curve_degree + 1, "coefficients of a polynomial");
    if (!(range.from < range.to)) throw Error("expected a range that runs from a lower t to a higher one");
    return Curve(std::make_shared<PolynomialShape>(std::move(coefficients), range));
}

bool Curve::moves() const {
    return shape_ && shape_->moves();
}

Curve Curve::frozen_at(double time) const {
    Curve curve = *this;
    if (moves()) curve.shape_ = std::make_shared<FrozenShape>(shape_, time);
    return curve;
}

Curve Curve::as_guide() const {
    Curve curve = *this;
    curve.is_guide_ = true;
    return curve;
}

Curve Curve::with(const Flattening& flattening) const {
    if (!(flattening.tolerance >= min_curve_tolerance && flattening.tolerance <= max_curve_tolerance)) {
        throw Error("expected a tolerance from 0.01 to 1000 pixels");
    }
    if (flattening.steps < 1 || flattening.steps > max_curve_steps) {
        throw Error("expected 1 to " + std::to_string(max_curve_steps) + " steps, but found " +
                    std::to_string(flattening.steps));
    }
    if (flattening.method == CurveMethod::analytic && shape_ && shape_->degree() > 2) {
        throw Error("the analytic method needs a degree of 2 at most, but this curve's is " +
                    std::to_string(shape_->degree()));
    }
    Curve curve = *this;
    curve.flattening_ = flattening;
    return curve;
}

}  // namespace frusta
