#include <numbers>

#include <GeographicLib/AzimuthalEquidistant.hpp>
#include <GeographicLib/Geocentric.hpp>
#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/verify/detail/ground.hpp>

namespace disccover::detail {
namespace {

using GeographicLib::Geodesic;

constexpr double kRadian = 180 / std::numbers::pi;
constexpr double kEarth = 6.4e6;  // No radius of curvature is greater.
// GeographicLib errs by 15 nm, and results are rounded to 1 µm. This is for a vertex and a centre.
constexpr double kRounding = 1e-5;

Point in_decimals(double x, double y, int places) {
  const double scale = std::pow(10.0, places);
  return {to_rational({std::llround(x * scale), places}),
          to_rational({std::llround(y * scale), places})};
}

[[noreturn]] void refuse_degrees(const Vec<double>& p) {
  throw InputError(fmt::format(
      "a radius with a unit needs longitude and latitude, and ({:.12g}, {:.12g}) cannot be degrees",
      p.x, p.y));
}

void check_degrees(const Vec<double>& p) {
  if (!(std::fabs(p.y) <= 90 && std::fabs(p.x) <= 720)) refuse_degrees(p);
}

// Exactly, since patches are clipped exactly: a point that only rounds into range would be lost.
template <class P>
void check_exact_degrees(const P& p) {
  static const Box<Real> range = {{-720, -90}, {720, 90}};
  if (!box_holds(range, p)) refuse_degrees(middle(AsBall{}(p)));
}

std::vector<Vec<double>> places_of(const Land& land, double step, std::size_t so_far = 0) {
  std::vector<Vec<double>> places;
  for (std::size_t i = 0; i < land.points.size(); ++i)
    places.push_back(middle(PointAt{land.points, i}.ball()));
  for (const Ring& ring : land.outline.rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec<double> from = to_double(ring[i]);
      const Vec<double> along = to_double(ring[(i + 1) % ring.size()]) - from;
      const double pieces = std::floor((std::fabs(along.x) + std::fabs(along.y)) / step) + 1;
      check_limit(so_far + places.size() + static_cast<std::size_t>(pieces), kMaxVertices,
                  "vertices after following the Earth's curve");
      for (int k = 0; k < pieces; ++k) places.push_back(from + along * (k / pieces));
    }
  }
  return places;
}

// Near the centre of the least cap around the places, by Bădoiu and Clarkson's iteration.
Point central(const std::vector<Vec<double>>& places) {
  std::vector<std::array<double, 3>> sample;
  for (std::size_t i = 0; i < places.size(); i += places.size() / 20000 + 1)
    sample.push_back(in_space(places[i]));
  std::array<double, 3> centre = sample[0];
  for (int k = 2; k < 200; ++k) {
    const auto far =
        *std::max_element(sample.begin(), sample.end(), [&](const auto& a, const auto& b) {
          return chord_lower(centre, a) < chord_lower(centre, b);
        });
    for (int axis = 0; axis < 3; ++axis) centre[axis] += (far[axis] - centre[axis]) / k;
  }
  Vec<double> degrees;
  double height = 0;
  GeographicLib::Geocentric::WGS84().Reverse(centre[0], centre[1], centre[2], degrees.y, degrees.x,
                                             height);
  return in_decimals(degrees.x, degrees.y, 5);
}

void add_patches(const Land& land, const Box<Real>& box, double reach,
                 std::vector<Ground::Patch>& patches) {
  if (land.empty()) return;
  const std::vector<Vec<double>> places = places_of(land, 0.5);
  const Point centre = central(places);
  const Vec<double> c = to_double(centre);
  const auto space = in_space(c);
  Box<double> span = {places[0], places[0]};
  double farthest = 0;
  Vec<double> extent;
  for (const Vec<double>& p : places) {
    span.include(p);
    farthest = std::max(farthest, chord_lower(space, in_space(p)));
    extent = {
        std::max(extent.x, std::fabs(std::remainder(p.x - c.x, 360)) * std::cos(p.y / kRadian)),
        std::max(extent.y, std::fabs(p.y - c.y))};
  }
  if (farthest <= reach && Projection(centre).is_near(land))
    return patches.push_back({box, centre});
  const bool by_longitude = extent.x > extent.y || span.upper.x - span.lower.x > 180;
  Real Point::*axis = by_longitude ? &Point::x : &Point::y;
  // Land on both sides of 180° has its centre far from the middle of its span.
  const double low = by_longitude ? span.lower.x : span.lower.y;
  const double high = by_longitude ? span.upper.x : span.upper.y;
  const double middle_cut = (low + high) / 2;
  const double centre_cut = middle_cut + std::remainder(c.x - middle_cut, 360);
  const double cut = by_longitude && std::fabs(centre_cut - middle_cut) < 0.45 * (high - low)
                         ? centre_cut
                         : middle_cut;
  std::array<Box<Real>, 2> halves = {box, box};
  halves[0].upper.*axis =
      halves[1].lower.*axis = rounded(
          Real::from_double(cut), power(10, -places_for(Real::from_double((high - low) / 100))));
  for (const Box<Real>& half : halves) add_patches(land.within(half), half, reach, patches);
}

}  // namespace

