// Gul, Cohen and Haber, "Efficient covering of convex domains by congruent discs".
#include <numbers>
#include <set>

#include <fmt/format.h>

#include <disccover/core/convex.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/measure.hpp>
#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/io/read.hpp>
#include <disccover/search/complex.hpp>
#include <disccover/solvers/bounds/bounds.hpp>
#include <disccover/solvers/bounds/detail/extent.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/solvers/regions/detail/placement.hpp>
#include <disccover/verify/cover.hpp>

namespace disccover::detail {
namespace {

constexpr double kHexagon = 1.5 * std::numbers::sqrt3;
using std::numbers::pi;

Region pentagon(int size) {
  Ring ring = {{0, 0}, {91, 7}, {100, 63}, {40, 89}, {-11, 46}};
  for (Point& p : ring) p = p * Real(ratio(size, 100));
  return Region(ring);
}

// Two neighbours of the lattice reach further than their hexagons do.
void overhang(Results& results) {
  const Region strip = rectangle(ratio(37, 10), ratio(1, 10));
  const Cover placed = cover_by(results, strip, "lattice");
  const Point middle = bounding_box(strip).upper / Real(2);
  Discs two;
  two.add(
      LatticeDiscs{{middle - Tile().u() / Real(2), Tile().u(), Tile().v()}, {{0, 0}, {1, 0}}, 1});
  results.corrected(
      "Section 1", "optimal among covers based on the lattice",
      fmt::format(
          "optimal in hexagons met: 3.7 × 0.1 meets at least {}, and {} lattice discs cover it",
          placed.count(), two.size()),
      placed.lattice.value().optimal && placed.count() > two.size() &&
          check_cover(strip, two).covered);
}

// Each term of Theorem 5 comes close to a cover, on the kind of region that it is meant for.
void sharpness(Results& results) {
  const auto share = [&](const Region& region, const char* bound, const char* method) {
    return bounds(region, 1)[bound].value().get_d() /
           static_cast<double>(cover_by(results, region, method).count());
  };
  const double fat = share(pentagon(200), "area", "aligned");
  const double thin = share(rectangle(1000, ratio(1, 100)), "perimeter", "row");
  results.confirmed(
      "After Theorem 5", "both terms are asymptotically sharp",
      fmt::format(
          "they reach {:.3f} of a cover of a large pentagon, and {:.3f} of one of a thin strip",
          fat, thin),
      std::min(fat, thin) > 0.97 && std::max(fat, thin) <= 1);
}

void all_bounds(Results& results) {
  Table& table =
      results.table("Bounds beside the counts achieved",
                    {"region", "Theorem 5, area", "Theorem 5, perimeter", "best lower bound",
                     "best", "lattice", "aligned", "Lemma 4", "Equation (1)", "section 6.2"});
  bool upper_holds = true;
  bool lower_holds = true;

  for (const char* name :
       {"square:3", "square:6.5", "square:13", "triangle:5", "triangle:12.5", "rect:15,2.2",
        "rect:40,0.6", "disc:3", "disc:7", "ellipse:8,2", "ngon:5,4", "ngon:8,6"}) {
    const Region region = read_region(name);
    const Bounds b = bounds(region, 1);
    const Cover best = cover_by(results, region, "best");
    const std::size_t lattice = cover_by(results, region, "lattice").count();
    const std::size_t aligned = cover_by(results, region, "aligned").count();
    table.add(name, b["area"], b["perimeter"], best.lower_bound, best.count(), lattice, aligned,
              b["widths"], b["blaschke"], b["thin"]);
    upper_holds = upper_holds && lattice <= aligned && aligned <= b["widths"] &&
                  b["widths"] <= b["blaschke"] && b["widths"] <= b["thin"];
    const Measures measures(region);
    const double area = (measures.area(64).lower().get_d() - 2 * pi * pi * pi / 3) / kHexagon;
    const double perimeter = measures.perimeter(64).lower().get_d() / 4 - pi;
    for (const auto& [key, value] : {std::pair("area", area), {"perimeter", perimeter}})
      lower_holds = lower_holds && b[key] == Integer(std::max(0.0, std::ceil(value))) &&
                    b[key] <= best.count();
  }
  results.confirmed("Theorem 4 and section 6.2", "the algorithms meet the upper bounds",
                    "in all 12 regions", upper_holds);
  results.corrected("Theorem 5", "max(2A/(3√3), L/4) - C",
                    "2(A - 2π³/3)/(3√3) and L/4 - π hold in all 12", lower_holds);
  sharpness(results);
  overhang(results);
  const Cover one = cover_by(results, Region(Ellipse{1, 1}), "lattice");
  results.corrected("The algorithms' first test", "the enclosing circle's diameter is at most 1",
                    fmt::format("its radius: a disc of diameter 2 takes {}", one.count()),
                    one.count() == 1);
}

void mean_count(Results& results) {
  constexpr int kTrials = 3000;
  const Region region = pentagon(9);
  const Model model(region, 1, {});
  const Ring hull = hull_around(region);
  const Point normal = least_three_widths(hull).front();
  const Measures measures(region);
  const double area = measures.area(64).lower().get_d();
  const double perimeter = measures.perimeter(64).lower().get_d();
  Random random(results.options.seed);
  // The mean, and five standard errors.
  const auto sample = [&](const std::function<double()>& half_tangent) {
    Vec<double> sums;
    for (int k = 0; k < kTrials; ++k) {
      const Point shift =
          from_doubles({random.uniform(0, std::numbers::sqrt3), random.uniform(0, 1.5)});
      const auto count =
          static_cast<double>(tiles_met(model, {shift, Real::from_double(half_tangent())}).size());
      sums = sums + Vec<double>{count, count * count} / double{kTrials};
    }
    return std::pair(sums.x, 5 * std::sqrt((sums.y - sums.x * sums.x) / kTrials));
  };
  const auto [fixed, fixed_error] =
      sample([t = to_double(half_tangent_onto_x(normal))] { return t; });
  const auto [turned, error] = sample([&] { return std::tan(random.uniform(0, pi / 6)); });
  const double lemma =
      (area + to_double(three_widths(hull, normal) / sqrt(squared_length(normal)))) / kHexagon + 1;
  const double equation = (area + 3 * perimeter / pi) / kHexagon + 1;
  const double misprint = equation + area * (1 / std::numbers::sqrt3 - 1 / kHexagon);
  const auto mean = [](double value, double spread) {
    return fmt::format("{:.2f} ± {:.2f} over {} placements of a pentagon", value, spread,
                       int{kTrials});
  };
  results.confirmed("Lemma 4, at the best angle", fmt::format("{:.2f}", lemma),
                    mean(fixed, fixed_error), std::fabs(fixed - lemma) < fixed_error);
  const Bounds b = bounds(region, 1);
  const std::size_t aligned = cover_by(results, region, "aligned").count();
  results.corrected(
      "Theorem 6", fmt::format("the ceiling of the mean count, {}", std::ceil(lemma)),
      fmt::format("its floor, {}; Algorithm 1 takes {}", Table::cell(b["widths"]), aligned),
      b["widths"] == Integer(lemma) && b["blaschke"] == Integer(equation) &&
          aligned <= b["widths"]);
  results.confirmed("Equation (1), at any angle", fmt::format("{:.2f}", equation),
                    mean(turned, error), std::fabs(turned - equation) < error);
  results.corrected("Equation (4), with 2√3 for 3√3", fmt::format("{:.2f}", misprint),
                    mean(turned, error), std::fabs(turned - misprint) > error);
}

void ratios(Results& results) {
  Table& table = results.table("Algorithm 1 against the best lower bound",
                               {"region", "aligned", "lower bound", "ratio"});
  Plot plot = {"Algorithm 1 over the lower bound",
               "length",
               "ratio",
               {{"fat pentagon", {}}, {"strip of width 1.3", {}}},
               true};
  double worst = 0;
  for (std::size_t kind = 0; kind < 2; ++kind) {
    for (const int size : {10, 20, 50, 100, 200, 500}) {
      const Cover found =
          cover_by(results, kind == 0 ? pentagon(size) : rectangle(size, ratio(13, 10)), "aligned");
      const double value =
          static_cast<double>(found.count()) / static_cast<double>(found.lower_bound);
      table.add(fmt::format("{}, length {}", plot.series[kind].name, size), found.count(),
                found.lower_bound, value);
      plot.series[kind].points.push_back({static_cast<double>(size), value});
      if (size == 500) worst = std::max(worst, value);
    }
  }
  const double limit = 1 + 8 / (pi * std::numbers::sqrt3);
  const Path& fat = plot.series[0].points;
  // The two terms of Theorem 5 are equal at this width, where the theorem's own ratio peaks.
  const Bounds b = bounds(rectangle(5000, ratio(1299, 1000)), 1);
  const double peak =
      b["blaschke"].value().get_d() / std::max(b["area"], b["perimeter"]).value().get_d();
  results.confirmed(
      "Theorem 11", fmt::format("a ratio of {:.4f} + o(1)", limit),
      fmt::format(
          "its bounds reach {:.4f} on 5000 × 1.299; Algorithm 1 has at most {:.4f} at length 500",
          peak, worst),
      std::fabs(peak - limit) < 0.01 && 1 <= worst && worst <= limit);
  results.confirmed("Conclusion 12", "the ratio tends to 1 for fat regions",
                    fmt::format("{:.4f} at length 10, {:.4f} at 500", fat.front().y, fat.back().y),
                    1 <= fat.back().y && fat.back().y < 1.02);
  results.plot(plot);
}

void unit_width(Results& results) {
  const Cover aligned = cover_by(results, rectangle(20, 1), "aligned");
  const Cover lattice = cover_by(results, rectangle(20, 1), "lattice");
  results.confirmed("Section 5.2: a rectangle of width 1", "Algorithm 1's angle is not the best",
                    fmt::format("20 × 1 meets {} hexagons at that angle, and {} at the best",
                                aligned.count(), lattice.count()),
                    lattice.count() < aligned.count());
  const Cover wider = cover_by(results, rectangle(20, ratio(1001, 1000)), "lattice");
  results.corrected(
      "Theorem 9", "three surfaces meet in isolated points",
      fmt::format("this optimum lies where surfaces coincide: at width 1.001 it is {}",
                  wider.count()),
      wider.count() > lattice.count());
  results.show("aligned", aligned.certificate);
  results.show("lattice", lattice.certificate);
}

void arrangements(Results& results) {
  Random random(results.options.seed);
  Table& table = results.table("The full arrangement against branch and bound",
                               {"polygon", "critical angles", "least depth", "branch and bound",
                                "tiles met at the best vertex"});
  std::vector<std::pair<const char*, Region>> regions = {{"pentagon", pentagon(8)},
                                                         {"rectangle", rectangle(10, 7)}};
  for (int k = 0; k < 3; ++k) {
    regions.emplace_back("convex", random_convex(random, 3 + k, 4 + 3 * k));
    regions.emplace_back("simple", random_simple(random, 5, 4 + 2 * k));
  }
  bool equal = true;
  std::set<std::size_t> depths;
  for (const auto& [name, region] : regions) {
    const Arrangement whole = arrangement(region, 1, results.options);
    const Model model(region, 1, {});
    Budget budget(results.options, 100);
    const Placed placed = best_placement(model, std::nullopt, budget);
    const std::size_t met = tiles_met(model, whole.best).size();
    table.add(name, whole.critical_angles.size(), whole.min_depth, placed.count, met);
    equal = equal && placed.count == whole.min_depth && placed.lower_bound == met &&
            met == placed.count;
    depths.insert(whole.min_depth);
  }
  results.figures.push_back(draw(slice(regions[2].second, 1, 0)));
  results.figures.push_back(draw(arrangement(rectangle(5, 1), 1, results.options)));
  results.confirmed("Theorems 7 to 10, and Algorithm 3", "a vertex of the arrangement is optimal",
                    fmt::format("equal to branch and bound on {} polygons, at depths from {} to {}",
                                regions.size(), *depths.begin(), *depths.rbegin()),
                    equal && *depths.rbegin() >= 30);
}

// The proof of Theorem 14 counts (2D + 7)²(N + 6) + 6 surfaces, and six vertices to a triple. Only
// O(D) facets cross a slice, so it has O(D²) vertices, and each moves O(D) far as the region turns.
void complex_size(Results& results) {
  Table& table = results.table("The cell complex of a square against the paper's bound",
                               {"diameter D", "critical angles", "vertices", "edges", "faces",
                                "cells", "cells that are no ball", "bound on the vertices"});
  Plot plot = {"Vertices against diameter",
               "diameter D",
               "vertices",
               {{"measured", {}}, {"Theorem 14's bound", {}}},
               true};
  bool euler_holds = true;
  double share = 0;
  for (const int size : {2, 4, 6, 8}) {
    const CellComplex c = cell_complex(rectangle(size, size), 1, results.options);
    const double diameter = size * std::numbers::sqrt2;
    const double surfaces = std::pow(2 * diameter + 7, 2) * (4 + 6) + 6;
    const double bound = surfaces * (surfaces - 1) * (surfaces - 2);
    const auto vertices = static_cast<double>(c.vertices.size());
    long euler = std::ssize(c.vertices) - std::ssize(c.edges);
    for (const CellComplex::Face& face : c.faces) euler += face.euler;
    for (const CellComplex::Cell& cell : c.cells) euler -= cell.euler;
    euler_holds = euler_holds && euler == 1;
    share = std::max(share, vertices / bound);
    table.add(diameter, c.arrangement.critical_angles.size(), c.vertices.size(), c.edges.size(),
              c.faces.size(), c.cells.size(),
              std::ranges::count_if(c.cells, [](const auto& cell) { return cell.euler != 1; }),
              bound);
    plot.series[0].points.push_back({diameter, vertices});
    plot.series[1].points.push_back({diameter, bound});
  }
  const double exponent = exponent_of(plot.series[0].points);
  results.confirmed(
      "Theorem 14: the size of the arrangement", "O(D^6) vertices for fixed N",
      fmt::format(
          "they grow as D^{:.2f} (expected: 1.7 to 3), and are at most {:.0e} of the bound; "
          "each complex satisfies Euler's relation",
          exponent, share),
      euler_holds && exponent > 1.7 && exponent < 3 && share < 1e-6);
  results.plot(plot);
}

// Each range lies around our own rate, well below the paper's bound.
void growth(Results& results) {
  Plot plot = {"Operations against diameter", "diameter D", "operations", {}, true};
  const auto measure = [&](const char* claim, const char* name, int printed,
                           const std::vector<int>& sizes, double least, double most,
                           const auto& run) {
    Path& steps = plot.series.emplace_back(Plot::Series{name, {}}).points;
    for (const int size : sizes)
      steps.push_back({static_cast<double>(size), steps_of([&] { run(size); })});
    results.grows(fmt::format("{}: {}", claim, name), fmt::format("O(D^{}) for fixed N", printed),
                  "D", steps, least, most);
  };
  const auto place = [&](const Region& region) {
    cover(region, 1, "lattice", results.on_one_thread<CoverOptions>());
  };
  measure("Theorem 13", "one slice", 3, {4, 8, 16, 32}, 1, 2,
          [](int size) { slice(pentagon(size), 1, ratio(1, 7)); });
  measure("Theorem 14", "the whole prism", 8, {2, 3, 4, 6}, 1.5, 3,
          [&](int size) { arrangement(pentagon(size), 1, results.on_one_thread()); });
  measure("Theorem 14", "branch and bound, convex", 8, {10, 20, 40, 80}, 1, 2.5,
          [&](int size) { place(pentagon(size)); });
  measure("Theorem 15", "branch and bound, non-convex", 8, {10, 20, 40, 80}, 1, 2.5, [&](int size) {
    Ring ring = {{0, 0}, {91, 7}, {53, 38}, {100, 63}, {40, 89}, {29, 44}, {-11, 46}};
    for (Point& p : ring) p = p * Real(ratio(size, 100));
    place(Region(ring));
  });
  results.plot(plot);
}

}  // namespace

std::vector<Driver> convex_drivers() {
  return {{"convex-bounds", "Every bound beside the counts achieved", all_bounds},
          {"mean-count", "The mean count over random placements", mean_count},
          {"ratio", "The approximation ratio, for fat and thin regions", ratios},
          {"width-one", "The rectangle of width 1", unit_width},
          {"arrangement", "The arrangements of Algorithms 1 to 3", arrangements},
          {"arrangement-size", "The size of the cell complex against Theorem 14", complex_size},
          {"lattice-growth", "Operations against Theorems 13 to 15", growth}};
}

}  // namespace disccover::detail
