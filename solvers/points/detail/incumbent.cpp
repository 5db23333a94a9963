#include <numeric>

#include <fmt/format.h>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/solvers/points/detail/incumbent.hpp>
#include <disccover/solvers/points/detail/listing.hpp>

namespace disccover::detail {
namespace {

// What weights show of the objective, if no disc holds more than their unit. At best the heaviest
// points are the ones that are missed.
std::size_t least_by_weights(const Weights& proof, const Objective& objective) {
  std::vector<std::int64_t> weights = proof.weights;
  weights.resize(proof.indices.size(), 1);
  std::sort(weights.begin(), weights.end());
  std::partial_sum(weights.begin(), weights.end(), weights.begin());
  if (objective.counts_misses)
    return weights.end() -
           std::upper_bound(weights.begin(), weights.end(),
                            proof.unit * static_cast<std::int64_t>(objective.allowed_discs));
  if (weights.size() <= objective.allowed_misses) return 0;
  return (weights[weights.size() - objective.allowed_misses - 1] + proof.unit - 1) / proof.unit;
}

}  // namespace

Proof renumbered(Proof proof, const std::vector<std::size_t>& indices) {
  for (std::size_t& i : std::get<Weights>(proof).indices) i = indices[i];
  return proof;
}

Incumbent::Incumbent(const Request& request, const Reach& reach, std::size_t unreached)
    : request_(request), question_(question_of(request, reach)), unreached_(unreached) {
  question_.wanted = request.share ? ceil(*request.share * size()).get_ui() : in_reach();
  if (question_.wanted > in_reach())
    throw InputError(fmt::format("that share is {} of the {} points, and the sites reach only {}",
                                 question_.wanted, size(), in_reach()));
  objective_ =
      request.goal == Goal::kMostPoints
          ? Objective{.counts_misses = true, .allowed_discs = request.discs - request.keep.size()}
          : Objective{.allowed_misses = in_reach() - question_.wanted};
  objective_.upper = size() + 1;
}

double Incumbent::mean_load(std::size_t open) const {
  const std::size_t missed =
      std::min(open - 1, objective_.counts_misses ? objective_.upper : objective_.allowed_misses);
  return static_cast<double>(open - missed) / static_cast<double>(added_.size() + 1);
}

Discs Incumbent::with_kept(const Discs& added) const {
  Discs all = request_.keep.empty() ? Discs() : Discs(request_.keep, request_.radius);
  for (std::size_t k = 0; added.size() > 0 && k < added.groups().size(); ++k)
    all.add(added.groups()[k]);
  return all;
}

std::vector<std::size_t> Incumbent::missed_by(const PointSet& added) const {
  return uncovered_points(question_.points, with_kept(Discs(added, request_.radius)),
                          request_.body);
}

void Incumbent::offer_cover(PointSet added) {
  std::vector<std::size_t> missed = missed_by(added);
  // A disc on a point makes up for a near miss, or fills an allowance that was not used.
  const auto wants_more = [&] {
    return objective_.counts_misses ? added.size() < objective_.allowed_discs
                                    : missed.size() > objective_.allowed_misses;
  };
  if (!request_.sites && !missed.empty() && wants_more()) {
    for (; !missed.empty() && wants_more(); missed.pop_back())
      PointSetAccess::append_point(added, question_.points, missed.back());
    missed = missed_by(added);
  }
  const std::size_t misses = missed.size() - unreached_;
  const bool is_allowed = objective_.counts_misses ? added.size() <= objective_.allowed_discs
                                                   : misses <= objective_.allowed_misses;
  const std::size_t value = objective_.counts_misses ? misses : added.size();
  if (!is_allowed || value >= objective_.upper) return;
  objective_.upper = value;
  added_ = Discs(std::move(added), request_.radius);
}

void Incumbent::take_cover(Discs added) {
  objective_.upper = added.size();
  added_ = std::move(added);
}

void Incumbent::offer_bound(Proof proof) {
  const auto* weights = std::get_if<Weights>(&proof);
  const std::size_t hoped = weights != nullptr && objective_.is_partial()
                                ? least_by_weights(*weights, objective_)
                                : size();
  if (hoped <= objective_.lower) return;
  PointsQuestion asked = question_;
  if (objective_.counts_misses) asked.wanted = in_reach() - hoped + 1;
  const auto bound = points_bound(asked, proof);
  const auto* count = std::get_if<std::size_t>(&bound);
  if (count == nullptr || (objective_.counts_misses && *count <= request_.discs)) return;
  take_bound(objective_.counts_misses ? hoped : *count - request_.keep.size(), std::move(proof));
}

void Incumbent::take_bound(std::size_t lower, Proof proof) {
  if (lower <= objective_.lower) return;
  objective_.lower = lower;
  if (const auto* weights = std::get_if<Weights>(&proof);
      weights != nullptr && objective_.counts_misses)
    weights_ = *weights;
  proof_ = std::move(proof);
}

void Incumbent::take_weights(Weights weights) {
  const std::size_t lower = least_by_weights(weights, objective_);
  take_bound(lower, std::move(weights));
}

std::size_t Incumbent::possibly_in_reach() const {
  if (!request_.sites) return size();
  const PointSet centres = after_kept(&request_.keep, *request_.sites);
  return size() -
         outside_kept({question_.points, question_.reach, {&centres}}, Held::kPossibly).size();
}

Findings Incumbent::findings() const {
  const std::size_t kept = request_.keep.size();
  Findings found = findings_for(request_);
  found.discs = with_kept(added_);
  if (unreached_ > 0)
    found.notes.push_back(fmt::format("no site reaches {} of the {} points", unreached_, size()));
  if (!objective_.counts_misses) {
    found.count_bound = {kept + objective_.lower, request_.radius, proof_};
    if (request_.sites || request_.share) found.points_held = question_.wanted;
    return found;
  }
  const std::size_t held = in_reach() - objective_.upper;
  const std::size_t reachable = possibly_in_reach();
  found.points_held = held;
  found.points_bound = {.discs = request_.discs,
                        .radius = request_.radius,
                        .points = objective_.lower == 0 ? reachable : in_reach() - objective_.lower,
                        .proof = proof_};
  // Fewer discs need not hold fewer points, so the count has a bound of its own.
  found.count_bound = {kept + least_by_weights(weights_, {.allowed_misses = reachable - held}),
                       request_.radius, weights_};
  return found;
}

}  // namespace disccover::detail
