// Exact set cover: reduce, split into components, and solve each exhaustively or by branch and cut.
// See NOTES.md, "Points".
#include <bit>
#include <numeric>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/core/detail/disjoint_sets.hpp>
#include <disccover/solvers/points/detail/set_cover.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

// Exhaustive search over at most 64 elements. The shifting methods solve thousands of these, and
// starting Cbc for each would take far longer.
class SmallSearch {
 public:
  using Mask = std::uint64_t;

  SmallSearch(const SetSystem& system, Group& cover) : cover_(cover), masks_(system.size()) {
    const SetSystem holders = system.transposed();
    Group order(holders.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](auto a, auto b) { return holders[a].size() < holders[b].size(); });
    for (const std::uint32_t e : order) {
      for (const std::uint32_t s : holders[e]) masks_[s] |= Mask{1} << holders_.size();
      holders_.emplace_back(holders[e].begin(), holders[e].end());
    }
    for (const Group& sets : holders_) {
      Mask& near = neighbours_.emplace_back();
      for (const std::uint32_t s : sets) near |= masks_[s];
    }
  }

  bool run() {
    search(~Mask{0} >> (64 - holders_.size()));
    return nodes_ < kMostNodes;
  }

 private:
  void search(Mask open) {
    if (++nodes_ >= kMostNodes) return;
    count_steps();
    std::size_t bound = path_.size();
    for (Mask left = open; left != 0; left &= ~neighbours_[std::countr_zero(left)]) ++bound;
    if (bound >= cover_.size()) return;
    if (open == 0) {
      cover_ = path_;
      return;
    }
    const Group& options = holders_[std::countr_zero(open)];
    for (const std::uint32_t s : options) {
      const Mask own = masks_[s] & open;
      const auto dominates = [&](std::uint32_t t) {
        return (own & ~masks_[t]) == 0 && (own != (masks_[t] & open) || t < s);
      };
      if (std::any_of(options.begin(), options.end(), dominates)) continue;
      path_.push_back(s);
      search(open & ~own);
      path_.pop_back();
    }
  }

  Group& cover_;
  std::vector<Mask> masks_;
  Groups holders_;
  std::vector<Mask> neighbours_;
  Group path_;
  std::size_t nodes_ = 0;
};

}  // namespace

Group least_cover(const SetSystem& system, double work, const Budget& budget, bool& solved) {
  const Reduced reduced = reduce(system);
  const SetSystem& core = reduced.system;
  DisjointSets links(core.elements());
  for (std::size_t s = 0; s < core.size(); ++s) {
    for (const std::uint32_t e : core[s]) links.join(core[s][0], e);
  }
  const Groups components = links.groups();
  std::vector<SetSystem> parts;
  Groups originals(components.size());
  std::vector<std::pair<std::size_t, std::uint32_t>> homes(core.elements());
  for (const Group& component : components) {
    for (std::uint32_t k = 0; k < component.size(); ++k) homes[component[k]] = {parts.size(), k};
    parts.emplace_back(component.size());
  }
  for (std::size_t s = 0; s < core.size(); ++s) {
    Group members;
    for (const std::uint32_t e : core[s]) members.push_back(homes[e].second);
    parts[homes[core[s][0]].first].add(members);
    originals[homes[core[s][0]].first].push_back(reduced.sets[s]);
  }

  Random random(budget.seed());
  Groups covers;
  std::vector<std::size_t> open;
  for (const SetSystem& part : parts) {
    Group& cover = covers.emplace_back(greedy_cover(part));
    if (part.elements() <= 64 && SmallSearch(part, cover).run()) continue;
    improve({part, nullptr, std::min<std::size_t>(20 * cover.size() * cover.size(), 3'000'000)},
            cover, random, budget);
    open.push_back(covers.size() - 1);
  }
  for (const std::size_t k : open) {
    const double share =
        static_cast<double>(parts[k].entries()) / static_cast<double>(core.entries());
    solved = branch_and_cut(parts[k], covers[k], work * share, budget) && solved;
  }
  Group result = reduced.forced;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    for (const std::uint32_t s : covers[k]) result.push_back(originals[k][s]);
  }
  return result;
}

}  // namespace disccover::detail
