// Depth-first branch and bound within one narrow box of placements.
#pragma once

#include <array>
#include <limits>
#include <optional>

#include <disccover/search/detail/budget.hpp>
#include <disccover/search/detail/minkowski/separating_axes.hpp>

namespace disccover::detail {

/// x, y and tan(θ/2), each middle ± half. All are short binary fractions, so halving is exact.
struct PlacementBox {
  std::array<double, 3> middle = {};
  std::array<double, 3> half = {};
};

struct BoxTask {
  const Model& model;
  const SeparatingAxes& axes_test;
  const std::optional<Real>& half_tangent;  ///< Fixes the angle, if given.
  const Budget& budget;
  std::size_t least;  ///< No placement meets fewer tiles.
  double effort;      ///< The most work, in bounds of the whole box.
  double floor;       ///< A box that moves nothing further than this is not split.
  bool exact;         ///< Whether boxes that stay open go to the exact arrangement.
};

struct BoxOutcome {
  static constexpr std::size_t kNone = std::numeric_limits<std::size_t>::max();
  std::optional<Placement> best;  ///< Where one beats the count that was given.
  std::size_t count = kNone;
  bool tight = false;              ///< `best` is a vertex of the arrangement.
  std::size_t open_bound = kNone;  ///< The least bound of the parts left unsearched.
  std::size_t promise = kNone;     ///< The least count seen.
  double work = 0;
};

/// Looks for a placement that meets fewer than `count` tiles.
BoxOutcome search_box(const BoxTask& task, const PlacementBox& box, std::size_t count);

}  // namespace disccover::detail
