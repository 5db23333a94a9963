#include <algorithm>
#include <atomic>
#include <stdexcept>

#include <fmt/format.h>

#include <disccover/algebra/detail/field.hpp>
#include <disccover/algebra/error.hpp>

namespace disccover::detail {
namespace {

// Joining two fields factors a polynomial whose degree is the product of theirs.
constexpr int kMaxDegreeProduct = 4 * Real::kMaxFieldDegree;

std::uint64_t next_id() {
  static std::atomic<std::uint64_t> count{0};
  return count++;
}

struct Root {
  ZPoly minimal;
  int index;
  Arb enclosure;
};

std::vector<Root> real_roots_of(const std::vector<ZPoly>& factors) {
  std::vector<Root> roots;
  for (const ZPoly& factor : factors) {
    int index = 0;
    for (Arb& root : isolate_real_roots(factor, Field::kBasePrecision)) {
      roots.push_back({factor, index++, std::move(root)});
    }
  }
  return roots;
}

Root select_root(const ZPoly& p, const std::function<Arb(long)>& enclosure) {
  std::vector<ZPoly> factors = irreducible_factors(p);
  for (long precision = Field::kBasePrecision; factors.size() > 1; precision *= 2) {
    const Arb x = enclosure(precision);
    std::erase_if(factors, [&](const ZPoly& factor) {
      Arb value;
      arb_fmpz_poly_evaluate_arb(value.get(), factor.get(), x.get(), precision);
      return arb_contains_zero(value.get()) == 0;
    });
  }
  std::vector<Root> roots = real_roots_of(factors);
  for (long precision = Field::kBasePrecision; roots.size() > 1; precision *= 2) {
    const Arb x = enclosure(precision);
    std::erase_if(roots,
                  [&](const Root& r) { return arb_overlaps(r.enclosure.get(), x.get()) == 0; });
  }
  if (roots.empty()) throw std::logic_error("a number is no root of its own polynomial");
  return roots.front();
}

Real to_real(const Root& root) {
  const std::vector<Integer> c = coefficients(root.minimal);
  if (c.size() == 2) return ratio(-c[0], c[1]);
  if (c.size() == 3) {  // Quadratic irrationals share the fields Q(√d).
    const Real radical = sqrt_of_rational(Rational(c[1] * c[1] - 4 * c[2] * c[0]));
    return ((root.index == 0 ? -radical : radical) - c[1]) / Integer(2 * c[2]);
  }
  return RealAccess::make(Field::get(root.minimal, root.index, root.enclosure), to_poly({0, 1}));
}

// For γ = α + kβ, over all pairs of conjugates: the traces of γ^j β^shift, for j <= count.
std::vector<Rational> traces(const Field& a, const Field& b, int k, int shift) {
  const int count = a.degree() * b.degree();
  std::vector<Rational> alpha = power_sums(a.modulus(), count + 1);
  std::vector<Rational> beta = power_sums(b.modulus(), count + 2);
  beta.erase(beta.begin(), beta.begin() + shift);
  // The binomial theorem is a product of exponential generating functions.
  std::vector<Integer> factorial(count + 1, 1);
  for (int j = 1; j <= count; ++j) {
    factorial[j] = factorial[j - 1] * j;
    alpha[j] /= factorial[j];
    beta[j] *= power(k, j) / factorial[j];
  }
  beta.resize(count + 1);
  const QPoly product = to_poly(alpha) * to_poly(beta);
  std::vector<Rational> result(count + 1);
  for (int j = 0; j <= count; ++j) result[j] = coefficient(product, j) * factorial[j];
  return result;
}

// The primitive element γ = α + kβ, with β = G(γ)/N'(γ) as in Rouillier's rational univariate
// representation. The field is null where `a` already holds `b`.
Compositum compute_join(const Field& a, const Field& b) {
  const int count = a.degree() * b.degree();
  if (count > kMaxDegreeProduct) {
    throw LimitError(fmt::format(
        "algebraic numbers of degrees {} and {} meet; the limit on the product of degrees is {}",
        a.degree(), b.degree(), kMaxDegreeProduct));
  }
  int k = 0;
  QPoly norm;
  do {
    norm = from_power_sums(traces(a, b, ++k, 0));
  } while (fmpq_poly_is_squarefree(norm.get()) == 0);

  const Root gamma = select_root(numerator(norm), [&](long precision) {
    Arb sum = a.generator(precision);
    arb_addmul_si(sum.get(), b.generator(precision).get(), k, precision);
    return sum;
  });
  const bool grows = degree(gamma.minimal) > a.degree();
  const FieldPtr field = grows ? Field::get(gamma.minimal, gamma.index, gamma.enclosure) : nullptr;
  const QPoly modulus = over_rationals(gamma.minimal);

  // G is the polynomial part of N(T) · Σ Tr(βγ^j) / T^(j+1).
  std::vector<Rational> series = traces(a, b, k, 1);
  series.pop_back();
  std::reverse(series.begin(), series.end());
  QPoly g = norm * to_poly(series);
  fmpq_poly_shift_right(g.get(), g.get(), count);
  fmpq_poly_derivative(norm.get(), norm.get());
  const QPoly beta = g % modulus * inverse_modulo(norm % modulus, modulus) % modulus;
  const QPoly alpha = to_poly({0, 1}) - to_poly({k}) * beta;
  if (grows) return {field, alpha, beta};
  return {nullptr, to_poly({0, 1}), in_powers_of(alpha, beta, modulus)};
}

}  // namespace

Field::Field(const ZPoly& minimal, int index, const Arb& root)
    : minimal_(minimal),
      modulus_(over_rationals(minimal)),
      index_(index),
      id_(next_id()),
      root_(root) {}

FieldPtr Field::get(const ZPoly& minimal, int index, const Arb& root) {
  if (detail::degree(minimal) > Real::kMaxFieldDegree) {
    throw LimitError(fmt::format("an algebraic number has degree {}; the limit is {}",
                                 detail::degree(minimal), Real::kMaxFieldDegree));
  }
  static std::mutex mutex;
  static std::map<std::pair<std::vector<Integer>, int>, std::weak_ptr<const Field>> fields;
  static std::size_t sweep_at = 1024;
  const std::lock_guard lock(mutex);
  if (fields.size() >= sweep_at) {
    std::erase_if(fields, [](const auto& entry) { return entry.second.expired(); });
    sweep_at = 2 * fields.size() + 1024;
  }
  std::weak_ptr<const Field>& slot = fields[{coefficients(minimal), index}];
  FieldPtr field = slot.lock();
  if (!field) slot = field = std::make_shared<const Field>(minimal, index, root);
  return field;
}

const Arb& Field::generator(long precision) const {
  if (precision <= kBasePrecision) return root_;
  long level = 2 * kBasePrecision;
  while (level < precision) level *= 2;
  const std::lock_guard lock(mutex_);
  auto found = refined_.find(level);
  if (found == refined_.end()) {
    found = refined_.emplace(level, isolate_real_roots(minimal_, level).at(index_)).first;
  }
  return found->second;
}

// Decided by the fields themselves rather than their ids, so that threads cannot change it.
bool Field::absorbs(const Field& other) const {
  if (degree() != other.degree()) return degree() > other.degree();
  const int order = fmpq_poly_cmp(modulus_.get(), other.modulus_.get());
  return order != 0 ? order < 0 : index_ >= other.index_;
}

Compositum Field::join(const FieldPtr& a, const FieldPtr& b) {
  const bool in_order = a->absorbs(*b);
  const FieldPtr& owner = in_order ? a : b;
  const Field& other = in_order ? *b : *a;
  std::unique_lock lock(owner->mutex_);
  auto found = owner->joins_.find(other.id_);
  if (found == owner->joins_.end()) {
    lock.unlock();
    Compositum computed = compute_join(*owner, other);
    lock.lock();
    found = owner->joins_.emplace(other.id_, std::move(computed)).first;
  }
  Compositum result = found->second;
  if (!result.field) result.field = owner;
  if (!in_order) std::swap(result.first, result.second);
  return result;
}

std::vector<Real> roots_where(const ZPoly& p, const std::function<bool(const Arb&)>& wanted) {
  std::vector<Real> result;
  for (const Root& root : real_roots_of(irreducible_factors(p))) {
    if (wanted(root.enclosure)) result.push_back(to_real(root));
  }
  return result;
}

Real root_at(const ZPoly& p, const std::function<Arb(long)>& enclosure) {
  return to_real(select_root(p, enclosure));
}

Real sqrt_of_rational(const Rational& x) {
  // √(p/q) = √(pq)/q. Small square factors come out; `join` finds any coincidence that is left.
  Integer inside = x.get_num() * x.get_den();
  Integer outside = 1;
  for (unsigned long p = 2; p < 256 && inside > 1; ++p) {
    while (mpz_divisible_ui_p(inside.get_mpz_t(), p * p) != 0) {
      inside /= p * p;
      outside *= p;
    }
  }
  if (mpz_perfect_square_p(inside.get_mpz_t()) != 0) {
    return ratio(outside * ::sqrt(inside), x.get_den());
  }
  // Coordinates in Q(√3) often carry a large square beside the 3.
  if (inside % 3 == 0 && mpz_perfect_square_p(Integer(inside / 3).get_mpz_t()) != 0) {
    outside *= ::sqrt(Integer(inside / 3));
    inside = 3;
  }
  Arb root = enclose(inside, 2 * Field::kBasePrecision);
  arb_sqrt(root.get(), root.get(), Field::kBasePrecision);
  const FieldPtr field = Field::get(numerator(to_poly({Rational(-inside), 0, 1})), 1, root);
  return RealAccess::make(field, to_poly({0, ratio(outside, x.get_den())}));
}

}  // namespace disccover::detail
