// Closes the gap between a cover of points and its bound, by branch and cut on a listing.
#pragma once

#include <disccover/solvers/points/detail/listing.hpp>
#include <disccover/solvers/setcover/detail/tree_search.hpp>

namespace disccover::detail {

struct Closed {
  /// As the objective counts it. The proof shows it, where it is above the objective's.
  Amount lower = 0;
  BranchAndCut proof;
  /// Sets of the listing that do better than the objective's `upper`.
  std::optional<Selection> cover;
};

/// With `first_found`, it ends at any such sets, and looks for no bound below `upper`.
Closed close_gap(const Listing& listing, const Objective& objective, Budget& budget,
                 bool first_found = false);

/// A small cover of all the elements, by local search alone. It stops at `enough` sets. The terms
/// must have no capacity.
Group searched_cover(const SetSystem& sets, std::size_t enough, Budget& budget,
                     const Terms& terms = kPlainTerms);

/// The same among the sets that are heaviest under weights of the linear programme. A least cover
/// has mostly such sets, and where sets are large each step is then far cheaper.
Group searched_core(const SetSystem& sets, const std::vector<double>& weights, std::size_t enough,
                    Budget& budget);

}  // namespace disccover::detail
