// Checks a stress on a disc. As on a polygon, forces and tangents give a linear function of the
// nodes that no cover can make positive. Here each rim joint lies on its arc, and the rim cells'
// areas depend on the gaps between those joints. docs/notes/disc.md proves each inequality.
#pragma once

#include <disccover/core/detail/types/adviser.hpp>
#include <disccover/core/detail/types/circle.hpp>

namespace disccover::detail {

/// Works in radii. Threads may share it.
class DiscStressCheck {
 public:
  DiscStressCheck(Ball circle_radius, int discs);

  [[nodiscard]] int widest_gap() const { return areas_.widest_gap(); }

  /// False may also mean that intervals could not tell.
  [[nodiscard]] bool refutes(const PartialType& type, const RoughStress& stress,
                             const Link& link = {}) const;

 private:
  [[nodiscard]] Ball least_on_arc(RimArc arc, const Vec<Ball>& force, Ball per_radian) const;

  Ball circle_radius_;
  int discs_;
  RimCellArea areas_;
};

}  // namespace disccover::detail
