// A region on the ground as a few planes, for discs that were not placed in those planes.
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/patches.hpp>
#include <disccover/solvers/ground/detail/drivers.hpp>
#include <disccover/solvers/ground/detail/margin.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>

namespace disccover::detail {

Flattening flattened_in_patches(const Request& request) {
  using namespace tuning::ground;
  const Body& body = request.body.value();
  check_radius_for_patches(body, request.radius);
  const Real radius = body.metres(request.radius);
  const Real margin = margin_at(radius / kFinerMarginForSites);
  const GeoSet land = GeoSet::of(merged_parts(*request.region));
  // Smaller patches stretch less.
  double reach = kWidestReach;
  std::vector<Ground::Patch> patches = patches_for(body, land, reach);
  for (; reach > kLeastReachForSites; reach /= 2) {
    std::vector<Ground::Patch> smaller = patches_for(body, land, reach / 2);
    if (smaller.size() > (reach > kPatchReach / 2 ? kMostGridPatches : kMostPatchesForSites)) break;
    patches = std::move(smaller);
  }

  // A segment that starts in a patch is stretched only across the rays from the patch's centre.
  const double length = std::min(to_double(radius), body.injectivity_radius());
  const double stretch =
      kStretchAllowance * reach * (reach + length) / 6 / std::pow(body.least_radius(), 2);
  Flattening flattening = {
      .sheets = {},
      .sure_radius = body.length(radius - 3 * margin - Real::from_double(length * stretch)),
      .radius_in_coordinates = radius / kMetresInDegree,
      .ground = ground_of(body, patches, margin)};
  for (const Ground::Patch& patch : patches) {
    const Projection projection(body, patch.centre);
    const GeoSet image = projection.forward(land.within(patch.box), margin);
    for (const Ring& ring : image.outline.rings)
      flattening.work_to_check += kWorkPerPoint * static_cast<double>(ring.size());
    Region region = image.region();
    if (region.empty()) continue;
    flattening.sheets.push_back({std::move(region), radius - margin,
                                 [=](const Point& p) { return projection.forward(to_double(p)); },
                                 [=, box = box_in(patch, *request.region)](const Point& p) {
                                   return with_longitude_of(box,
                                                            projection.reverse(to_double(p), 12));
                                 }});
  }
  return flattening;
}

}  // namespace disccover::detail
