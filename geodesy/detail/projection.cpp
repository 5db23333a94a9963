#include <algorithm>

#include <GeographicLib/AzimuthalEquidistant.hpp>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/projection.hpp>

namespace disccover::detail {

Vec<double> map_position(const Body& body, const Vec<double>& centre, const Vec<double>& degrees) {
  Vec<double> p;
  GeographicLib::AzimuthalEquidistant(body.geodesic())
      .Forward(centre.y, centre.x, degrees.y, degrees.x, p.x, p.y);
  return p;
}

Projection::Projection(const Body& body, const Point& centre)
    : body_(body), centre_(to_double(centre)) {
  check_degrees(centre_);
}

Point Projection::forward(const Vec<double>& degrees) const {
  check_degrees(degrees);
  const Vec<double> p = map_position(body_, centre_, degrees);
  return in_decimals(p.x, p.y, 6);
}

Point Projection::reverse(const Vec<double>& metres, int places) const {
  Vec<double> p;
  GeographicLib::AzimuthalEquidistant(body_.geodesic())
      .Reverse(centre_.y, centre_.x, metres.x, metres.y, p.y, p.x);
  return body_.place_near(p, places);
}

GeoSet Projection::forward(const GeoSet& land, const Real& margin) const {
  GeoSet result;
  for (std::size_t i = 0; i < land.points.size(); ++i)
    result.points.push_back(forward(middle(PointAt{land.points, i}.ball())));
  // A piece of an edge strays from its chord by at most R·Δ²/2, for the greatest radius R,
  // where Δ is `step` in radians: see docs/notes/ground.md.
  const double step = kRadian * std::sqrt(2 * (std::min(to_double(margin), 1000.0) - kRounding) /
                                          body_.greatest_radius());
  std::size_t total = 0;
  for (const Ring& ring : land.outline.rings) {
    Ring image;
    for (Vec<double> p : places_of({{{ring}}, {}}, step, total)) {
      ++total;
      p.y = std::clamp(p.y, -90.0, 90.0);
      image.push_back(forward(p));
    }
    image.erase(std::unique(image.begin(), image.end()), image.end());
    if (image.size() > 1 && image.front() == image.back()) image.pop_back();
    if (image.size() == 1) image.push_back(image[0] + Point{power(10, -6), 0});
    result.outline.rings.push_back(std::move(image));
  }
  return result;
}

bool Projection::is_near(const GeoSet& land) const {
  // Along the centre's parallel, then along a meridian.
  const auto near = [&](const Box<double>& box) {
    const Vec<double> half = (box.upper - box.lower) / 2;
    const Vec<double> offset = box.lower + half - centre_;
    const double east = std::min(180.0, std::fabs(std::remainder(offset.x, 360)) + half.x);
    return east * std::cos(centre_.y / kRadian) + std::fabs(offset.y) + half.y <= 0.98 * kRadian;
  };
  for (std::size_t i = 0; i < land.points.size(); ++i) {
    if (!near(box_around(PointAt{land.points, i}.ball()))) return false;
  }
  return std::all_of(land.outline.rings.begin(), land.outline.rings.end(), [&](const Ring& ring) {
    Box<double> box = {to_double(ring[0]), to_double(ring[0])};
    for (const Point& p : ring) box.include(to_double(p));
    return near(box);
  });
}

}  // namespace disccover::detail
