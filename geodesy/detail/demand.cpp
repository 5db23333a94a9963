#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/claim_of.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/demand.hpp>

namespace disccover::detail {
namespace {

// The unit is one over the least common denominator.
void scale_to_units(const std::vector<Real>& weights, Demand& demand) {
  const Integer most = to_integer(kMaxAmount);
  const auto check_digits = [&](const Integer& x) {
    if (x > most)
      throw LimitError(
          "the weights are too finely divided: over a common denominator, their total has more "
          "than 36 digits; round them");
  };
  Integer denominator = 1;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (!weights[i].is_rational() || weights[i] < 0)
      throw InputError(fmt::format("the weight of point {} is negative or irrational", i + 1));
    check_digits(denominator = lcm(denominator, weights[i].rational().get_den()));
  }
  demand.unit = ratio(1, denominator);
  Integer total;
  for (const Real& weight : weights) {
    const Integer units = weight.rational().get_num() * (denominator / weight.rational().get_den());
    check_digits(total += units);
    demand.weights.push_back(to_amount(units));
  }
}

std::vector<std::size_t> held_too_seldom(const PointSet& points, const PointSet& centres,
                                         const Reach& reach, std::size_t times, Held how) {
  const PointIndex index(points, reach.body);
  std::vector<std::size_t> counts(points.size());
  for (std::size_t k = 0; k < centres.size(); ++k) {
    for (const std::uint32_t i : index.held(centres[k], reach, how)) ++counts[i];
  }
  std::vector<std::size_t> missed;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (counts[i] < times) missed.push_back(i);
  }
  return missed;
}

// Each disc is asked only about its own points, since it may hold far more.
std::vector<std::size_t> not_in_own_disc(const PointSet& points, const PointSet& centres,
                                         const Reach& reach,
                                         const std::vector<std::size_t>& assignment, Held how) {
  if (assignment.size() != points.size())
    throw InputError("the assignment must have one entry for each point");
  std::vector<std::vector<std::size_t>> assigned(centres.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (assignment[i] < centres.size()) assigned[assignment[i]].push_back(i);
  }
  std::vector<char> is_served(points.size());
  for (std::size_t k = 0; k < centres.size(); ++k) {
    const PointSet own = subset(points, assigned[k]);
    for (const std::uint32_t j : PointIndex(own, reach.body).held(centres[k], reach, how))
      is_served[assigned[k][j]] = 1;
  }
  std::vector<std::size_t> missed;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (is_served[i] == 0) missed.push_back(i);
  }
  return missed;
}

}  // namespace

Demand Demand::of(std::size_t points, const std::vector<Real>* weights, std::size_t times,
                  const std::optional<Real>& capacity) {
  if (weights != nullptr && weights->size() != points)
    throw InputError(fmt::format("there are {} weights for {} points", weights->size(), points));
  if (times < 1 || times > kMaxTimes)
    throw InputError(fmt::format("the number of times must be from 1 to {}", kMaxTimes));
  if (capacity && *capacity <= 0) throw InputError("the capacity must be positive");
  if (capacity && times > 1)
    throw InputError("a capacity assigns each point to one disc, so it excludes a multiple cover");
  Demand demand = {.times = times};
  if (weights != nullptr) scale_to_units(*weights, demand);
  if (capacity)
    demand.capacity = to_amount(std::min(floor(*capacity / demand.unit), to_integer(kMaxAmount)));
  return demand;
}

Demand Demand::of(std::size_t points, const std::vector<Claim>& claims) {
  const auto* weights = claim_of<PointWeightsClaim>(claims);
  const auto* times = claim_of<TimesClaim>(claims);
  const auto* capacity = claim_of<CapacityClaim>(claims);
  return of(points, weights != nullptr ? &weights->weights : nullptr,
            times != nullptr ? times->times : 1,
            capacity != nullptr ? std::optional(capacity->capacity) : std::nullopt);
}

Amount Demand::at_least(const Real& weight) const {
  const Integer units = ceil(weight / unit);
  return units > to_integer(kMaxAmount) ? kMaxAmount + 1 : units < 0 ? 0 : to_amount(units);
}

Amount Demand::weight_without(std::size_t points, const std::vector<std::size_t>& left_out) const {
  Amount total = 0;
  for (std::size_t i = 0; i < points; ++i) total += weight(i);
  for (const std::size_t i : left_out) total -= weight(i);
  return total;
}

std::vector<std::size_t> unserved_points(const PointSet& points, const PointSet& centres,
                                         const Reach& reach, const Demand& demand,
                                         const std::vector<std::size_t>& assignment, Held how) {
  if (demand.capacity) return not_in_own_disc(points, centres, reach, assignment, how);
  if (demand.times > 1) return held_too_seldom(points, centres, reach, demand.times, how);
  return uncovered_points(points, Discs(centres, reach.radius), reach.body, how);
}

std::vector<std::size_t> unserved_points(const Certificate& certificate, Held how) {
  const auto& points = std::get<PointSet>(certificate.input);
  const Discs& discs = certificate.discs;
  const std::optional<Body> body = body_of(certificate);
  const Demand demand = Demand::of(points.size(), certificate.claims);
  if (demand.is_plain()) return uncovered_points(points, discs, body, how);
  const std::optional<Real> radius = discs.size() > 0 ? discs.common_radius() : Real(0);
  if (!radius) throw InputError("`times` and `capacity` need discs of one radius");
  PointSet centres;
  for (std::size_t k = 0; k < discs.size(); ++k) centres.push_back(discs[k].centre);
  const auto* capacity = claim_of<CapacityClaim>(certificate.claims);
  return unserved_points(points, centres, {*radius, true, body}, demand,
                         capacity != nullptr ? capacity->assignment : std::vector<std::size_t>(),
                         how);
}

std::vector<std::size_t> left_out(const Certificate& certificate, bool failed) {
  if (!std::holds_alternative<PointSet>(certificate.input) ||
      (!failed && claim_of<PartialCoverClaim>(certificate.claims) == nullptr))
    return {};
  return unserved_points(certificate);
}

}  // namespace disccover::detail
