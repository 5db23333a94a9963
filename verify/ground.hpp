// Covers on the WGS 84 ellipsoid, and on the sky. Coordinates are longitude and latitude in
// degrees, edges are straight in those, and radii are metres on the ground. docs/maps.md says what
// is exact and what is bounded.
#pragma once

#include <disccover/verify/cover.hpp>

namespace disccover {

/// Whether the geodesic discs cover. There is no covering radius in the result. Throws `LimitError`
/// with the word "undecided" where the answer turns on less than a millimetre.
CoverCheck check_ground_cover(const Region& region, const Discs& discs);
CoverCheck check_ground_cover(const PointSet& points, const Discs& discs);

/// The same on a sphere. Radii are degrees, and 1e-8 of one stands for the millimetre.
CoverCheck check_sky_cover(const Region& region, const Discs& discs);
CoverCheck check_sky_cover(const PointSet& points, const Discs& discs);

}  // namespace disccover
