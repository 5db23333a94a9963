#include <utility>

#include <disccover/algebra/detail/flint.hpp>

namespace disccover::detail {

void free_caches_at_thread_exit() {
#if FLINT_USES_TLS
  // FLINT frees a block of integers only when the last of them is cleared, on whichever thread.
  struct Cleaner {
    ~Cleaner() {
      // Other builds of MPFR have caches that another thread may be reading.
      if (mpfr_buildopt_tls_p() == 0 || mpfr_buildopt_sharedcache_p() != 0) return;
      flint_cleanup();
      mpfr_free_cache();
    }
  };
  // Values in static or thread-local storage may be cleared after the cleaner has gone.
  thread_local bool registered = false;
  if (std::exchange(registered, true)) return;
  thread_local const Cleaner cleaner;
#endif
}

QPoly to_poly(const std::vector<Rational>& coefficients) {
  QPoly p;
  fmpq_t c;
  fmpq_init(c);
  for (slong i = 0; i < std::ssize(coefficients); ++i) {
    fmpq_set_mpq(c, coefficients[i].get_mpq_t());
    fmpq_poly_set_coeff_fmpq(p.get(), i, c);
  }
  fmpq_clear(c);
  return p;
}

Rational coefficient(const QPoly& p, int index) {
  Rational result;
  if (index > degree(p)) return result;
  fmpz_get_mpz(result.get_num_mpz_t(), p.get()->coeffs + index);
  fmpz_get_mpz(result.get_den_mpz_t(), p.get()->den);
  result.canonicalize();
  return result;
}

std::vector<Integer> coefficients(const ZPoly& p) {
  std::vector<Integer> result(degree(p) + 1);
  for (int i = 0; i <= degree(p); ++i) fmpz_get_mpz(result[i].get_mpz_t(), p.get()->coeffs + i);
  return result;
}

ZPoly numerator(const QPoly& p) {
  ZPoly result;
  fmpq_poly_get_numerator(result.get(), p.get());
  return result;
}

QPoly over_rationals(const ZPoly& p) {
  QPoly result;
  fmpq_poly_set_fmpz_poly(result.get(), p.get());
  return result;
}

namespace {
template <auto Operation>
QPoly apply(const QPoly& a, const QPoly& b) {
  QPoly result;
  Operation(result.get(), a.get(), b.get());
  return result;
}
}  // namespace

QPoly operator+(const QPoly& a, const QPoly& b) { return apply<fmpq_poly_add>(a, b); }
QPoly operator-(const QPoly& a, const QPoly& b) { return apply<fmpq_poly_sub>(a, b); }
QPoly operator*(const QPoly& a, const QPoly& b) { return apply<fmpq_poly_mul>(a, b); }
QPoly operator%(const QPoly& a, const QPoly& b) { return apply<fmpq_poly_rem>(a, b); }

QPoly inverse_modulo(const QPoly& a, const QPoly& modulus) {
  QPoly gcd;
  QPoly inverse;
  QPoly unused;
  fmpq_poly_xgcd(gcd.get(), inverse.get(), unused.get(), a.get(), modulus.get());
  return inverse;
}

QPoly in_powers_of(const QPoly& generator, const QPoly& target, const QPoly& modulus) {
  const int n = degree(modulus);
  fmpq_mat_t system;
  fmpq_mat_init(system, n, n + 1);
  QPoly column = to_poly({1});
  for (int j = 0; j <= n; ++j) {
    for (int i = 0; i < n; ++i) {
      fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(system, i, j), (j < n ? column : target).get(), i);
    }
    column = column * generator % modulus;
  }
  fmpq_mat_rref(system, system);
  QPoly result;
  for (int i = 0; i < n; ++i)
    fmpq_poly_set_coeff_fmpq(result.get(), i, fmpq_mat_entry(system, i, n));
  fmpq_mat_clear(system);
  return result;
}

std::vector<ZPoly> irreducible_factors(const ZPoly& p) {
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  fmpz_poly_factor(factors, p.get());
  std::vector<ZPoly> result(factors->num);
  for (slong i = 0; i < factors->num; ++i) {
    fmpz_poly_primitive_part(result[i].get(), factors->p + i);
  }
  fmpz_poly_factor_clear(factors);
  return result;
}

Arb to_arb(const Rational& x, long precision) {
  fmpq_t value;
  fmpq_init(value);
  fmpq_set_mpq(value, x.get_mpq_t());
  Arb result;
  arb_set_fmpq(result.get(), value, precision);
  fmpq_clear(value);
  return result;
}

Rational midpoint(const Arb& x) {
  fmpq_t value;
  fmpq_init(value);
  arf_get_fmpq(value, arb_midref(x.get()));
  Rational result;
  fmpq_get_mpq(result.get_mpq_t(), value);
  fmpq_clear(value);
  return result;
}

std::vector<Rational> power_sums(const QPoly& p, int count) {
  QPoly series;
  fmpq_poly_power_sums(series.get(), p.get(), count);
  std::vector<Rational> sums(count);
  for (int k = 0; k < count; ++k) sums[k] = coefficient(series, k);
  return sums;
}

QPoly from_power_sums(const std::vector<Rational>& sums) {
  QPoly result;
  fmpq_poly_power_sums_to_poly(result.get(), to_poly(sums).get());
  return result;
}

}  // namespace disccover::detail
