#include <disccover/algebra/polynomial.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

Polynomial with_roots(const std::vector<Real>& roots) {
  Polynomial p({1});
  for (const Real& root : roots) p = p * Polynomial({-root, 1});
  return p;
}

TEST_CASE("isolation finds the roots that a polynomial was built from, once each") {
  Random random(3);
  for (int trial = 0; trial < 40; ++trial) {
    std::vector<Real> roots;
    for (int k = random.between(1, 3); k > 0; --k) {
      const Real middle = random.fraction(-3, 3, 4) * power(10, 40 * random.between(-1, 1));
      const Real half = sqrt(Real(random.between(0, 3))) * power(10, -50 * random.between(0, 2));
      roots.insert(roots.end(), {middle - half, middle + half});
    }
    Polynomial p({1, 0, 1});
    for (std::size_t k = 0; k < roots.size(); k += 2) p = p * with_roots({roots[k], roots[k + 1]});
    std::sort(roots.begin(), roots.end());
    roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
    CHECK(real_roots(p) == roots);
    CHECK(real_roots(p, roots.back(), roots.back()).size() == 1);
  }
}

TEST_CASE("an irreducible polynomial's close roots are told apart") {
  // Mignotte's x^n - 2(ax - 1)² has two roots within a^-(n/2) of 1/a.
  for (const long digits : {2, 30, 400}) {
    const Real a = power(10, digits);
    const std::vector<Real> roots = real_roots(Polynomial({-2, 4 * a, -2 * a * a, 0, 0, 0, 0, 1}));
    REQUIRE(roots.size() == 3);
    const Real gap = power(10, -4 * digits);
    CHECK(
        (1 / a - gap < roots[0] && roots[0] < 1 / a && 1 / a < roots[1] && roots[1] < 1 / a + gap));
  }
}

TEST_CASE("fields meet in the least field that holds them") {
  const auto degree = [](const std::vector<Real>& numbers) {
    return in_common_field(numbers).value().degree;
  };
  const Real cube = num("root(x^3-2,1,2)");
  CHECK(degree({1, num("2/3")}) == 1);
  CHECK(degree({num("sqrt(2)"), num("sqrt(3)"), num("sqrt(6)"), num("sqrt(5+2*sqrt(6))")}) == 4);
  CHECK(degree({cube, num("root(x^3-4,1,2)")}) == 3);
  CHECK(degree({cube, num("sqrt(2)"), num("root(x^6-2,1,2)")}) == 6);
  CHECK_FALSE(in_common_field(std::vector{cube, sqrt3()}, 5));

  const std::vector<Real> numbers = {cube + 1, sqrt3() / 7, cube * sqrt3(), 5};
  const FieldCoordinates field = in_common_field(numbers).value();
  for (std::size_t k = 0; k < numbers.size(); ++k)
    CHECK(Polynomial({field.coefficients[k].begin(), field.coefficients[k].end()})(
              field.generator) == numbers[k]);
}

TEST_CASE("a minimal polynomial vanishes, and has the degree that theory gives") {
  for (const auto& [n, degree] : {std::pair(5, 2), {7, 3}, {12, 2}, {17, 8}, {60, 8}}) {
    const Real x = cos_of_turn_over(n);
    const std::vector<Integer> c = minimal_polynomial(x);
    CHECK(std::ssize(c) == degree + 1);
    CHECK(Polynomial({c.begin(), c.end()})(x) == 0);
  }
  CHECK_HOLDS(error_of([] { num("root(x^17-2,1,2)+root(x^19-3,1,2)"); }), "limit");
}

}  // namespace
}  // namespace disccover::test
