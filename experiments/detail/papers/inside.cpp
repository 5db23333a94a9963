// Kaplan, Katz, Morgenstern and Sharir, "Optimal cover of points by disks in a simple polygon".
#include <cmath>
#include <set>

#include <fmt/format.h>

#include <disccover/core/convex.hpp>
#include <disccover/experiments/detail/inside_cases.hpp>
#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/io/read.hpp>
#include <disccover/search/medial_axis.hpp>
#include <disccover/solvers/inside/inside.hpp>

namespace disccover::detail {
namespace {

constexpr int kCases = 40;

void theorems(Results& results) {
  Random random(results.options.seed);
  for (const auto& [claim, name] : {std::pair("Theorem 1: discs", "disc:1"),
                                    {"Theorem 3: squares", "square:1"},
                                    {"Theorem 3: triangles", "POLYGON((0 0,3 1,1 2,0 0))"},
                                    {"Theorem 2: ellipses", "ellipse:2,1"}}) {
    const Region shape = read_region(name);
    int equal = 0;
    std::set<std::size_t> counts;
    for (int k = 0; k < kCases; ++k) {
      const Region room(random_simple(random, 9, 10));
      const PointSet points = points_in(room, 12, 10, random);
      const Cover found = inside(room, points, shape);
      counts.insert(found.count());
      equal +=
          found.optimal && found.count() == largest_independent_set({room, points, shape}) ? 1 : 0;
    }
    results.confirmed(
        claim, "the greedy cover is least",
        fmt::format("equal to brute force in {} of {} seeded cases, with {} to {} shapes", equal,
                    kCases, *counts.begin(), *counts.rbegin()),
        equal == kCases && counts.size() >= 3);
  }
  const Region room(random_simple(random, 14, 20));
  const PointSet points = points_in(room, 150, 100, random);
  results.show("discs", inside(room, points).certificate);
  results.show("squares", inside(room, points, rectangle(1, 1)).certificate);
}

// In a nearly round polygon, a point near the middle lies in the maximal disc of most vertices.
void worst_case(Results& results) {
  Random random(results.options.seed);
  Table& table = results.table("n corners, and as many points near the middle",
                               {"n = m", "axis nodes in all subtrees", "operations to solve"});
  Path sizes;
  Path steps;
  for (const int n : {16, 32, 64, 128}) {
    Ring corners;
    for (int k = 0; k < n / 2; ++k) {
      const Point u = turn_from_half_tangent(Real(ratio(4 * k - n, n)));
      for (const int way : {-1, 1}) corners.push_back({110 * way * u.x, 100 * way * u.y});
    }
    const Region room(convex_hull(corners));
    const Ring points = random_points(random, n, 10);
    const MedialAxis axis(room);
    std::size_t total = 0;
    for (std::size_t node = 0; node < axis.size(); ++node) {
      const Disc disc = axis.disc(node);
      for (const Point& p : points)
        total += std::sqrt(squared_length(to_double(p) - to_double(disc.centre))) <
                         to_double(disc.radius)
                     ? 1
                     : 0;
    }
    steps.push_back({1.0 * n, steps_of([&] { inside(room, points); })});
    table.add(n, total, steps.back().y);
    sizes.push_back({1.0 * n, static_cast<double>(total)});
  }
  results.confirmed("Figure 1(b)", "the subtrees have total size Θ(mn)",
                    fmt::format("n^{:.2f} for m = n, while the solver takes n^{:.2f} operations",
                                exponent_of(sizes), exponent_of(steps)),
                    std::fabs(exponent_of(sizes) - 2) < 0.2);
}

void inside_growth(Results& results) {
  Random random(results.options.seed);
  Plot plot = {
      "Operations to solve and certify", "points m, with m/100 corners", "operations", {}, true};
  for (const std::string kind : {"discs", "squares", "annulus"}) {
    Path& steps = plot.series.emplace_back(Plot::Series{kind, {}}).points;
    for (const std::size_t m : {10'000, 30'000, 100'000}) {
      const Container room =
          kind == "annulus" ? Container(Annulus{900, 1000, {}}) : wavy_polygon(m / 100, random);
      const PointSet points = points_in(room, m, 1000, random);
      const Region shape = read_region(kind == "squares" ? "square:1" : "disc:1");
      steps.push_back({static_cast<double>(m), steps_of([&] { inside(room, points, shape); })});
    }
    // Over this range m log² m grows as m^1.19.
    results.grows("Running time: " + kind, "near-linear", "m", steps, 0.9, 1.25);
  }
  results.plot(plot);
}

void annuli(Results& results) {
  Random random(results.options.seed);
  for (const auto& [outer, shift] : {std::pair(3, 0), {13, 0}, {13, 4}, {15, 0}, {100, 0}}) {
    const Annulus annulus = {1, outer, {shift, 0}};
    int equal = 0;
    for (int k = 0; k < kCases; ++k) {
      const PointSet points = points_in(annulus, 9, 10, random);
      const Cover found = inside(annulus, points);
      equal += found.optimal && found.count() == fewest_in_annulus(annulus, points) ? 1 : 0;
    }
    const std::string claim =
        fmt::format("Radii 1 and {}{}", outer, shift > 0 ? ", not concentric" : "");
    const std::string computed =
        fmt::format("equal to brute force in {} of {} seeded cases", equal, kCases);
    if (outer < 14)
      results.confirmed(claim, "Theorem 4, below a ratio of 13.93", computed, equal == kCases);
    if (outer > 14)
      results.found(claim, "open: is it hard beyond the limit?", computed, equal == kCases);
  }
  const Annulus wide = {1, 100, {}};
  const Ring three = {{10, 0}, {-5, 9}, {-5, -9}};
  bool pairs_fit = true;
  for (std::size_t k = 0; k < 3; ++k)
    pairs_fit = pairs_fit && inside(wide, Ring{three[k], three[(k + 1) % 3]}).count() == 1;
  const Cover found = inside(wide, three);
  results.found(
      "The closing question", "does a wider annulus make it hard?",
      "no: the Helly property fails (three points fit in pairs, and need 2), but piercing "
      "arcs does not need it",
      pairs_fit && found.count() == 2);
  const Annulus ring = {4, 10, {2, 1}};
  results.show("eccentric", inside(ring, points_in(ring, 60, 100, random)).certificate);
}

}  // namespace

std::vector<Driver> inside_drivers() {
  return {{"inside-theorems", "Theorems 1 to 3 against brute force", theorems},
          {"inside-worst-case", "Figure 1(b): subtrees of quadratic size", worst_case},
          {"inside-growth", "Measured growth", inside_growth},
          {"inside-annuli", "Theorem 4, on both sides of its limit", annuli}};
}

}  // namespace disccover::detail
