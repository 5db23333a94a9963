// The least radius for a number of discs: a global search in doubles.
#pragma once

#include <disccover/search/detail/budget.hpp>
#include <disccover/solvers/detail/domain.hpp>

namespace disccover::detail {

/// Centres picked one by one, each the farthest from the rest (Gonzalez, "Clustering to minimize
/// the maximum intercluster distance"), and their radius: about twice the least, at most.
std::pair<Points2d, double> farthest_first(const Domain& domain, std::size_t count);

/// A few distinct layouts, the most promising first; never none. The domain's unit should be near
/// the least radius. `start` may be empty, or have another number of centres.
std::vector<Points2d> least_radius_layouts(const Domain& domain, std::size_t count,
                                           const Points2d& start, Budget& budget);

/// The layout that a descent from `start` reaches, with no hopping.
Points2d descended(const Domain& domain, const Points2d& start, const Budget& budget);

}  // namespace disccover::detail
