#pragma once

#include <compare>
#include <concepts>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <disccover/algebra/rational.hpp>

namespace disccover {

namespace detail {
struct FieldElement;
struct RealAccess;
}  // namespace detail

/// An exact real algebraic number: a rational, or an element of a real number field Q(α).
///
/// Operands from different fields meet in the field that they generate, so every sign and
/// comparison is exact. A field of degree above `kMaxFieldDegree` is a `LimitError`. Values may be
/// shared between threads.
class Real {
 public:
  static constexpr int kMaxFieldDegree = 64;

  Real() = default;
  template <std::signed_integral I>
  Real(I value) : rational_(static_cast<long>(value)) {}
  template <std::unsigned_integral I>
  Real(I value) : rational_(static_cast<unsigned long>(value)) {}
  Real(const Integer& value) : rational_(value) {}
  Real(Rational value) : rational_(std::move(value)) {}
  /// A double converts only on request, since 0.1 is not 1/10: see `from_double`.
  template <std::floating_point F>
  Real(F) = delete;

  Real(const Real&) = default;
  Real(Real&&) noexcept = default;
  Real& operator=(const Real&) = default;
  Real& operator=(Real&&) noexcept = default;
  ~Real() = default;

  /// The exact value of a finite double.
  static Real from_double(double value);

  [[nodiscard]] bool is_rational() const { return !element_; }
  /// Requires `is_rational()`.
  [[nodiscard]] const Rational& rational() const;

  friend Real operator-(const Real& a);
  friend Real operator+(const Real& a, const Real& b);
  friend Real operator-(const Real& a, const Real& b);
  friend Real operator*(const Real& a, const Real& b);
  /// Requires b != 0.
  friend Real operator/(const Real& a, const Real& b);
  Real& operator+=(const Real& b) { return *this = *this + b; }
  Real& operator-=(const Real& b) { return *this = *this - b; }
  Real& operator*=(const Real& b) { return *this = *this * b; }

  friend std::strong_ordering operator<=>(const Real& a, const Real& b);
  friend bool operator==(const Real& a, const Real& b);

 private:
  friend struct detail::RealAccess;
  Rational rational_;
  std::shared_ptr<const detail::FieldElement> element_;  // Null exactly when the value is rational.
};

/// -1, 0 or +1.
int sign(const Real& x);
Real abs(const Real& x);
Integer floor(const Real& x);
Integer ceil(const Real& x);
/// Requires x >= 0.
Real sqrt(const Real& x);
/// Within a few units in the last place; for searching and drawing, never for deciding.
double to_double(const Real& x);

/// The generator of Q(√3), where the hexagonal lattice lives.
const Real& sqrt3();

/// Coefficients of the primitive irreducible polynomial with x as a root, constant term first.
std::vector<Integer> minimal_polynomial(const Real& x);

/// Numbers written as polynomials in one generator.
struct FieldCoordinates {
  Real generator;  ///< 0 where every number is rational.
  int degree = 1;
  std::vector<std::vector<Rational>> coefficients;  ///< `degree` for each number, constant first.
};

/// The numbers in one field that holds them all; nothing if its degree passes `max_degree`.
std::optional<FieldCoordinates> in_common_field(std::span<const Real> numbers,
                                                int max_degree = Real::kMaxFieldDegree);

}  // namespace disccover
