// Covers of land that is too wide for a few patches. Their centres are placed on the Earth itself,
// so no disc belongs to a patch, and the patches of the check can be small and stretch little.
#pragma once

#include <disccover/solvers/regions/cover.hpp>

namespace disccover::detail {

/// Part of a geodesic grid; nothing where the land is a small part of the Earth, or no grid serves.
std::optional<Cover> cover_by_grid(const Region& region, const Real& radius, const Real& margin,
                                   const Options& options);

/// That many discs, of a radius at which each patch is covered in its plane, but for rounding.
Certificate centres_on_globe(const Region& region, std::size_t discs, const RadiusOptions& options);

}  // namespace disccover::detail
