// The solvers for regions in the plane, as the public entries and the ground call them.
#pragma once

#include <disccover/solvers/regions/cover.hpp>

namespace disccover::detail {

/// Both throw `InputError` for a request that no solver takes. The functions below require that
/// it has passed, and ignore `on_ground`.
void check_request(const Real& radius, std::string_view method, const CoverOptions& options);
void check_request(const Region& region, std::size_t discs, const RadiusOptions& options);

Cover cover_in_plane(const Region& region, const Real& radius, std::string_view method,
                     const CoverOptions& options);
Cover radius_in_plane(const Region& region, std::size_t discs, const RadiusOptions& options);

/// Centres, and their covering radius rounded up. No certificate holds them yet.
struct LeastRadius {
  PointSet centres;
  Real radius;
  bool least = false;
};
LeastRadius search_radius(const Region& region, std::size_t discs, const RadiusOptions& options);

}  // namespace disccover::detail
