#pragma once

// This must come first. If GCC 12 sees GMP's `sqrt` before the standard one, it compiles every
// square root of a double as a call to the library.
#include <cmath>

#include <gmpxx.h>

namespace disccover {

using Integer = mpz_class;
/// Always in lowest terms. GMP's two-argument constructor does not reduce: use `ratio`.
using Rational = mpq_class;

/// Requires a denominator other than zero.
Rational ratio(const Integer& numerator, const Integer& denominator);

/// base^exponent, for an exponent of either sign.
Rational power(unsigned base, long exponent);

/// The rational of least denominator in the closed interval. Requires lower <= upper.
Rational simplest_between(const Rational& lower, const Rational& upper);

}  // namespace disccover
