// Each patch is checked in its own plane, with a margin for the projection. See
// docs/notes/ground.md.
#include <fmt/format.h>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/boundary.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/holding.hpp>
#include <disccover/geodesy/detail/patches.hpp>
#include <disccover/geodesy/detail/projection.hpp>
#include <disccover/verify/detail/ground.hpp>
#include <disccover/verify/ground.hpp>

namespace disccover {
namespace detail {
namespace {

constexpr std::size_t kMaxPatches = 500;
// Metres: discs from elsewhere are first checked on patches of this reach.
constexpr double kFirstReach = 2e6;

struct GeodesicDisc {
  Vec<double> centre;
  Real radius;  // In metres, as all below.
};

std::vector<GeodesicDisc> geodesic_discs(const Body& body, const Discs& discs) {
  std::vector<GeodesicDisc> placed;
  for (std::size_t i = 0; i < discs.size(); ++i) {
    const Disc disc = discs[i];
    placed.push_back({to_double(disc.centre), body.metres(disc.radius)});
  }
  return placed;
}

// The point of the land nearest to a place, roughly.
Point nearest_in(const GeoSet& land, const Point& place) {
  if (land.points.empty()) {
    const Boundary boundary({&land.outline, 1});
    for (const int turns : {0, 1, -1, 2, -2}) {
      Point p = place + Point{360 * turns, 0};
      if (boundary.contains(p)) return p;
    }
  }
  const Vec<double> target = to_double(place);
  const double squeeze = std::cos(target.y / 57.29578);
  std::optional<std::pair<double, Point>> best;
  const auto offset = [&](const Vec<double>& p) {
    return Vec<double>{std::remainder(p.x - target.x, 360) * squeeze, p.y - target.y};
  };
  const auto offer = [&](const Vec<double>& p, const auto& exact) {
    if (!best || squared_length(offset(p)) < best->first)
      best = {squared_length(offset(p)), exact()};
  };
  for (std::size_t i = 0; i < land.points.size(); ++i)
    offer(middle(PointAt{land.points, i}.ball()), [&] { return land.points[i]; });
  for (const Ring& ring : land.outline.rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point along = ring[(i + 1) % ring.size()] - ring[i];
      const Vec<double> d = {to_double(along.x) * squeeze, to_double(along.y)};
      const double s =
          std::clamp(-dot(offset(to_double(ring[i])), d) / (squared_length(d) + 1e-300), 0.0, 1.0);
      offer(to_double(ring[i]) + to_double(along) * s,
            [&] { return ring[i] + along * Real::from_double(s); });
    }
  }
  return best.value().second;
}

// A point of the land near one that the planar check finds uncovered. Leaves in `placed` only
// those that may reach the land.
std::optional<Point> planar_gap(const Body& body, const GeoSet& land,
                                std::vector<GeodesicDisc>& placed, const Point& centre,
                                const Real& margin) {
  const Projection projection(body, centre);
  if (!projection.is_near(land))
    throw InputError("a patch reaches more than a radian from its projection's centre");
  const GeoSet image = projection.forward(land, margin);
  double reach = 0;
  for (const Ring& ring : image.outline.rings) {
    for (const Point& p : ring) reach = std::max(reach, squared_length(to_double(p)));
  }
  for (std::size_t i = 0; i < image.points.size(); ++i)
    reach = std::max(reach, squared_length(middle(PointAt{image.points, i}.ball())));
  const auto origin = body.in_space(to_double(centre));
  std::erase_if(placed, [&](const GeodesicDisc& s) {
    return chord_lower(origin, body.in_space(s.centre)) >
           std::sqrt(reach) + to_double(s.radius + margin);
  });
  ListedDiscs listed;
  for (const GeodesicDisc& one : placed) {
    if (one.radius < margin) continue;
    listed.centres.push_back(projection.forward(one.centre));
    listed.radii.push_back(one.radius - margin);
  }
  if (listed.radii.empty()) return nearest_in(land, centre);
  Discs planar;
  planar.add(std::move(listed));
  const CoverCheck check = land.points.empty() ? check_polygons({image.outline}, planar)
                                               : check_cover(image.points, planar);
  if (check.covered) return std::nullopt;
  return nearest_in(land, projection.reverse(to_double(*check.witness), 12));
}

[[noreturn]] void refuse_near_tie(const Body& body, const Point& place) {
  throw LimitError(fmt::format("undecided: near {} the cover turns on less than {}",
                               describe(place), body.millimetre()));
}

// Patches shrink around each doubtful place, and with them the stretch and the margin.
std::optional<Point> uncovered(const Body& body, const GeoSet& land,
                               const std::vector<GeodesicDisc>& placed, double reach) {
  constexpr double kResolution = 1e-3;
  for (const Ground::Patch& patch : patches_for(body, land, reach)) {
    const GeoSet part = land.within(patch.box);
    if (part.empty()) continue;
    std::vector<GeodesicDisc> near = placed;
    std::optional<Point> gap = planar_gap(
        body, part, near, patch.centre, Real::from_double(std::max(kResolution / 4, reach * 2e-5)));
    if (!gap) continue;
    const auto is_far = [&](const GeodesicDisc& s) {
      return body.metres_between(s.centre, to_double(*gap)) > to_double(s.radius) + kResolution / 4;
    };
    if (std::all_of(near.begin(), near.end(), is_far)) return gap;
    if (reach < 10) refuse_near_tie(body, *gap);
    if (std::optional<Point> found = uncovered(body, part, near, reach / 3)) return found;
  }
  return std::nullopt;
}

// The least radius in centimetres above `fails`. Each uncovered point shows a radius that fails,
// which is soon close to the least. Bisection takes over if it is not.
long least_centimetres(const Body& body, const GeoSet& land, std::vector<GeodesicDisc>& placed,
                       long fails) {
  constexpr int kGuidedSteps = 60;
  long covers = 2'100'000'000;
  for (int step = 0; covers - fails > 1; ++step) {
    const long middle = step < kGuidedSteps ? fails + 1 : (fails + covers) / 2;
    const Real radius = ratio(middle, 100);
    for (GeodesicDisc& one : placed) one.radius = radius;
    try {
      const std::optional<Point> gap = uncovered(body, land, placed, kFirstReach);
      (gap ? fails : covers) = middle;
      if (!gap) continue;
      double nearest = 2.1e7;
      for (const GeodesicDisc& one : placed)
        nearest = std::min(nearest, body.metres_between(one.centre, to_double(*gap)));
      fails = std::clamp(static_cast<long>((nearest - kRounding) * 100), fails, covers - 1);
    } catch (const LimitError&) {  // Too near to tell, unless the time is up.
      Deadline::check();
      fails = middle;
    }
  }
  return covers;
}

void check_patches_hold(const GeoSet& land, const Ground& ground) {
  Polygon rest = land.outline;
  std::vector<bool> held(land.points.size());
  for (const auto& [box, centre] : ground.patches) {
    if (box.lower.x >= box.upper.x || box.lower.y >= box.upper.y)
      throw InputError("a patch's box is empty");
    rest.rings.push_back(
        {box.lower, {box.lower.x, box.upper.y}, box.upper, {box.upper.x, box.lower.y}});
    for (std::size_t i = 0; i < held.size(); ++i)
      held[i] = held[i] || box_holds(box, PointAt{land.points, i});
  }
  if (!outline({&rest, 1}).empty() || std::find(held.begin(), held.end(), false) != held.end()) {
    throw InputError("the patches do not hold all of the input");
  }
}

}  // namespace

Real least_on_ground(const Body& body, const GeoSet& land, const PointSet& centres) {
  if (!land.points.empty()) return covering_length(body, land.points, centres, 100);
  std::vector<GeodesicDisc> placed = geodesic_discs(body, Discs(centres, 0));
  long covers = 1;
  for (const Ground::Patch& patch : patches_for(body, land, kFirstReach))
    covers = least_centimetres(body, land.within(patch.box), placed, covers - 1);
  return body.length(ratio(covers, 100));
}

CoverCheck check_patches(const GeoSet& land, const Discs& discs, const Ground& ground) {
  const Body body = Body::of(ground);
  const Real margin = body.metres(ground.margin);
  if (margin < power(10, -4))
    throw InputError(fmt::format("the margin {} must be at least {}", body.where(),
                                 body.is_sky() ? "1e-9 degrees" : "0.0001 m"));
  check_limit(ground.patches.size(), kMaxPatches, "patches");
  check_patches_hold(land, ground);
  const std::vector<GeodesicDisc> placed = geodesic_discs(body, discs);
  for (const Ground::Patch& patch : ground.patches) {
    const GeoSet part = land.within(patch.box);
    std::vector<GeodesicDisc> near = placed;
    if (part.empty()) continue;
    if (const std::optional<Point> gap = planar_gap(body, part, near, patch.centre, margin))
      return {false, gap, {}};
  }
  return {true, {}, {}};
}

Fault check_apart_on_ground(const Body& body, const PointSet& points, const Real& radius) {
  const PointIndex index(points, body);
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!index.is_alone_within(i, 2 * radius))
      return fmt::format("{} may be within two radii of another point", describe(points[i]));
  }
  return std::nullopt;
}

