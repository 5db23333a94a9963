// Exact numbers as text. docs/input.md has the grammar.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include <disccover/algebra/polynomial.hpp>
#include <disccover/algebra/real.hpp>

namespace disccover {

/// Reads `0.1`, `2.5e-3`, `1/(1+sqrt(7))`, `root(x^3-2,1,2)` and their like, exactly.
/// Throws `InputError`, naming the place, for anything else.
Real parse_number(std::string_view text);

/// Reads a polynomial in `x` whose coefficients are such numbers.
Polynomial parse_polynomial(std::string_view text);

/// Text that `parse_number` reads back to the same value: `p` or `p/q` in lowest terms,
/// `a+b*sqrt(d)` for a quadratic irrational, and `root(P,lower,upper)` for any other.
std::string to_string(const Real& x);
/// Text that `parse_polynomial` reads back.
std::string to_string(const Polynomial& p);

std::ostream& operator<<(std::ostream& out, const Real& x);

}  // namespace disccover
