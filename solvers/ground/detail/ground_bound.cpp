#include <algorithm>
#include <cmath>

#include <disccover/core/detail/boundary.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/spacing.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/projection.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/ground/detail/ground_bound.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>
#include <disccover/solvers/points/detail/methods.hpp>
#include <disccover/solvers/regions/detail/kept.hpp>
#include <disccover/solvers/regions/detail/schedule.hpp>
#include <disccover/solvers/setcover/detail/weights.hpp>
#include <disccover/verify/detail/restrictions.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;

}  // namespace

Bounding far_apart(const Body& body, const Discs& discs, const GeoSet& land, const Real& radius) {
  const double apart = std::min(2 * to_double(body.metres(radius)) * (1 + 1e-9), 1e9);
  Spacing<3> seen(apart + 1e-3);
  const auto take = [&](const Vec<double>& degrees) {
    const auto place = body.in_space(degrees);
    if (seen.any(place, [&](const auto& other) { return chord_lower(place, other) <= apart; }))
      return false;
    return seen.add(place), true;
  };
  Weights proof;
  for (std::size_t i = 0; i < land.points.size(); ++i) {
    if (take(middle(PointAt{land.points, i}.ball()))) proof.indices.push_back(i);
  }
  if (land.outline.rings.empty()) return {proof.indices.size(), std::move(proof)};
  for (const Ring& ring : land.outline.rings) {
    for (const Point& p : ring) {
      if (take(to_double(p))) proof.points.push_back(p);
    }
  }
  const Boundary boundary({&land.outline, 1});
  for (std::size_t i = 0; i < discs.size(); ++i) {
    const Point p = discs[i].centre;
    if (boundary.contains(PointRef(p)) && take(to_double(p))) proof.points.push_back(p);
  }
  return {proof.points.size(), std::move(proof)};
}

Bounding GroundBounds::on_sphere(const Real& radius) const {
  return sphere_ ? Bounding{sphere_->least_count(body_, radius), Inequality::kSectors} : Bounding();
}

Bounding GroundBounds::best(const Real& radius, std::size_t most, const ProofOptions& options,
                            Budget& budget, bool searches) const {
  Bounding best = on_sphere(radius);
  const Box<Real> box = bounding_box(region_);
  const double latitude = to_double((box.lower.y + box.upper.y) / 2);
  const double degrees = to_double(body_.metres(radius)) / kMetresInDegree;
  const double squeeze = std::max(0.05, std::cos(latitude / kRadian));
  if (const std::optional<Region> raster =
          raster_within(region_, from_doubles({degrees / squeeze, degrees}))) {
    const std::size_t count = GroundBounds(body_, *raster).on_sphere(radius).count;
    if (count > best.count && !check_parts(region_, {{{*raster, count, {}}}, {}}, radius))
      best.offer(count, within(*raster, count, Inequality::kSectors));
  }
  std::optional<Point> scale = greatest_scale(body_, box, radius);
  if (!scale || body_.metres(scale->x) < 1000) return best;
  // Flattening loses the spread in the length of a degree, which a large count cannot afford.
  const double loss = 1 - to_double(scale->x / scale->y) / squeeze;
  if (loss * std::sqrt(static_cast<double>(best.count)) > kMostFlatteningLoss && kept_.empty())
    return best;
  scale = {body_.length(floor(body_.metres(scale->x))),
           body_.length(floor(body_.metres(scale->y)))};
  const auto image = flattened(body_, region_, *scale, radius);
  const auto* flat = std::get_if<Region>(&image);
  if (flat == nullptr) return best;
  Bounding planar;
  if (kept_.empty()) {
    planar = searches ? searched_bound(*flat, radius, most, options, budget)
                      : lower_bound(*flat, radius);
  } else {
    Region left;
    finishes_in_time(budget,
                     [&] { left = surely_left(*flat, flattened_centres(kept_, *scale), radius); });
    planar =
        bound_on_added(left, radius, most - kept_.size(), options, searches ? &budget : nullptr);
  }
  if (planar.count == 0) return best;
  best.absorb(planar);
  if (!std::holds_alternative<Parts>(planar.proof))
    planar.proof = within(*flat, planar.count, std::move(planar.proof));
  std::get<Parts>(planar.proof).scale = scale;
  best.offer(kept_.size() + planar.count, std::move(planar.proof));
  return best;
}

Bounding weights_on_ground(const Body& body, const PointSet& points,
                           const std::vector<Ground::Patch>& patches, const Real& radius,
                           Budget& budget) {
  const double r = to_double(body.metres(radius));
  if (r > kWidestForWeights) return {};
  Weights all;
  std::int64_t total = 0;
  Spacing<3> taken(2.2 * r);
  for (std::size_t k = 0; k < patches.size(); ++k) {
    const Projection projection(body, patches[k].centre);
    std::vector<std::size_t> indices;
    PointSet image;
    double reach = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const PointAt p = {points, i};
      const auto place = body.in_space(middle(p.ball()));
      if (!box_holds(patches[k].box, p) || (k > 0 && taken.any(place, [&](const auto& other) {
            return chord_lower(place, other) < 2.2 * r;
          })))
        continue;
      indices.push_back(i);
      const Point flat = projection.forward(middle(p.ball()));
      reach = std::max(reach, squared_length(to_double(flat)));
      image.push_back(flat);
    }
    if (indices.empty()) continue;
    // The discs here must be as large as the checker's: this plane stretches, and its own shrink.
    const double angle = (std::sqrt(reach) + r) / body.least_radius();
    const double larger =
        r * angle / std::sin(angle) / std::cos(9 * r / body.least_radius()) + 1e-4;
    Budget share = budget.share(1.0 / static_cast<double>(patches.size() - k));
    const LowerBoundClaim found =
        bound_on_points(image, ratio(Integer(std::ceil(larger * 1e5)), 100'000), share);
    const auto& own = std::get<Weights>(found.proof);
    for (std::size_t j = 0; j < own.indices.size(); ++j) {
      all.indices.push_back(indices[own.indices[j]]);
      total += all.weights.emplace_back(own.weights.empty() ? kWeightUnit : own.weights[j]);
      taken.add(body.in_space(middle(PointAt{points, all.indices.back()}.ball())));
    }
  }
  all.unit = kWeightUnit;
  if (check_weights_on_ground(body, subset(points, all.indices), all.weights, all.unit, radius))
    return {};
  return {static_cast<std::size_t>((total + kWeightUnit - 1) / kWeightUnit), std::move(all)};
}

}  // namespace disccover::detail
