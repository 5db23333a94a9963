// The least radius for one combinatorial type of cover.
//
// Every corner of the Voronoi cells becomes a joint: a point that its discs must hold, free in the
// plane, sliding on a side, or fixed at a vertex. The cells then still cover the region, and the
// least squared radius is a convex programme.
// See docs/notes/free.md.
#pragma once

#include <vector>

#include <disccover/core/point.hpp>

namespace disccover::detail {

struct Joint {
  Point at;
  int freedom = 0;  ///< 0, 1 or 2.
  Point along;      ///< For a joint that slides on a line, which passes through `at` exactly.
  std::vector<std::size_t> discs;
};

struct Linkage {
  std::vector<Point> centres;
  std::vector<Joint> joints;
  /// If positive, joints slide on the circle of this radius about the origin instead.
  Real rim;
};

/// Where the method ended. Bars are in the order of the joints, and of each joint's discs.
struct Equilibrium {
  std::vector<Point> centres;
  std::vector<Point> joints;
  std::vector<Real> tensions;  ///< They sum to 1. A bar's force is its tension times the bar.
  Real longest_squared;
};

/// Centres of least radius, to about that many digits, by a primal-dual interior point method.
/// Returns that radius, roughly.
double tighten(Linkage& linkage, int digits, Equilibrium* end = nullptr);

/// One for each bar, along centre - joint.
std::vector<Point> forces_of(const Linkage& linkage, const Equilibrium& end);
/// On a polygon: the same, in balance to the precision of doubles. Where a taut bar has no tension,
/// `tighten` in doubles may leave only two digits of that.
std::vector<Point> balanced_forces_of(const Linkage& linkage, const Equilibrium& end);

}  // namespace disccover::detail
