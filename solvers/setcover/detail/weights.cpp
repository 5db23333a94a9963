#include <numeric>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/solvers/setcover/detail/candidates.hpp>
#include <disccover/solvers/setcover/detail/tuning.hpp>
#include <disccover/solvers/setcover/detail/weights.hpp>
#include <disccover/verify/detail/claims.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::setcover;

// Near the greatest weights, by the primal-dual method of Chambolle and Pock with diagonal steps.
std::vector<double> iterated_weights(const SetSystem& sets, double work, const Budget& budget,
                                     double& spent, const std::vector<double>& caps,
                                     const Terms& terms = kPlainTerms) {
  const SetSystem holders = sets.transposed();
  const auto sum = [](std::span<const std::uint32_t> indices, const std::vector<float>& values) {
    float total = 0;
    for (const std::uint32_t k : indices) total += values[k];
    return total;
  };
  std::vector<float> weights(sets.elements());
  std::vector<float> taken(sets.size());
  std::vector<float> covered(sets.elements());
  const double step_work = 1.2e-9 * static_cast<double>(sets.entries() + 8 * sets.size());
  const float balance = kStepBalance;
  for (int step = 0; step < kMostSteps && spent < work && !budget.interrupted();
       ++step, spent += step_work) {
    std::fill(covered.begin(), covered.end(), 0.0F);
    for (std::size_t s = 0; s < sets.size(); ++s) {
      const float next = std::max(0.0F, taken[s] + (sum(sets[s], weights) - 1) * balance /
                                                       static_cast<float>(sets[s].size()));
      const float ahead = 2 * next - std::exchange(taken[s], next);
      if (ahead == 0) continue;
      for (const std::uint32_t e : sets[s]) covered[e] += ahead;
    }
    for (std::size_t e = 0; e < weights.size(); ++e)
      weights[e] = std::clamp(
          weights[e] +
              (static_cast<float>(terms.need(e)) - covered[e]) /
                  (balance * static_cast<float>(holders[e].size() + (holders[e].empty() ? 1 : 0))),
          0.0F, static_cast<float>(caps[e]));
  }
  return {weights.begin(), weights.end()};
}

// Scales the weights down until every set is feasible, then raises each as far as it goes.
void make_feasible(const SetSystem& sets, std::vector<double>& weights,
                   const std::vector<double>& caps) {
  const SetSystem holders = sets.transposed();
  std::vector<double> loads(sets.size());
  const auto change = [&](std::size_t e, double by) {
    for (const std::uint32_t s : holders[e]) loads[s] += by;
  };
  const auto heaviest = [&](std::size_t e) {
    double load = 0;
    for (const std::uint32_t s : holders[e]) load = std::max(load, loads[s]);
    return load;
  };
  for (std::size_t e = 0; e < weights.size(); ++e)
    change(e, weights[e] = weights[e] > 1e-9 ? weights[e] : 0);
  const std::vector<double> given = weights;
  for (std::size_t e = 0; e < weights.size(); ++e) weights[e] /= std::max(1.0, heaviest(e));
  for (std::size_t e = 0; e < weights.size(); ++e) change(e, weights[e] - given[e]);
  for (std::size_t e = 0; e < weights.size(); ++e) {
    const double room =
        weights[e] > 0 ? std::max(0.0, std::min(caps[e] - weights[e], 1 - heaviest(e))) : 0;
    weights[e] += room;
    change(e, room);
  }
}

}  // namespace

std::vector<double> cover_weights(const SetSystem& sets, double work, const Budget& budget,
                                  double& spent) {
  const Reduced reduced = reduce(sets, false, sets.elements() <= kMostFullyReduced ? 4 : 1);
  spent += 3e-8 * static_cast<double>(sets.entries());
  const std::vector<double> caps(reduced.elements.size(), 1);
  std::vector<double> found = reduced.elements.size() <= kMostForSimplex
                                  ? packing_weights(reduced.system, work, budget, spent)
                                  : iterated_weights(reduced.system, work, budget, spent, caps);
  make_feasible(reduced.system, found, caps);
  std::vector<double> weights(sets.elements());
  for (std::size_t e = 0; e < found.size(); ++e) weights[reduced.elements[e]] = found[e];
  return weights;
}

