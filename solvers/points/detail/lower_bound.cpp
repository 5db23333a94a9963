// Lower bounds for point sets: weights on points, such that no disc holds more than one unit.
#include <map>
#include <numeric>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/spacing.hpp>
#include <disccover/solvers/points/detail/candidates.hpp>
#include <disccover/solvers/points/detail/methods.hpp>
#include <disccover/solvers/points/detail/nearest.hpp>
#include <disccover/verify/detail/claims.hpp>

namespace disccover::detail {
namespace {

constexpr std::int64_t kUnit = std::int64_t{1} << 30;
constexpr std::size_t kMostAtOnce = 3000;
constexpr std::size_t kMostEntries = 8'000'000;

// The points that may take a weight, and their weights so far.
struct Packing {
  Group points;
  Spots spots;
  std::vector<double> weights;
};

// The best weights for the `free` points, with those of `fixed` held; empty if no better.
std::vector<double> repack(const Packing& packing, const Group& free, const Group& fixed,
                           double fuzz, double work, const Budget& budget, double& spent) {
  Spots spots;
  for (const Group* group : {&free, &fixed}) {
    for (const std::uint32_t k : *group) spots.push_back(packing.spots[k]);
  }
  const std::optional<Candidates> candidates = near_candidates(spots, fuzz, kMostEntries);
  spent += candidates ? candidates->work : 0.05;
  if (!candidates) return {};
  Reduced reduced = {SetSystem(free.size()), {}, Group(free.size()), {}};
  std::vector<double> room;
  if (fixed.empty()) {
    reduced = reduce(candidates->sets, false, 4);
    room.assign(reduced.system.size(), 1);
  } else {
    std::iota(reduced.elements.begin(), reduced.elements.end(), 0);
    for (std::size_t s = 0; s < candidates->sets.size(); ++s) {
      Group members;
      double left = 1;
      for (const std::uint32_t e : candidates->sets[s]) {
        if (e < free.size()) members.push_back(e);
        if (e >= free.size()) left -= packing.weights[fixed[e - free.size()]];
      }
      if (members.empty()) continue;
      reduced.system.add(members);
      room.push_back(std::max(left, 0.0));
    }
  }
  const std::vector<double> found = packing_weights(reduced.system, room, work, budget, spent);
  std::vector<double> weights(free.size());
  double gain = 0;
  for (std::size_t e = 0; e < found.size(); ++e) gain += weights[reduced.elements[e]] = found[e];
  for (const std::uint32_t k : free) gain -= packing.weights[k];
  return gain > -1e-7 ? weights : std::vector<double>();
}

// Block ascent over squares. Those of one colour are too far apart to share a disc.
void ascend(Packing& packing, double fuzz, double side, Random& random, Budget& budget) {
  const Nearest nearest(packing.spots);
  const Spot offset = {random.uniform(0, side), random.uniform(0, side)};
  std::array<std::map<std::pair<long, long>, Group>, 4> colours;
  for (std::uint32_t k = 0; k < packing.spots.size(); ++k) {
    const Spot p = (packing.spots[k] + offset) / side;
    const std::pair cell = {std::lround(p.x), std::lround(p.y)};
    colours[(cell.first & 1) + 2 * (cell.second & 1)][cell].push_back(k);
  }
  budget.charge(5e-7 * static_cast<double>(packing.spots.size()));
  for (auto& colour : colours) {
    for (auto next = colour.begin(); next != colour.end() && !budget.spent();) {
      Groups batch;
      for (; next != colour.end() && batch.size() < 16; ++next)
        batch.push_back(std::move(next->second));
      std::vector<std::vector<double>> found(batch.size());
      std::vector<double> spent(batch.size());
      budget.for_each(batch.size(), [&](std::size_t b) {
        const Group& free = batch[b];
        if (budget.interrupted()) return;
        Box<double> box = {packing.spots[free[0]], packing.spots[free[0]]};
        for (const std::uint32_t k : free) box.include(packing.spots[k]);
        const Box<double> wide = {box.lower - Spot{2.01, 2.01}, box.upper + Spot{2.01, 2.01}};
        Group fixed;
        nearest.within(
            (box.lower + box.upper) / 2.0, length(wide.upper - wide.lower) / 2, [&](std::size_t k) {
              if (packing.weights[k] > 0 && overlap(wide, {packing.spots[k], packing.spots[k]}) &&
                  !std::binary_search(free.begin(), free.end(), k))
                fixed.push_back(static_cast<std::uint32_t>(k));
            });
        if (free.size() > 1) found[b] = repack(packing, free, fixed, fuzz, 0.5, budget, spent[b]);
      });
      for (std::size_t b = 0; b < batch.size(); ++b) {
        budget.charge(spent[b] + 1e-5);
        for (std::size_t k = 0; k < found[b].size(); ++k)
          packing.weights[batch[b][k]] = found[b][k];
      }
    }
  }
}

}  // namespace

LowerBoundClaim separated_bound(const Cloud& cloud, const Clustering& first) {
  const Spots& spots = cloud.spots();
  // A sweep packs more tightly than the input's order. A large input offers each disc's lowest
  // point.
  Group order(spots.size() <= 200'000 ? spots.size() : first.centres.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::uint32_t i = 0; i < spots.size() && order.size() < spots.size(); ++i) {
    std::uint32_t& lowest = order[first.owners[i]];
    if (first.owners[lowest] != first.owners[i] || spots[i].y < spots[lowest].y) lowest = i;
  }
  std::sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::tie(spots[a].y, spots[a].x, a) < std::tie(spots[b].y, spots[b].x, b);
  });
  const double apart = 2 + 4 * cloud.fuzz();
  Spacing<2> seen(apart);
  std::map<std::array<double, 2>, std::uint32_t> chosen;
  const bool few = spots.size() <= kMostAtOnce;
  Weights proof;
  for (const std::uint32_t i : order) {
    const auto is_near = [&](const std::array<double, 2>& q) {
      const double distance = length(spots[i] - Spot{q[0], q[1]});
      if (!few || std::fabs(distance - 2) > apart - 2) return distance <= apart;
      return squared_length(cloud.exact(i) - cloud.exact(chosen.at(q))) <= 4;
    };
    if (seen.any({spots[i].x, spots[i].y}, is_near)) continue;
    seen.add({spots[i].x, spots[i].y});
    if (few) chosen[{spots[i].x, spots[i].y}] = i;
    proof.indices.push_back(i);
  }
  return {proof.indices.size(), cloud.radius(), std::move(proof)};
}

