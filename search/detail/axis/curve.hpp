// The homothets that touch two sites of a boundary, as a curve with a parameter τ that rises
// towards the boundary between them. Every event on it is a root of a quadratic in τ.
#pragma once

#include <disccover/algebra/interval.hpp>
#include <disccover/core/detail/filter.hpp>

namespace disccover::detail {

/// A rung between balls and exact numbers. The axis's numbers nest several square roots, so near
/// ties are much cheaper in 256 bits than in their field.
struct Wide {
  static constexpr long kPrecision = 256;
  Interval value;
  Wide(int x = 0) : value(x, kPrecision) {}
  explicit Wide(Interval x) : value(std::move(x)) {}
  friend Wide operator+(const Wide& a, const Wide& b) { return Wide(a.value + b.value); }
  friend Wide operator-(const Wide& a, const Wide& b) { return Wide(a.value - b.value); }
  friend Wide operator-(const Wide& a) { return Wide() - a; }
  friend Wide operator*(const Wide& a, const Wide& b) { return Wide(a.value * b.value); }
  friend Wide operator/(const Wide& a, const Wide& b) { return Wide(a.value / b.value); }
  friend Wide sqrt(const Wide& a) { return Wide(sqrt(a.value)); }
};

struct AsWide {
  using Number = Wide;
  Wide operator()(const Real& x) const { return Wide(Interval(x, Wide::kPrecision)); }
  Vec<Wide> operator()(const Point& p) const { return {(*this)(p.x), (*this)(p.y)}; }
  Vec<Wide> operator()(const LazyPoint& p) const { return (*this)(p.exact()); }
  Wide operator()(const LazyNumber& x) const { return (*this)(x.exact()); }
};

inline std::optional<int> certain_sign(const Wide& x) {
  if (!x.value.is_bounded()) return std::nullopt;
  if (x.value.lower() > 0) return 1;
  return x.value.upper() < 0 ? std::optional(-1) : std::nullopt;
}

template <class Formula>
int ladder_sign(const Formula& formula) {
  if (const auto s = certain_sign(formula(AsBall{}))) return *s;
  if (const auto s = certain_sign(formula(AsWide{}))) return *s;
  return sign(formula(AsExact{}));
}

/// The sign of a - b, without joining their fields.
template <class A, class B>
int ladder_compare(const A& a, const B& b) {
  if (const auto s = certain_sign(a(AsBall{}) - b(AsBall{}))) return *s;
  if (const auto s = certain_sign(a(AsWide{}) - b(AsWide{}))) return *s;
  return compare(Real(a(AsExact{})), Real(b(AsExact{})));
}

/// Constant term first.
template <class T>
struct Quadratic {
  std::array<T, 3> c;

  T operator()(const T& t) const { return c[0] + (c[1] + c[2] * t) * t; }
  friend Quadratic operator+(const Quadratic& p, const Quadratic& q) {
    return {{p.c[0] + q.c[0], p.c[1] + q.c[1], p.c[2] + q.c[2]}};
  }
  friend Quadratic operator-(const Quadratic& p, const Quadratic& q) {
    return {{p.c[0] - q.c[0], p.c[1] - q.c[1], p.c[2] - q.c[2]}};
  }
  friend Quadratic operator*(const Quadratic& p, const T& k) {
    return {{p.c[0] * k, p.c[1] * k, p.c[2] * k}};
  }
  /// Of a linear one.
  [[nodiscard]] Quadratic squared() const {
    return {{c[0] * c[0], T(2) * c[0] * c[1], c[1] * c[1]}};
  }
  [[nodiscard]] T discriminant() const { return c[1] * c[1] - T(4) * c[2] * c[0]; }
};

/// The form in which to compute the root where a quadratic turns negative, or touches zero from
/// above. Each avoids cancellation.
enum class RootForm : std::uint8_t { kLinear, kFalling, kRising };

template <class T>
T root_of(const Quadratic<T>& f, RootForm form) {
  if (form == RootForm::kLinear) return -f.c[0] / f.c[1];
  const T root = sqrt(f.discriminant());
  return form == RootForm::kFalling ? T(2) * f.c[0] / (root - f.c[1])
                                    : (f.c[1] + root) / (T(-2) * f.c[2]);
}

/// Nothing where there is no such root.
template <class Formula>
std::optional<RootForm> root_form(const Formula& f, bool linear) {
  const bool falling = ladder_sign([&](auto as) { return f(as).c[1]; }) < 0;
  if (linear) return falling ? std::optional(RootForm::kLinear) : std::nullopt;
  const int roots = ladder_sign([&](auto as) { return f(as).discriminant(); });
  if (roots < 0) return std::nullopt;
  if (falling && roots > 0) return RootForm::kFalling;
  const int opens = ladder_sign([&](auto as) { return f(as).c[2]; });
  return opens > 0 || (opens < 0 && roots > 0) ? std::optional(RootForm::kRising) : std::nullopt;
}

/// `size` is the squared radius of a disc, or the scale of a polygon.
template <class T>
struct Copy {
  Vec<T> centre;
  T size;
};

template <class T>
struct AxisCurve {
  std::array<Vec<T>, 3> centre;
  Quadratic<T> radius;  ///< Unused between two vertices.
  Vec<T> focus;         ///< A vertex that the discs touch, if there is one.
  int vertices = 0;     ///< How many of the two sites are vertices that a disc touches.

  [[nodiscard]] Vec<T> at(const T& t) const { return centre[0] + (centre[1] + centre[2] * t) * t; }
  /// The second-order term of a parabola is perpendicular to the first.
  [[nodiscard]] T time_of(const Vec<T>& p) const {
    return dot(p - centre[0], centre[1]) / squared_length(centre[1]);
  }
  /// direction·(centre - from).
  [[nodiscard]] Quadratic<T> along(const Vec<T>& direction, const Vec<T>& from) const {
    return {
        {dot(direction, centre[0] - from), dot(direction, centre[1]), dot(direction, centre[2])}};
  }
  /// For a straight curve.
  [[nodiscard]] Quadratic<T> squared_distance(const Vec<T>& p) const {
    return {{squared_length(centre[0] - p), T(2) * dot(centre[0] - p, centre[1]),
             squared_length(centre[1])}};
  }
  /// Of a point with respect to the discs.
  [[nodiscard]] Quadratic<T> power(const Vec<T>& p) const {
    return vertices == 0 ? squared_distance(p) - radius.squared()
                         : along((focus - p) * T(2), (focus + p) / T(2));
  }
  [[nodiscard]] Copy<T> copy(const T& t, bool round) const {
    if (vertices > 0) return {at(t), squared_length(at(t) - focus)};
    return {at(t), round ? radius(t) * radius(t) : radius(t)};
  }
};

}  // namespace disccover::detail
