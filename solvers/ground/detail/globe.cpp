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

std::vector<Ground::Patch> small_patches(const GeoSet& land) {
  for (double reach = kLeastGridReach;; reach *= 1.1) {
    std::vector<Ground::Patch> patches = patches_for(land, reach);
    if (patches.size() <= kMostGridPatches) return patches;
  }
}

PointSet in_degrees(const std::vector<Vec<double>>& centres) {
  PointSet result;
  for (const Vec<double>& centre : centres) result.push_back(in_decimals(centre.x, centre.y, 6));
  return result;
}

// The greatest covering radius of any patch, in its plane.
double planar_radius(const GeoSet& land, const Ground& ground, const PointSet& centres) {
  std::vector<std::pair<double, Vec<double>>> places;
  for (std::size_t k = 0; k < centres.size(); ++k) places.emplace_back(0, to_double(centres[k]));
  double greatest = 0;
  for (const Ground::Patch& patch : ground.patches) {
    const Projection projection(patch.centre);
    const GeoSet image = projection.forward(land.within(patch.box), ground.margin);
    const Region flat = image.region();
    if (flat.empty()) continue;
    const auto origin = in_space(to_double(patch.centre));
    double nearest = 2 * kEarth;
    for (auto& [chord, place] : places)
      nearest = std::min(nearest, chord = chord_lower(origin, in_space(place)));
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
  const double r = to_double(radius);
  const std::vector<GridShape> shapes = grid_shapes(r);
  const Box<Real> box = bounding_box(region);
  if (shapes.empty() || to_double(box.upper.x - box.lower.x) < 360 * kLeastPartForGrid)
    return std::nullopt;
  const GeoSet land = GeoSet::of(region);
  const Bounding bound = GroundBounds(region).on_sphere(radius);
  if (static_cast<double>(bound.count) < kLeastPartForGrid * least_on_sphere(r))
    return std::nullopt;
  Findings found = findings_for(request);
  found.ground = {small_patches(land), margin_at(radius)};
  found.count_bound = {bound.count, radius, bound.proof};
  for (std::size_t k = 0; k < std::min(shapes.size(), kGridTries) && !budget.spent(); ++k) {
    const GeodesicGrid grid = geodesic_grid(shapes[k], r * (1 - kAmpleGridSlack), budget);
    if (grid.radius > r * (1 - kLeastGridSlack)) continue;
    found.discs = Discs(in_degrees(centres_for(land, grid)), radius);
    std::variant<Cover, Point> result = certified_or_gap(found);
    if (auto* cover = std::get_if<Cover>(&result)) return std::move(*cover);
  }
  return std::nullopt;
}

GroundCentres centres_on_globe(const Request& request, const Region& region, const Budget& budget) {
  const std::size_t discs = request.discs;
  check_limit(discs, kMostSpread, "discs for a least radius on land that no one projection holds");
  const GeoSet land = GeoSet::of(region);
  std::vector<Vec<double>> start;
  for (std::size_t k = 0; k < request.start.size(); ++k)
    start.push_back(to_double(request.start[k]));
  std::vector<std::vector<Vec<double>>> tries = {spread_centres(land, discs, start, budget)};
  if (start.size() == discs) tries.push_back(start);
  if (const std::optional<GridShape> shape = largest_grid(discs); shape && !request.polish) {
    std::vector<Vec<double>> centres = geodesic_grid(*shape, 0, budget).centres;
    if (!centres.empty()) {
      centres.resize(discs, Vec<double>(centres[0]));
      tries.push_back(std::move(centres));
    }
  }
  const Ground ground = {small_patches(land), kWidestMargin};
  std::optional<std::pair<double, PointSet>> best;
  for (const std::vector<Vec<double>>& centres : tries) {
    PointSet places = in_degrees(centres);
    if (request.centres_inside) places = AllowedCentres(region).nearest(places, power(10, -6));
    const double r = planar_radius(land, ground, places);
    if (!best || r < best->first) best = {r, std::move(places)};
  }
  return {.centres = best.value().second,
          .radius = Real::from_double(std::ceil(best->first)) + 3 * ground.margin,
          .ground = ground};
}

}  // namespace disccover::detail
