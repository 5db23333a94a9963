#include <chrono>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/detail/boundary.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/spacing.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/patches.hpp>
#include <disccover/geodesy/detail/projection.hpp>
#include <disccover/solvers/detail/certify.hpp>
#include <disccover/solvers/detail/ground.hpp>
#include <disccover/solvers/regions/detail/methods.hpp>
#include <disccover/verify/detail/ground.hpp>

namespace disccover::detail {
namespace {

// At this distance from its centre the projection stretches by 1.75%.
constexpr double kReach = 2.05e6;

// One margin is the verifier's, one pays for rounding the centres, and one is to spare.
Real margin_for(const Real& radius) {
  if (radius < ratio(1, 10)) throw LimitError("a radius on the ground must be at least 0.1 m");
  return std::clamp(Real(floor(radius / 5)), Real(ratio(1, 5)), Real(50'000)) / 1000;
}

int places_of(const Real& margin) { return static_cast<int>(places_for(margin / 112'000)); }

Region region_of(const GeoSet& image) { return Region(parts_of(outline({&image.outline, 1}))); }

PointSet projected(const PointSet& places, const Projection& projection) {
  PointSet result;
  for (std::size_t i = 0; i < places.size(); ++i)
    result.push_back(projection.forward(to_double(places[i])));
  return result;
}

// Gives each patch its part of the time that is left.
class TimeShares {
 public:
  explicit TimeShares(const Options& options) : limit_(options.time_limit) {}

  void set(Options& options, std::size_t parts_left) const {
    if (!limit_ || !(*limit_ >= 0)) return;
    const double passed = std::chrono::duration<double>(Clock::now() - start_).count();
    options.time_limit =
        std::max(0.0, *limit_ * 0.95 - 5 * setup_ - passed) / static_cast<double>(parts_left);
  }

  // Checking repeats the projection, so it takes a few times as long as this did.
  void end_setup() { setup_ = std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  std::optional<double> limit_;
  Clock::time_point start_ = Clock::now();
  double setup_ = 0;
};

LowerBoundClaim far_apart(const Certificate& certificate, const GeoSet& land, const Real& radius) {
  const double apart = std::min(2 * to_double(radius) * (1 + 1e-9), 1e9);
  Spacing<3> seen(apart + 1e-3);
  const auto take = [&](const Vec<double>& degrees) {
    const auto place = in_space(degrees);
    if (seen.any(place, [&](const auto& other) { return chord_lower(place, other) <= apart; }))
      return false;
    return seen.add(place), true;
  };
  Weights proof;
  for (std::size_t i = 0; i < land.points.size(); ++i) {
    if (take(middle(PointAt{land.points, i}.ball()))) proof.indices.push_back(i);
  }
  if (land.outline.rings.empty()) return {proof.indices.size(), radius, std::move(proof)};
  for (const Ring& ring : land.outline.rings) {
    for (const Point& p : ring) {
      if (take(to_double(p))) proof.points.push_back(p);
    }
  }
  const Boundary boundary({&land.outline, 1});
  for (std::size_t i = 0; i < certificate.discs.size(); ++i) {
    const Point p = certificate.discs[i].centre;
    if (boundary.contains(PointRef(p)) && take(to_double(p))) proof.points.push_back(p);
  }
  return {proof.points.size(), radius, std::move(proof)};
}

// `solve(image, projection, planar radius, patches left)` covers one patch in the plane.
template <class Solve>
Cover on_ground(Certificate::Input input, const Real& radius, std::string_view method,
                TimeShares& shares, const Solve& solve) {
  const GeoSet land = GeoSet::of(input);
  // A disc that is wider than a patch gains nothing from cutting the land up.
  const Ground ground = {patches_for(land, std::clamp(2 * to_double(radius), kReach, 5e6)),
                         margin_for(radius)};
  std::vector<GeoSet> images;
  images.reserve(ground.patches.size());
  for (const Ground::Patch& patch : ground.patches)
    images.push_back(Projection(patch.centre).forward(land.within(patch.box), ground.margin));
  shares.end_setup();
  const Real planar =
      std::min(Real(floor((radius - 3 * ground.margin) * 10'000)) / 10'000, Real(7'000'000));
  PointSet centres;
  std::optional<Cover::Search> search;
  for (std::size_t k = 0; k < images.size(); ++k) {
    const Projection projection(ground.patches[k].centre);
    const Construction part = solve(images[k], projection, planar, images.size() - k);
    if (part.search) search = {false, 0, part.search->half_tangent};
    for (std::size_t i = 0; i < part.discs.size(); ++i)
      centres.push_back(
          projection.reverse(to_double(part.discs[i].centre), places_of(ground.margin)));
  }
  // A sliver of land thinner than the margin may have no area in the plane.
  for (int repairs = 0; repairs < 1000 && !land.outline.rings.empty(); ++repairs) {
    const CoverCheck check = check_patches(land, Discs(centres, radius), ground);
    if (check.covered) break;
    centres.push_back(rounded(check.witness.value(), power(10, -places_of(ground.margin))));
  }
  Certificate certificate = {std::move(input), Discs(std::move(centres), radius), {}, ground};
  LowerBoundClaim bound = far_apart(certificate, land, radius);
  Cover result = certified(std::move(certificate), radius, std::move(bound), std::string(method));
  result.lattice = search;
  return result;
}

}  // namespace

Cover cover_on_ground(const Region& region, const Real& radius, std::string_view method,
                      const CoverOptions& options) {
  TimeShares shares(options);
  CoverOptions planar = options;
  planar.on_ground = false;
  return on_ground(
      region, radius, method, shares,
      [&](const GeoSet& image, const Projection& map, const Real& r, std::size_t left) {
        const Region flat = region_of(image);
        planar.start = projected(options.start, map);
        shares.set(planar, left);
        return construct(flat, r, method, planar);
      });
}

Cover points_on_ground(const PointSet& input, const Real& radius, std::string_view method,
                       const PointsOptions& options) {
  TimeShares shares(options);
  PointsOptions planar = options;
  planar.on_ground = false;
  return on_ground(input, radius, method, shares,
                   [&](const GeoSet& image, const Projection&, const Real& r, std::size_t left) {
                     shares.set(planar, left);
                     return Construction{points(image.points, r, method, planar).discs(), {}, {}};
                   });
}

Cover radius_on_ground(const Region& region, std::size_t discs, const RadiusOptions& options) {
  TimeShares shares(options);
  const GeoSet land = GeoSet::of(region);
  Ground ground = {patches_for(land, 6e6), 100};
  if (ground.patches.size() != 1)
    throw LimitError("a least radius on the ground needs a region that one projection holds");
  const Projection projection(ground.patches[0].centre);
  const Box<Real> box = bounding_box(region_of(projection.forward(land, ground.margin)));
  const Real size = box.upper.x - box.lower.x + box.upper.y - box.lower.y;
  ground.margin =
      margin_for(1 + size / Real::from_double(4 * std::sqrt(static_cast<double>(discs))));
  const Region flat = region_of(projection.forward(land, ground.margin));
  shares.end_setup();
  RadiusOptions planar = options;
  planar.on_ground = false;
  planar.digits = std::min(options.digits, 7);
  planar.start = projected(options.start, projection);
  shares.set(planar, 1);
  const Cover found = radius(flat, discs, planar);
  PointSet centres;
  for (std::size_t i = 0; i < discs; ++i)
    centres.push_back(
        projection.reverse(to_double(found.discs()[i].centre), places_of(ground.margin)));
  Real r = found.radius.value() + 3 * ground.margin;
  for (Real extra = ground.margin; !check_patches(land, Discs(centres, r), ground).covered;
       extra *= 2)
    r += extra;
  Certificate certificate = {region, Discs(std::move(centres), r), {}, ground};
  LowerBoundClaim bound = far_apart(certificate, land, r);
  Cover result = certified(std::move(certificate), r, std::move(bound), "best");
  result.optimal = false;
  return result;
}

}  // namespace disccover::detail
