// The checks on the ground. NOTES.md, "On the ground", has the argument.
#pragma once

#include <disccover/geodesy/detail/geo_set.hpp>
#include <disccover/verify/detail/claims.hpp>

namespace disccover::detail {

/// Where the planar check fails, the witness is near the input but may be covered on the ground.
CoverCheck check_patches(const GeoSet& land, const Discs& discs, const Ground& ground);

Fault check_apart_on_ground(const PointSet& points, const Real& radius);

}  // namespace disccover::detail
