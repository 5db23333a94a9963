#include <disccover/algebra/detail/to_ball.hpp>
#include <disccover/algebra/interval.hpp>
#include <disccover/algebra/polynomial.hpp>

#include "support/test.hpp"

namespace disccover::test {
namespace {

Real random_real(Random& random) {
  static const std::vector<Real> units = {
      1, sqrt3(), num("sqrt(2)"), num("sqrt(6)"), num("sqrt(2+sqrt(3))"), num("root(x^3-2,1,2)")};
  return random.fraction(-3, 3, 4) + random.fraction(-3, 3, 5) * units[random.between(0, 5)];
}

bool holds(const detail::Ball& ball, const Real& x) {
  return (std::isinf(ball.lower()) || Real::from_double(ball.lower()) <= x) &&
         (std::isinf(ball.upper()) || x <= Real::from_double(ball.upper()));
}

TEST_CASE("identities between radicals hold exactly") {
  CHECK(num("sqrt(2)*sqrt(3)") == num("sqrt(6)"));
  CHECK(num("sqrt(5+2*sqrt(6))") == num("sqrt(2)+sqrt(3)"));
  CHECK(num("sqrt(2+sqrt(3))-(sqrt(6)+sqrt(2))/2") == 0);
  CHECK(num("sqrt(7*1009^2)/sqrt(7)").rational() == 1009);
  CHECK(num("root(x^3-2,1,2)^3").rational() == 2);
  CHECK(num("sqrt(2)") != sqrt3());
  CHECK(num("root(x^3-3*x+1,0,1)") != num("root(x^3-3*x+1,1,2)"));
  CHECK(num("root(x^3-3*x+1,1,2)^2-2") == num("root(x^3-3*x+1,0,1)"));
  CHECK(cos_of_turn_over(5) == num("(sqrt(5)-1)/4"));
}

TEST_CASE("signs are right at gaps far below double precision") {
  for (const char* gap : {"1e-17", "1e-60", "1e-500"}) {
    CHECK(num("sqrt(5+2*sqrt(6))") + num(gap) > num("sqrt(2)+sqrt(3)"));
    CHECK(sqrt(2 + num(gap)) > num("sqrt(2)"));
    CHECK(sign(sqrt(3 - num(gap)) - sqrt3()) == -1);
    CHECK(floor(sqrt(4 - num(gap))) == 1);
    CHECK(ceil(sqrt(4 + num(gap))) == 3);
  }
}

TEST_CASE("numbers from mixed fields obey the field laws and survive printing") {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Real a = random_real(random);
    const Real b = random_real(random);
    const Real c = random_real(random);
    CHECK((a + b) * c == a * c + b * c);
    if (b != 0) CHECK(a / b * b == a);
    CHECK(sqrt(a * a) == abs(a));
    CHECK(to_double(a * b + c) == doctest::Approx(to_double(a) * to_double(b) + to_double(c)));
    CHECK(num(to_string(a * b)) == a * b);
    const std::vector<Real> both = {a, b};
    const FieldCoordinates field = in_common_field(both).value();
    for (int i = 0; i < 2; ++i) {
      const std::vector<Rational>& row = field.coefficients[i];
      CHECK(Polynomial({row.begin(), row.end()})(field.generator) == both[i]);
    }
  }
}

TEST_CASE("the roots of a quartic over Q(sqrt 3) exclude those of its conjugate") {
  const Polynomial p = parse_polynomial("(x-sqrt(3))^2*(x^2-1-sqrt(3))");
  const std::vector<Real> expected = {num("-sqrt(1+sqrt(3))"), num("sqrt(1+sqrt(3))"), sqrt3()};
  CHECK(real_roots(p) == expected);
  CHECK(real_roots(p, sqrt3(), 2).size() == 1);

  const Polynomial q = parse_polynomial("x^4-sqrt(3)*x^3+x-1");
  const std::vector<Real> roots = real_roots(q);
  REQUIRE(roots.size() == 2);
  for (const Real& t : roots) {
    CHECK(minimal_polynomial(t).size() == 9);
    CHECK(q(t) == 0);
    CHECK((t * t * t * t + t - 1) / (t * t * t) == sqrt3());
  }
}

TEST_CASE("balls enclose the exact result at every magnitude") {
  Random random(2);
  for (int trial = 0; trial < 3000; ++trial) {
    const auto draw = [&] {
      const int spread = trial % 3 == 0 ? 330 : 3;
      return random.fraction(-9, 9, 997) * power(10, random.between(-spread, spread));
    };
    const Real a = draw();
    const Real b = trial % 5 == 0 ? a * num("1.00000000000000001") : draw();
    const detail::Ball x = detail::to_ball(a);
    const detail::Ball y = detail::to_ball(b);
    CHECK(holds(x + y, a + b));
    CHECK(holds((x - y) * y, (a - b) * b));
    CHECK(holds(sqrt(x * x), abs(a)));
    if (a != b) CHECK(holds(y / (x - y), b / (a - b)));
    if (const auto s = certain_sign(x * x - y * y)) CHECK(*s == sign(a * a - b * b));
  }
}

TEST_CASE("intervals enclose, and refinement decides a floor or declines") {
  const Interval pi = Interval::pi(200);
  CHECK(pi.lower() > num("3.14159265358979323846264338327950288"));
  CHECK(pi.upper() < num("3.14159265358979323846264338327950289"));
  const Interval cosine = cos(pi / Interval(6, 200));
  CHECK(cosine.lower() < sqrt3() / 2);
  CHECK(cosine.upper() > sqrt3() / 2);

  const auto square_plus = [](const char* gap) {
    return refined_floor([&](long bits) {
      return Interval(sqrt3(), bits) * Interval(sqrt3(), bits) + Interval(num(gap), bits);
    });
  };
  CHECK(square_plus("1e-100").value() == 3);
  CHECK(square_plus("-1e-100").value() == 2);
  CHECK_FALSE(square_plus("0"));
}

TEST_CASE("simplest_between agrees with a search by denominator") {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const Rational lower = random.fraction(-3, 3, 60).rational();
    const Rational upper = lower + ratio(random.between(0, 9), 200);
    int denominator = 1;
    while (ratio(ceil(Real(lower) * denominator), denominator) > upper) ++denominator;
    const Rational found = simplest_between(lower, upper);
    CHECK(found.get_den() == denominator);
    CHECK((lower <= found && found <= upper));
  }
}

