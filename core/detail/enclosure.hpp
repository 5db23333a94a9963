#pragma once

#include <disccover/core/region.hpp>

namespace disccover::detail {

/// A power of two in (x/2, x], for x > 0.
Rational power_of_two_below(const Real& x);

/// The nearest multiple of `step`.
Real rounded(const Real& x, const Rational& step);
Point rounded(const Point& p, const Rational& step);

/// A short rational strictly between two numbers. Requires lower < upper.
Rational rational_between(const Real& lower, const Real& upper);

/// Rational convex rings within `relative_gap` times the circumradius of a regular polygon: one
/// inside it and one around it. Requires 0 < relative_gap <= 1/2.
Ring inner_ring(const RegularPolygon& polygon, const Real& relative_gap);
Ring outer_ring(const RegularPolygon& polygon, const Real& relative_gap);

/// Beyond this many sides, discs stand in for a regular polygon wherever they can.
inline constexpr int kManySides = 2000;
/// Slightly smaller than the inscribed one.
Region inscribed_disc(const RegularPolygon& polygon);

/// Polygons with rational vertices that lie within about `tolerance` of the region, and hold it:
/// each of its points is on an edge or has a positive winding number. Requires tolerance > 0.
std::vector<Polygon> outer_polygons(const Region& region, const Real& tolerance);

}  // namespace disccover::detail
