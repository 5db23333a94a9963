#pragma once

#include <vector>

#include <disccover/algebra/real.hpp>

namespace disccover {

/// A polynomial in one variable with exact real coefficients.
class Polynomial {
 public:
  Polynomial() = default;
  /// Constant term first.
  explicit Polynomial(std::vector<Real> coefficients);

  /// -1 for the zero polynomial.
  [[nodiscard]] int degree() const { return static_cast<int>(coefficients_.size()) - 1; }
  /// Constant term first; the last is not zero.
  [[nodiscard]] const std::vector<Real>& coefficients() const { return coefficients_; }
  Real operator()(const Real& x) const;

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend bool operator==(const Polynomial& a, const Polynomial& b) = default;

 private:
  std::vector<Real> coefficients_;
};

/// The exact sign of p(x); quicker than evaluating wherever the value is not near zero.
int sign_at(const Polynomial& p, const Real& x);

/// The distinct real roots of a non-zero polynomial, in rising order.
std::vector<Real> real_roots(const Polynomial& p);
/// Those in the closed interval.
std::vector<Real> real_roots(const Polynomial& p, const Real& lower, const Real& upper);

/// cos(2π/n), for 1 <= n <= 1000. Its degree is half of Euler's φ(n).
Real cos_of_turn_over(int n);

}  // namespace disccover
