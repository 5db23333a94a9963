#include <cmath>

#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>
#include <fmt/format.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>

namespace disccover::detail {

using GeographicLib::Geocentric;
using GeographicLib::Geodesic;

namespace {

const Geocentric& geocentric(const Body& body) {
  static const Geocentric sphere(Body::sky().mean_radius(), 0);
  return body.is_sky() ? sphere : Geocentric::WGS84();
}

// From 0 up to 360.
Real within_turn(const Real& degrees) { return degrees - 360 * Real(floor(degrees / 360)); }

}  // namespace

void refuse_degrees(const Vec<double>& p) {
  throw InputError(fmt::format(
      "a radius with a unit needs longitude and latitude, and ({:.12g}, {:.12g}) cannot be "
      "degrees{}",
      p.x, p.y, std::fabs(p.y) > 90 ? ": the second is the latitude, and must be within 90" : ""));
}

void check_degrees(const Vec<double>& p) {
  if (!(std::fabs(p.y) <= 90 && std::fabs(p.x) <= 720)) refuse_degrees(p);
}

Point in_decimals(double x, double y, int places) {
  const double scale = std::pow(10.0, places);
  return {to_rational({std::llround(x * scale), places}),
          to_rational({std::llround(y * scale), places})};
}

Point Body::place_near(const Vec<double>& degrees, int places) const {
  Point p = in_decimals(degrees.x, degrees.y, places);
  if (sky_ == SkyNotation::kHours) p.x = 15 * in_decimals(degrees.x / 15, 0, places + 2).x;
  if (sky_ && sky_ != SkyNotation::kLongitude) p.x = within_turn(p.x);
  return p;
}

const Geodesic& Body::geodesic() const {
  static const Geodesic sphere(kSkyRadius, 0);
  return sky_ ? sphere : Geodesic::WGS84();
}

std::optional<Real> Body::exact_length(const Point& a, const Point& b) const {
  if (!sky_) return a == b ? std::optional(Real(0)) : std::nullopt;
  if (abs(a.y) > 90 || abs(b.y) > 90) return std::nullopt;
  const Real east = within_turn(a.x - b.x);
  if (east == 0 || abs(a.y) == 90 || abs(b.y) == 90) return abs(a.y - b.y);
  if (east == 180) return 180 - abs(a.y + b.y);
  if (a.y == 0 && b.y == 0) return std::min(east, 360 - east);
  return std::nullopt;
}

Way Body::way_between(const Vec<double>& a, const Vec<double>& b) const {
  Way way;
  double at_end = 0;
  geodesic().Inverse(a.y, a.x, b.y, b.x, way.metres, way.azimuth, at_end);
  return way;
}

double Body::metres_between(const Vec<double>& a, const Vec<double>& b) const {
  double metres = 0;
  geodesic().Inverse(a.y, a.x, b.y, b.x, metres);
  return metres;
}

Vec<double> Body::destination(const Vec<double>& from, double azimuth, double metres) const {
  Vec<double> p;
  geodesic().Direct(from.y, from.x, azimuth, metres, p.y, p.x);
  return p;
}

Vec<double> Body::on_surface(const std::array<double, 3>& p) const {
  Vec<double> degrees;
  double height = 0;
  geocentric(*this).Reverse(p[0], p[1], p[2], degrees.y, degrees.x, height);
  return degrees;
}

std::array<double, 3> Body::in_space(const Vec<double>& degrees) const {
  check_degrees(degrees);
  std::array<double, 3> p = {};
  geocentric(*this).Forward(degrees.y, degrees.x, 0, p[0], p[1], p[2]);
  return p;
}

double chord_lower(const std::array<double, 3>& a, const std::array<double, 3>& b) {
  return std::sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) +
                   (a[2] - b[2]) * (a[2] - b[2])) -
         kRounding;
}

}  // namespace disccover::detail
