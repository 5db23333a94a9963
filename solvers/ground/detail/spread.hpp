// Centres for land that no one projection holds. They move in space, to shrink a high power of the
// distance from samples of the land to their nearest centres.
#pragma once

#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/geo_set.hpp>
#include <disccover/search/detail/budget.hpp>

namespace disccover::detail {

/// Longitudes and latitudes. They begin as `start`, and at the samples farthest from the others.
std::vector<Vec<double>> spread_centres(const Body& body, const GeoSet& land, std::size_t count,
                                        const std::vector<Vec<double>>& start,
                                        const Budget& budget);

}  // namespace disccover::detail
