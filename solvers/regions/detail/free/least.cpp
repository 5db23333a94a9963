#include <deque>

#include <fmt/format.h>

#include <disccover/solvers/regions/detail/free/least.hpp>
#include <disccover/solvers/regions/detail/free/walker.hpp>

namespace disccover::detail {
namespace {

constexpr std::size_t kWalkers = 4;
constexpr std::size_t kKept = 4;

struct Candidate {
  double radius = 1e300;
  Spots centres;
};

// Near its least radius r*, a layout leaves an area that goes as (r* - r)².
double shortfall(const Layout& layout, double radius) {
  return layout.arcs > 1e-12 ? std::min(2 * layout.area / layout.arcs, radius) : radius;
}

// One walker, which hops at a radius a little too small and measures its best minima.
class Seeker {
 public:
  Seeker(const Terrain& terrain, std::size_t count, Random random, const Budget& budget)
      : walker_(terrain, random), count_(count), budget_(budget) {
    walker_.descent.steps = static_cast<int>(std::clamp<std::size_t>(400'000 / count, 10, 1000));
    walker_.descent.enough = 1e-11;
    walker_.descent.tolerance = 2e-3;
  }

  std::vector<Candidate> found;

  void begin(const Spots& start) {
    if (start.empty()) {
      walker_.restart(count_, count_ > 1000 ? 1 : 3);
    } else {
      walker_.start({start}, count_);
    }
    measure(walker_.layout());
    patience_ = -1;
  }

  double advance(const Candidate& best, double work) {
    const double before = walker_.work();
    if (best.radius < best_.radius) best_ = best;
    while (walker_.work() < before + work && !budget_.interrupted()) {
      if (walker_.idle() <= patience_ && walker_.layout().area > 1e-10) {
        consider(walker_.hop());
        continue;
      }
      Random& random = walker_.random();
      walker_.descent.radius = best_.radius * (1 - 0.004 * std::exp(random.uniform(0, 2.5)));
      patience_ = static_cast<int>(random.uniform(0.2, 1) * (30 + 2 * static_cast<double>(count_)));
      if (random.chance(0.15)) {
        walker_.start({best_.centres}, count_);
      } else {
        walker_.restart(count_, count_ > 1000 ? 1 : 12);
        consider(walker_.layout());
      }
    }
    return walker_.work() - before;
  }

  double work() { return walker_.work(); }

 private:
  void consider(const Layout& layout) {
    const double r = walker_.descent.radius;
    if (layout.area > 1e-10 && r + shortfall(layout, r) > best_.radius) return;
    // The same minimum comes up again and again.
    const auto same = [&](double area) { return std::fabs(area - layout.area) < 3e-4 * area; };
    if (std::any_of(seen_.begin(), seen_.end(), same)) return;
    seen_[next_seen_++ % seen_.size()] = layout.area;
    measure(layout);
  }

  // Lets the radius grow until the gaps close.
  void measure(Layout layout) {
    Descent descent = walker_.descent;
    double shrink = 0.003;
    double estimate = descent.radius;
    for (int round = 0; round < 40; ++round) {
      if (layout.area <= 1e-10) {
        descent.radius *= 1 - shrink;
        shrink = std::min(2 * shrink, 0.5);
      } else {
        const double gap = shortfall(layout, descent.radius);
        estimate = descent.radius + gap;
        if (estimate > best_.radius * 1.0003) return;
        if (gap < 3e-5 * descent.radius) break;
        descent.radius += 0.7 * gap;
      }
      if (budget_.interrupted() && best_.centres.empty()) break;
      if (budget_.interrupted()) return;
      walker_.minimiser().descend(layout, descent);
    }
    // A thin spike hides a long gap in little area, so the estimate is put to the test.
    Gaps& gaps = walker_.minimiser().gaps();
    for (double extra = 5e-4; gaps.area(layout.centres, estimate * 1.0005), !gaps.corners().empty();
         extra *= 1.5)
      estimate *= 1 + extra;
    found.push_back({estimate, std::move(layout.centres)});
    if (estimate < best_.radius) best_ = found.back();
  }

  Walker walker_;
  std::size_t count_;
  const Budget& budget_;
  Candidate best_;
  int patience_ = 0;
  std::array<double, 32> seen_ = {};
  std::size_t next_seen_ = 0;
};

}  // namespace

std::pair<Spots, double> farthest_first(const Terrain& terrain, std::size_t count) {
  Random random(0);
  Spots samples;
  for (const Terrain::Side& side : terrain.sides()) samples.push_back(side.a);
  for (std::size_t k = 0; k < 10 * count; ++k) samples.push_back(terrain.sample(random));
  std::vector<double> distances(samples.size(), 1e300);
  Spots centres;
  std::size_t next = 0;
  while (centres.size() < count) {
    centres.push_back(samples[next]);
    for (std::size_t k = 0; k < samples.size(); ++k)
      distances[k] = std::min(distances[k], squared_length(samples[k] - centres.back()));
    next = std::max_element(distances.begin(), distances.end()) - distances.begin();
  }
  return {std::move(centres), std::sqrt(distances[next])};
}

std::vector<Spots> least_radius_layouts(const Terrain& terrain, std::size_t count,
                                        const Spots& start, Budget& budget) {
  std::deque<Seeker> seekers;
  for (std::size_t k = 0; k < (count > 20'000 ? 1 : kWalkers); ++k)
    seekers.emplace_back(terrain, count, Random(budget.seed(), k), budget);
  budget.for_each(seekers.size(), [&](std::size_t k) {
    seekers[k].begin(k == 0                    ? start
                     : k == 1 && count <= 1000 ? farthest_first(terrain, count).first
                                               : Spots());
  });
  std::vector<double> spent;
  spent.reserve(seekers.size());
  for (Seeker& seeker : seekers) spent.push_back(seeker.work());
  std::vector<Candidate> kept;
  while (true) {
    for (std::size_t k = 0; k < seekers.size(); ++k) {
      budget.charge(spent[k]);
      for (Candidate& candidate : std::exchange(seekers[k].found, {}))
        kept.push_back(std::move(candidate));
    }
    std::stable_sort(kept.begin(), kept.end(),
                     [](const Candidate& a, const Candidate& b) { return a.radius < b.radius; });
    const auto alike = [](const Candidate& a, const Candidate& b) {
      return b.radius - a.radius < 4e-6 * a.radius;
    };
    kept.erase(std::unique(kept.begin(), kept.end(), alike), kept.end());
    kept.resize(std::min(kept.size(), kKept));
    if (budget.spent()) break;
    budget.report(fmt::format("least radius: {:.6f} of the first estimate", kept[0].radius));
    const double slice = std::min(0.05, budget.left() / kWalkers + 1e-4);
    budget.for_each(seekers.size(),
                    [&](std::size_t k) { spent[k] = seekers[k].advance(kept[0], slice); });
  }
  std::vector<Spots> layouts;
  for (Candidate& candidate : kept) {
    if (candidate.radius < kept[0].radius * 1.0002) layouts.push_back(std::move(candidate.centres));
  }
  return layouts;
}

}  // namespace disccover::detail
