// Owning wrappers for the FLINT and Arb types in use. FLINT defines macros such as `ulong`, so only
// the sources of algebra/ include this.
#pragma once

#include <vector>

#include <mpfr.h>

#include <disccover/algebra/rational.hpp>

// clang-format off
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_poly_mat.h>
#include <flint/fmpz_vec.h>
#if __has_include(<flint/arb.h>)  // FLINT 3 absorbed Arb.
#include <flint/acb.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb.h>
#include <arb_fmpz_poly.h>
#endif
// clang-format on

namespace disccover::detail {

/// FLINT, Arb and MPFR keep caches for each thread, which they do not free. After this call, the
/// end of the calling thread does. Values that the thread made stay valid.
void free_caches_at_thread_exit();

template <class Struct, auto Init, auto Clear, auto Set>
class Owned {
 public:
  Owned() {
    free_caches_at_thread_exit();
    Init(&value_);
  }
  Owned(const Owned& other) : Owned() { Set(&value_, &other.value_); }
  Owned(Owned&& other) noexcept : Owned() { std::swap(value_, other.value_); }
  Owned& operator=(Owned other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Owned() {
    free_caches_at_thread_exit();  // Clearing fills the caches too.
    Clear(&value_);
  }

  Struct* get() { return &value_; }
  [[nodiscard]] const Struct* get() const { return &value_; }

 private:
  Struct value_;
};

// Some of these are static inline in FLINT; a function of our own gives the types linkage.
inline void init_arb(arb_struct* x) { arb_init(x); }
inline void clear_arb(arb_struct* x) { arb_clear(x); }

using Arb = Owned<arb_struct, init_arb, clear_arb, arb_set>;
using ZPoly = Owned<fmpz_poly_struct, fmpz_poly_init, fmpz_poly_clear, fmpz_poly_set>;
using QPoly = Owned<fmpq_poly_struct, fmpq_poly_init, fmpq_poly_clear, fmpq_poly_set>;

inline int degree(const ZPoly& p) { return static_cast<int>(fmpz_poly_degree(p.get())); }
inline int degree(const QPoly& p) { return static_cast<int>(fmpq_poly_degree(p.get())); }

QPoly to_poly(const std::vector<Rational>& coefficients);
Rational coefficient(const QPoly& p, int index);
std::vector<Integer> coefficients(const ZPoly& p);
ZPoly numerator(const QPoly& p);
QPoly over_rationals(const ZPoly& p);

QPoly operator+(const QPoly& a, const QPoly& b);
QPoly operator-(const QPoly& a, const QPoly& b);
QPoly operator*(const QPoly& a, const QPoly& b);
QPoly operator%(const QPoly& a, const QPoly& b);
/// Requires a to be prime to the modulus.
QPoly inverse_modulo(const QPoly& a, const QPoly& modulus);
/// Writes `target` as a polynomial in `generator`, whose powers span the residues of `modulus`.
QPoly in_powers_of(const QPoly& generator, const QPoly& target, const QPoly& modulus);

/// The distinct irreducible factors, primitive and with positive leading coefficients.
std::vector<ZPoly> irreducible_factors(const ZPoly& p);

Arb to_arb(const Rational& x, long precision);
Rational midpoint(const Arb& x);

/// Disjoint enclosures of the real roots of an irreducible polynomial, in rising order.
std::vector<Arb> isolate_real_roots(const ZPoly& p, long precision);

/// The sums of the k-th powers of the roots, for k < count.
std::vector<Rational> power_sums(const QPoly& p, int count);
/// The inverse: the monic polynomial of degree sums[0] with these power sums.
QPoly from_power_sums(const std::vector<Rational>& sums);

}  // namespace disccover::detail
