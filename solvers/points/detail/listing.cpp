#include <numeric>
#include <unordered_set>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/solvers/points/detail/listing.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/setcover/detail/candidates.hpp>
#include <disccover/verify/detail/disc_sets.hpp>

namespace disccover::detail {
namespace {

bool list_sites(const PointsQuestion& q, const PointSet& points, Held how, std::size_t most,
                Listing& listing) {
  const PointIndex index(points, q.reach.body);
  SetSystem sets(points.size());
  Group sites;
  std::vector<std::int32_t> holders(points.size());
  for (const std::uint32_t k : open_sites(q)) {
    const Group held = index.held((*q.restrictions.sites)[k], q.reach, how);
    if (held.empty()) continue;
    for (const std::uint32_t i : held) ++holders[i];
    sets.add(held);
    sites.push_back(k);
    if (sets.entries() > most) return false;
  }
  const auto is_reached = [&](std::uint32_t i) { return holders[i] >= listing.terms.need(i); };
  Group reached;
  Group places(points.size());
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    places[i] = static_cast<std::uint32_t>(reached.size());
    if (is_reached(i)) listing.indices[places[i]] = listing.indices[reached.emplace_back(i)];
  }
  listing.indices.resize(reached.size());
  listing.unreached = points.size() - reached.size();
  listing.sets = SetSystem(reached.size());
  for (std::size_t s = 0; s < sets.size(); ++s) {
    Group members;
    for (const std::uint32_t i : sets[s]) {
      if (is_reached(i)) members.push_back(places[i]);
    }
    if (members.empty()) continue;
    listing.sets.add(members);
    listing.sites.push_back(sites[s]);
  }
  listing.terms = restricted(listing.terms, reached);
  listing.work = 1e-7 * static_cast<double>(sets.entries() + 20 * q.restrictions.sites->size());
  return true;
}

}  // namespace

PointsQuestion question_of(const Request& request, const Reach& reach) {
  return {
      .points = *request.points,
      .reach = reach,
      .restrictions = {.kept = &request.keep, .sites = request.sites ? &*request.sites : nullptr},
      .wanted = request.points->size()};
}

std::vector<std::size_t> outside_kept(const PointsQuestion& q, Held how) {
  std::vector<std::size_t> open(q.points.size());
  std::iota(open.begin(), open.end(), 0);
  const Demand& demand = *q.demand;
  if (q.restrictions.kept_count() > 0 && !demand.capacity) {
    const PointSet& kept = *q.restrictions.kept;
    PointIndex index(q.points, q.reach.body);
    std::vector<std::size_t> holders(q.points.size());
    for (std::size_t k = 0; k < kept.size(); ++k) {
      for (const std::uint32_t i : demand.times == 1 ? index.take(kept[k], q.reach, how)
                                                     : index.held(kept[k], q.reach, how))
        open[i] = ++holders[i] < demand.times ? i : q.points.size();
    }
  }
  for (std::size_t i = 0; (q.by_weight || demand.capacity) && i < open.size(); ++i) {
    if (q.cost(i) == 0 || (demand.capacity && demand.weight(i) > *demand.capacity))
      open[i] = q.points.size();
  }
  std::erase(open, q.points.size());
  return open;
}

std::optional<Listing> list_discs(const PointsQuestion& q, std::vector<std::size_t> indices,
                                  Held how, std::size_t most, const Budget& budget) {
  const PointSet points = subset(q.points, indices);
  Listing listing = {std::move(indices), SetSystem(points.size()), {}};
  listing.terms = terms_of(q, listing.indices, how);
  if (q.restrictions.sites != nullptr)
    return list_sites(q, points, how, most, listing) ? std::optional(std::move(listing))
                                                     : std::nullopt;
  // A 64-bit hash tells repeats apart. A clash could lose a set, which the verifier would notice.
  std::unordered_set<std::uint64_t> seen;
  const bool whole = for_each_disc_set(points, q.reach, nullptr, [&](const Group& set) {
    std::uint64_t hash = 0;
    for (const std::uint32_t i : set) hash += mix(i + kGoldenStep);
    if (seen.insert(hash).second) listing.sets.add(set);
    listing.work += 1e-6 + 1e-8 * static_cast<double>(set.size());
    return listing.sets.entries() <= most && !budget.interrupted();
  });
  return whole ? std::optional(std::move(listing)) : std::nullopt;
}

std::optional<Listing> list_for_bound(const PointsQuestion& q,
                                      const std::vector<std::size_t>& indices, std::size_t most,
                                      const Budget& budget) {
  std::vector<std::size_t> open =
      outside_kept({subset(q.points, indices), q.reach, q.restrictions}, Held::kPossibly);
  for (std::size_t& i : open) i = indices[i];
  return list_discs(q, std::move(open), Held::kPossibly, most, budget);
}

Groups groups_of(const Listing& listing, const Group& chosen) {
  Groups groups;
  for (const std::uint32_t s : chosen) {
    Group& group = groups.emplace_back();
    for (const std::uint32_t e : listing.sets[s])
      group.push_back(static_cast<std::uint32_t>(listing.indices[e]));
  }
  return groups;
}

PointSet centres_for(const PointsQuestion& q, const PointSurface& surface, const Listing& listing,
                     const Group& chosen, const Budget& budget) {
  if (q.restrictions.sites == nullptr)
    return surface.centres(q.points, groups_of(listing, chosen), q.reach.radius, budget);
  Group sites;
  for (const std::uint32_t s : chosen) sites.push_back(listing.sites[s]);
  return subset(*q.restrictions.sites, sites);
}

void refuse_density() {
  throw LimitError(
      "the points are too dense to list every candidate disc; the methods 'best', "
      "'fast' and 'grid' take them");
}

SetSystem exact_candidates(const Cloud& cloud, const Group& indices) {
  using tuning::points::kMostListedEntries;
  Points2d positions;
  for (const std::uint32_t i : indices) positions.push_back(cloud.positions()[i]);
  const std::optional<SetSystem> near =
      neighbours(positions, 2 + 4 * cloud.fuzz(), kMostListedEntries / 12);
  if (!near) refuse_density();
  Options alone;
  alone.threads = 1;
  const Budget unlimited(alone, 0);
  std::optional<Listing> listing =
      list_discs({cloud.points(), {cloud.radius()}, {}}, {indices.begin(), indices.end()},
                 Held::kSurely, kMostListedEntries, unlimited);
  if (!listing) refuse_density();
  return std::move(listing->sets);
}

PointSet after_kept(const PointSet* kept, const PointSet& added) {
  PointSet all = kept != nullptr ? *kept : PointSet();
  for (std::size_t k = 0; k < added.size(); ++k) PointSetAccess::append_point(all, added, k);
  return all;
}

}  // namespace disccover::detail