std::vector<double> capped_weights(const SetSystem& sets, const Terms& terms, double price,
                                   double work, const Budget& budget, double& spent) {
  std::vector<double> caps(sets.elements());
  for (std::size_t e = 0; e < caps.size(); ++e) {
    if (terms.need(e) > 0)
      caps[e] = std::min(1.0, price * static_cast<double>(terms.cost(e)) / terms.need(e));
  }
  std::vector<double> weights = iterated_weights(sets, work, budget, spent, caps, terms);
  make_feasible(sets, weights, caps);
  return weights;
}

void add_weight(Weights& proof, std::size_t index, double weight) {
  proof.unit = kWeightUnit;
  if (weight < 2e-9) return;
  proof.indices.push_back(index);
  proof.weights.push_back(
      static_cast<std::int64_t>(weight * static_cast<double>(kWeightUnit) - 0.5));
}

std::vector<double> weights_of(const Cloud& cloud, const Group& points, double work,
                               const Budget& budget, double& spent) {
  Points2d positions;
  for (const std::uint32_t i : points) positions.push_back(cloud.positions()[i]);
  const std::optional<Candidates> candidates =
      near_candidates(positions, cloud.fuzz(), kMostEntries);
  spent += candidates ? candidates->work : 0.05;
  if (!candidates) return {};
  return cover_weights(candidates->sets, work, budget, spent);
}

void cut_apart(const Points2d& positions, Group points, Groups& parts) {
  if (points.size() <= kMostInPart) return parts.push_back(std::move(points));
  Box<double> box = {positions[points[0]], positions[points[0]]};
  for (const std::uint32_t i : points) box.include(positions[i]);
  const double Point2d::*axis =
      box.upper.x - box.lower.x > box.upper.y - box.lower.y ? &Point2d::x : &Point2d::y;
  std::vector<double> places;
  for (const std::uint32_t i : points) places.push_back(positions[i].*axis);
  const auto middle = places.begin() + std::ssize(places) / 2;
  std::nth_element(places.begin(), middle, places.end());
  for (const int way : {-1, 1}) {
    Group half;
    std::copy_if(points.begin(), points.end(), std::back_inserter(half),
                 [&](std::uint32_t i) { return way * (positions[i].*axis - *middle) > 1.001; });
    cut_apart(positions, std::move(half), parts);
  }
}

LowerBoundClaim checked_bound(const Cloud& cloud, const Groups& parts,
                              const std::vector<std::vector<double>>& weights, std::size_t wanted) {
  Weights proof;
  proof.unit = kWeightUnit;
  double total = 0;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    for (std::size_t j = 0; j < weights[k].size(); ++j) {
      total += weights[k][j];
      add_weight(proof, parts[k][j], weights[k][j]);
    }
  }
  if (total >= static_cast<double>(wanted)) {
    const auto proved = weighted_bound(subset(cloud.points(), proof.indices), proof.weights,
                                       kWeightUnit, cloud.radius());
    if (const auto* count = std::get_if<std::size_t>(&proved))
      return {*count, cloud.radius(), std::move(proof)};
  }
  return {0, cloud.radius(), Weights()};
}

LowerBoundClaim weights_on(const PointSet& points, const Real& radius, Budget& budget) {
  const Cloud cloud(points, radius, budget);
  Group all(points.size());
  std::iota(all.begin(), all.end(), 0);
  Groups parts;
  cut_apart(cloud.positions(), std::move(all), parts);
  std::vector<std::vector<double>> found(parts.size());
  std::vector<double> spent(parts.size());
  const double work = budget.left() / static_cast<double>(std::max<std::size_t>(
                                          parts.size(), budget.timed() ? 2 : 1));
  budget.for_each(parts.size(), [&](std::size_t k) {
    if (!budget.interrupted()) found[k] = weights_of(cloud, parts[k], work, budget, spent[k]);
  });
  budget.charge(std::accumulate(spent.begin(), spent.end(), 0.0));
  return checked_bound(cloud, parts, found, 0);
}

}  // namespace disccover::detail
