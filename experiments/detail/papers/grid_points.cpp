// Franceschetti, Cook and Bruck: covering points by grid discs (sections 2 and 4, Appendix B).
#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/solvers/grid/grid.hpp>
#include <disccover/solvers/points/detail/set_cover.hpp>
#include <disccover/solvers/points/points.hpp>

namespace disccover::detail {
namespace {

// The fewest discs at integer points with |x|, |y| <= 20 and y >= first_row.
std::size_t on_grid(const Ring& points, const Real& squared, int first_row) {
  SetSystem system(points.size());
  for (int y = first_row; y <= 20; ++y) {
    for (int x = -20; x <= 20; ++x) {
      Group members;
      for (std::uint32_t i = 0; i < points.size(); ++i) {
        if (squared_length(points[i] - Point{x, y}) <= squared) members.push_back(i);
      }
      system.add(members);
    }
  }
  bool solved = true;
  return least_cover(system, 1e300, Budget({}, 0), solved).size();
}

void table_one(Results& results) {
  Random random(results.options.seed);
  const PointSet input = random_points(random, 400, 20);
  const std::size_t least = points(input, 1, "exact", results.options_for<PointsOptions>()).count();
  Table& table = results.table(
      fmt::format("400 random points in a square of side 20, where the least is {}", least),
      {"method", "l", "alpha", "guarantee", "discs", "ratio", "seconds"});
  std::array<bool, 2> within = {true, true};
  for (int l = 1; l <= 3; ++l) {
    for (int alpha = 2; alpha <= 6; ++alpha) {
      auto options = results.options_for<PointsOptions>();
      options.shifts = l;
      options.alpha = std::max(alpha, 3);
      Cover found;
      const double seconds =
          seconds_of([&] { found = points(input, 1, alpha == 2 ? "shifting" : "grid", options); });
      table.add(found.method, l, alpha == 2 ? "-" : std::to_string(alpha),
                to_double(found.guarantee.value_or(0)), found.count(),
                static_cast<double>(found.count()) / static_cast<double>(least), seconds);
      within[alpha == 2 ? 0 : 1] &= found.count() <= found.guarantee.value_or(0) * least;
    }
  }
  results.confirmed("Table 1, row 1", "a ratio of (1 + 1/l)²", "within it for l = 1 to 3",
                    within[0]);
  results.confirmed("Table 1, row 5", "a ratio of α(1 + 1/l)²",
                    "within it for l = 1 to 3 and every α", within[1]);
  Path times;
  for (const int side : {40, 80, 160}) {
    const PointSet many = random_points(random, static_cast<std::size_t>(side) * side, side);
    times.push_back({1.0 * side * side, seconds_of([&] {
                       points(many, 1, "grid", results.options_for<PointsOptions>());
                     })});
  }
  results.confirmed(
      "Theorem 2", "linear time",
      fmt::format("about n^{:.2f}, with the lower bound and the check", exponent_of(times)),
      exponent_of(times) < 1.6);
}

void appendix(Results& results) {
  const std::vector<GridThreshold> thresholds = grid_thresholds({}, results.options).thresholds;
  Table& table =
      results.table("The finite lattice and K = l² Σ i·C(p, i), for i below ⌈l√2⌉²",
                    {"alpha", "l", "guarantee", "p, repaired", "log10 K", "p, as printed"});
  Plot plot = {"Figure 11, on the repaired lattice", "guarantee", "log10 K", {}};
  for (const GridThreshold& t : thresholds) {
    Path& line =
        plot.series.emplace_back(Plot::Series{fmt::format("alpha = {}", t.discs), {}}).points;
    const Real r = sqrt(t.radius_squared);
    for (int l = 1; l <= 5; ++l) {
      const Integer p = ceil(2 * r * l) * ceil(2 * r * l);
      const Integer m = ceil(sqrt(Real(2 * l * l)));
      Integer k = 0;
      Integer choose = 1;
      for (long i = 1; i < m * m; ++i) {
        choose = choose * (p - i + 1) / i;
        k += choose * i * l * l;
      }
      // The paper's margins are legible for α = 3 alone.
      const auto up = [&](const Real& less) { return ceil(2 * r * l + 1 - less); };
      std::optional<Integer> printed;
      if (t.discs == 3) {
        const Real a = r / sqrt(Real(2));
        const Real b = sqrt(Real(34)) / 4;
        printed = std::min<Integer>({up(2 * a) * up(2 * a), up(2 * a) * up(a + b) + 2,
                                     up(a + b) * up(a + b) + 3, up(2 * b) * up(2 * b) + 4});
      }
      const double guarantee = static_cast<double>(t.discs) * (1 + 1.0 / l) * (1 + 1.0 / l);
      table.add(t.discs, l, guarantee, std::optional(p), std::log10(k.get_d()), printed);
      line.push_back({guarantee, std::log10(k.get_d())});
    }
  }
  results.plot(plot);
  Ring four;
  for (const auto& [x, y] : {std::pair(1771, 1777), {-771, 1777}, {-659, -784}, {1588, -800}})
    four.push_back({ratio(x, 1000), ratio(y, 1000)});
  const Real& squared = thresholds.back().radius_squared;
  const std::size_t needed = on_grid(four, squared, 0);
  results.corrected(
      "Appendix B, for α = 3", "rows y ≥ 0 serve points down to y = -5/4",
      fmt::format("(1.771, 1.777), (-0.771, 1.777), (-0.659, -0.784) and (1.588, -0.8) fit one "
                  "disc, and need {} of them",
                  needed),
      needed == 4 && least_enclosing_circle(convex_hull(four)).radius_squared <= squared);
}

void greedy(Results& results) {
  Table& table =
      results.table("Section 4's construction", {"columns k", "points", "greedy", "least"});
  bool holds = true;
  for (int k = 3; k <= 6; ++k) {
    PointSet input;
    for (int i = 1, m = 2; i <= k; ++i, m = m == 2 ? 3 : 2 * m) {
      for (int j = 0; j < m; ++j) {
        for (const int way : {-1, 1})
          input.push_back({ratio(i, k), way * (1 - Real(ratio(j, 16 * k * k * m)))});
      }
    }
    const Cover found = points(input, 1, "greedy", results.options_for<PointsOptions>());
    const std::size_t least =
        points(input, 1, "exact", results.options_for<PointsOptions>()).count();
    table.add(k, input.size(), found.count(), least);
    holds = holds && found.count() == static_cast<std::size_t>(k) && least == 2;
    if (k == 5) results.show("five", found.certificate);
  }
  results.confirmed("Section 4", "greedy takes k ≈ ln d discs against 2",
                    "k against 2, for k = 3 to 6", holds);
}

void corollary(Results& results) {
  Random random(results.options.seed);
  Table& table = results.table("Grid discs against free ones, on 15 seeded sets of 25 points",
                               {"r squared", "factor", "worst ratio seen"});
  bool holds = true;
  for (const GridThreshold& t : grid_thresholds({}, results.options).thresholds) {
    Real worst;
    for (int k = 0; k < 15; ++k) {
      const Ring input = random_points(random, 25, 1 + k % 5);
      const std::size_t least =
          points(input, sqrt(t.radius_squared), "exact", results.options_for<PointsOptions>())
              .count();
      worst = std::max(worst, Real(on_grid(input, t.radius_squared, -20)) / least);
    }
    table.add(to_string(t.radius_squared), t.discs, to_double(worst));
    holds = holds && worst <= t.discs;
  }
  results.confirmed("Corollary 1", "factors 6, 5, 4 and 3", "never passed", holds);
}

}  // namespace

std::vector<Driver> grid_point_drivers() {
  return {{"points-table", "Table 1: ratios and times", table_one},
          {"points-appendix", "Appendix B and Figure 11: the finite lattice", appendix},
          {"points-greedy", "Section 4: greedy's worst case", greedy},
          {"points-corollary", "Corollary 1 on seeded inputs", corollary}};
}

}  // namespace disccover::detail
