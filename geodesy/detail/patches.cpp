#include <algorithm>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/patches.hpp>
#include <disccover/geodesy/detail/projection.hpp>

namespace disccover::detail {
namespace {

// Near the centre of the least cap around the places, by Bădoiu and Clarkson's iteration.
Point central(const Body& body, const std::vector<Vec<double>>& places) {
  std::vector<std::array<double, 3>> sample;
  for (std::size_t i = 0; i < places.size(); i += places.size() / 20000 + 1)
    sample.push_back(body.in_space(places[i]));
  std::array<double, 3> centre = sample[0];
  for (int k = 2; k < 200; ++k) {
    const auto far =
        *std::max_element(sample.begin(), sample.end(), [&](const auto& a, const auto& b) {
          return chord_lower(centre, a) < chord_lower(centre, b);
        });
    for (int axis = 0; axis < 3; ++axis) centre[axis] += (far[axis] - centre[axis]) / k;
  }
  const Vec<double> degrees = body.on_surface(centre);
  return in_decimals(degrees.x, degrees.y, 5);
}

void add_patches(const Body& body, const GeoSet& land, const Box<Real>& box, double reach,
                 std::vector<Ground::Patch>& patches) {
  if (land.empty()) return;
  const std::vector<Vec<double>> places = places_of(land, 0.5);
  const Point centre = central(body, places);
  const Vec<double> c = to_double(centre);
  const auto space = body.in_space(c);
  Box<double> span = {places[0], places[0]};
  double farthest = 0;
  Vec<double> extent;
  for (const Vec<double>& p : places) {
    span.include(p);
    farthest = std::max(farthest, chord_lower(space, body.in_space(p)));
    extent = {
        std::max(extent.x, std::fabs(std::remainder(p.x - c.x, 360)) * std::cos(p.y / kRadian)),
        std::max(extent.y, std::fabs(p.y - c.y))};
  }
  if (farthest <= reach && Projection(body, centre).is_near(land))
    return patches.push_back({box, centre});
  const bool by_longitude = extent.x > extent.y || span.upper.x - span.lower.x > 180;
  Real Point::*axis = by_longitude ? &Point::x : &Point::y;
  // GeoSet on both sides of 180° has its centre far from the middle of its span.
  const double low = by_longitude ? span.lower.x : span.lower.y;
  const double high = by_longitude ? span.upper.x : span.upper.y;
  const double middle_cut = (low + high) / 2;
  const double centre_cut = middle_cut + std::remainder(c.x - middle_cut, 360);
  const double cut = by_longitude && std::fabs(centre_cut - middle_cut) < 0.45 * (high - low)
                         ? centre_cut
                         : middle_cut;
  std::array<Box<Real>, 2> halves = {box, box};
  Rational step = power(10, -places_for(Real::from_double((high - low) / 100)));
  Real at = rounded(Real::from_double(cut), step);
  // A point on the cut would be covered from both sides.
  const auto is_on_cut = [&] {
    Box<Real> line = box;
    line.lower.*axis = line.upper.*axis = at;
    return !GeoSet{{}, land.points}.within(line).points.empty();
  };
  while (!land.points.empty() && is_on_cut()) at += Real(step /= 10);
  halves[0].upper.*axis = halves[1].lower.*axis = at;
  for (const Box<Real>& half : halves) add_patches(body, land.within(half), half, reach, patches);
}

}  // namespace

std::vector<Ground::Patch> patches_for(const Body& body, const GeoSet& land, double reach) {
  std::vector<Ground::Patch> patches;
  add_patches(body, land, {{-720, -90}, {720, 90}}, reach, patches);
  return patches;
}

}  // namespace disccover::detail
