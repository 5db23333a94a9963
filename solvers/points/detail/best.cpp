// Large-neighbourhood search: windows of neighbouring discs, which grow as the gains dry up.
// See docs/notes/points.md.
#include <numeric>

#include <fmt/format.h>

#include <disccover/solvers/points/detail/methods.hpp>
#include <disccover/solvers/points/detail/nearest.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/points/detail/window.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

class Search {
 public:
  Search(const Cloud& cloud, const Clustering& first, std::size_t least, Budget& budget)
      : cloud_(cloud),
        least_(least),
        budget_(budget),
        random_(budget.seed()),
        awkward_(cloud.positions().size()) {
    Groups groups = first.groups();
    for (std::size_t k = 0; k < groups.size(); ++k)
      clusters_.push_back({first.centres[k], std::move(groups[k])});
    visits_.resize(clusters_.size());
  }

  Groups run() {
    std::size_t tried = 0;
    std::size_t before = clusters_.size();
    while (clusters_.size() > least_ && !budget_.spent()) {
      tried += sweep();
      if (tried < 2 * clusters_.size()) continue;
      // Once few windows gain, larger ones and longer searches pay better.
      if (static_cast<double>(before - clusters_.size()) * size_ <
          kGainingShare * static_cast<double>(tried)) {
        size_ = std::min(size_ * kWindowGrowth, kLargestWindow);
        effort_ = std::min(effort_ * kEffortGrowth, kMostEffort);
      }
      tried = 0;
      before = clusters_.size();
    }
    Groups groups;
    for (Cluster& cluster : clusters_) groups.push_back(std::move(cluster.points));
    return groups;
  }

 private:
  // Disjoint windows about the discs that have waited longest, over about half of all.
  Groups choose(const Nearest& nearest, std::vector<bool>& is_free) {
    const std::size_t count = clusters_.size();
    Group order(count);
    std::iota(order.begin(), order.end(), 0);
    const auto size = static_cast<std::size_t>(size_);
    if (2 * count <= 3 * size) {
      is_free.assign(count, true);
      return {order, order};
    }
    random_.shuffle(order);
    std::stable_sort(order.begin(), order.end(),
                     [&](auto a, auto b) { return visits_[a] < visits_[b]; });
    Groups windows;
    std::size_t taken = 0;
    for (const std::uint32_t seed : order) {
      if (2 * taken >= count && windows.size() % 2 == 0) break;
      if (is_free[seed]) continue;
      windows.push_back(nearest.closest_allowed(clusters_[seed].centre, size,
                                                [&](auto k) { return !is_free[k]; }));
      for (const std::uint32_t k : windows.back()) is_free[k] = true;
      taken += windows.back().size();
    }
    return windows;
  }

  [[nodiscard]] Window window_of(const Group& members, const Nearest& nearest,
                                 const std::vector<bool>& is_free) const {
    Window window;
    window.steps = static_cast<std::size_t>(effort_) * members.size();
    window.least = members.size() == clusters_.size() ? least_ : 0;
    Group around;
    for (const std::uint32_t k : members) {
      window.free.push_back(&clusters_[k]);
      nearest.within(clusters_[k].centre, 2, [&](std::size_t other) {
        if (!is_free[other]) around.push_back(static_cast<std::uint32_t>(other));
      });
    }
    std::sort(around.begin(), around.end());
    around.erase(std::unique(around.begin(), around.end()), around.end());
    for (const std::uint32_t k : around) window.fixed.emplace_back(clusters_[k].centre, k);
    return window;
  }

  // Returns the number of discs that were free.
  std::size_t sweep() {
    Points2d centres;
    for (const Cluster& cluster : clusters_) centres.push_back(cluster.centre);
    const Nearest nearest(std::move(centres));
    std::vector<bool> is_free(clusters_.size());
    const Groups windows = choose(nearest, is_free);
    budget_.charge(1e-6 * static_cast<double>(clusters_.size()));
    std::vector<Refit> refits(windows.size());
    const std::uint64_t seed = random_.next();
    for (std::size_t first = 0; first < windows.size() && !budget_.spent(); first += kBatch) {
      const std::size_t count = std::min(kBatch, windows.size() - first);
      budget_.for_each(count, [&](std::size_t k) {
        if (budget_.interrupted()) return;
        refits[first + k] = refit(cloud_, window_of(windows[first + k], nearest, is_free), awkward_,
                                  Random(seed, first + k), budget_);
      });
      for (std::size_t k = 0; k < count; ++k) budget_.charge(refits[first + k].work + 2e-5);
      budget_.report(fmt::format("points: {} discs, at least {}", clusters_.size(), least_));
    }
    if (windows[0].size() == clusters_.size()) {  // Rival searches of the whole.
      const auto rank = [](const Refit& r) { return std::pair(!r.found, r.clusters.size()); };
      refits[rank(refits[0]) <= rank(refits[1]) ? 1 : 0].found = false;
    }
    apply(windows, refits);
    return std::count(is_free.begin(), is_free.end(), true);
  }

  void apply(const Groups& windows, std::vector<Refit>& refits) {
    ++clock_;
    for (std::size_t w = 0; w < windows.size(); ++w) {
      for (const std::uint32_t i : refits[w].missed) awkward_[i] = true;
      for (const std::uint32_t k : windows[w]) visits_[k] = clock_;
      if (!refits[w].found) continue;
      for (const auto& [point, k] : refits[w].handed) clusters_[k].points.push_back(point);
      refits[w].clusters.resize(windows[w].size());
      for (std::size_t k = 0; k < windows[w].size(); ++k)
        clusters_[windows[w][k]] = std::move(refits[w].clusters[k]);
    }
    for (std::size_t k = clusters_.size(); k-- > 0;) {
      if (!clusters_[k].points.empty()) continue;
      std::swap(clusters_[k], clusters_.back());
      visits_[k] = visits_.back();
      clusters_.pop_back();
      visits_.pop_back();
    }
  }

  const Cloud& cloud_;
  std::size_t least_;
  Budget& budget_;
  Random random_;
  std::vector<Cluster> clusters_;
  std::vector<std::uint32_t> visits_;
  std::vector<bool> awkward_;
  std::uint32_t clock_ = 0;
  double size_ = kFirstWindow;    // Discs in a window.
  double effort_ = kFirstEffort;  // Steps for each.
};

}  // namespace

Groups best_groups(const Cloud& cloud, const Clustering& first, std::size_t least, Budget& budget) {
  return Search(cloud, first, least, budget).run();
}

}  // namespace disccover::detail
