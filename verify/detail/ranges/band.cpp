#include <algorithm>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/interval.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/verify/detail/ranges/band.hpp>

namespace disccover::detail {
namespace {

constexpr long kRootBits = 128;

Range operator+(const Range& a, const Range& b) { return {a.lower + b.lower, a.upper + b.upper}; }
Range operator*(const Range& a, const Range& b) {
  const auto [low, high] =
      std::minmax({a.lower * b.lower, a.lower * b.upper, a.upper * b.lower, a.upper * b.upper});
  return {low, high};
}
Range common_part(const Range& a, const Range& b) {
  return {std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
}
Range inverse(const Range& a) { return {1 / a.upper, 1 / a.lower}; }
Range around_zero(const Real& x) { return {-abs(x), abs(x)}; }
Real middle_of(const Range& a) { return (a.lower + a.upper) / 2; }

Band made(const Range& hull, const Real& slope, const Range& rest) {
  Band band = common_part(hull, rest + around_zero(slope));
  if (slope == 0) return band;
  band.slope = slope;
  band.rest = rest;
  return band;
}

// By the mean value theorem, f(a) lies in f(c) + f'(hull)·(a - c), for the hull's middle c.
Band through_function(const Band& a, const Range& values, const Range& at_middle,
                      const Range& derivative) {
  const Real c = middle_of(a.hull);
  const Band near = Band(at_middle) + Band(derivative) * (a + Range{-c, -c});
  return made(common_part(values, near.hull), near.slope, near.rest);
}

// Of x >= 0.
Range root_of(const Real& x, unsigned long degree) {
  Integer top;
  Integer bottom;
  if (x.is_rational() && mpz_root(top.get_mpz_t(), x.rational().get_num_mpz_t(), degree) != 0 &&
      mpz_root(bottom.get_mpz_t(), x.rational().get_den_mpz_t(), degree) != 0)
    return {ratio(top, bottom), ratio(top, bottom)};
  const Integer scaled = floor(x * power(2, kRootBits * static_cast<long>(degree)));
  mpz_root(top.get_mpz_t(), scaled.get_mpz_t(), degree);
  return {Real(top) * power(2, -kRootBits), (Real(top) + 1) * power(2, -kRootBits)};
}

std::optional<Band> root_of(const Band& a, unsigned long degree) {
  if (degree == 1) return a;
  if (a.hull.lower < 0) return std::nullopt;
  if (degree == 2 && a.slope == 0) return Range{sqrt(a.hull.lower), sqrt(a.hull.upper)};
  const Range values = {root_of(a.hull.lower, degree).lower, root_of(a.hull.upper, degree).upper};
  if (a.slope == 0 || a.hull.lower == 0) return values;
  return through_function(a, values, root_of(middle_of(a.hull), degree),
                          values * inverse(a.hull * Range{degree, degree}));
}

}  // namespace

Band Band::between(const std::array<Real, 2>& lower, const std::array<Real, 2>& upper) {
  const Real slope = (lower[1] - lower[0] + upper[1] - upper[0]) / 4;
  return made(
      {std::min(lower[0], lower[1]), std::max(upper[0], upper[1])}, slope,
      {std::min(lower[0] + slope, lower[1] - slope), std::max(upper[0] + slope, upper[1] - slope)});
}

Range Band::at_end(int end) const {
  const Real shift = end == 0 ? -slope : slope;
  return common_part(hull, rest + Range{shift, shift});
}

Band operator+(const Band& a, const Band& b) {
  return made(a.hull + b.hull, a.slope + b.slope, a.rest + b.rest);
}

Band operator-(const Band& a) {
  return made({-a.hull.upper, -a.hull.lower}, -a.slope, {-a.rest.upper, -a.rest.lower});
}

// (sx + A)(tx + B) = (s·mid B + t·mid A)x + AB + st·x² + sx(B - mid B) + tx(A - mid A).
Band operator*(const Band& a, const Band& b) {
  if (a.slope == 0 && b.slope == 0) return a.hull * b.hull;
  const Real square = a.slope * b.slope;
  return made(a.hull * b.hull, a.slope * middle_of(b.rest) + b.slope * middle_of(a.rest),
              a.rest * b.rest + Range{square, square} * Range{0, 1} +
                  around_zero(a.slope * (b.rest.upper - b.rest.lower) / 2) +
                  around_zero(b.slope * (a.rest.upper - a.rest.lower) / 2));
}

// min(a, b) = a + min(0, b - a).
Band minimum(const Band& a, const Band& b) {
  if (is_at_most(a, b) == true) return a;
  if (is_at_most(b, a) == true) return b;
  const Range hull = {std::min(a.hull.lower, b.hull.lower), std::min(a.hull.upper, b.hull.upper)};
  if (a.slope == 0) return hull;
  return made(hull, a.slope, a.rest + Range{std::min(Real(0), (b + -a).hull.lower), 0});
}

std::optional<Band> reciprocal(const Band& a) {
  if (a.hull.lower <= 0 && a.hull.upper >= 0) return std::nullopt;
  const Range values = inverse(a.hull);
  if (a.slope == 0) return values;
  const Real at_middle = 1 / middle_of(a.hull);
  return through_function(a, values, {at_middle, at_middle}, values * values * Range{-1, -1});
}

std::optional<Band> raised(const Band& base, const Rational& exponent) {
  const Integer times = abs(exponent.get_num());
  if (times > 100 || exponent.get_den() > 100)
    throw LimitError("an exponent's numerator and denominator are at most 100");
  if (times > 1 &&
      times * (to_string(base.hull.lower).size() + to_string(base.hull.upper).size()) > 100'000)
    throw LimitError("a power has too many digits");
  const std::optional<Band> root = root_of(base, exponent.get_den().get_ui());
  if (!root) return std::nullopt;
  Band result = Range{1, 1};
  for (int k = 0; k < times; ++k) result = result * *root;
  if (times % 2 == 0)
    result =
        made({std::max(Real(0), result.hull.lower), result.hull.upper}, result.slope, result.rest);
  return exponent < 0 ? reciprocal(result) : result;
}

std::optional<bool> is_at_most(const Band& a, const Band& b) {
  if (a.hull.upper <= b.hull.lower) return true;
  if (a.hull.lower > b.hull.upper) return false;
  if (a.slope == 0 || b.slope == 0) return std::nullopt;
  const Range room = (b + -a).hull;
  return room.lower >= 0  ? std::optional(true)
         : room.upper < 0 ? std::optional(false)
                          : std::nullopt;
}

}  // namespace disccover::detail
