// The solver for points in the plane, as the public entry and the ground call it.
#pragma once

#include <disccover/solvers/points/points.hpp>

namespace disccover::detail {

/// Throws `InputError` for a request that no solver takes. The functions below require that it has
/// passed, and ignore `on_ground`.
void check_request(const PointSet& points, const Real& radius, std::string_view method,
                   const PointsOptions& options);

Cover points_in_plane(const PointSet& points, const Real& radius, std::string_view method,
                      const PointsOptions& options);

/// The same discs, not yet verified.
Discs search_points(const PointSet& points, const Real& radius, std::string_view method,
                    const PointsOptions& options);

}  // namespace disccover::detail
