#pragma once

#include <functional>
#include <memory>

#include <disccover/algebra/real.hpp>

namespace disccover {

/// A closed interval with MPFR endpoints, rounded outward by MPFI. It serves where π, a sum of many
/// square roots or an elliptic integral puts a value outside `Real`. A result takes the greater
/// precision of its operands.
class Interval {
 public:
  /// Encloses the value, to `precision` bits.
  Interval(const Real& value, long precision);
  static Interval pi(long precision);

  [[nodiscard]] long precision() const;
  /// False after a division by an interval that holds zero.
  [[nodiscard]] bool is_bounded() const;
  /// Both require `is_bounded()`.
  [[nodiscard]] Rational lower() const;
  [[nodiscard]] Rational upper() const;

  friend Interval operator+(const Interval& a, const Interval& b);
  friend Interval operator-(const Interval& a, const Interval& b);
  friend Interval operator*(const Interval& a, const Interval& b);
  friend Interval operator/(const Interval& a, const Interval& b);
  /// Of the interval's non-negative part, which must not be empty.
  friend Interval sqrt(const Interval& a);
  friend Interval sin(const Interval& a);
  friend Interval cos(const Interval& a);
  /// The least interval that holds both.
  friend Interval hull(const Interval& a, const Interval& b);

 private:
  struct Value;
  explicit Interval(long precision);
  template <class Operation, class... Operands>
  static Interval apply(Operation operation, const Operands&... operands);

  std::shared_ptr<Value> value_;  // Never changed once built.
};

/// Encloses one number at the precision asked.
using Enclosure = std::function<Interval(long precision)>;

/// The floor of the number, by refining until the enclosure lies between two integers. That never
/// happens for an integer with inexact enclosures: then, at 16,384 bits, the answer is nothing.
std::optional<Integer> refined_floor(const Enclosure& enclosure);

}  // namespace disccover
