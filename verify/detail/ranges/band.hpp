// Affine arithmetic on exact numbers: a quantity that depends on one parameter x in [-1, 1].
#pragma once

#include <array>

#include <disccover/algebra/real.hpp>

namespace disccover::detail {

struct Range {
  Real lower;
  Real upper;
};

/// At each x the quantity lies in `hull`, and in `slope`·x + `rest`. The slope lets a difference of
/// two quantities that move together be narrow. Every operation encloses its true result.
struct Band {
  Range hull;
  Real slope;
  Range rest;

  /// For a quantity of which only the range is known.
  Band(const Range& range = {}) : hull(range), rest(range) {}
  /// Between two lines, each given at x = -1 and at x = 1.
  static Band between(const std::array<Real, 2>& lower, const std::array<Real, 2>& upper);

  /// At x = -1 for the end 0, and at x = 1 for the end 1.
  [[nodiscard]] Range at_end(int end) const;
};

Band operator+(const Band& a, const Band& b);
Band operator-(const Band& a);
Band operator*(const Band& a, const Band& b);
Band minimum(const Band& a, const Band& b);

// These give nothing where the result may be undefined.
std::optional<Band> reciprocal(const Band& a);
/// Throws `LimitError` for an exponent whose terms are above 100, or for a huge result.
std::optional<Band> raised(const Band& base, const Rational& exponent);

/// True or false where that is so at every x, and otherwise nothing.
std::optional<bool> is_at_most(const Band& a, const Band& b);

}  // namespace disccover::detail
