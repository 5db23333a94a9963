// The one number parser: recursive descent over polynomials in x, of which numbers are the
// constants. Each limit is checked before the work that it bounds.
#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/detail/field.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>

namespace disccover {
namespace {

constexpr std::size_t kMaxLength = 200'000;
constexpr long kMaxExponent = 10'000;
constexpr int kMaxNesting = 64;
constexpr std::size_t kMaxBits = 400'000;
constexpr std::size_t kMaxRootSize = 2'500'000;  // Bits times the squared degree.

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::size_t bits(const Polynomial& p) {
  std::size_t most = 0;
  for (const Real& c : p.coefficients()) {
    if (const detail::FieldElement* element = detail::RealAccess::element(c)) {
      const fmpq_poly_struct* value = element->value.get();
      const auto top = std::labs(_fmpz_vec_max_bits(value->coeffs, value->length));
      most = std::max(most, value->length * (top + fmpz_bits(value->den)));
    } else {
      most = std::max(most, mpz_sizeinbase(c.rational().get_num_mpz_t(), 2) +
                                mpz_sizeinbase(c.rational().get_den_mpz_t(), 2));
    }
  }
  return most;
}

// NOLINTBEGIN(misc-no-recursion): the depth is bounded by kMaxNesting.
class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {
    if (text.size() > kMaxLength)
      fail<LimitError>(fmt::format("longer than {} characters", kMaxLength));
  }

  Real whole_number() { return constant(whole(false)); }

  Polynomial whole(bool allow_variable) {
    allow_variable_ = allow_variable;
    Polynomial value = sum();
    if (at_ != text_.size()) fail("unexpected text");
    return value;
  }

 private:
  template <class Error = InputError>
  [[noreturn]] void fail(std::string_view cause) const {
    std::size_t end = std::min<std::size_t>(40, text_.size());
    while (end > 0 && end < text_.size() && (text_[end] & 0xC0) == 0x80)
      --end;  // Whole characters.
    std::string shown(text_.substr(0, end));
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
    throw Error(fmt::format("cannot read the number '{}{}': {} at character {}", shown,
                            text_.size() > 40 ? "..." : "", cause, at_ + 1));
  }

  [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }

  bool accept(char c) { return accept(std::string_view(&c, 1)); }
  bool accept(std::string_view word) {
    if (!text_.substr(at_).starts_with(word)) return false;
    at_ += word.size();
    return true;
  }
  void expect(char c) {
    if (!accept(c)) fail(fmt::format("expected '{}'", c));
  }

  [[nodiscard]] Real constant(const Polynomial& p) const {
    if (p.degree() > 0) fail("x is not allowed here");
    return p.degree() < 0 ? Real() : p.coefficients()[0];
  }

  void check_size(const Polynomial& a, const Polynomial& b) const {
    if (bits(a) + bits(b) > kMaxBits) fail<LimitError>(fmt::format("more than {} bits", kMaxBits));
  }

  [[nodiscard]] Polynomial times(const Polynomial& a, const Polynomial& b) const {
    if (a.degree() + b.degree() > Real::kMaxFieldDegree) {
      fail<LimitError>(fmt::format("a degree above {}", Real::kMaxFieldDegree));
    }
    check_size(a, b);
    return a * b;
  }

  [[nodiscard]] Polynomial inverse(const Polynomial& p) const {
    if (p.degree() < 0) fail("division by zero");
    return Polynomial({1 / constant(p)});
  }

  long exponent() {
    const bool negative = accept('-');
    if (!negative) accept('+');
    if (!is_digit(peek())) fail("expected a whole exponent");
    long value = 0;
    while (is_digit(peek())) {
      value = 10 * value + (text_[at_++] - '0');
      if (value > kMaxExponent) fail<LimitError>(fmt::format("an exponent above {}", kMaxExponent));
    }
    return negative ? -value : value;
  }

  Rational decimal() {
    std::string digits;
    long scale = 0;
    while (is_digit(peek())) digits += text_[at_++];
    if (accept('.')) {
      for (; is_digit(peek()); --scale) digits += text_[at_++];
    }
    if (digits.empty()) fail("expected a digit");
    if (accept('e') || accept('E')) scale += exponent();
    return Integer(digits, 10) * power(10, scale);
  }

  Polynomial sum() {
    if (++depth_ > kMaxNesting) fail<LimitError>(fmt::format("nested deeper than {}", kMaxNesting));
    Polynomial value = product();
    while (peek() == '+' || peek() == '-') {
      const Polynomial term = product();  // It reads the sign.
      check_size(value, term);
      value = value + term;
    }
    --depth_;
    return value;
  }

  Polynomial product() {
    Polynomial value = factor();
    while (peek() == '*' || peek() == '/') {
      const bool divide = text_[at_++] == '/';
      value = times(value, divide ? inverse(factor()) : factor());
    }
    return value;
  }

  Polynomial factor() {
    const bool negative = accept('-');
    if (!negative) accept('+');
    Polynomial value = atom();
    if (accept('^')) {
      const long n = exponent();
      Polynomial base = n < 0 ? inverse(value) : value;
      value = Polynomial({1});
      for (long left = std::labs(n); left > 0; left /= 2) {
        if (left % 2 == 1) value = times(value, base);
        if (left > 1) base = times(base, base);
      }
    }
    return negative ? Polynomial() - value : value;
  }

  Polynomial atom() {
    if (accept('(')) return closed(sum());
    if (accept("sqrt(")) {
      const Real radicand = constant(closed(sum()));
      if (sign(radicand) < 0) fail("the square root of a negative number");
      return Polynomial({sqrt(radicand)});
    }
    if (accept("root(")) return Polynomial({root()});
    if (allow_variable_ && accept('x')) return Polynomial({0, 1});
    if (!is_digit(peek()) && peek() != '.') fail("expected a digit, '(', 'sqrt(' or 'root('");
    return Polynomial({decimal()});
  }

  Polynomial closed(Polynomial value) {
    expect(')');
    return value;
  }

  Real root() {
    const bool allowed = std::exchange(allow_variable_, true);
    const Polynomial p = sum();
    allow_variable_ = allowed;
    expect(',');
    const Real lower = constant(sum());
    expect(',');
    const Real upper = constant(closed(sum()));
    if (p.degree() < 1) fail("the polynomial is constant");
    if (bits(p) * p.degree() * p.degree() > kMaxRootSize)
      fail<LimitError>(fmt::format("coefficients of over {} bits at degree {}",
                                   kMaxRootSize / p.degree() / p.degree(), p.degree()));
    const std::vector<Real> roots = real_roots(p, lower, upper);
    if (roots.size() != 1) fail(fmt::format("the interval holds {} roots, not one,", roots.size()));
    return roots.front();
  }

  std::string_view text_;
  std::size_t at_ = 0;
  int depth_ = 0;
  bool allow_variable_ = false;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Real parse_number(std::string_view text) {
  if (const auto decimal = detail::parse_decimal(text)) return to_rational(*decimal);
  return Parser(text).whole_number();
}

Polynomial parse_polynomial(std::string_view text) { return Parser(text).whole(true); }

}  // namespace disccover
