#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/geodesy/detail/patches.hpp>
#include <disccover/solvers/ground/detail/margin.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>

namespace disccover::detail {

using namespace tuning::ground;

void check_radius_for_patches(const Body& body, const Real& radius) {
  if (body.metres(radius) < ratio(1, 10))
    throw LimitError(body.is_sky() ? "a radius on the sky must be at least 1e-6 degrees"
                                   : "a radius on the ground must be at least 0.1 m");
}

Real margin_at(const Real& radius) {
  return std::clamp(Real(floor(radius * 1000 / kRadiiInMargin)), Real(ratio(1, 5)),
                    Real(1000 * kWidestMargin)) /
         1000;
}

int places_within(const Real& metres) {
  return static_cast<int>(places_for(metres / kMetresInDegree));
}

Ground ground_of(const Body& body, std::vector<Ground::Patch> patches, const Real& margin) {
  return {std::move(patches), body.length(margin), body.ground().sky};
}

// A disc that is wider than a patch gains nothing from cutting the land up.
std::vector<Ground::Patch> patches_at(const Body& body, const GeoSet& land, const Real& radius) {
  return patches_for(body, land, std::clamp(2 * to_double(radius), kPatchReach, kWidestReach));
}

PointSet projected(const PointSet& places, const Projection& projection) {
  PointSet result;
  for (std::size_t i = 0; i < places.size(); ++i)
    result.push_back(projection.forward(to_double(places[i])));
  return result;
}

Point with_longitude_of(const Box<Real>& land, Point place) {
  place.x -= 360 * rounded((place.x - (land.lower.x + land.upper.x) / 2) / 360, 1);
  return place;
}

Box<Real> box_in(const Ground::Patch& patch, const Region& region) {
  const Box<Real> all = bounding_box(region);
  const Box<Real>& own = patch.box;
  return {{std::max(all.lower.x, own.lower.x), std::max(all.lower.y, own.lower.y)},
          {std::min(all.upper.x, own.upper.x), std::min(all.upper.y, own.upper.y)}};
}

}  // namespace disccover::detail