TEST_CASE("roots that cluster or spread widely are isolated") {
  Random random(9);
  for (int trial = 0; trial < 40; ++trial) {
    // The roots of x³ - 3x + 1, moved and scaled.
    const Real shift = Real(power(10, random.between(-200, 200))) * random.between(-3, 3);
    const Real scale = power(10, random.between(-100, 100));
    const Polynomial x({-shift / scale, 1 / scale});
    const std::vector<Real> plain = real_roots(Polynomial({1, -3, 0, 1}));
    const std::vector<Real> roots = real_roots(x * x * x - Polynomial({3}) * x + Polynomial({1}));
    REQUIRE(roots.size() == 3);
    for (int k = 0; k < 3; ++k) CHECK(roots[k] == shift + scale * plain[k]);
  }
  const std::vector<Real> close = real_roots(parse_polynomial("x^32-2*(1e10*x-1)^2"));
  REQUIRE(close.size() == 4);
  CHECK(abs(close[1] - num("1e-10")) < num("1e-170"));
  CHECK(close[1] < num("1e-10"));
  CHECK(close[2] > num("1e-10"));
  const Real far = num("11e222+sqrt(52)*root(x^7-2,0,7)");
  CHECK(num(to_string(far)) == far);
}

}  // namespace
}  // namespace disccover::test
