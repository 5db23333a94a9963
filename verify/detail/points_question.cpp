#include <numeric>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/verify/detail/points_question.hpp>

namespace disccover::detail {

std::vector<std::uint32_t> open_sites(const PointsQuestion& q) {
  const PointSet& sites = *q.restrictions.sites;
  std::vector<std::uint32_t> open(sites.size());
  std::iota(open.begin(), open.end(), 0);
  if (!q.uses_sites_once() || q.restrictions.kept_count() == 0) return open;
  FreeSites free(sites);
  for (std::size_t k = 0; k < q.restrictions.kept_count(); ++k)
    free.take((*q.restrictions.kept)[k]);
  std::erase_if(open, [&](std::uint32_t k) { return free.is_taken(k); });
  return open;
}

std::vector<char> in_reach(const PointsQuestion& q, Held how) {
  const Demand& demand = *q.demand;
  const PointSet* sites = q.restrictions.sites;
  std::vector<std::uint32_t> holders(sites != nullptr ? q.points.size() : 0);
  if (sites != nullptr) {
    PointIndex index(q.points, q.reach.body);
    const auto count = [&](const Point& centre) {
      for (const std::uint32_t i :
           demand.times == 1 ? index.take(centre, q.reach, how) : index.held(centre, q.reach, how))
        ++holders[i];
    };
    for (const std::uint32_t k : open_sites(q)) count((*sites)[k]);
    for (std::size_t k = 0; k < q.restrictions.kept_count(); ++k) count((*q.restrictions.kept)[k]);
  }
  std::vector<char> result(q.points.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    const bool fits = !demand.capacity || demand.weight(i) <= *demand.capacity;
    result[i] = fits && (sites == nullptr || holders[i] >= demand.times) ? 1 : 0;
  }
  return result;
}

Terms terms_of(const PointsQuestion& q, const std::vector<std::size_t>& indices, Held how) {
  const Demand& demand = *q.demand;
  Terms terms = {.once = q.uses_sites_once(), .capacity = demand.capacity};
  for (const std::size_t i : indices) {
    if (q.by_weight) terms.costs.push_back(demand.weight(i));
    if (demand.capacity) terms.sizes.push_back(demand.weight(i));
  }
  if (demand.is_plain()) return terms;
  terms.needs.assign(indices.size(), static_cast<std::int32_t>(demand.times));
  if (q.restrictions.kept_count() == 0) return terms;
  const PointSet points = subset(q.points, indices);
  const PointIndex index(points, q.reach.body);
  for (std::size_t k = 0; k < q.restrictions.kept_count(); ++k) {
    std::vector<std::uint32_t> held = index.held((*q.restrictions.kept)[k], q.reach, how);
    for (const std::uint32_t i : held) terms.needs[i] = std::max(terms.needs[i] - 1, 0);
    if (demand.capacity) terms.kept.push_back(std::move(held));
  }
  return terms;
}

}  // namespace disccover::detail
