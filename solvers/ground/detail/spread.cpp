#include <algorithm>
#include <cmath>

#include <Eigen/Core>

#include <disccover/core/detail/boundary.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/solvers/ground/detail/least_disc.hpp>
#include <disccover/solvers/ground/detail/spread.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;
using Space = Eigen::Vector3d;

Space direction_of(const Body& body, const Vec<double>& place) {
  return Space(body.in_space(place).data()).normalized();
}

// The coast, and the points of a Fibonacci spiral that lie on the land.
std::vector<Space> samples_of(const Body& body, const GeoSet& land, std::size_t wanted) {
  const Boundary boundary({&land.outline, 1});
  std::vector<Space> samples;
  double spacing = 0;
  for (std::size_t count = wanted; count <= 16 * wanted && 2 * samples.size() < wanted;
       count *= 2) {
    samples.clear();
    const auto n = static_cast<double>(count);
    spacing = std::sqrt(4 * std::numbers::pi / n);
    for (std::size_t k = 0; k < count; ++k) {
      const Vec<double> place = spiral_place(k, count);
      for (const double turn : {0, 360, -360}) {
        if (!boundary.contains(PointRef(from_doubles(place + Vec<double>{turn, 0})))) continue;
        samples.push_back(direction_of(body, place));
        break;
      }
    }
  }
  for (const Vec<double>& place : places_of(land, spacing * kRadian / 2)) {
    const Space p = direction_of(body, place);
    if (samples.empty() || (p - samples.back()).norm() > spacing / 3) samples.push_back(p);
  }
  return samples;
}

void add_farthest(std::vector<Space>& centres, std::size_t count,
                  const std::vector<Space>& samples) {
  std::vector<double> closeness(samples.size(), -2);
  for (std::size_t k = 0; k < count; ++k) {
    if (k == centres.size())
      centres.push_back(
          samples[std::min_element(closeness.begin(), closeness.end()) - closeness.begin()]);
    for (std::size_t i = 0; i < samples.size(); ++i)
      closeness[i] = std::max(closeness[i], samples[i].dot(centres[k]));
  }
}

using Nearest = std::array<std::size_t, 4>;

Nearest nearest_to(const Space& sample, const std::vector<Space>& centres) {
  Nearest nearest = {};
  std::array<double, 4> closeness = {-2, -2, -2, -2};
  for (std::size_t k = 0; k < centres.size(); ++k) {
    if (sample.dot(centres[k]) <= closeness[0]) continue;
    closeness[0] = sample.dot(centres[k]);
    nearest[0] = k;
    for (int j = 0; j < 3 && closeness[j] > closeness[j + 1]; ++j) {
      std::swap(closeness[j], closeness[j + 1]);
      std::swap(nearest[j], nearest[j + 1]);
    }
  }
  return nearest;
}

}  // namespace

std::vector<Vec<double>> spread_centres(const Body& body, const GeoSet& land, std::size_t count,
                                        const std::vector<Vec<double>>& start,
                                        const Budget& budget) {
  const std::vector<Space> samples =
      samples_of(body, land, std::clamp(kSamplesPerCentre * count, kLeastSamples, kMostSamples));
  std::vector<Space> centres;
  for (std::size_t k = 0; k < std::min(count, start.size()); ++k)
    centres.push_back(direction_of(body, start[k]));
  add_farthest(centres, count, samples);
  std::vector<Space> best = centres;
  double least = 5;
  std::vector<Nearest> near(samples.size());
  std::vector<std::pair<double, std::size_t>> own(samples.size());
  for (int step = 0; step < kSpreadSteps && !budget.spent(); ++step) {
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (step % kSpreadRefresh == 0) near[i] = nearest_to(samples[i], centres);
      own[i].first = 5;
      for (const std::size_t k : near[i])
        own[i] = std::min(own[i], {(samples[i] - centres[k]).squaredNorm(), k});
    }
    const double greatest = std::max_element(own.begin(), own.end())->first;
    if (greatest < least) std::tie(least, best) = std::pair(greatest, centres);
    if (greatest == 0) break;
    // Each centre moves towards a mean of its samples, in which the far ones count ever more.
    const double exponent = std::pow(kSpreadSharpest, 1.0 * step / kSpreadSteps) - 1;
    std::vector<Space> pulls(count, Space(0, 0, 0));
    std::vector<double> weights(count, 1e-300);
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const double weight = std::pow(own[i].first / greatest, exponent);
      pulls[own[i].second] += weight * (samples[i] - centres[own[i].second]);
      weights[own[i].second] += weight;
    }
    for (std::size_t k = 0; k < count; ++k)
      centres[k] = (centres[k] + pulls[k] / weights[k] * (1.8 / (1 + 2 * exponent))).normalized();
  }
  std::vector<Vec<double>> result;
  result.reserve(count);
  const double size = body.greatest_radius();
  for (const Space& p : best)
    result.push_back(body.on_surface({p[0] * size, p[1] * size, p[2] * size}));
  return result;
}

}  // namespace disccover::detail
