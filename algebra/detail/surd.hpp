// Signs of sums with square roots, by squaring: no root is taken, so no field grows.
#pragma once

#include <disccover/algebra/real.hpp>

namespace disccover::detail {

/// The sign of a + b√c, for c >= 0.
inline int sign_of_surd(const Real& a, const Real& b, const Real& c) {
  const int first = sign(a);
  const int second = sign(b) * sign(c);
  if (first * second >= 0) return first != 0 ? first : second;
  return first * sign(a * a - b * b * c);
}

/// The sign of a + b√c + d√e, for c, e >= 0.
inline int sign_of_surd(const Real& a, const Real& b, const Real& c, const Real& d, const Real& e) {
  const int first = sign_of_surd(a, b, c);
  const int second = sign(d) * sign(e);
  if (first * second >= 0) return first != 0 ? first : second;
  return first * sign_of_surd(a * a + b * b * c - d * d * e, 2 * a * b, c);
}

}  // namespace disccover::detail
