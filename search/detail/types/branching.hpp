// Where to divide a partial type, so that few of its children survive.
#pragma once

#include <disccover/core/detail/types/adviser.hpp>
#include <disccover/search/detail/types/tuning.hpp>

namespace disccover::detail {

/// Requires a hole. Edges that symmetry needs come first: those along the sides of a polygon, and
/// those at the first rim cell of a disc.
HoleEdge edge_to_branch_on(const PartialType& type, const Sketch& sketch,
                           const tuning::types::EdgeScore& weights);

/// Whether a stress is likely to show that the two cells are not neighbours.
bool are_far_apart(const PartialType& type, const Sketch& sketch, CellPair cells,
                   const tuning::types::Apart& least);

/// Nothing unless the type seems to survive only because its rim joints may leave the circle.
std::optional<Halving> arc_worth_halving(const PartialType& type, const Sketch& sketch,
                                         double circle_radius);

}  // namespace disccover::detail
