// Partial covers, and covers under a capacity, by simulated annealing: add a disc, drop one of the
// least useful, and undo that unless it is not much worse.
#pragma once

#include <disccover/solvers/setcover/detail/tree_search.hpp>

namespace disccover::detail {

/// Both do the best that they can for the objective, and stop at its `lower`. This one needs each
/// element to be in as many sets as it needs. Under a capacity it may fail to serve enough of them.
Selection annealed_sets(const SetSystem& sets, const Terms& terms, const Objective& objective,
                        Budget& budget);

/// Discs, as the points that each must hold.
struct FreeDiscs {
  Groups groups;
  Group owners;  ///< As in `Selection`.
};
/// This one moves centres freely. `start` has the points of each disc of a plain cover.
FreeDiscs annealed_discs(const Points2d& positions, const Groups& start, const Terms& terms,
                         const Objective& objective, Budget& budget);

}  // namespace disccover::detail
