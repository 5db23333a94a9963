// Cuts longitude and latitude into boxes, each small enough for one projection.
#pragma once

#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/geo_set.hpp>

namespace disccover::detail {

/// Patches that hold the land, with no point more than `reach` metres from its patch's centre.
std::vector<Ground::Patch> patches_for(const Body& body, const GeoSet& land, double reach);

}  // namespace disccover::detail
