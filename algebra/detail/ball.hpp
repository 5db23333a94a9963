#pragma once

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <limits>
#include <optional>

#include <disccover/algebra/detail/meter.hpp>

// The error bounds below count one rounding to double for each operation, in the order written,
// and rely on infinities and NaNs.
#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 1 && FLT_EVAL_METHOD != 16
#error "disccover needs doubles without excess precision: on x86, use -msse2 -mfpmath=sse"
#endif
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "disccover needs IEEE arithmetic: remove -ffast-math, -Ofast and the options that they imply"
#endif

namespace disccover::detail {

/// The interval mid ± rad in doubles, rounded outward: the first rung of every predicate.
/// Needs IEEE round-to-nearest. Overflow gives an infinite or NaN radius, which decides nothing.
struct Ball {
  double mid = 0;
  double rad = 0;

  Ball() = default;
  Ball(double exact) : mid(exact) {}
  Ball(double centre, double radius) : mid(centre), rad(radius) {}

  /// `centre` is one rounding from its true value, and `radius` at most six. The constant term
  /// covers underflow, and is large enough that products of radii stay out of the subnormals.
  static Ball rounded(double centre, double radius) {
    return {centre, (radius + std::fabs(centre) * 0x1p-53) * (1 + 0x1p-49) + 0x1p-500};
  }
  static Ball between(double lower, double upper) {
    return rounded((lower + upper) / 2, (upper - lower) / 2);
  }
  static Ball unknown() { return {0, kInfinity}; }

  /// Never NaN.
  [[nodiscard]] double lower() const { return -Ball(-mid, rad).upper(); }
  [[nodiscard]] double upper() const {
    const double bound = mid + rounded(mid, rad + std::fabs(mid) * 0x1p-52).rad;
    return std::isnan(bound) ? kInfinity : bound;
  }

 private:
  static constexpr double kInfinity = std::numeric_limits<double>::infinity();
};

inline Ball operator-(Ball a) { return {-a.mid, a.rad}; }
inline Ball abs(Ball a) { return {std::fabs(a.mid), a.rad}; }
inline Ball operator+(Ball a, Ball b) { return Ball::rounded(a.mid + b.mid, a.rad + b.rad); }
inline Ball operator-(Ball a, Ball b) { return Ball::rounded(a.mid - b.mid, a.rad + b.rad); }

inline Ball operator*(Ball a, Ball b) {
  return Ball::rounded(a.mid * b.mid,
                       std::fabs(a.mid) * b.rad + a.rad * (std::fabs(b.mid) + b.rad));
}

inline Ball operator/(Ball a, Ball b) {
  const double least = Ball(std::fabs(b.mid), b.rad).lower();
  if (least <= 0) return Ball::unknown();
  // |a/b - q| <= (rad a + |q| rad b) / min |b|, where q is the quotient of the midpoints.
  // The constants keep a term that underflows from vanishing before the division.
  const double q = a.mid / b.mid;
  return Ball::rounded(q, (a.rad + (std::fabs(q) + 0x1p-1000) * b.rad + 0x1p-1000) / least);
}

/// Encloses the roots of the ball's non-negative part.
inline Ball sqrt(Ball a) {
  return Ball::between(std::sqrt(std::max(a.lower(), 0.0)) * (1 - 0x1p-51),
                       std::sqrt(std::max(a.upper(), 0.0)) * (1 + 0x1p-51));
}

/// +1 or -1, or nothing where the ball holds zero.
inline std::optional<int> certain_sign(Ball a) {
  count_steps();
  if (std::fabs(a.mid) > a.rad) return a.mid > 0 ? 1 : -1;
  return std::nullopt;
}

}  // namespace disccover::detail
