#include <cstdlib>
#include <stdexcept>
#include <utility>

#include <disccover/algebra/rational.hpp>

namespace disccover {

Rational ratio(const Integer& numerator, const Integer& denominator) {
  if (denominator == 0) throw std::invalid_argument("ratio: the denominator is zero");
  Rational result(numerator, denominator);
  result.canonicalize();
  return result;
}

Rational power(unsigned base, long exponent) {
  Integer magnitude;
  mpz_ui_pow_ui(magnitude.get_mpz_t(), base, static_cast<unsigned long>(std::labs(exponent)));
  return exponent < 0 ? ratio(1, magnitude) : Rational(magnitude);
}

Rational simplest_between(const Rational& lower, const Rational& upper) {
  if (lower > upper) throw std::invalid_argument("simplest_between: the interval is empty");
  if (lower <= 0 && upper >= 0) return 0;
  const bool negative = upper < 0;
  Rational lo = negative ? Rational(-upper) : lower;
  Rational hi = negative ? Rational(-lower) : upper;
  // Follow both continued fractions until an integer fits between them.
  Integer p = 1;
  Integer q = 0;
  Integer previous_p = 0;
  Integer previous_q = 1;
  for (;;) {
    Integer term = lo.get_num() / lo.get_den();
    const bool last = term == lo || term + 1 <= hi;
    if (last && term != lo) ++term;
    previous_p += term * p;
    previous_q += term * q;
    std::swap(p, previous_p);
    std::swap(q, previous_q);
    if (last) return ratio(negative ? Integer(-p) : p, q);
    lo = 1 / (lo - term);
    hi = 1 / (hi - term);
    std::swap(lo, hi);
  }
}

}  // namespace disccover