LowerBoundClaim weighted_bound(const Cloud& cloud, const Clustering& first,
                               LowerBoundClaim separated, Budget& budget) {
  const Spots& spots = cloud.spots();
  std::vector<char> is_separated(spots.size());
  for (const std::size_t i : std::get<Weights>(separated.proof).indices) is_separated[i] = 1;
  const auto packing_of = [&](std::size_t per_disc) {
    std::vector<char> used = is_separated;
    for (const Group& group : first.groups()) {
      for (const std::uint32_t i : outermost(spots, group, per_disc)) used[i] = 1;
    }
    Packing packing;
    for (std::uint32_t i = 0; i < spots.size(); ++i) {
      if (used[i] == 0) continue;
      packing.points.push_back(i);
      packing.spots.push_back(spots[i]);
      packing.weights.push_back(is_separated[i]);
    }
    return packing;
  };
  Packing packing;
  bool whole = false;
  for (const std::size_t per_disc : {kMostAtOnce, std::size_t{24}}) {
    if (whole || spots.size() > kMostAtOnce) break;
    packing = packing_of(per_disc);
    Group all(packing.points.size());
    std::iota(all.begin(), all.end(), 0);
    double spent = 0;
    std::vector<double> found =
        repack(packing, all, {}, cloud.fuzz(), budget.left(), budget, spent);
    budget.charge(spent);
    whole = !found.empty();
    if (whole) packing.weights = std::move(found);
  }
  if (!whole) packing = packing_of(6);
  Random random(budget.seed());
  for (int pass = 0; !whole && pass < 12 && !budget.spent(); ++pass)
    ascend(packing, cloud.fuzz(), 12 + 2 * pass, random, budget);

  Weights proof;
  proof.unit = kUnit;
  for (std::size_t k = 0; k < packing.points.size(); ++k) {
    const double scaled = packing.weights[k] * static_cast<double>(kUnit);
    if (scaled < 2) continue;
    proof.indices.push_back(packing.points[k]);
    proof.weights.push_back(static_cast<std::int64_t>(scaled - 0.5));
  }
  const auto proved =
      weighted_bound(subset(cloud.points(), proof.indices), proof.weights, kUnit, cloud.radius());
  const auto* count = std::get_if<std::size_t>(&proved);
  if (count == nullptr || *count <= separated.count) return separated;
  return {*count, cloud.radius(), std::move(proof)};
}

}  // namespace disccover::detail
