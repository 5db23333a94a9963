// Basin hopping at a radius a little too small ranks layouts by uncovered area. The radius of a
// promising one then grows until its gaps close.
// See docs/notes/free.md.
#include <deque>

#include <fmt/format.h>

#include <disccover/solvers/regions/detail/free/basin_hopping.hpp>
#include <disccover/solvers/regions/detail/free/least_radius.hpp>
#include <disccover/solvers/regions/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::regions;

struct Candidate {
  double radius = 1e300;
  Points2d centres;
};

// Near its least radius r*, a layout leaves an area that goes as (r* - r)².
double shortfall(const Layout& layout, double radius) {
  return layout.arcs > 1e-12 ? std::min(2 * layout.area / layout.arcs, radius) : radius;
}

// One hopper, which hops at a radius a little too small and measures its best minima.
class RadiusSearch {
 public:
  RadiusSearch(const Domain& domain, std::size_t count, Random random, const Budget& budget)
      : hopper_(domain, random), count_(count), budget_(budget) {
    hopper_.descent.steps = static_cast<int>(std::clamp<std::size_t>(400'000 / count, 10, 1000));
    hopper_.descent.enough = 1e-11;
    hopper_.descent.tolerance = kRadiusDescentTolerance;
  }

  std::vector<Candidate> found;

  void begin(const Points2d& start) {
    if (start.empty()) {
      hopper_.restart(count_, count_ > 1000 ? 1 : 3);
    } else {
      hopper_.start({start}, count_);
    }
    measure(hopper_.layout());
    patience_ = -1;
  }

  double advance(const Candidate& best, double work) {
    const double before = hopper_.work();
    if (best.radius < best_.radius) best_ = best;
    while (hopper_.work() < before + work && !budget_.interrupted()) {
      if (hopper_.idle() <= patience_ && hopper_.layout().area > 1e-10) {
        consider(hopper_.hop());
        continue;
      }
      Random& random = hopper_.random();
      hopper_.descent.radius =
          best_.radius * (1 - kLeastSqueeze * std::exp(random.uniform(0, kSqueezeSpread)));
      patience_ = static_cast<int>(random.uniform(0.2, 1) * (30 + 2 * static_cast<double>(count_)));
      if (random.chance(kReturnChance)) {
        hopper_.start({best_.centres}, count_);
      } else {
        hopper_.restart(count_, count_ > 1000 ? 1 : kRadiusStarts);
        consider(hopper_.layout());
      }
    }
    return hopper_.work() - before;
  }

  double work() { return hopper_.work(); }

 private:
  void consider(const Layout& layout) {
    const double r = hopper_.descent.radius;
    if (layout.area > 1e-10 && r + shortfall(layout, r) > best_.radius) return;
    // The same minimum comes up again and again.
    const auto same = [&](double area) { return std::fabs(area - layout.area) < 3e-4 * area; };
    if (std::any_of(seen_.begin(), seen_.end(), same)) return;
    seen_[next_seen_++ % seen_.size()] = layout.area;
    measure(layout);
  }

  // Lets the radius grow until the gaps close.
  void measure(Layout layout) {
    Descent descent = hopper_.descent;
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
      hopper_.lbfgs().descend(layout, descent);
    }
    layout.centres = hopper_.domain().moved_to_allowed(std::move(layout.centres));
    // A thin spike hides a long gap in little area, so the estimate is put to the test.
    UncoveredArea& uncovered = hopper_.lbfgs().uncovered();
    for (double extra = 5e-4;
         uncovered.area(layout.centres, estimate * 1.0005), !uncovered.corners().empty();
         extra *= 1.5)
      estimate *= 1 + extra;
    found.push_back({estimate, std::move(layout.centres)});
    if (estimate < best_.radius) best_ = found.back();
  }

  BasinHopper hopper_;
  std::size_t count_;
  const Budget& budget_;
  Candidate best_;
  int patience_ = 0;
  std::array<double, 32> seen_ = {};
  std::size_t next_seen_ = 0;
};

}  // namespace

std::pair<Points2d, double> farthest_first(const Domain& domain, std::size_t count) {
  Random random(0);
  Points2d samples;
  for (const Domain::Side& side : domain.sides()) samples.push_back(side.a);
  for (std::size_t k = 0; k < 10 * count; ++k) samples.push_back(domain.sample(random));
  std::vector<double> distances(samples.size(), 1e300);
  Points2d centres;
  std::size_t next = 0;
  while (centres.size() < count) {
    centres.push_back(samples[next]);
    for (std::size_t k = 0; k < samples.size(); ++k)
      distances[k] = std::min(distances[k], squared_length(samples[k] - centres.back()));
    next = std::max_element(distances.begin(), distances.end()) - distances.begin();
  }
  return {std::move(centres), std::sqrt(distances[next])};
}

Points2d descended(const Domain& domain, const Points2d& start, const Budget& budget) {
  RadiusSearch search(domain, start.size(), Random(budget.seed()), budget);
  search.begin(start);
  return search.found.empty() ? start : search.found[0].centres;
}

std::vector<Points2d> least_radius_layouts(const Domain& domain, std::size_t count,
                                           const Points2d& start, Budget& budget) {
  std::deque<RadiusSearch> searches;
  for (std::size_t k = 0; k < (count > kMostForRivals ? 1 : kHoppers); ++k)
    searches.emplace_back(domain, count, Random(budget.seed(), k), budget);
  budget.for_each(searches.size(), [&](std::size_t k) {
    searches[k].begin(k == 0                    ? start
                      : k == 1 && count <= 1000 ? farthest_first(domain, count).first
                                                : Points2d());
  });
  std::vector<double> spent;
  spent.reserve(searches.size());
  for (RadiusSearch& search : searches) spent.push_back(search.work());
  std::vector<Candidate> kept;
  while (true) {
    for (std::size_t k = 0; k < searches.size(); ++k) {
      budget.charge(spent[k]);
      for (Candidate& candidate : std::exchange(searches[k].found, {}))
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
    const double slice = std::min(kRadiusSlice, budget.left() / kHoppers + 1e-4);
    budget.for_each(searches.size(),
                    [&](std::size_t k) { spent[k] = searches[k].advance(kept[0], slice); });
  }
  std::vector<Points2d> layouts;
  for (Candidate& candidate : kept) {
    if (candidate.radius < kept[0].radius * kKeptWithin)
      layouts.push_back(std::move(candidate.centres));
  }
  return layouts;
}

}  // namespace disccover::detail
