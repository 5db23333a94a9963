#include <deque>
#include <map>

#include <fmt/format.h>

#include <disccover/solvers/regions/detail/free/fewest.hpp>
#include <disccover/solvers/regions/detail/free/starts.hpp>
#include <disccover/solvers/regions/detail/free/walker.hpp>

namespace disccover::detail {
namespace {

constexpr std::size_t kWalkers = 4;

Walker walker_for(const Terrain& terrain, double margin, Random random) {
  Walker walker(terrain, random);
  walker.descent.radius = 1 - margin;
  walker.descent.enough = margin * margin / 8;
  walker.descent.tolerance = 1e-2;
  return walker;
}

bool covers(Walker& walker, double margin) {
  const Layout& layout = walker.layout();
  if (layout.area > 4 * margin * margin * static_cast<double>(layout.centres.size())) return false;
  Gaps& gaps = walker.minimiser().gaps();
  gaps.area(layout.centres, 1 - margin / 4);
  return gaps.corners().empty();
}

// Hops without gain before a restart. With many discs a fresh lattice pays better than a long walk.
int patience(std::size_t walker, std::size_t count) {
  return std::array{100, 5, 25, 10}[walker] / (count > 150 ? 8 : 1);
}

// The free centres of a window's cover after `work`, if it found one with fewer.
std::optional<Spots> thin_window(Walker& walker, Layout layout, double margin, double work,
                                 const Budget& budget) {
  std::optional<Spots> best;
  const std::size_t fixed = layout.fixed;
  const std::size_t count = layout.centres.size();
  walker.start(std::move(layout), count - 1);
  while (!budget.interrupted()) {
    if (covers(walker, margin)) {
      const Spots& centres = walker.layout().centres;
      best.emplace(centres.begin() + static_cast<long>(fixed), centres.end());
      if (best->size() < 2) break;
      walker.start(walker.layout(), centres.size() - 1);
    } else if (walker.work() < work) {
      walker.hop();
    } else {
      break;
    }
  }
  return best;
}

// The cells of a grid that the boundary meets, and the discs that reach each.
using Cell = std::pair<long, long>;
struct Windows {
  double side;
  Spot offset;
  std::map<Cell, std::vector<std::uint32_t>> members;

