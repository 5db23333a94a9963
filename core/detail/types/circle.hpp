// The rim of a disc of radius R > 1, which is covered by discs of radius 1. See docs/notes/disc.md.
#pragma once

#include <vector>

#include <disccover/algebra/detail/ball.hpp>
#include <disccover/core/detail/types/partial_type.hpp>

namespace disccover::detail {

/// R, the radius of the disc in radii of those that cover it.
Ball circle_radius_of(const TypeQuestion& question);

/// One step, in radians.
Ball step_angle();

/// The cosine and sine of that many steps.
Vec<Ball> direction_at(int steps);

/// At least the angle, in steps, that a chord of that length spans, and at most half a turn.
int steps_spanned_upper(Ball chord, Ball circle_radius);

/// A rim cell with the gap Δ holds at most P(Δ) between its centre and its arc. This is the concave
/// conjugate of P, in a table.
class RimCellArea {
 public:
  explicit RimCellArea(Ball circle_radius);

  /// No gap is wider, in steps.
  [[nodiscard]] int widest_gap() const { return widest_gap_; }
  /// Its lower end is at most slope·Δ - P(Δ), for every gap Δ.
  [[nodiscard]] Ball least_margin(double slope) const;

 private:
  int widest_gap_;
  std::vector<double> slopes_;  // Falling.
  std::vector<double> margins_;
};

}  // namespace disccover::detail
