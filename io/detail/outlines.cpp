#include <algorithm>
#include <numbers>

#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/io/detail/outlines.hpp>

namespace disccover::detail {
namespace {

// Beyond this, geodesics from the centre cross near its antipode, and the rim is no simple curve.
double largest_circle(const Body& body) { return body.is_sky() ? 1.795e7 : 1.99e7; }
// A disc of this radius holds the nearer pole, wherever its centre is.
double quarter_meridian(const Body& body) {
  return body.is_sky() ? 90.0 * kMetresInSkyDegree : 10'001'965.7;
}
constexpr int kMostBisections = 24;

// Goes round a disc at `reach`, and bisects each edge until it keeps that close to the rim.
struct RimWalk {
  Body body;
  Vec<double> centre;
  double metres;
  double reach;
  bool bends;  // Meridians converge enough, within the disc, to bend an edge visibly.
  Path path;

  void to(double from_azimuth, double azimuth, int bisections) {
    const Vec<double> start = path.back();
    Vec<double> end = body.destination(centre, azimuth, reach);
    end.x = start.x + std::remainder(end.x - start.x, 360);
    const auto strays = [&](double t) {
      const double distance = body.metres_between(centre, start + (end - start) * t);
      return std::fabs(distance - reach) > 0.75 * (reach - metres);
    };
    if (!bends || bisections == kMostBisections ||
        (std::fabs(end.x - start.x) < 45 && !strays(0.25) && !strays(0.5) && !strays(0.75)))
      return path.push_back(end);
    const double middle = (from_azimuth + azimuth) / 2;
    to(from_azimuth, middle, bisections + 1);
    to(middle, azimuth, bisections + 1);
  }
};

// A chord of the circle at this distance falls short of it by half its excess over the radius.
double reach_of(const Body& body, double metres, int sides) {
  const double excess = 2 * (1 / std::cos(std::numbers::pi / sides) - 1);
  return metres + std::max(std::min(metres, body.mean_radius() / 2) * excess, kRounding);
}

}  // namespace

Path ellipse_path(const Vec<double>& centre, const Vec<double>& axes, int sides) {
  Path path;
  for (int k = 0; k < sides; ++k) {
    const double angle = 2 * std::numbers::pi * k / sides;
    path.push_back(centre + Vec<double>{axes.x * std::cos(angle), axes.y * std::sin(angle)});
  }
  return path;
}

Path ground_circle(const Body& body, const Vec<double>& centre, double radius, int sides) {
  const double metres = std::min(radius * to_double(body.metres(1)), largest_circle(body));
  const double reach = reach_of(body, metres, sides);
  RimWalk walk = {.body = body,
                  .centre = centre,
                  .metres = metres,
                  .reach = reach,
                  .bends = reach > 0.1 * (90 - std::fabs(centre.y)) / 90 * quarter_meridian(body),
                  .path = {body.destination(centre, 0, reach)}};
  walk.path[0].x = centre.x + std::remainder(walk.path[0].x - centre.x, 360);
  for (int k = 1; k <= sides; ++k) walk.to(-360.0 * (k - 1) / sides, -360.0 * k / sides, 0);
  return walk.path;
}

std::vector<PathPolygon> ground_disc(const Body& body, const Vec<double>& centre, double radius,
                                     int sides) {
  const double metres = radius * to_double(body.metres(1));
  if (metres > largest_circle(body)) return {{{{-180, -90}, {180, -90}, {180, 90}, {-180, 90}}}};
  Path path = ground_circle(body, centre, radius, sides);
  const int turns = static_cast<int>(std::lround((path.back().x - path[0].x) / 360));
  path.pop_back();
  const bool holds_both_poles =
      turns == 0 && reach_of(body, metres, sides) > quarter_meridian(body);
  if (turns == 0 && !holds_both_poles &&
      std::all_of(path.begin(), path.end(), [](const auto& p) { return std::fabs(p.x) <= 180; }))
    return {{path}};

  // The disc is on the ring's left. So a ring round one pole is closed through that pole, and one
  // that holds both is a hole in the world.
  Ring ring;
  for (const Vec<double>& p : path) ring.push_back(rounded(from_doubles(p), power(10, -11)));
  if (turns != 0) {
    const Point end = ring[0] + Point{360 * turns, 0};
    ring.insert(ring.end(), {end, {end.x, 90 * turns}, {ring[0].x, 90 * turns}});
  }
  Polygon copies;
  if (holds_both_poles) copies.rings.push_back({{-180, -90}, {180, -90}, {180, 90}, {-180, 90}});
  for (int turn = -2; turn <= 2; ++turn) {
    for (Point& p : copies.rings.emplace_back(ring)) p.x += 360 * turn;
  }
  std::vector<PathPolygon> pieces;
  for (const Polygon& piece : parts_of(clipped({&copies, 1}, {{-180, -90}, {180, 90}}))) {
    pieces.emplace_back();
    for (const Ring& own : piece.rings) {
      pieces.back().emplace_back();
      for (const Point& p : own) pieces.back().back().push_back(to_double(p));
    }
  }
  return pieces;
}

std::vector<Ring> rings_of(const Region& region) {
  if (const auto* parts = std::get_if<std::vector<Polygon>>(&region.shape()))
    return outline(*parts);
  const auto* regular = std::get_if<RegularPolygon>(&region.shape());
  const Point size = bounding_box(region).upper;
  Ring ring;
  for (const Vec<double>& p :
       ellipse_path({}, {1, 1}, regular != nullptr ? std::min(regular->sides, 720) : 360)) {
    ring.push_back({size.x * Real::from_double(p.x), size.y * Real::from_double(p.y)});
  }
  return {ring};
}

}  // namespace disccover::detail
