// Starts and bounds for the p-centre problem, from the solvers for a fixed radius.
#pragma once

#include <disccover/solvers/points/detail/listing.hpp>

namespace disccover::detail {

/// Up to `count` centres, from covers at radii near `estimate`. Nothing where those solvers do not
/// apply or would not pay.
std::optional<PointSet> first_layout(const PointsQuestion& question, const PointSurface& surface,
                                     std::size_t count, const Real& estimate, Budget& budget);

/// Roughly, the entries in the candidate sets on so many of the points, at the least radius.
double entries_for(const PointsQuestion& question, std::size_t discs, std::size_t points);

/// A radius below `upper` at which weights show that more than `discs` are needed; or 0. `hard` are
/// points that have been difficult to cover.
RadiusBoundClaim bound_radius(const PointsQuestion& question, const PointSurface& surface,
                              std::size_t discs, const Real& upper,
                              const std::vector<std::size_t>& hard, Budget& budget);
/// By points that share no disc.
LowerBoundClaim bound_count(const PointsQuestion& question, const PointSurface& surface,
                            const Real& radius, const std::vector<std::size_t>& hard);

}  // namespace disccover::detail
