#pragma once

#include <disccover/verify/detail/sites.hpp>

namespace disccover::detail {

/// The triangles, anticlockwise, of the sites' Delaunay triangulation, or of their regular
/// triangulation where they are weighted. A site that is nowhere strictly nearest may be left out.
std::vector<std::array<SiteId, 3>> triangulate(const Sites& sites);

}  // namespace disccover::detail