Land Land::of(const Certificate::Input& input) {
  Land land;
  if (const auto* points = std::get_if<PointSet>(&input)) {
    land.points = *points;
    for (std::size_t i = 0; i < points->size(); ++i) check_exact_degrees(PointAt{*points, i});
    return land;
  }
  const auto* parts = std::get_if<std::vector<Polygon>>(&std::get<Region>(input).shape());
  if (parts == nullptr)
    throw InputError("a radius with a unit needs polygons in longitude and latitude");
  for (const Polygon& part : *parts) {
    for (const Point& p : part.rings[0]) check_exact_degrees(p);
  }
  land.outline.rings = detail::outline(*parts);
  return land;
}

Land Land::within(const Box<Real>& box) const {
  Land part = {{clipped({&outline, 1}, box)}, {}};
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (box_holds(box, PointAt{points, i})) PointSetAccess::append_point(part.points, points, i);
  }
  return part;
}

Projection::Projection(const Point& centre) : centre_(to_double(centre)) { check_degrees(centre_); }

Point Projection::forward(const Vec<double>& degrees) const {
  check_degrees(degrees);
  Vec<double> p;
  GeographicLib::AzimuthalEquidistant(Geodesic::WGS84())
      .Forward(centre_.y, centre_.x, degrees.y, degrees.x, p.x, p.y);
  return in_decimals(p.x, p.y, 6);
}

Point Projection::reverse(const Vec<double>& metres, int places) const {
  Vec<double> p;
  GeographicLib::AzimuthalEquidistant(Geodesic::WGS84())
      .Reverse(centre_.y, centre_.x, metres.x, metres.y, p.y, p.x);
  return in_decimals(p.x, p.y, places);
}

Land Projection::forward(const Land& land, const Real& margin) const {
  Land result;
  for (std::size_t i = 0; i < land.points.size(); ++i)
    result.points.push_back(forward(middle(PointAt{land.points, i}.ball())));
  // An edge that spans Δ radians of longitude and latitude together strays from its chord by at
  // most kEarth·Δ²/2: see NOTES.md.
  const double step =
      kRadian * std::sqrt(2 * (std::min(to_double(margin), 1000.0) - kRounding) / kEarth);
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

bool Projection::is_near(const Land& land) const {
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

double metres_between(const Vec<double>& a, const Vec<double>& b) {
  double metres = 0;
  Geodesic::WGS84().Inverse(a.y, a.x, b.y, b.x, metres);
  return metres;
}

std::vector<Ground::Patch> patches_for(const Land& land, double reach) {
  std::vector<Ground::Patch> patches;
  add_patches(land, {{-720, -90}, {720, 90}}, reach, patches);
  return patches;
}

std::array<double, 3> in_space(const Vec<double>& degrees) {
  check_degrees(degrees);
  std::array<double, 3> p = {};
  GeographicLib::Geocentric::WGS84().Forward(degrees.y, degrees.x, 0, p[0], p[1], p[2]);
  return p;
}

double chord_lower(const std::array<double, 3>& a, const std::array<double, 3>& b) {
  return std::sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) +
                   (a[2] - b[2]) * (a[2] - b[2])) -
         kRounding;
}

}  // namespace disccover::detail
