// Short decimals, which is what large inputs hold, without a GMP number each.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <disccover/algebra/detail/ball.hpp>
#include <disccover/algebra/real.hpp>

namespace disccover::detail {

/// mantissa / 10^places, with 0 <= places <= kMaxPlaces.
struct Decimal {
  static constexpr int kMaxPlaces = 40;
  std::int64_t mantissa = 0;
  int places = 0;
};

/// The quick first step of `parse_number`: nothing for any text that is not a short decimal.
std::optional<Decimal> parse_decimal(std::string_view text);
std::optional<Decimal> to_decimal(const Real& x);
Rational to_rational(const Decimal& x);
Ball to_ball(const Decimal& x);

/// The digits after the point that x needs; nothing if its decimals never end.
std::optional<long> decimal_places(const Real& x);
/// mantissa / 10^places in plain notation, with no trailing zeros.
std::string format_decimal(const Integer& mantissa, long places);
std::string format_decimal(const Decimal& x);
/// The least `places` >= 0 for which 10^-places <= step. Requires step > 0.
long places_for(const Real& step);

}  // namespace disccover::detail
