// Checks a stress on a polygon. Each bar u = centre - joint is at most one radius long, so Σ f·u <=
// Σ|f| for any forces f. Gathered by nodes, the same sum is at least its least over where each node
// may lie. If that is greater, no cover has these triangles. Pressure adds a bound on each joint's
// share of the polygon's area. docs/notes/types.md proves each inequality.
#pragma once

#include <disccover/verify/detail/types/link.hpp>

namespace disccover::detail {

/// Threads may share it.
class StressCheck {
 public:
  explicit StressCheck(const TypeQuestion& question);

  /// Makes a stress that both accept hold on every polygon between theirs. Requires that their
  /// sides are parallel, in order.
  static void allow_for_area_between(StressCheck& first, StressCheck& last);

  /// False may also mean that intervals could not tell.
  [[nodiscard]] bool refutes(const PartialType& type, const RoughStress& stress,
                             const Link& link = {}) const;
  /// A plain stress that intervals leave open is decided exactly, with its forces' lengths rounded
  /// up. One with tensions is always decided exactly.
  [[nodiscard]] bool refutes(const PartialType& type, const Stress& stress) const;

 private:
  // Where nodes may lie: in the box around the polygon, on a side, or at a corner.
  template <class T>
  struct Domains {
    Vec<T> box_middle;
    Vec<T> box_half;
    std::vector<Vec<T>> corners;
  };
  struct Side {
    Vec<Ball> along;     // Of length 1.
    Vec<Ball> bisector;  // Likewise, at the corner where it starts.
    Ball half_sine;      // Of that corner's angle.
    Ball kite;           // The greatest term of that corner.
  };

  template <class T>
  static Domains<T> domains_of(const Ring& corners, const Real& unit);
  template <class T, class ForcesAt>
  static T least_work(const Domains<T>& domains, const PartialType& type, CellForces<T>& on_cell,
                      const ForcesAt& forces_at);
  template <class T>
  [[nodiscard]] bool refutes(const PartialType& type, const std::vector<Vec<T>>& forces,
                             const std::vector<T>* tangents, const Link& link = {}) const;
  [[nodiscard]] Ball add_pressure(const TypeJoint& joint, const Ball* tangent,
                                  std::array<Vec<Ball>, 3>& forces) const;
  [[nodiscard]] bool refutes_exactly(const PartialType& type, const Stress& stress) const;

  Real radius_;
  bool inclusive_;
  Domains<Real> exact_;
  Domains<Ball> scaled_;  // In radii.
  std::vector<Side> sides_;
  Ball alpha_;
  Ball spare_;  // The most that the joints' terms can fall short of their caps, in all.
};

}  // namespace disccover::detail
