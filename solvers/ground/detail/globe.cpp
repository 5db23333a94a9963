#include <algorithm>
#include <cmath>

#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/patches.hpp>
#include <disccover/geodesy/detail/projection.hpp>
#include <disccover/solvers/detail/certify.hpp>
#include <disccover/solvers/ground/detail/geodesic_grid.hpp>
#include <disccover/solvers/ground/detail/globe.hpp>
#include <disccover/solvers/ground/detail/ground_bound.hpp>
#include <disccover/solvers/ground/detail/margin.hpp>
#include <disccover/solvers/ground/detail/spread.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>
#include <disccover/solvers/regions/detail/centres_inside.hpp>
#include <disccover/verify/cover.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;

// A limit, stated in docs/limits.md.
constexpr std::size_t kMostSpread = 20'000;

std::vector<Ground::Patch> small_patches(const Body& body, const GeoSet& land) {
  for (double reach = kLeastGridReach;; reach *= 1.1) {
    std::vector<Ground::Patch> patches = patches_for(body, land, reach);
    if (patches.size() <= kMostGridPatches) return patches;
  }
}

PointSet in_degrees(const Body& body, const std::vector<Vec<double>>& centres) {
  PointSet result;
  for (const Vec<double>& centre : centres) result.push_back(body.place_near(centre, 6));
  return result;
}

// The greatest covering radius of any patch, in the metres of its plane.
double planar_radius(const GeoSet& land, const Ground& ground, const PointSet& centres) {
  const Body body = Body::of(ground);
  std::vector<std::pair<double, Vec<double>>> places;
  for (std::size_t k = 0; k < centres.size(); ++k) places.emplace_back(0, to_double(centres[k]));
  double greatest = 0;
  for (const Ground::Patch& patch : ground.patches) {
    const Projection projection(body, patch.centre);
    const GeoSet image = projection.forward(land.within(patch.box), body.metres(ground.margin));
    const Region flat = image.region();
    if (flat.empty()) continue;
    const auto origin = body.in_space(to_double(patch.centre));
    double nearest = 2 * body.greatest_radius();
    for (auto& [chord, place] : places)
      nearest = std::min(nearest, chord = chord_lower(origin, body.in_space(place)));
    PointSet near;
    for (const auto& [chord, place] : places) {
      if (chord < nearest + 3 * kLeastGridReach) near.push_back(projection.forward(place));
    }
    greatest = std::max(
        greatest, to_double(check_cover(flat, Discs(near, 0)).covering_radius_squared.value()));
  }
  return std::sqrt(greatest);
}

}  // namespace

std::optional<Cover> cover_by_grid(const Request& request, const Region& region,
                                   const Budget& budget) {
  const Real& radius = request.radius;
  const Body& body = request.body.value();
  const double r = to_double(body.metres(radius));
  const std::vector<GridShape> shapes = grid_shapes(body, r);
  const Box<Real> box = bounding_box(region);
  if (shapes.empty() || to_double(box.upper.x - box.lower.x) < 360 * kLeastPartForGrid)
    return std::nullopt;
  const GeoSet land = GeoSet::of(region);
  const Bounding bound = GroundBounds(body, region).on_sphere(radius);
  if (static_cast<double>(bound.count) < kLeastPartForGrid * least_on_sphere(body, r))
    return std::nullopt;
  Findings found = findings_for(request);
  found.ground = ground_of(body, small_patches(body, land), margin_at(body.metres(radius)));
  found.count_bound = {bound.count, radius, bound.proof};
  for (std::size_t k = 0; k < std::min(shapes.size(), kGridTries) && !budget.spent(); ++k) {
    const GeodesicGrid grid = geodesic_grid(body, shapes[k], r * (1 - kAmpleGridSlack), budget);
    if (grid.radius > r * (1 - kLeastGridSlack)) continue;
    found.discs = Discs(in_degrees(body, centres_for(body, land, grid)), radius);
    std::variant<Cover, Point> result = certified_or_gap(found);
    if (auto* cover = std::get_if<Cover>(&result)) return std::move(*cover);
  }
  return std::nullopt;
}

std::optional<Cover> cover_by_spreading(Request request, const Region& region,
                                        const Budget& budget) {
  const Body& body = request.body.value();
  const Real& radius = request.radius;
  if (body.metres(radius) < kLeastForSpreading ||
      patches_at(body, GeoSet::of(region), body.metres(radius)).size() == 1)
    return std::nullopt;
  const Bounding bound = GroundBounds(body, region).on_sphere(radius);
  request.discs = std::max<std::size_t>(bound.count, 1);
  for (int k = 0; k < kSpreadingTries && !budget.interrupted(); ++k) {
    const GroundCentres spread = centres_on_globe(request, region, budget);
    // The count goes about as the inverse square of the radius. This errs on the low side.
    const double excess = to_double(spread.radius / radius);
    request.discs = std::max(
        request.discs + 1,
        static_cast<std::size_t>(static_cast<double>(request.discs) * std::pow(excess, 1.5)));
    if (excess > 1) continue;
    Findings found = findings_for(request);
    found.ground = spread.ground;
    found.discs = Discs(spread.centres, radius);
    found.count_bound = {bound.count, radius, bound.proof};
    std::variant<Cover, Point> result = certified_or_gap(std::move(found));
    if (auto* cover = std::get_if<Cover>(&result)) return std::move(*cover);
  }
  return std::nullopt;
}

GroundCentres centres_on_globe(const Request& request, const Region& region, const Budget& budget) {
  const Body& body = request.body.value();
  const std::size_t discs = request.discs;
  check_limit(discs, kMostSpread, "discs for a least radius on land that no one projection holds");
  const GeoSet land = GeoSet::of(region);
  std::vector<Vec<double>> start;
  for (std::size_t k = 0; k < request.start.size(); ++k)
    start.push_back(to_double(request.start[k]));
  std::vector<std::vector<Vec<double>>> tries = {spread_centres(body, land, discs, start, budget)};
  if (start.size() == discs) tries.push_back(start);
  if (const std::optional<GridShape> shape = largest_grid(discs); shape && !request.polish) {
    std::vector<Vec<double>> centres = geodesic_grid(body, *shape, 0, budget).centres;
    if (!centres.empty()) {
      centres.resize(discs, Vec<double>(centres[0]));
      tries.push_back(std::move(centres));
    }
  }
  const Ground ground = ground_of(body, small_patches(body, land), kWidestMargin);
  std::optional<std::pair<double, PointSet>> best;
  for (const std::vector<Vec<double>>& centres : tries) {
    PointSet places = in_degrees(body, centres);
    if (request.centres_inside) {
      const Box<Real> box = bounding_box(region);
      PointSet beside;
      for (std::size_t k = 0; k < places.size(); ++k)
        beside.push_back(with_longitude_of(box, places[k]));
      places = AllowedCentres(region).nearest(beside, power(10, -6));
    }
    const double r = planar_radius(land, ground, places);
    if (!best || r < best->first) best = {r, std::move(places)};
  }
  return {.centres = best.value().second,
          .radius = body.length(Real::from_double(std::ceil(best->first))) + 3 * ground.margin,
          .ground = ground};
}

}  // namespace disccover::detail