  [[nodiscard]] Cell cell(const Spot& p) const {
    return {std::lround((p.x - offset.x) / side), std::lround((p.y - offset.y) / side)};
  }
  [[nodiscard]] Spot middle(const Cell& cell) const {
    return offset + Spot{static_cast<double>(cell.first), static_cast<double>(cell.second)} * side;
  }
};

Windows windows_on(const Terrain& terrain, const Spots& centres, double side, Spot offset) {
  Windows windows = {side, offset, {}};
  for (const Terrain::Side& s : terrain.sides()) {
    for (int k = 0; k <= s.length; ++k) windows.members[windows.cell(s.a + s.along * k)];
  }
  for (std::uint32_t i = 0; i < centres.size(); ++i) {
    const Cell low = windows.cell(centres[i] - Spot{1, 1});
    const Cell high = windows.cell(centres[i] + Spot{1, 1});
    for (long x = low.first; x <= high.first; ++x) {
      for (long y = low.second; y <= high.second; ++y) {
        const auto window = windows.members.find({x, y});
        if (window != windows.members.end()) window->second.push_back(i);
      }
    }
  }
  return windows;
}

}  // namespace

Spots thin_whole(const Thinning& task, const Spots& start, std::size_t most, Budget& budget) {
  std::deque<Walker> walkers;
  for (std::size_t k = 0; k < kWalkers; ++k)
    walkers.push_back(walker_for(task.terrain, task.margin, Random(budget.seed(), k)));
  Spots best;
  for (int round = 0; most >= std::max<std::size_t>(task.lower_bound, 2) && !budget.spent();
       ++round) {
    const double slice = std::min(0.02, budget.left() / kWalkers + 1e-4);
    std::array<Spots, kWalkers> found;
    std::array<double, kWalkers> spent = {};
    budget.for_each(kWalkers, [&](std::size_t k) {
      Walker& walker = walkers[k];
      const double before = walker.work();
      if (round == 0 && k % 2 == 0) {
        walker.start({start}, most);
      } else if (round == 0) {
        walker.restart(most, 3);
      } else if (walker.layout().centres.size() > most) {
        walker.start(k == 0 || k == 1 ? Layout{best} : walker.layout(), most);
      }
      do {
        const std::size_t count = walker.layout().centres.size();
        if (covers(walker, task.margin)) {
          found[k] = walker.layout().centres;
          if (count <= std::max<std::size_t>(task.lower_bound, 2)) break;
          walker.start(walker.layout(), count - 1);
        } else if (walker.idle() > patience(k, count)) {
          walker.restart(count, 16);
        } else {
          walker.hop();
        }
      } while (walker.work() < before + slice && !budget.interrupted());
      spent[k] = walker.work() - before;
    });
    for (std::size_t k = 0; k < kWalkers; ++k) {
      budget.charge(spent[k]);
      if (found[k].empty() || found[k].size() > most) continue;
      best = std::move(found[k]);
      most = best.size() - 1;
    }
    budget.report(fmt::format("free centres: looking for {} discs", most));
  }
  return best;
}

Spots thin_by_windows(const Thinning& task, Spots centres, Budget& budget) {
  Random random(budget.seed());
  jitter(centres, 0, task.margin / 1000, random);
  for (int pass = 0; !budget.spent() && centres.size() > task.lower_bound; ++pass) {
    // Small windows gain quickly, and large ones gain more.
    const double side = std::min(14 + 3 * pass, 30) * random.uniform(0.9, 1.1);
    Windows windows =
        windows_on(task.terrain, centres, side, {random.uniform(0, side), random.uniform(0, side)});
    budget.charge(5e-8 * static_cast<double>(centres.size()));
    // A free disc lies wholly in its window, so no other window leans on it.
    const std::vector<std::pair<Cell, std::vector<std::uint32_t>>> list(windows.members.begin(),
                                                                        windows.members.end());
    std::vector<bool> replaced(centres.size());
    Spots added;
    for (std::size_t first = 0; first < list.size() && !budget.spent(); first += 32) {
      struct Outcome {
        std::vector<std::uint32_t> free;
        std::optional<Spots> centres;
        double work = 1e-5;
      };
      std::vector<Outcome> outcomes(std::min<std::size_t>(32, list.size() - first));
      const std::uint64_t seed = random.next();
      budget.for_each(outcomes.size(), [&](std::size_t k) {
        const Spot middle = windows.middle(list[first + k].first);
        Outcome& outcome = outcomes[k];
        Layout layout;
        for (const std::uint32_t i : list[first + k].second) {
          const Spot p = centres[i] - middle;
          if (std::max(std::fabs(p.x), std::fabs(p.y)) < side / 2 - 1) {
            outcome.free.push_back(i);
          } else {
            layout.centres.push_back(p);
          }
        }
        if (outcome.free.size() < 2 || budget.interrupted()) return;
        layout.fixed = layout.centres.size();
        for (const std::uint32_t i : outcome.free) layout.centres.push_back(centres[i] - middle);
        const Spot half = {side / 2, side / 2};
        const Terrain part = task.terrain.clipped({middle - half, middle + half});
        if (part.sides().empty()) return;
        Walker walker = walker_for(part, task.margin, Random(seed, k));
        const double work = 2e-5 * std::min(pass, 12) * static_cast<double>(outcome.free.size());
        outcome.centres = thin_window(walker, std::move(layout), task.margin, work, budget);
        outcome.work += walker.work() + 1e-8 * static_cast<double>(task.terrain.sides().size());
        if (!outcome.centres) return;
        for (Spot& p : *outcome.centres) p = p + middle;
      });
      for (const Outcome& outcome : outcomes) {
        budget.charge(outcome.work);
        if (!outcome.centres) continue;
        for (const std::uint32_t i : outcome.free) replaced[i] = true;
        added.insert(added.end(), outcome.centres->begin(), outcome.centres->end());
      }
      budget.report(fmt::format("free centres: {} discs", centres.size()));
    }
    for (std::size_t i = 0; i < centres.size(); ++i) {
      if (!replaced[i]) added.push_back(centres[i]);
    }
    centres = std::move(added);
  }
  return centres;
}

}  // namespace disccover::detail
