#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/projection.hpp>
#include <disccover/solvers/ground/detail/least_disc.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>
#include <disccover/solvers/points/detail/place.hpp>
#include <disccover/solvers/setcover/detail/cloud.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;

// The projection about a centre keeps the distances from it, and shortens no others. So a move to
// the centre of the least circle in that plane never enlarges the disc, and the moves converge.
GroundDisc descended(const Body& body, const Points2d& places, const Point2d& start,
                     double enough) {
  GroundDisc best = {start, std::numeric_limits<double>::infinity()};
  Point2d centre = start;
  for (int step = 0; step < kMostCentringSteps; ++step) {
    Points2d seen;
    double radius = 0;
    for (const Point2d& place : places)
      radius = std::max(radius, length(seen.emplace_back(map_position(body, centre, place))));
    if (!(radius < best.radius - kRounding / 100)) break;
    best = {centre, radius};
    if (radius <= enough) break;
    for (Point2d& p : seen) p = p / radius;
    const Point2d move = least_centre(std::move(seen)) * radius;
    if (!std::isfinite(length(move))) break;
    centre = body.destination(centre, std::atan2(move.x, move.y) * kRadian, length(move));
  }
  return best;
}

// Of places spread over the Earth, those from which the farthest is nearest.
Points2d promising_starts(const Body& body, const Points2d& places) {
  std::vector<Place> in_3d;
  for (const Point2d& place : places) in_3d.push_back(body.in_space(place));
  std::vector<std::pair<double, int>> samples;
  for (int k = 0; k < kCentringSamples; ++k) {
    const Place sample = body.in_space(spiral_place(k, kCentringSamples));
    double farthest = 0;
    for (const Place& p : in_3d) farthest = std::max(farthest, squared_distance(p, sample));
    samples.emplace_back(farthest, k);
  }
  std::ranges::sort(samples);
  Points2d starts;
  for (std::size_t k = 0; k < kCentringStarts; ++k)
    starts.push_back(spiral_place(samples[k].second, kCentringSamples));
  return starts;
}

}  // namespace

GroundDisc least_disc(const Body& body, const Points2d& places, double enough) {
  GroundDisc best = descended(body, places, places[0], enough);
  if (best.radius <= std::max(enough, kWidestFromOneStart)) return best;
  for (const Point2d& start : promising_starts(body, places)) {
    if (const GroundDisc other = descended(body, places, start, enough); other.radius < best.radius)
      best = other;
    if (best.radius <= enough) break;
  }
  return best;
}

}  // namespace disccover::detail