CoverCheck check_cover_on(const Body& body, const Region& region, const Discs& discs) {
  const std::optional<Point> witness =
      uncovered(body, GeoSet::of(region), geodesic_discs(body, discs), kFirstReach);
  return {!witness, witness, {}};
}

CoverCheck check_cover_on(const Body& body, const PointSet& points, const Discs& discs) {
  CoverCheck check = check_one_by_one(GeoSet::of(points).points, discs, body);
  if (check.covered) return check;
  const PointSet doubtful = subset(points, check.uncovered);
  const std::vector<std::size_t> missed = uncovered_points(doubtful, discs, body, Held::kPossibly);
  if (missed.empty()) refuse_near_tie(body, doubtful[0]);
  check.witness = doubtful[missed[0]];
  return check;
}

}  // namespace detail

CoverCheck check_ground_cover(const Region& region, const Discs& discs) {
  return detail::check_cover_on(detail::Body::earth(), region, discs);
}

CoverCheck check_ground_cover(const PointSet& points, const Discs& discs) {
  return detail::check_cover_on(detail::Body::earth(), points, discs);
}

CoverCheck check_sky_cover(const Region& region, const Discs& discs) {
  return detail::check_cover_on(detail::Body::sky(), region, discs);
}

CoverCheck check_sky_cover(const PointSet& points, const Discs& discs) {
  return detail::check_cover_on(detail::Body::sky(), points, discs);
}

}  // namespace disccover
