// Real roots of an irreducible polynomial. Arb finds all complex roots by iteration, which crawls
// where they cluster or spread over many orders of magnitude, as large coefficients allow. Those
// polynomials go to the continued fractions of Vincent, Akritas and Strzeboński instead.
#include <algorithm>

#include <disccover/algebra/detail/flint.hpp>

namespace disccover::detail {
namespace {

using Coefficients = std::vector<Integer>;
using Bracket = std::pair<Rational, Rational>;

long bits_of(const Integer& x) { return static_cast<long>(mpz_sizeinbase(x.get_mpz_t(), 2)); }
long magnitude(const Rational& x) { return bits_of(x.get_num()) - bits_of(x.get_den()); }

int sign_changes(const Coefficients& p) {
  int changes = 0;
  int last = 0;
  for (const Integer& c : p) {
    changes += sgn(c) * last < 0 ? 1 : 0;
    if (c != 0) last = sgn(c);
  }
  return changes;
}

// Every positive root is above 2 to this power, by Kioustelidis's bound on the reversed polynomial.
long lower_exponent(const Coefficients& p) {
  long most = std::numeric_limits<long>::min() / 2;
  for (long i = 1; i < std::ssize(p); ++i) {
    if (sgn(p[i]) * sgn(p[0]) < 0)
      most = std::max(most, (bits_of(p[i]) - bits_of(p[0]) + 1) / i + 1);
  }
  return -most - 1;
}

// The positive roots of p stand for those of the input at (ax + b)/(cx + d).
struct Piece {
  Coefficients p;
  Integer a = 1, b = 0, c = 0, d = 1;

  void scale(long exponent) {
    for (std::size_t i = 1; i < p.size(); ++i) p[i] <<= exponent * i;
    a <<= exponent;
    c <<= exponent;
  }
  void add_one() {
    for (std::size_t i = 0; i + 1 < p.size(); ++i) {
      for (std::size_t j = p.size() - 1; j-- > i;) p[j] += p[j + 1];
    }
    b += a;
    d += c;
  }
  void invert() {
    std::reverse(p.begin(), p.end());
    std::swap(a, b);
    std::swap(c, d);
  }
};

// No root is rational, so none is ever at an end.
std::vector<Bracket> positive_brackets(const Coefficients& p, long bits) {
  const Rational largest = power(2, bits + 1);
  const auto end = [&](const Integer& above, const Integer& below) -> Rational {
    return above == 0 ? Rational(1 / largest) : below == 0 ? largest : ratio(above, below);
  };
  std::vector<Bracket> brackets;
  for (std::vector<Piece> stack = {{p}}; !stack.empty();) {
    Piece piece = std::move(stack.back());
    stack.pop_back();
    const int changes = sign_changes(piece.p);
    if (changes == 1)
      brackets.emplace_back(std::minmax({end(piece.a, piece.c), end(piece.b, piece.d)}));
    if (changes < 2) continue;
    if (const long exponent = lower_exponent(piece.p); exponent > 0) {
      piece.scale(exponent);
    } else {
      stack.push_back(piece);
      stack.back().invert();
      stack.back().add_one();
    }
    piece.add_one();
    stack.push_back(std::move(piece));
  }
  std::sort(brackets.begin(), brackets.end());
  return brackets;
}

// Enclosed to `bits` relative bits. The value is not zero.
Arb value_at(const ZPoly& p, const Rational& x, long bits, long& working) {
  for (working = std::max(working, 2 * bits);; working *= 2) {
    Arb value;
    arb_fmpz_poly_evaluate_arb(value.get(), p.get(), to_arb(x, working).get(), working);
    if (arb_rel_accuracy_bits(value.get()) >= bits) return value;
  }
}

// Abbott's quadratic interval refinement, on a bracket that does not hold zero.
void refine(const ZPoly& p, Bracket& bracket, long precision) {
  auto& [low, high] = bracket;
  long working = 64;
  const auto is_positive = [&](const Rational& x) {
    return arb_is_positive(value_at(p, x, 2, working).get()) != 0;
  };
  const bool starts_positive = is_positive(low);
  const auto cut = [&](const Rational& x) {
    if (x > bracket.first && x < bracket.second)
      (is_positive(x) == starts_positive ? bracket.first : bracket.second) = x;
  };
  while (std::labs(magnitude(high) - magnitude(low)) > 4)
    cut(sgn(low) * power(2, (magnitude(low) + magnitude(high)) / 2));
  for (long gain = 2; magnitude(high - low) > magnitude(low) - precision - 4;) {
    const Rational step = power(2, magnitude(high - low) - gain - 1);
    Arb part = value_at(p, low, gain + 8, working);
    Arb span = value_at(p, high, gain + 8, working);
    arb_sub(span.get(), part.get(), span.get(), gain + 16);
    arb_div(part.get(), part.get(), span.get(), gain + 16);
    const auto on_grid = [&](const Rational& x) { return Rational(Integer(x / step) * step); };
    const Rational guess = on_grid(low + (high - low) * midpoint(part));
    cut(guess - step);
    cut(guess + step);
    const bool hit = high - low <= 2 * step;
    if (!hit) cut(on_grid((low + high) / 2));
    gain = hit ? std::min(2 * gain, precision + 8) : std::max(2L, gain / 2);
  }
}

std::vector<Arb> by_continued_fractions(const ZPoly& p, long bits, long precision) {
  Coefficients c = coefficients(p);
  std::vector<Bracket> brackets = positive_brackets(c, bits);
  for (std::size_t i = 1; i < c.size(); i += 2) c[i] = -c[i];
  for (const auto& [low, high] : positive_brackets(c, bits)) brackets.emplace_back(-high, -low);
  std::sort(brackets.begin(), brackets.end());
  for (;; precision *= 2) {
    std::vector<Arb> roots(brackets.size());
    bool disjoint = true;
    for (std::size_t k = 0; k < roots.size(); ++k) {
      refine(p, brackets[k], precision);
      arb_union(roots[k].get(), to_arb(brackets[k].first, precision + 16).get(),
                to_arb(brackets[k].second, precision + 16).get(), precision + 16);
      disjoint = disjoint && (k == 0 || arb_lt(roots[k - 1].get(), roots[k].get()) != 0);
    }
    if (disjoint) return roots;
  }
}

}  // namespace

std::vector<Arb> isolate_real_roots(const ZPoly& p, long precision) {
  const slong count = degree(p);
  const long bits = std::labs(fmpz_poly_max_bits(p.get()));
  if (count > 1 && count * bits > 512) return by_continued_fractions(p, bits, precision);
  acb_ptr roots = _acb_vec_init(count);
  // Arb lists the real roots first, in rising order, with imaginary parts of exactly zero.
  arb_fmpz_poly_complex_roots(roots, p.get(), 0, precision);
  std::vector<Arb> result;
  for (slong i = 0; i < count && acb_is_real(roots + i) != 0; ++i) {
    arb_set(result.emplace_back().get(), acb_realref(roots + i));
  }
  _acb_vec_clear(roots, count);
  return result;
}

}  // namespace disccover::detail
