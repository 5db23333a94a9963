// The step between a patch's plane and the ground, and the margin that pays for it. Radii here are
// metres.
#pragma once

#include <disccover/geodesy/detail/geo_set.hpp>
#include <disccover/geodesy/detail/projection.hpp>

namespace disccover::detail {

/// Throws `LimitError` for a length that the margin would use up.
void check_radius_for_patches(const Body& body, const Real& radius);

/// In metres, for discs of that radius.
Real margin_at(const Real& radius);
/// The decimals of a degree that move a centre by less than that.
int places_within(const Real& metres);

/// As a certificate holds them, with the margin as a length.
Ground ground_of(const Body& body, std::vector<Ground::Patch> patches, const Real& margin);
/// Patches for discs of that radius.
std::vector<Ground::Patch> patches_at(const Body& body, const GeoSet& land, const Real& radius);

PointSet projected(const PointSet& places, const Projection& projection);
/// The same place with a longitude near the land's, even past 180°, as a centre must have it to
/// lie in the region.
Point with_longitude_of(const Box<Real>& land, Point place);
/// The part of a region's bounding box that is in the patch.
Box<Real> box_in(const Ground::Patch& patch, const Region& region);

}  // namespace disccover::detail
