#pragma once

#include <type_traits>

#include <disccover/algebra/real.hpp>

namespace disccover {

/// A point or vector. Formulas are written once over T, and run on doubles, intervals or `Real`.
template <class T>
struct Vec {
  T x{};
  T y{};

  friend Vec operator+(const Vec& a, const Vec& b) { return {a.x + b.x, a.y + b.y}; }
  friend Vec operator-(const Vec& a, const Vec& b) { return {a.x - b.x, a.y - b.y}; }
  friend Vec operator-(const Vec& a) { return {-a.x, -a.y}; }
  friend Vec operator*(const Vec& a, const T& k) { return {a.x * k, a.y * k}; }
  friend Vec operator/(const Vec& a, const T& k) { return a * (T(1) / k); }
  /// Lexicographic.
  friend auto operator<=>(const Vec&, const Vec&) = default;
};

using Point = Vec<Real>;

template <class T>
T dot(const Vec<T>& a, const Vec<T>& b) {
  return a.x * b.x + a.y * b.y;
}

template <class T>
T cross(const Vec<T>& a, const Vec<T>& b) {
  return a.x * b.y - a.y * b.x;
}

template <class T>
T squared_length(const Vec<T>& a) {
  return dot(a, a);
}

/// A quarter turn anticlockwise.
template <class T>
Vec<T> perpendicular(const Vec<T>& a) {
  return {-a.y, a.x};
}

/// Turns `a` by the angle of `turn` = (cos, sin): the product of two complex numbers.
template <class T>
Vec<T> rotate(const Vec<T>& a, const Vec<T>& turn) {
  return {a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}

/// Turns `a` back by the angle of `turn`.
template <class T>
Vec<T> unrotate(const Vec<T>& a, const Vec<T>& turn) {
  return {dot(turn, a), cross(turn, a)};
}

/// (cos θ, sin θ) from t = tan(θ/2).
template <class T>
Vec<T> turn_from_half_tangent(const T& t) {
  return Vec<T>{T(1) - t * t, t + t} / (T(1) + t * t);
}

inline Vec<double> to_double(const Point& p) { return {to_double(p.x), to_double(p.y)}; }

/// A closed disc, by its squared radius: that is rational more often than the radius is.
struct Circle {
  Point centre;
  Real radius_squared;
};

/// A closed box with sides parallel to the axes.
template <class T>
struct Box {
  Vec<T> lower;
  Vec<T> upper;

  void include(const Vec<T>& p) {
    if (p.x < lower.x) lower.x = p.x;
    if (p.y < lower.y) lower.y = p.y;
    if (p.x > upper.x) upper.x = p.x;
    if (p.y > upper.y) upper.y = p.y;
  }
};

}  // namespace disccover
