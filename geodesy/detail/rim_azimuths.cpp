#include <algorithm>
#include <cmath>
#include <optional>

#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/rim_azimuths.hpp>

namespace disccover::detail {
namespace {

constexpr int kMostCorrections = 10;
constexpr double kWidestTurn = 179.9;

// On a sphere, the angle in degrees between sides a and b of a triangle whose third side is c. It
// only suggests where to look.
double angle_on_sphere(const Body& body, double a, double b, double c) {
  const auto sine = [&](double metres) { return std::sin(metres / body.mean_radius()); };
  const double haversine = sine((c + a - b) / 2) * sine((c - a + b) / 2) / (sine(a) * sine(b));
  return 2 * kRadian * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
}

// An azimuth on that side of the way to `other`, at which the disc surely misses `other`.
std::optional<double> first_miss(const Body& body, const Vec<double>& pivot,
                                 const Vec<double>& other, const Way& way, double radius,
                                 int side) {
  const double tolerance = std::clamp(radius * 1e-9, 5 * kRounding, 50 * kRounding);
  std::optional<double> found;
  double third_side = radius + tolerance / 2;
  double step = 0;
  double last_excess = 0;
  for (int k = 0; k < kMostCorrections; ++k) {
    const double turn =
        std::min(angle_on_sphere(body, radius, way.metres, third_side), kWidestTurn);
    const double azimuth = std::remainder(way.azimuth + side * turn, 360);
    const double excess =
        body.metres_between(body.destination(pivot, azimuth, radius), other) - radius;
    if (excess > kRounding) found = azimuth;
    if (excess > kRounding ? excess <= tolerance : turn == kWidestTurn) break;
    // The secant method, on an excess that rises about as fast as the third side.
    const double slope = step != 0 ? std::clamp((excess - last_excess) / step, 0.5, 2.0) : 1;
    step = (tolerance / 2 - excess) / slope;
    third_side += step;
    last_excess = excess;
  }
  return found;
}

}  // namespace

Azimuths azimuths_holding(const Body& body, const Vec<double>& pivot, const Vec<double>& other,
                          double radius) {
  const Way way = body.way_between(pivot, other);
  if (way.metres > 2 * radius + kRounding / 4) return {Azimuths::Kind::kNone};
  // Otherwise the azimuths at which the centre is within radius + kRounding/2 of `other` form one
  // interval, which holds the way to `other`. So any miss on each side bounds them.
  if (way.metres < kRounding ||
      way.metres + 2 * radius + kRounding >= 2 * body.injectivity_radius())
    return {Azimuths::Kind::kAll};
  const std::optional<double> from = first_miss(body, pivot, other, way, radius, -1);
  const std::optional<double> to = first_miss(body, pivot, other, way, radius, 1);
  if (!from || !to) return {Azimuths::Kind::kAll};
  return {.kind = Azimuths::Kind::kBetween, .from = *from, .to = *to};
}

}  // namespace disccover::detail
