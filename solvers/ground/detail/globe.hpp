// Covers of land that is too wide for a few patches. Their centres are placed on the Earth itself,
// so no disc belongs to a patch, and the patches of the check can be small and stretch little.
#pragma once

#include <disccover/search/detail/budget.hpp>
#include <disccover/solvers/detail/request.hpp>

namespace disccover::detail {

/// Part of a geodesic grid; nothing where the land is a small part of the Earth, or no grid serves.
/// Here and below, `region` is the request's with its parts merged.
std::optional<Cover> cover_by_grid(const Request& request, const Region& region,
                                   const Budget& budget);

/// A few very large discs, spread as for a least radius. Nothing where one patch holds the land, or
/// many discs are needed.
std::optional<Cover> cover_by_spreading(Request request, const Region& region,
                                        const Budget& budget);

/// With a radius at which each patch is covered in its plane, but for rounding.
struct GroundCentres {
  PointSet centres;
  Real radius;
  Ground ground;
};
GroundCentres centres_on_globe(const Request& request, const Region& region, const Budget& budget);

}  // namespace disccover::detail
