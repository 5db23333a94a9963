#include <algorithm>
#include <ostream>

#include <fmt/format.h>

#include <disccover/algebra/text.hpp>

namespace disccover {
namespace {

// Appends `factor*unit` to a sum; an empty unit stands for 1.
void append_term(std::string& sum, const std::string& factor, const std::string& unit) {
  if (factor == "0") return;
  if (!sum.empty() && factor.front() != '-') sum += '+';
  if (unit.empty()) {
    sum += factor;
  } else if (factor == "1" || factor == "-1") {
    sum += (factor == "1" ? "" : "-") + unit;
  } else {
    sum += factor + "*" + unit;
  }
}

std::string join_terms(const std::vector<std::string>& factors) {
  std::string sum;
  for (std::size_t i = factors.size(); i-- > 0;) {
    append_term(sum, factors[i], i == 0 ? "" : i == 1 ? "x" : fmt::format("x^{}", i));
  }
  return sum.empty() ? "0" : sum;
}

std::string quadratic_to_string(const Real& x, const std::vector<Integer>& c) {
  const Rational centre = ratio(-c[1], 2 * c[2]);
  const Real radical = sqrt(Real(Rational(centre * centre - ratio(c[0], c[2]))));
  const FieldCoordinates field = in_common_field({&radical, 1}).value();
  std::string sum;
  append_term(sum, centre.get_str(), "");
  append_term(sum, Rational(sign(x - centre) * field.coefficients[0][1]).get_str(),
              "sqrt(" + (field.generator * field.generator).rational().get_str() + ")");
  return sum;
}

std::string root_to_string(const Real& x, const std::vector<Integer>& c) {
  const std::vector<Real> roots = real_roots(Polynomial({c.begin(), c.end()}));
  std::vector<std::string> factors;
  factors.reserve(c.size());
  for (const Integer& coefficient : c) factors.push_back(coefficient.get_str());
  for (long places = 0;; places = 2 * places + 1) {
    const Rational step = power(10, -places);
    const Rational lower = floor(x / step) * step;
    const Rational upper = lower + step;
    const auto inside = [&](const Real& root) { return root >= lower && root <= upper; };
    if (std::count_if(roots.begin(), roots.end(), inside) == 1) {
      return fmt::format("root({},{},{})", join_terms(factors), lower.get_str(), upper.get_str());
    }
  }
}

}  // namespace

std::string to_string(const Real& x) {
  if (x.is_rational()) return x.rational().get_str();
  const std::vector<Integer> minimal = minimal_polynomial(x);
  return minimal.size() == 3 ? quadratic_to_string(x, minimal) : root_to_string(x, minimal);
}

std::string to_string(const Polynomial& p) {
  std::vector<std::string> factors;
  for (const Real& c : p.coefficients()) {
    factors.push_back(c.is_rational() ? to_string(c) : "(" + to_string(c) + ")");
  }
  return join_terms(factors);
}

std::ostream& operator<<(std::ostream& out, const Real& x) { return out << to_string(x); }

}  // namespace disccover
