// Sums of the points' own weights, as whole numbers of one unit.
#pragma once

#include <cstdint>

#include <disccover/algebra/rational.hpp>

namespace disccover::detail {

/// Wide enough for a million weights that have all the digits of a double.
__extension__ using Amount = __int128;

/// No total of weights is greater, so a few totals can be added.
inline constexpr Amount kMaxAmount = Amount{1} << 120;

inline Integer to_integer(Amount x) {
  return (Integer(static_cast<long>(x >> 64)) << 64) + static_cast<unsigned long>(x);
}

/// Requires 0 <= x <= kMaxAmount.
inline Amount to_amount(const Integer& x) {
  const Integer high = x >> 64;
  return Amount{high.get_si()} << 64 | Integer(x - (high << 64)).get_ui();
}

}  // namespace disccover::detail
