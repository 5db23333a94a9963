#include <algorithm>
#include <stdexcept>

#include <disccover/algebra/detail/field.hpp>
#include <disccover/algebra/detail/surd.hpp>
#include <disccover/algebra/detail/to_ball.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/algebra/polynomial.hpp>

namespace disccover {
namespace {

using detail::Arb;
using detail::Field;
using detail::QPoly;
using detail::ZPoly;

// The product of p's conjugates, up to a constant: the determinant of multiplication by p in the
// field of its coefficients.
ZPoly norm(const Polynomial& p) {
  const FieldCoordinates field = in_common_field(p.coefficients()).value();
  const int n = field.degree;
  if (n * p.degree() > 2 * Real::kMaxFieldDegree) {
    throw LimitError(
        "a polynomial's degree, times that of its coefficients, passes the limit of 128");
  }
  const QPoly generator = detail::to_poly({0, 1});
  const detail::FieldElement* element = detail::RealAccess::element(field.generator);
  std::vector<QPoly> column;
  for (const std::vector<Rational>& c : field.coefficients) column.push_back(detail::to_poly(c));

  fmpz_poly_mat_t matrix;
  fmpz_poly_mat_init(matrix, n, n);
  for (int j = 0; j < n; ++j) {
    Integer scale = 1;  // Scaling a column moves no root.
    for (const QPoly& c : column) {
      for (int i = 0; i < n; ++i) scale = lcm(scale, coefficient(c, i).get_den());
    }
    for (int i = 0; i < n; ++i) {
      std::vector<Rational> entry;
      entry.reserve(column.size());
      for (const QPoly& c : column) entry.emplace_back(coefficient(c, i) * scale);
      fmpz_poly_set(fmpz_poly_mat_entry(matrix, i, j), numerator(detail::to_poly(entry)).get());
    }
    if (element == nullptr) break;
    for (QPoly& c : column) c = c * generator % element->field->modulus();
  }
  ZPoly result;
  fmpz_poly_mat_det(result.get(), matrix);
  fmpz_poly_mat_clear(matrix);
  return result;
}

Arb enclose_value(const Polynomial& p, const Arb& x, long precision) {
  Arb value;
  for (int i = p.degree(); i >= 0; --i) {
    arb_mul(value.get(), value.get(), x.get(), precision);
    arb_add(value.get(), value.get(), detail::enclose(p.coefficients()[i], precision).get(),
            precision);
  }
  return value;
}

std::vector<Real> roots_near(const Polynomial& p, const Arb& range) {
  if (p.degree() < 0) throw std::invalid_argument("real_roots: the polynomial is zero");
  if (p.degree() == 0) return {};
  if (p.degree() == 1) return {-p.coefficients()[0] / p.coefficients()[1]};
  std::vector<Real> roots = roots_where(norm(p), [&](const Arb& root) {
    return arb_overlaps(root.get(), range.get()) != 0 &&
           arb_contains_zero(enclose_value(p, root, Field::kBasePrecision).get()) != 0;
  });
  // The norm also holds the roots of the conjugates.
  std::erase_if(roots, [&](const Real& root) { return sign_at(p, root) != 0; });
  std::sort(roots.begin(), roots.end());
  return roots;
}

}  // namespace

Polynomial::Polynomial(std::vector<Real> coefficients) : coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back() == 0) coefficients_.pop_back();
}

Real Polynomial::operator()(const Real& x) const {
  Real value;
  for (int i = degree(); i >= 0; --i) value = value * x + coefficients_[i];
  return value;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  std::vector<Real> sum = a.coefficients_;
  sum.resize(std::max(a.degree(), b.degree()) + 1);
  for (int i = 0; i <= b.degree(); ++i) sum[i] += b.coefficients_[i];
  return Polynomial(std::move(sum));
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  std::vector<Real> difference = a.coefficients_;
  difference.resize(std::max(a.degree(), b.degree()) + 1);
  for (int i = 0; i <= b.degree(); ++i) difference[i] -= b.coefficients_[i];
  return Polynomial(std::move(difference));
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.degree() < 0 || b.degree() < 0) return {};
  std::vector<Real> product(a.degree() + b.degree() + 1);
  for (int i = 0; i <= a.degree(); ++i) {
    if (a.coefficients_[i] == 0) continue;
    for (int j = 0; j <= b.degree(); ++j) {
      if (b.coefficients_[j] != 0) product[i + j] += a.coefficients_[i] * b.coefficients_[j];
    }
  }
  return Polynomial(std::move(product));
}

int sign_at(const Polynomial& p, const Real& x) {
  if (p.degree() < 0) return 0;
  const detail::Ball at = detail::to_ball(x);
  detail::Ball value;
  for (int i = p.degree(); i >= 0; --i) value = value * at + detail::to_ball(p.coefficients()[i]);
  if (const auto s = certain_sign(value)) return *s;
  // Over Q(√d), p = a + b√d with rational a and b. That avoids joining √d to the field of x.
  if (const auto field = x.is_rational() ? std::nullopt : in_common_field(p.coefficients(), 2);
      field && field->degree == 2) {
    Real a;
    Real b;
    for (int i = p.degree(); i >= 0; --i) {
      a = a * x + field->coefficients[i][0];
      b = b * x + field->coefficients[i][1];
    }
    return detail::sign_of_surd(a, b, field->generator * field->generator);
  }
  return sign(p(x));
}

std::vector<Real> real_roots(const Polynomial& p) {
  Arb line;
  arb_zero_pm_inf(line.get());
  return roots_near(p, line);
}

std::vector<Real> real_roots(const Polynomial& p, const Real& lower, const Real& upper) {
  Arb range;
  arb_union(range.get(), detail::enclose(lower, Field::kBasePrecision).get(),
            detail::enclose(upper, Field::kBasePrecision).get(), Field::kBasePrecision);
  std::vector<Real> roots = roots_near(p, range);
  std::erase_if(roots, [&](const Real& root) { return root < lower || root > upper; });
  return roots;
}

Real cos_of_turn_over(int n) {
  if (n < 1 || n > 1000) throw std::invalid_argument("cos_of_turn_over: n is out of range");
  ZPoly p;  // Of 2 cos(2π/n), which is its largest root.
  fmpz_poly_cos_minpoly(p.get(), n);
  const std::vector<Real> roots = roots_where(p, [](const Arb&) { return true; });
  return *std::max_element(roots.begin(), roots.end()) / 2;
}

}  // namespace disccover
