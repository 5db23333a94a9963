// The parts of a Newton step that a polygon and a disc share. Lengths are in radii.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include <disccover/core/detail/types/adviser.hpp>
#include <disccover/search/detail/types/block_matrix.hpp>
#include <disccover/search/detail/types/tuning.hpp>

namespace disccover::detail {

/// μ of docs/notes/types.md.
inline constexpr double kUnitTriangle = std::numbers::sqrt3 / 4;

using BarVectors = std::array<Vec<double>, 3>;

inline double length_of(const Vec<double>& v) { return std::sqrt(squared_length(v)); }

/// Of a free joint's waste, with respect to its bar k.
inline Vec<double> free_waste_gradient(const BarVectors& u, int k) {
  return u[k] * (2 * kUnitTriangle) + perpendicular(u[(k + 1) % 3] - u[(k + 2) % 3]) * 0.5;
}

/// One bar's term of the augmented Lagrangian.
struct BarLoad {
  double length = 0;
  bool taut = false;
  Vec<double> direction;
  Vec<double> force;
  Block stiffness;  ///< Zero unless it is taut.

  BarLoad() = default;
  BarLoad(const Vec<double>& bar, double last_tension, double along)
      : length(length_of(bar) + 1e-12), direction(bar / length) {
    const double tension = last_tension + along * (length - 1);
    taut = tension > 0;
    if (!taut) return;
    force = direction * tension;
    const double across =
        (last_tension > 0 ? last_tension : tuning::types::kFirstStiffness * (length - 1)) / length +
        1e-6;
    stiffness = Block::outer(direction, direction) * (along - across) + Block::scalar(across);
  }
};

/// A link's term, where a step has one. It acts as a bar from the centres' midpoint.
class LinkLoad {
 public:
  explicit LinkLoad(Link* link) : link_(link) {}

  /// Adds it to the matrix, in which `row_of` gives each cell's row. Returns the bar's length.
  template <class RowOf>
  double assemble(const Sketch& sketch, double stiffness, const RowOf& row_of,
                  BlockMatrix& matrix) {
    if (link_ == nullptr) return 0;
    const auto [first, second] = link_->cells;
    rows_ = {row_of(first), row_of(second)};
    bar_ = (sketch.centres[first] - sketch.centres[second]) * 0.5;
    load_ = BarLoad(bar_, tension_, stiffness * tuning::types::kLinkStiffnessPart);
    matrix.values[rows_.first] = matrix.values[rows_.first] - load_.force * 0.5;
    matrix.values[rows_.second] = matrix.values[rows_.second] + load_.force * 0.5;
    matrix.add(rows_.first, rows_.first, load_.stiffness * 0.25);
    matrix.add(rows_.second, rows_.second, load_.stiffness * 0.25);
    matrix.add(rows_.first, rows_.second, load_.stiffness * -0.25);
    return load_.length;
  }

  /// Fills in the force that the step has balanced, and returns what it adds to the bound.
  double balance(const BlockMatrix& matrix) {
    if (link_ == nullptr) return 0;
    const Vec<double> change = (matrix.values[rows_.first] - matrix.values[rows_.second]) * 0.5;
    const Vec<double> force = load_.force + load_.stiffness * change;
    tension_ = std::max(0.0, dot(force, load_.direction));
    link_->force = force * 0.5;
    return dot(force, bar_ + change) - length_of(force);
  }

 private:
  Link* link_;
  CellPair rows_;
  Vec<double> bar_;
  BarLoad load_;
  double tension_ = 0;
};

/// What the checker gives up for a force on a rim joint whose arc reaches that far from its middle.
/// The force is outward and along the arc, times the circle's radius.
inline double loss_to_arc(const Vec<double>& force, double reach) {
  return (std::max(force.x, 0.0) / 2 + std::fabs(force.y) * reach / 6) * reach * reach;
}

/// Where a good cover would have the new cell of a free joint.
inline Vec<double> likely_new_centre(const TypeJoint& joint,
                                     const std::vector<Vec<double>>& centres) {
  const auto own = std::max_element(joint.cells.begin(), joint.cells.end()) - joint.cells.begin();
  const Vec<double> from = centres[joint.cells[(own + 1) % 3]];
  return from + rotate(centres[joint.cells[(own + 2) % 3]] - from, {0.5, 0.85});
}

}  // namespace disccover::detail
