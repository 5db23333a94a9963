// See docs/notes/points.md.
#include <numeric>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/verify/detail/branch_and_cut.hpp>
#include <disccover/verify/detail/centre_boxes.hpp>
#include <disccover/verify/detail/disc_sets.hpp>
#include <disccover/verify/detail/ground.hpp>
#include <disccover/verify/detail/point_bounds.hpp>

namespace disccover::detail {
namespace {

using Bound = std::variant<std::size_t, std::string>;
using Set = std::vector<std::uint32_t>;

bool boxes_are_light(const PointSet& points, const std::vector<std::int64_t>& weights,
                     std::int64_t unit, const Real& radius) {
  return std::ranges::all_of(heaviest_discs(points, weights, radius, unit),
                             [&](std::int64_t load) { return load <= unit; });
}

// The discs that must be added to the kept ones.
Bound by_weights(const PointsQuestion& q, const PointSet& points, const Weights& proof,
                 Amount misses) {
  auto checked = checked_weights(proof, points.size());
  if (const auto* fault = std::get_if<std::string>(&checked)) return *fault;
  const std::vector<std::int64_t>& weights = std::get<0>(checked);
  const Terms terms = terms_of(q, proof.indices, Held::kPossibly);
  const WeightsBound bound(weights, proof.unit, terms);
  if (bound.follows_from_capacity()) return bound.discs(misses);
  Fault fault;
  const bool rounds_each_group =
      misses == 0 && std::ranges::count(terms.needs, 1) == std::ssize(terms.needs);
  if (q.restrictions.sites != nullptr) {
    fault = check_loads(points, weights, proof.unit, q.reach, q.restrictions.sites);
  } else if (q.reach.body) {
    fault = proof.unit == 1 ? check_apart_on_ground(*q.reach.body, points, q.reach.radius)
                            : check_weights_on_ground(*q.reach.body, points, weights, proof.unit,
                                                      q.reach.radius);
  } else if (misses == 0 || !boxes_are_light(points, weights, proof.unit, q.reach.radius)) {
    Bound by_groups = weighted_bound(points, weights, proof.unit, q.reach.radius);
    if (rounds_each_group || std::holds_alternative<std::string>(by_groups)) return by_groups;
  }
  if (fault) return *fault;
  return bound.discs(misses);
}

// Where a site takes one disc at most: whether each has a set of its own, with all of its points.
Fault check_sets_of_sites(const PointsQuestion& q, const PointSet& points,
                          const BranchAndCut& proof) {
  const PointSet& sites = *q.restrictions.sites;
  std::vector<Set> listed(sites.size());
  std::uint32_t first = 0;
  for (const BranchAndCut::Problem& problem : proof.problems) {
    if (problem.sites.size() != problem.sets.size()) return "there must be one site for each set";
    for (std::size_t s = 0; s < problem.sets.size(); ++s) {
      if (problem.sites[s] >= sites.size())
        return fmt::format("there is no site with index {}", problem.sites[s]);
      for (std::uint32_t& i : listed[problem.sites[s]] = problem.sets[s]) i += first;
    }
    first += static_cast<std::uint32_t>(problem.indices.size());
  }
  const PointIndex index(points, q.reach.body);
  for (const std::uint32_t k : open_sites(q)) {
    if (!std::ranges::includes(listed[k], index.held(sites[k], q.reach, Held::kPossibly)))
      return "no set of its own has all the points of the site " + describe(sites[k]);
  }
  return std::nullopt;
}

// Whether the points of every allowed disc lie within one set, of one problem.
Fault check_sets(const PointsQuestion& q, const PointSet& points, const BranchAndCut& proof) {
  struct Listed {
    const Set* set;
    std::uint32_t first;  // Its problem's first point.
    std::uint64_t print;
  };
  const auto bit = [](std::uint32_t i) { return std::uint64_t{1} << (i * 0x9E3779B1U >> 26); };
  std::vector<std::vector<Listed>> holders(points.size());
  std::uint32_t first = 0;
  for (const BranchAndCut::Problem& problem : proof.problems) {
    for (const Set& set : problem.sets) {
      std::uint64_t print = 0;
      for (const std::uint32_t i : set) print |= bit(first + i);
      for (const std::uint32_t i : set) holders[first + i].push_back({&set, first, print});
    }
    first += static_cast<std::uint32_t>(problem.indices.size());
  }
  Fault fault;
  const auto is_listed = [&](const Set& held) {
    std::uint64_t print = 0;
    std::uint32_t rarest = held[0];
    for (const std::uint32_t i : held) {
      print |= bit(i);
      if (holders[i].size() < holders[rarest].size()) rarest = i;
    }
    count_steps(holders[rarest].size());
    const auto has_all = [&](const Listed& listed) {
      return (print & ~listed.print) == 0 &&
             std::all_of(held.begin(), held.end(), [&](std::uint32_t i) {
               return i >= listed.first &&
                      std::binary_search(listed.set->begin(), listed.set->end(), i - listed.first);
             });
    };
    if (std::any_of(holders[rarest].begin(), holders[rarest].end(), has_all)) return true;
    if (!fault)
      fault = "no set has all the points of a disc that holds " + describe(points[rarest]);
    return false;
  };
  if (for_each_disc_set(points, q.reach, q.restrictions.sites, is_listed)) return std::nullopt;
  // For small discs on the ground, views leave the narrower margin of doubt.
  const bool has_views = q.reach.body && q.restrictions.sites == nullptr;
  return has_views && for_each_set_in_views(*q.reach.body, points, q.reach.radius, is_listed)
             ? Fault()
             : fault;
}

// The discs that must be added to the kept ones.
Bound by_trees(const PointsQuestion& q, const PointSet& points, const BranchAndCut& proof,
               Amount misses) {
  constexpr std::size_t kMostCounted = std::size_t{1} << 60;  // So that no sum overflows.
  std::size_t count = 0;
  for (std::size_t k = 0; k < proof.problems.size(); ++k) {
    const BranchAndCut::Problem& problem = proof.problems[k];
    // This also checks the sets' form, which the checks below rely on.
    if (const Fault fault =
            check_steps(problem, misses, terms_of(q, problem.indices, Held::kPossibly)))
      return fmt::format("in problem {}, {}", k + 1, *fault);
    count = std::min(count + std::min(problem.count, kMostCounted), kMostCounted);
  }
  if (const Fault fault =
          (q.uses_sites_once() ? check_sets_of_sites : check_sets)(q, points, proof))
    return *fault;
  return count;
}

}  // namespace

WeightsBound::WeightsBound(const std::vector<std::int64_t>& weights, std::int64_t unit,
                           const Terms& terms)
    : unit_(unit), follows_from_capacity_(terms.capacity > 0) {
  for (std::size_t k = 0; k < weights.size() && follows_from_capacity_; ++k)
    follows_from_capacity_ = !is_denser({weights[k], terms.sizes[k]}, {unit, *terms.capacity});
  // A kept disc then serves one unit like any other. Otherwise it is granted all that it holds.
  if (follows_from_capacity_) kept_ = terms.kept.size();
  std::vector<Item> points;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const std::int64_t need = follows_from_capacity_ ? 1 : terms.need(k);
    if (need > 0) total_ += points.emplace_back(Item{weights[k] * need, terms.cost(k)}).value;
  }
  points_ = Knapsack(std::move(points));
}

