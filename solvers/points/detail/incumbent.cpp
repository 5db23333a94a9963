#include <numeric>

#include <fmt/format.h>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/shown.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/solvers/points/detail/incumbent.hpp>
#include <disccover/solvers/points/detail/listing.hpp>

namespace disccover::detail {
namespace {

PointsQuestion with_demand(PointsQuestion question, const Request& request, const Demand& demand) {
  question.demand = &demand;
  question.by_weight = request.weights && request.is_partial();
  return question;
}

std::string name_of_point(const PointSet& points, std::size_t i) {
  return fmt::format("point {}, at {},", i + 1, describe(points[i]));
}

}  // namespace

Proof renumbered(Proof proof, const std::vector<std::size_t>& indices) {
  for (std::size_t& i : std::get<Weights>(proof).indices) i = indices[i];
  return proof;
}

Incumbent::Incumbent(const Request& request, const Reach& reach)
    : request_(request),
      demand_(Demand::of(request.points->size(), request.weights ? &*request.weights : nullptr,
                         request.times.value_or(1), request.capacity)),
      question_(with_demand(question_of(request, reach), request, demand_)),
      is_in_reach_(in_reach(question_, Held::kSurely)),
      in_reach_(cost_in_reach(is_in_reach_)) {
  const Amount all = question_.by_weight ? demand_.weight_without(size(), {}) : size();
  question_.wanted = request.share ? to_amount(ceil(*request.share * to_integer(all))) : in_reach_;
  if (question_.wanted > in_reach_) {
    const auto text = [&](Amount x) {
      return shown(question_.by_weight ? demand_.value_of(x) : to_integer(x));
    };
    throw InputError(
        fmt::format("that share needs {} of the {} {}, and {} only {}", text(question_.wanted),
                    text(all), question_.by_weight ? "in weight" : "points",
                    request.has_demand() ? "discs can serve" : "the sites reach", text(in_reach_)));
  }
  if (request.has_demand() && !request.is_partial()) refuse_unreached();
  objective_ =
      request.goal == Goal::kMostPoints
          ? Objective{.counts_misses = true, .allowed_discs = request.discs - request.keep.size()}
          : Objective{.allowed_misses = in_reach_ - question_.wanted};
  objective_.upper = (objective_.counts_misses ? all : Amount{size()} * demand_.times) + 1;
}

Amount Incumbent::cost_in_reach(const std::vector<char>& reached) const {
  Amount total = 0;
  for (std::size_t i = 0; i < size(); ++i) total += reached[i] != 0 ? question_.cost(i) : 0;
  return total;
}

Amount Incumbent::cost_of(const std::vector<std::size_t>& points) const {
  Amount total = 0;
  for (const std::size_t i : points) total += question_.cost(i);
  return total;
}

void Incumbent::refuse_unreached() const {
  const auto count = std::ranges::count(is_in_reach_, 0);
  if (count == 0) return;
  const std::size_t i = std::ranges::find(is_in_reach_, 0) - is_in_reach_.begin();
  const std::string cause =
      demand_.capacity && demand_.weight(i) > *demand_.capacity
          ? fmt::format("weighs {}, which is more than the capacity {}",
                        shown(demand_.value_of(demand_.weight(i))), shown(*request_.capacity))
      : demand_.times > 1
          ? fmt::format("is within the radius of fewer than {} sites{}", demand_.times,
                        request_.keep.empty() ? "" : " and kept centres")
          : "is within the radius of no site";
  throw UnservedPoint(
      i, fmt::format("{} {}{}; --share or --discs may leave points out",
                     name_of_point(question_.points, i), cause,
                     count > 1 ? fmt::format(" ({} points cannot be served)", count) : ""));
}

// Where all points weigh the same, the search is a maximum matching, so it misses no assignment.
void Incumbent::require_cover() const {
  if (added_) return;
  const bool is_certain =
      std::ranges::adjacent_find(demand_.weights, std::not_equal_to()) == demand_.weights.end();
  throw UnservedPoint(
      last_missed_,
      fmt::format("{} is left over: {} within the capacity, even with a disc at every site",
                  name_of_point(question_.points, last_missed_),
                  is_certain ? "no assignment serves enough points"
                             : "no assignment was found that serves enough points"));
}

double Incumbent::mean_load(const std::vector<std::size_t>& open) const {
  const Amount missed = objective_.counts_misses ? objective_.upper : objective_.allowed_misses;
  return static_cast<double>(std::max<Amount>(cost_of(open) - missed, 1)) /
         static_cast<double>((added_ ? added_->size() : 0) + 1);
}

// Each to the first disc that holds it and has room.
void Incumbent::assign_the_rest(const PointSet& centres, Assignment& assignment) const {
  std::vector<Amount> loads(centres.size());
  std::vector<std::size_t> rest;
  for (std::size_t i = 0; i < size(); ++i)
    assignment[i] == kUncovered ? rest.push_back(i)
                                : void(loads[assignment[i]] += demand_.weight(i));
  const PointSet points = subset(question_.points, rest);
  const PointIndex index(points, question_.reach.body);
  for (std::size_t k = 0; k < centres.size() && !rest.empty(); ++k) {
    for (const std::uint32_t j : index.held(centres[k], question_.reach, Held::kSurely)) {
      const std::size_t i = rest[j];
      if (assignment[i] != kUncovered || loads[k] + demand_.weight(i) > *demand_.capacity) continue;
      loads[assignment[i] = k] += demand_.weight(i);
    }
  }
}

// Those in reach that count for something. It repairs the assignment.
std::vector<std::size_t> Incumbent::missed_by(const PointSet& added, Assignment& assignment) const {
  const PointSet centres = after_kept(&request_.keep, added);
  std::vector<std::size_t> missed = unserved_points(question_.points, centres, question_.reach,
                                                    demand_, assignment, Held::kSurely);
  if (demand_.capacity) {
    for (const std::size_t i : missed) assignment[i] = kUncovered;
    assign_the_rest(centres, assignment);
    std::erase_if(missed, [&](std::size_t i) { return assignment[i] != kUncovered; });
  }
  std::erase_if(missed,
                [&](std::size_t i) { return is_in_reach_[i] == 0 || question_.cost(i) == 0; });
  return missed;
}

void Incumbent::offer_cover(PointSet added, const std::vector<std::size_t>& indices,
                            const Group& owners) {
  Assignment assignment(demand_.capacity ? size() : 0, kUncovered);
  for (std::size_t e = 0; e < owners.size(); ++e) {
    if (owners[e] != Selection::kNoOwner) assignment[indices[e]] = owners[e];
  }
  std::vector<std::size_t> missed = missed_by(added, assignment);
  Amount misses = cost_of(missed);
  // A disc on a point makes up for a near miss, or fills an allowance that was not used.
  const auto wants_more = [&] {
    return !request_.sites && !missed.empty() &&
           (objective_.counts_misses ? added.size() < objective_.allowed_discs
                                     : misses > objective_.allowed_misses);
  };
  while (wants_more()) {
    for (; wants_more(); missed.pop_back()) {
      if (demand_.capacity) assignment[missed.back()] = request_.keep.size() + added.size();
      PointSetAccess::append_point(added, question_.points, missed.back());
      misses -= question_.cost(missed.back());
    }
    misses = cost_of(missed = missed_by(added, assignment));
  }
  const bool is_allowed = objective_.counts_misses ? added.size() <= objective_.allowed_discs
                                                   : misses <= objective_.allowed_misses;
  const Amount value = objective_.counts_misses ? misses : added.size();
  if (!is_allowed && !missed.empty()) last_missed_ = missed[0];
  if (!is_allowed || (added_ && value >= objective_.upper)) return;
  objective_.upper = value;
  added_ = Discs(std::move(added), request_.radius);
  assignment_ = std::move(assignment);
}

void Incumbent::take_cover(Discs added) {
  objective_.upper = added.size();
  added_ = std::move(added);
}

WeightsBound Incumbent::bound_of(const Weights& weights) const {
  std::vector<std::int64_t> each = weights.weights;
  each.resize(weights.indices.size(), 1);
  return {each, weights.unit, terms_of(question_, weights.indices, Held::kPossibly)};
}

// What the weights show of the objective, if no disc serves more than their unit.
Amount Incumbent::least_by(const Weights& weights) const {
  const WeightsBound bound = bound_of(weights);
  if (!objective_.counts_misses) return bound.discs(objective_.allowed_misses);
  Amount least = 0;
  for (Amount enough = in_reach_; least < enough;) {
    const Amount middle = (least + enough) / 2;
    bound.discs(middle) > objective_.allowed_discs ? least = middle + 1 : enough = middle;
  }
  return least;
}

void Incumbent::offer_bound(Proof proof) {
  const auto* weights = std::get_if<Weights>(&proof);
  const Amount hoped =
      weights != nullptr && objective_.is_partial() ? least_by(*weights) : objective_.upper;
  if (hoped <= objective_.lower) return;
  PointsQuestion asked = question_;
  if (objective_.counts_misses) asked.wanted = in_reach_ - hoped + 1;
  const auto bound = points_bound(asked, proof);
  const auto* count = std::get_if<std::size_t>(&bound);
  if (count == nullptr || (objective_.counts_misses && *count <= request_.discs)) return;
  take_bound(objective_.counts_misses ? hoped : *count - request_.keep.size(), std::move(proof));
}

void Incumbent::take_bound(Amount lower, Proof proof) {
  if (lower <= objective_.lower) return;
  objective_.lower = lower;
  if (const auto* weights = std::get_if<Weights>(&proof);
      weights != nullptr && objective_.counts_misses)
    weights_ = *weights;
  proof_ = std::move(proof);
}

void Incumbent::take_weights(Weights weights) {
  const Amount lower = least_by(weights);
  take_bound(lower, std::move(weights));
}

template <class HeldClaim>
HeldClaim Incumbent::holding(HeldClaim claim, Amount amount) const {
  question_.by_weight ? void(claim.weight = demand_.value_of(amount))
                      : void(claim.points = static_cast<std::size_t>(amount));
  return claim;
}

Findings Incumbent::findings() const {
  const std::size_t kept = request_.keep.size();
  Findings found = findings_for(request_);
  if (kept > 0) found.discs = Discs(request_.keep, request_.radius);
  for (std::size_t k = 0; added_->size() > 0 && k < added_->groups().size(); ++k)
    found.discs.add(added_->groups()[k]);
  if (request_.capacity)
    found.restrictions.emplace_back(CapacityClaim{*request_.capacity, assignment_});
  if (const auto unreached = std::ranges::count(is_in_reach_, 0); unreached > 0)
    found.notes.push_back(fmt::format(
        "{} {} of the {} points", request_.has_demand() ? "no discs can serve" : "no site reaches",
        unreached, size()));
  if (!objective_.counts_misses) {
    found.count_bound = {kept + static_cast<std::size_t>(objective_.lower), request_.radius,
                         proof_};
    if (request_.share || (request_.sites && !request_.has_demand()))
      found.partial = holding(PartialCoverClaim(), question_.wanted);
    return found;
  }
  const Amount held = in_reach_ - objective_.upper;
  const Amount reachable = cost_in_reach(in_reach(question_, Held::kPossibly));
  found.partial = holding(PartialCoverClaim(), held);
  found.points_bound =
      holding(PointsBoundClaim{.discs = request_.discs, .radius = request_.radius, .proof = proof_},
              objective_.lower == 0 ? reachable : in_reach_ - objective_.lower);
  // Fewer discs need not hold fewer points, so the count has a bound of its own.
  found.count_bound = {kept + bound_of(weights_).discs(reachable - held), request_.radius,
                       weights_};
  return found;
}

}  // namespace disccover::detail
