// The least radius for a number of discs: a global search in doubles.
#pragma once

#include <disccover/search/detail/budget.hpp>
#include <disccover/solvers/regions/detail/free/terrain.hpp>

namespace disccover::detail {

/// Centres picked one by one, each the farthest from the rest (Gonzalez, "Clustering to minimize
/// the maximum intercluster distance"), and their radius: about twice the least, at most.
std::pair<Spots, double> farthest_first(const Terrain& terrain, std::size_t count);

/// A few distinct layouts, the most promising first; never none. The terrain's unit should be near
/// the least radius. `start` may be empty, or have another number of centres.
std::vector<Spots> least_radius_layouts(const Terrain& terrain, std::size_t count,
                                        const Spots& start, Budget& budget);

}  // namespace disccover::detail
