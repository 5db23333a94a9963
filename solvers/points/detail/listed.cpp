// The methods that list every candidate disc: `exact` and `greedy`.
#include <numeric>

#include <disccover/solvers/points/detail/candidates.hpp>
#include <disccover/solvers/points/detail/methods.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

SetSystem all_candidates(const Cloud& cloud) {
  Group all(cloud.positions().size());
  std::iota(all.begin(), all.end(), 0);
  return exact_candidates(cloud, all);
}

Groups groups_of(const SetSystem& system, const Group& cover) {
  Groups groups;
  for (const std::uint32_t s : cover) groups.emplace_back(system[s].begin(), system[s].end());
  return groups;
}

}  // namespace

Groups exact_groups(const Cloud& cloud, const Clustering& first, std::size_t least, Budget& budget,
                    bool& solved) {
  // The search often meets the certified bound, and then nothing is left to prove.
  Budget share =
      budget.share(kWarmShare, kLeastWarmWork + static_cast<double>(cloud.positions().size()) /
                                                    kPointsPerWarmWork);
  Groups found = best_groups(cloud, first, least, share);
  const std::size_t count = centres_of(cloud, found).size();
  if (count == least) return found;
  const SetSystem system = all_candidates(cloud);
  const Group cover = least_cover(system, budget.timed() ? 1e300 : budget.left(), budget, solved);
  return cover.size() < count ? groups_of(system, cover) : found;
}

Groups greedy_groups(const Cloud& cloud) {
  const SetSystem system = all_candidates(cloud);
  return groups_of(system, greedy_cover(system));
}

}  // namespace disccover::detail
