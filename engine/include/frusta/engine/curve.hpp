// Rational curves. They stay homogeneous, with w of any sign, until after clipping.
#pragma once

#include <cstddef>
#include <cstdint>
#include <frusta/engine/animated.hpp>
#include <frusta/engine/conic.hpp>
#include <functional>
#include <glm/vec4.hpp>
#include <initializer_list>
#include <memory>
#include <vector>

namespace frusta {

inline constexpr int max_curve_degree = 32;
inline constexpr std::size_t max_curve_points = 100'000;
inline constexpr int max_curve_steps = 100'000;
inline constexpr double min_curve_tolerance = 0.01;
inline constexpr double max_curve_tolerance = 1000;

/// Homogeneous points, at rest or in motion. The point p with weight w is (w p, w).
class ControlPoints {
public:
    /// A pure function of a point's index and the time in seconds. It may be called from several threads at
    /// once. The stretch of curve that a point governs is not drawn while the point is not finite.
    using Motion = std::function<glm::dvec4(std::size_t index, double time)>;

    ControlPoints(std::vector<glm::dvec4> points) : size_(points.size()), points_(std::move(points)) {}
    ControlPoints(std::initializer_list<glm::dvec4> points) : size_(points.size()), points_(points) {}
    ControlPoints(std::size_t count, Motion motion) : size_(count), motion_(std::move(motion)) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool moves() const { return static_cast<bool>(motion_); }
    [[nodiscard]] glm::dvec4 at(std::size_t index, double time) const {
        return motion_ ? motion_(index, time) : points_[index];
    }

private:
    std::size_t size_;
    std::vector<glm::dvec4> points_;
    Motion motion_;
};

enum class CurveMethod : std::uint8_t {
    adaptive,  ///< halves the curve in clip space until each part is flat or out of view
    steps,     ///< equal steps of the parameter, whatever the view
    analytic,  ///< solves for the parameter at each plane, then flattens what is in view; degree 2 at most
};

/// How a curve becomes chords.
struct Flattening {
    CurveMethod method = CurveMethod::adaptive;
    double tolerance = 0.2;  ///< how far a chord may stray, in pixels
    int steps = 64;          ///< over the whole curve, for CurveMethod::steps
};

/// Immutable and cheap to copy. Drawing one allocates nothing, even if it moves. The factories throw Error,
/// saying what was expected, for wrong counts, knots and ranges.
class Curve {
public:
    /// The empty curve.
    Curve() = default;

    static Curve conic(Animated<Conic> conic);
    /// Its degree is one less than the number of points.
    static Curve bezier(ControlPoints points);
    /// Needs points + degree + 1 knots; or two fewer, as Rhino has them; or none, for even knots that take
    /// the curve to its end points. Degree 1 gives the control polygon, and degree 0 the points alone.
    static Curve nurbs(ControlPoints points, int degree, std::vector<double> knots = {});
    /// A closed curve that is as smooth at its joint as elsewhere. No point is repeated. It needs the
    /// points + 1 knots of one period, or none for even ones.
    static Curve periodic_nurbs(ControlPoints points, int degree, std::vector<double> knots = {});
    /// (x, y, z, w) as a polynomial in t, the highest power first.
    static Curve polynomial(ControlPoints coefficients, Interval range = {});

    /// The same curve, flattened another way. Throws Error if a value is out of range.
    [[nodiscard]] Curve with(const Flattening& flattening) const;
    [[nodiscard]] const Flattening& flattening() const { return flattening_; }
    /// The same curve as an aid to another, such as its control polygon. A figure draws it dashed.
    [[nodiscard]] Curve as_guide() const;
    [[nodiscard]] bool is_guide() const { return is_guide_; }
    /// Whether it may change with time.
    [[nodiscard]] bool moves() const;
    /// The curve as it is at one time, for ever.
    [[nodiscard]] Curve frozen_at(double time) const;

    class Shape;
    /// Null for the empty curve.
    [[nodiscard]] const Shape* shape() const { return shape_.get(); }

private:
    explicit Curve(std::shared_ptr<const Shape> shape) : shape_(std::move(shape)) {}

    std::shared_ptr<const Shape> shape_;
    Flattening flattening_;
    bool is_guide_ = false;
};

}  // namespace frusta
