#include <algorithm>
#include <numbers>

#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/io/detail/outlines.hpp>

namespace disccover::detail {

Path ellipse_path(const Vec<double>& centre, const Vec<double>& axes, int sides) {
  Path path;
  for (int k = 0; k < sides; ++k) {
    const double angle = 2 * std::numbers::pi * k / sides;
    path.push_back(centre + Vec<double>{axes.x * std::cos(angle), axes.y * std::sin(angle)});
  }
  return path;
}

Path ground_circle(const Vec<double>& centre, double metres, int sides, bool close_at_pole) {
  const double reach = metres / std::cos(std::numbers::pi / sides);
  Path path;
  for (int k = 0; k <= sides; ++k) {
    const Vec<double> p = destination(centre, -360.0 * k / sides, reach);
    const double before = path.empty() ? centre.x : path.back().x;
    path.push_back({before + std::remainder(p.x - before, 360), p.y});
  }
  if (!close_at_pole || std::fabs(path.back().x - path[0].x) < 180) {
    path.pop_back();
    return path;
  }
  const double pole = std::copysign(90.0, centre.y);
  path.insert(path.end(), {{path.back().x, pole}, {path[0].x, pole}});
  return path;
}

std::vector<Path> cut_at_180(const Path& path) {
  if (std::all_of(path.begin(), path.end(), [](const auto& p) { return std::fabs(p.x) <= 180; }))
    return {path};
  // Rounded, the two ends of a ring round a pole are a whole turn apart, and join again.
  const Rational step = power(10, -11);
  Ring ring;
  for (const Vec<double>& p : path) ring.push_back(rounded(from_doubles(p), step));
  if (std::fabs(path.back().y) == 90) {
    const std::size_t end = ring.size() - 3;
    ring[end] = ring[0] + Point{ring[end].x > ring[0].x ? 360 : -360, 0};
    ring[end + 1].x = ring[end].x;
  }
  if (signed_area(ring) < 0) std::reverse(ring.begin(), ring.end());
  Polygon turns;
  for (int turn = -2; turn <= 2; ++turn) {
    for (Point& p : turns.rings.emplace_back(ring)) p.x += 360 * turn;
  }
  std::vector<Path> pieces;
  for (const Polygon& piece : parts_of(clipped({&turns, 1}, {{-180, -90}, {180, 90}}))) {
    pieces.emplace_back();
    for (const Point& p : piece.rings[0]) pieces.back().push_back(to_double(p));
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