// At best, the points that are missed have the most weight for their cost.
std::size_t WeightsBound::discs(Amount misses) const {
  const auto all =
      static_cast<std::size_t>((total_ - points_.most_within(misses) + unit_ - 1) / unit_);
  return all - std::min(all, kept_);
}

Bound points_bound(const PointsQuestion& q, const Proof& proof) {
  const auto* weights = std::get_if<Weights>(&proof);
  const auto* trees = std::get_if<BranchAndCut>(&proof);
  if (weights == nullptr && trees == nullptr)
    throw InputError("this proof needs a region in the plane");
  if (!(weights != nullptr ? weights->points : trees->points).empty())
    throw InputError("a proof lies on `points` of a region, or on `indices` of a point set");
  std::vector<std::size_t> indices =
      weights != nullptr ? weights->indices : std::vector<std::size_t>();
  for (std::size_t k = 0; trees != nullptr && k < trees->problems.size(); ++k)
    indices.insert(indices.end(), trees->problems[k].indices.begin(),
                   trees->problems[k].indices.end());

  std::vector<char> free = in_reach(q, Held::kPossibly);
  Amount misses = -q.wanted;
  for (std::size_t i = 0; i < free.size(); ++i) misses += free[i] != 0 ? q.cost(i) : 0;
  if (misses < 0) return std::numeric_limits<std::size_t>::max();
  for (const std::size_t i : indices) {
    if (i >= free.size()) return fmt::format("there is no point with index {}", i);
    if (free[i] == 0 || q.cost(i) == 0)
      return fmt::format(
          "the point with index {} is out of reach, weighs nothing, or is listed twice", i);
    // A point is missed once at most, and takes up room in a disc once at most.
    if (misses > 0 || q.by_weight || !q.demand->is_plain()) free[i] = 0;
  }
  const PointSet points = subset(q.points, indices);
  Bound bound = weights != nullptr ? by_weights(q, points, *weights, misses)
                                   : by_trees(q, points, *trees, misses);
  const auto* count = std::get_if<std::size_t>(&bound);
  if (count == nullptr) return bound;
  const std::size_t kept = q.restrictions.kept_count();
  // Under any other demand, the terms have allowed for the kept discs.
  if (!q.demand->is_plain() || q.restrictions.kept_apart(points, q.reach) == kept)
    return *count + kept;
  // A kept disc is one of those that were checked, unless only sites were.
  if (q.restrictions.sites != nullptr) return "a kept disc holds one of the proof's points";
  return std::max(*count, kept);
}

}  // namespace disccover::detail
