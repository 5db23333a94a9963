#include <numbers>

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
