#include <algorithm>
#include <array>

#include <disccover/algebra/detail/decimal.hpp>

namespace disccover::detail {
namespace {

constexpr std::int64_t kRoomForDigit = 900'000'000'000'000'000;

std::string place_point(std::string digits, long places) {
  const bool negative = digits.front() == '-';
  if (negative) digits.erase(0, 1);
  if (places > 0) {
    digits.insert(0, std::max(0L, places + 1 - std::ssize(digits)), '0');
    digits.insert(digits.size() - places, 1, '.');
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.back() == '.') digits.pop_back();
  }
  return negative ? "-" + digits : digits;
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view text) {
  std::size_t at = 0;
  const auto accept = [&](char c) { return at < text.size() && text[at] == c && ++at > 0; };
  const auto read_sign = [&] { return accept('+') || !accept('-') ? 1 : -1; };
  // Stops early where another digit might overflow, which leaves text unread.
  const auto read_digits = [&](std::int64_t& value) {
    const std::size_t start = at;
    for (; at < text.size() && text[at] >= '0' && text[at] <= '9' && value < kRoomForDigit; ++at) {
      value = 10 * value + (text[at] - '0');
    }
    return static_cast<std::int64_t>(at - start);
  };
  const int sign = read_sign();
  std::int64_t mantissa = 0;
  const std::int64_t whole = read_digits(mantissa);
  std::int64_t places = accept('.') ? read_digits(mantissa) : 0;
  if (whole + places == 0) return std::nullopt;
  if (accept('e') || accept('E')) {
    const int exponent_sign = read_sign();
    std::int64_t exponent = 0;
    if (read_digits(exponent) == 0 || exponent > Decimal::kMaxPlaces) return std::nullopt;
    places -= exponent_sign * exponent;
  }
  for (; places < 0 && mantissa < kRoomForDigit; ++places) mantissa *= 10;
  if (at != text.size() || places < 0 || places > Decimal::kMaxPlaces) return std::nullopt;
  return Decimal{sign * mantissa, static_cast<int>(places)};
}

std::optional<Decimal> to_decimal(const Real& x) {
  const std::optional<long> places = decimal_places(x);
  if (!places || *places > Decimal::kMaxPlaces) return std::nullopt;
  const Integer mantissa =
      power(10, *places).get_num() / x.rational().get_den() * x.rational().get_num();
  if (!mantissa.fits_slong_p()) return std::nullopt;
  return Decimal{mantissa.get_si(), static_cast<int>(*places)};
}

Rational to_rational(const Decimal& x) {
  Rational result(static_cast<long>(x.mantissa));
  mpz_ui_pow_ui(result.get_den_mpz_t(), 10, x.places);
  result.canonicalize();
  return result;
}

Ball to_ball(const Decimal& x) {
  static constexpr auto kPowers = [] {
    std::array<double, 23> powers{1};  // Doubles hold 10^22 exactly.
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
    return powers;
  }();
  // Three roundings at most.
  double value = static_cast<double>(x.mantissa) / kPowers[std::min(x.places, 22)];
  if (x.places > 22) value /= kPowers[x.places - 22];
  return Ball::rounded(value, std::fabs(value) * 0x1p-51);
}

std::optional<long> decimal_places(const Real& x) {
  if (!x.is_rational()) return std::nullopt;
  static const Integer five = 5;
  Integer rest = x.rational().get_den();
  const mp_bitcnt_t twos = mpz_scan1(rest.get_mpz_t(), 0);
  rest >>= twos;
  const mp_bitcnt_t fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), five.get_mpz_t());
  if (rest != 1) return std::nullopt;
  return static_cast<long>(std::max(twos, fives));
}

std::string format_decimal(const Integer& mantissa, long places) {
  return place_point(mantissa.get_str(), places);
}

std::string format_decimal(const Decimal& x) {
  return place_point(std::to_string(x.mantissa), x.places);
}

long places_for(const Real& step) {
  const Integer inverse = ceil(1 / step);
  return inverse <= 1 ? 0 : std::ssize(Integer(inverse - 1).get_str());
}

}  // namespace disccover::detail
