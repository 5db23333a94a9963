// The solvers on the ground and the sky. A region is projected, covered with a margin, and mapped
// back. Requests and claims have lengths, and planes have metres: see `Body`. See
// docs/notes/ground.md.
#pragma once

#include <disccover/solvers/points/detail/drivers.hpp>

namespace disccover::detail {

/// For regions. They take a request that is valid.
Answer cover_on_ground(const Request& request);
Answer radius_on_ground(const Request& request);

/// For the point solvers.
std::unique_ptr<PointSurface> ellipsoid_surface(const Body& body);
/// For `cover_from_sites`.
Flattening flattened_in_patches(const Request& request);

}  // namespace disccover::detail
