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

// Which points some allowed disc may hold.
std::vector<char> reachable(const PointsQuestion& q) {
  std::vector<char> result(q.points.size(), q.restrictions.sites == nullptr ? 1 : 0);
  if (q.restrictions.sites == nullptr) return result;
  PointIndex index(q.points, q.reach.body);
  for (const PointSet* centres : {q.restrictions.sites, q.restrictions.kept}) {
    for (std::size_t k = 0; centres != nullptr && k < centres->size(); ++k) {
      for (const std::uint32_t i : index.take((*centres)[k], q.reach, Held::kPossibly))
        result[i] = 1;
    }
  }
  return result;
}

bool boxes_are_light(const PointSet& points, const std::vector<std::int64_t>& weights,
                     std::int64_t unit, const Real& radius) {
  return std::ranges::all_of(heaviest_discs(points, weights, radius, unit),
                             [&](std::int64_t load) { return load <= unit; });
}

Bound by_weights(const PointsQuestion& q, const PointSet& points, const Weights& proof,
                 std::size_t misses) {
  auto checked = checked_weights(proof, points.size());
  if (const auto* fault = std::get_if<std::string>(&checked)) return *fault;
  std::vector<std::int64_t>& weights = std::get<0>(checked);
  Fault fault;
  if (q.restrictions.sites != nullptr) {
    fault = check_loads(points, weights, proof.unit, q.reach, q.restrictions.sites);
  } else if (q.reach.body) {
    fault = proof.unit == 1 ? check_apart_on_ground(*q.reach.body, points, q.reach.radius)
                            : check_weights_on_ground(*q.reach.body, points, weights, proof.unit,
                                                      q.reach.radius);
  } else if (misses == 0 || !boxes_are_light(points, weights, proof.unit, q.reach.radius)) {
    Bound by_groups = weighted_bound(points, weights, proof.unit, q.reach.radius);
    if (misses == 0 || std::holds_alternative<std::string>(by_groups)) return by_groups;
  }
  if (fault) return *fault;
  // At best the heaviest points are the ones that are missed.
  std::sort(weights.rbegin(), weights.rend());
  const auto first = weights.begin() + static_cast<long>(std::min(misses, weights.size()));
  return static_cast<std::size_t>(
      (std::accumulate(first, weights.end(), std::int64_t{0}) + proof.unit - 1) / proof.unit);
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

Bound by_trees(const PointsQuestion& q, const PointSet& points, const BranchAndCut& proof,
               std::size_t misses) {
  std::size_t count = 0;
  for (std::size_t k = 0; k < proof.problems.size(); ++k) {
    // This also checks the sets' form, which `check_sets` relies on.
    if (const Fault fault = check_steps(proof.problems[k], misses))
      return fmt::format("in problem {}, {}", k + 1, *fault);
    count += std::min(proof.problems[k].count, q.points.size() + 1);
  }
  if (const Fault fault = check_sets(q, points, proof)) return *fault;
  return count;
}

}  // namespace

Bound points_bound(const PointsQuestion& q, const Proof& proof) {
  const auto* weights = std::get_if<Weights>(&proof);
  const auto* trees = std::get_if<BranchAndCut>(&proof);
  if (weights == nullptr && trees == nullptr)
    throw InputError("this proof needs a region in the plane");
  if (weights != nullptr && !weights->points.empty())
    throw InputError("weights lie on `points` of a region, or on `indices` of a point set");
  std::vector<std::size_t> indices =
      weights != nullptr ? weights->indices : std::vector<std::size_t>();
  for (std::size_t k = 0; trees != nullptr && k < trees->problems.size(); ++k)
    indices.insert(indices.end(), trees->problems[k].indices.begin(),
                   trees->problems[k].indices.end());

  std::vector<char> free = reachable(q);
  const auto in_reach = static_cast<std::size_t>(std::count(free.begin(), free.end(), 1));
  if (q.wanted > in_reach) return std::numeric_limits<std::size_t>::max();
  const std::size_t misses = in_reach - q.wanted;
  // Each miss must spare one of the proof's points at most.
  for (const std::size_t i : indices) {
    if (i >= free.size()) return fmt::format("there is no point with index {}", i);
    if (free[i] == 0)
      return fmt::format("the point with index {} is out of reach, or is listed twice", i);
    if (misses > 0) free[i] = 0;
  }
  const PointSet points = subset(q.points, indices);
  Bound bound = weights != nullptr ? by_weights(q, points, *weights, misses)
                                   : by_trees(q, points, *trees, misses);
  const auto* count = std::get_if<std::size_t>(&bound);
  if (count == nullptr) return bound;
  const std::size_t kept = q.restrictions.kept_count();
  if (q.restrictions.kept_apart(points, q.reach) == kept) return *count + kept;
  // A kept disc is one of those that were checked, unless only sites were.
  if (q.restrictions.sites != nullptr) return "a kept disc holds one of the proof's points";
  return std::max(*count, kept);
}

}  // namespace disccover::detail
