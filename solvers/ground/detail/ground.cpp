#include <chrono>
#include <utility>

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
#include <disccover/solvers/ground/detail/ground.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>
#include <disccover/solvers/points/detail/planar.hpp>
#include <disccover/solvers/regions/detail/methods.hpp>
#include <disccover/solvers/regions/detail/planar.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;

// One margin is the verifier's, one pays for rounding the centres, and one is to spare.
Real margin_for(const Real& radius) {
  if (radius < ratio(1, 10)) throw LimitError("a radius on the ground must be at least 0.1 m");
  return std::clamp(Real(floor(radius * 1000 / kRadiiInMargin)), Real(ratio(1, 5)),
                    Real(1000 * kWidestMargin)) /
         1000;
}

int places_of(const Real& margin) { return static_cast<int>(places_for(margin / kMetresInDegree)); }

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
    options.time_limit = std::max(0.0, *limit_ * kSearchShare - kChecksInSetup * setup_ - passed) /
                         static_cast<double>(parts_left);
  }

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

// Certifies the discs. Where the verifier finds a gap, `mend(gap)` gives other centres and a
// radius.
template <class Mend>
Cover mended(Certificate certificate, Real radius, const GeoSet& land, std::string_view method,
             const Mend& mend) {
  for (int repairs = 0; repairs <= kMostRepairs; ++repairs) {
    std::variant<Cover, Point> result = certified_or_gap(
        certificate, radius, far_apart(certificate, land, radius), std::string(method));
    if (auto* cover = std::get_if<Cover>(&result)) return std::move(*cover);
    PointSet centres;
    std::tie(centres, radius) = mend(std::get<Point>(result));
    certificate.discs = Discs(std::move(centres), radius);
  }
  throw std::logic_error("the cover on the ground still has gaps after its repairs");
}

// `solve(image, projection, planar radius, patches left)` covers one patch in the plane.
template <class Solve>
Cover on_ground(Certificate::Input input, const Real& radius, std::string_view method,
                TimeShares& shares, const Solve& solve) {
  const GeoSet land = GeoSet::of(input);
  // A disc that is wider than a patch gains nothing from cutting the land up.
  const Ground ground = {patches_for(land, std::clamp(2 * to_double(radius), kReach, kWidestReach)),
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
  Certificate certificate = {std::move(input), Discs(centres, radius), {}, ground};
  // A sliver of land thinner than the margin may have no area in the plane.
  Cover result = mended(std::move(certificate), radius, land, method, [&](const Point& gap) {
    centres.push_back(rounded(gap, power(10, -places_of(ground.margin))));
    return std::pair(centres, radius);
  });
  result.lattice = search;
  return result;
}

}  // namespace

Cover cover_on_ground(const Region& region, const Real& radius, std::string_view method,
                      const CoverOptions& options) {
  TimeShares shares(options);
  CoverOptions planar = options;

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

  return on_ground(input, radius, method, shares,
                   [&](const GeoSet& image, const Projection&, const Real& r, std::size_t left) {
                     shares.set(planar, left);
                     return Construction{search_points(image.points, r, method, planar), {}, {}};
                   });
}

Cover radius_on_ground(const Region& region, std::size_t discs, const RadiusOptions& options) {
  TimeShares shares(options);
  const GeoSet land = GeoSet::of(region);
  Ground ground = {patches_for(land, kReachForRadius), 100};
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

  planar.digits = std::min(options.digits, kRadiusDigits);
  planar.start = projected(options.start, projection);
  shares.set(planar, 1);
  const LeastRadius found = search_radius(flat, discs, planar);
  PointSet centres;
  for (std::size_t i = 0; i < discs; ++i)
    centres.push_back(projection.reverse(to_double(found.centres[i]), places_of(ground.margin)));
  Real r = found.radius + 3 * ground.margin;
  Real extra = ground.margin;
  Cover result =
      mended({region, Discs(centres, r), {}, ground}, r, land, "best", [&](const Point&) {
        r += std::exchange(extra, 2 * extra);
        return std::pair(centres, r);
      });
  result.optimal = false;
  return result;
}

}  // namespace disccover::detail
