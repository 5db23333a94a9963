// Gul and Cohen, "Efficient covering of thin convex domains using congruent discs".
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include <disccover/algebra/interval.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/measure.hpp>
#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/experiments/detail/sweep/quantities.hpp>
#include <disccover/io/read.hpp>
#include <disccover/solvers/bounds/bounds.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/solvers/regions/detail/methods.hpp>
#include <disccover/verify/cover.hpp>

namespace disccover::detail {
namespace {

using std::numbers::pi;

// Regions on both sides of 1/π and of 2, and of the ratios at which rows really end.
void ratio_test(Results& results) {
  Table& table = results.table("Theorem 3", {"region", "A/L", "the theorem says", "a row covers"});
  bool holds = true;
  double most_with_row = 0;
  double least_without = 1e300;
  for (const char* name : {"triangle:2.2", "triangle:2.3", "triangle:2.32", "disc:0.63",
                           "disc:0.64", "rect:400,0.63", "rect:400,1.99", "rect:400,2", "disc:3.99",
                           "disc:4.01", "rect:400,4.03", "rect:400,4.05"}) {
    const Region region = read_region(name);
    const Measures measures(region);
    const double value = (measures.area(64) / measures.perimeter(64)).lower().get_d();
    const std::optional<bool> says = bounds(region, 1).row_by_ratio;
    const std::optional<Construction> found = row(region, 1);
    const bool covers = found && check_cover(region, found->discs).covered;
    table.add(name, value, !says ? "-" : *says ? "a row" : "no row", covers ? "yes" : "no");
    holds = holds && says.has_value() == (value < 1 / pi || value >= 2) &&
            says.value_or(covers) == covers;
    if (covers) most_with_row = std::max(most_with_row, value);
    if (!covers) least_without = std::min(least_without, value);
  }
  results.confirmed("Theorem 3", "A/L < 1/π gives a row, and a row needs A/L < 2",
                    "so on both sides of each limit", holds);
  results.found(
      "Theorem 3's limits", "1/π and 2",
      fmt::format("neither is sharp here: rows first fail at {:.3f}, and last cover at {:.3f}",
                  least_without, most_with_row),
      std::fabs(least_without - 1.0 / 3) < 0.01 && std::fabs(most_with_row - 1) < 0.02);
}

void rows(Results& results) {
  Table& table = results.table("One row of discs",
                               {"region", "row", "Lemma 1, along the diameter", "Theorem 4"});
  bool holds = true;
  int applied = 0;
  for (const char* name : {"rect:20,0.2", "rect:20,0.5", "rect:20,0.99", "rect:20,1.5",
                           "ellipse:10,0.2", "ellipse:10,0.35", "ellipse:10,0.9"}) {
    const Region region = read_region(name);
    const Bounds b = bounds(region, 1);
    const std::size_t count = cover_by(results, region, "row").count();
    table.add(name, count, b["parallel_row"], b["row_by_area"]);
    for (const char* bound : {"parallel_row", "row_by_area"}) {
      holds = holds && (!b[bound] || count <= b[bound]);
      applied += b[bound] && *b[bound] <= count + 1 ? 1 : 0;
    }
  }
  results.confirmed(
      "Lemma 1 and Theorem 4", "upper bounds on a row",
      fmt::format("they hold wherever they apply, and {} times within one disc", applied),
      holds && applied >= 6);
  ratio_test(results);
  const Bounds b = bounds(read_region("rect:20,0.99"), 1);
  results.corrected("Lemma 1's direction", "along the diameter",
                    fmt::format("20 × 0.99 takes {} that way, and {} along its side",
                                Table::cell(b["parallel_row"]), Table::cell(b["row"])),
                    b["row"] < b["parallel_row"]);
  // The rhombus has its diameter along the row, so the lemma applies, and d/√(4 - h²) is whole.
  const Real length = 16;
  const Real width = ratio(6, 5);
  const Region rhombus(
      Ring{{0, 0}, {length / 2, -width / 2}, {length, 0}, {length / 2, width / 2}});
  const Integer printed = floor(length / sqrt(4 - width * width)) + 1;
  const std::size_t count = cover_by(results, rhombus, "row").count();
  results.corrected("Lemma 1's count",
                    fmt::format("floor plus one: {} for a rhombus of 16 × 1.2", printed.get_str()),
                    fmt::format("the ceiling: {}", count),
                    count + 1 == printed && bounds(rhombus, 1)["parallel_row"] == count);
  results.show("ellipse", cover_by(results, read_region("ellipse:6,0.6"), "row").certificate);
}

void example_one(Results& results) {
  const double narrow = bounds(rectangle(200, 2), 1).beta_degrees;
  const double wide = bounds(rectangle(200, 40), 1).beta_degrees;
  const double beta = narrow * pi / 180;
  const double factor = (2 + 2 * std::sin(beta)) / (std::sin(beta) * (1 + std::cos(beta)));
  const double honeycomb = 4 / std::sqrt(27) + 4 / (pi * std::sqrt(3));
  const auto near = [](double a, double b) { return std::fabs(a - b) < 6e-4; };
  results.corrected("β for a = 2", "50.26°", fmt::format("{:.4f}°", narrow), near(narrow, 50.2904));
  results.confirmed("β for a = 40", "59.301°", fmt::format("{:.4f}°", wide), near(wide, 59.301));
  results.corrected("The factor of (b + 2)/2", "7.028", fmt::format("{:.4f}", factor),
                    near(factor, 2.8066));
  results.confirmed("Discs for each unit of length", "1.403", fmt::format("{:.4f}", factor / 2),
                    near(factor / 2, 1.403));
  results.corrected(
      "The gain over the honeycomb", "1.504",
      fmt::format("{:.3f}; {:.4f} is the honeycomb's own rate", 2 * honeycomb / factor, honeycomb),
      near(2 * honeycomb / factor, 1.072));
  const std::size_t staggered = cover_by(results, rectangle(200, 2), "strips").count();
  results.found(
      "200 × 2",
      fmt::format("{} by Theorem 6", Table::cell(bounds(rectangle(200, 2), 1)["stretched"])),
      fmt::format("{} in two staggered rows", staggered), staggered <= 214);
  results.show("stretched", cover_by(results, rectangle(20, 2), "stretched").certificate);
}

void widths(Results& results) {
  const std::array<const char*, 4> methods = {"row", "strips", "stretched", "lattice"};
  Table& table = results.table("Strips of length 40", {"width", "row", "strips", "stretched",
                                                       "lattice", "Theorem 6", "fewest"});
  Plot plot = {"Discs for a strip of length 40", "width", "discs", {}};
  for (const char* method : methods) plot.series.push_back({method, {}});
  bool holds = true;
  int wins = 0;
  for (int tenths = 3; tenths <= 63; tenths += 4) {
    const Region region = rectangle(40, ratio(tenths, 10));
    std::array<std::optional<Integer>, 4> counts;
    for (std::size_t k = tenths < 20 ? 0 : 1; k < methods.size(); ++k) {
      const std::size_t count = cover_by(results, region, methods[k]).count();
      counts[k] = count;
      plot.series[k].points.push_back({tenths / 10.0, static_cast<double>(count)});
    }
    const auto least = *std::min_element(counts.begin() + (counts[0] ? 0 : 1), counts.end());
    std::string winners;
    for (std::size_t k = 0; k < methods.size(); ++k) {
      if (counts[k] == least) winners.append(winners.empty() ? "" : ", ").append(methods[k]);
    }
    const std::optional<Integer> bound = bounds(region, 1)["stretched"];
    table.add(tenths / 10.0, counts[0], counts[1], counts[2], counts[3], bound, winners);
    holds = holds && counts[2] <= bound && *bound < 2 * *counts[2];
    wins += counts[1] == least ? 1 : 0;
  }
  results.confirmed("Theorem 6", "a bound on the β-lattice",
                    "the best placement meets it at all 16 widths, and never halves it", holds);
  results.found("Which method wins", "not compared",
                fmt::format("staggered strips tie or win at {} of 16 widths", wins), wins == 16);
  results.plot(plot);
}

// A hexagon with vertices at the angles 90° - β, 90° + γ and 90° + β, and their opposites.
std::array<Vec<double>, 3> corners_of(double beta, double gamma) {
  return {{{std::sin(beta), std::cos(beta)},
           {-std::sin(gamma), std::cos(gamma)},
           {-std::sin(beta), std::cos(beta)}}};
}

// Tiles met for each unit of length by a long strip of that width, on average, at the best angle.
// Its width across the strip is least where the strip runs along a side.
double rate(double width, double beta, double gamma) {
  const auto v = corners_of(beta, gamma);
  const double area = cross(v[0], v[1]) + cross(v[1], v[2]) + cross(v[2], -v[0]);
  const double across =
      std::min({std::sqrt(squared_length(v[0] + v[1])), std::sqrt(squared_length(v[1] + v[2])),
                std::sqrt(squared_length(v[2] - v[0]))});
  return (width + across) / area;
}

Quantities with_tiles(const Results& results, const std::string& region,
                      std::vector<std::string> tiles) {
  return {{region}, false, {"", "", 1, 1, std::move(tiles)}, results.options};
}

// A small part of the sweeps in docs/sweeps.md.
void at_best_placement(Results& results) {
  Table& table =
      results.table("Tiles met at the best placement, over 16 values of β and 5 skew tiles",
                    {"region", "β-hexagons", "the best β", "skew tiles", "the best β and γ"});
  const Family family({"rect:3.1..6.1,2.3..3.1:0.8", ""}, 0);
  int wins = 0;
  int losses = 0;
  bool closed = true;
  for (std::size_t k = 0; k < family.size(); ++k) {
    Quantities of = with_tiles(results, family[k].input, {"35..65:2", "44..60:4,16"});
    const Range symmetric = of("symmetric").value();
    const Range skew = of("skew").value();
    table.add(family[k].input, to_string(symmetric.upper), of.best_tiles["symmetric"],
              to_string(skew.upper), of.best_tiles["skew"]);
    closed = closed && symmetric.lower == symmetric.upper && skew.lower == skew.upper;
    wins += skew.upper < symmetric.lower ? 1 : 0;
    losses += symmetric.upper < skew.lower ? 1 : 0;
  }
  results.found("The same, at the best placement", "not considered",
                fmt::format("of {} rectangles, a skew tile wins on {} and loses on {}",
                            family.size(), wins, losses),
                closed && wins > 0 && 2 * wins < std::ssize(family));
}

// Changing β by δ changes the tiling under a region of radius ρ by at most δ(1 + ρ/sin β). So a
// grid of β on a smaller rectangle speaks for every β. See docs/notes/lattice.md.
void against_every_beta(Results& results) {
  const Point size = {ratio(31, 10), ratio(23, 10)};
  const Real margin = ratio(1, 100);
  const auto name = [](const Point& p) { return "rect:" + written({p.x, p.y}); };
  Quantities whole = with_tiles(results, name(size), {"45,15"});
  Quantities inner =
      with_tiles(results, name(size - Point{margin, margin} * 2), {"26.1..89.9:0.2"});
  const Real skew = whole("skew").value().upper;
  const Real symmetric = inner("symmetric").value().lower;
  const auto radians = [](const Real& degrees) {
    return Interval::pi(64) * Interval(degrees / 180, 64);
  };
  const Interval first = sin(radians(26));
  // Half the grid's step, and the rounding of a tile's angle.
  const Real moved = radians(ratio(100'001, 1'000'000)).upper() *
                     (1 + sqrt(squared_length(size)) / 2 / first.lower());
  // Below the grid, a tile's area 2 sin β (1 + cos β) is too small.
  const bool thin_fail = skew * 4 * first.upper() < size.x * size.y;
  results.found(
      "A skew tile against every β-hexagon, at the best placement", "not considered",
      fmt::format(
          "3.1 × 2.3 meets {} tiles with β = 45° and γ = 15°, and at least {} of any β-hexagon",
          to_string(skew), to_string(symmetric)),
      skew < symmetric && moved < margin && thin_fail);
  results.show("skew", whole.certificates.at("skew"));
}

void second_parameter(Results& results) {
  Table& table = results.table(
      "The mean count for each unit of length, over a grid of 0.1° in both parameters",
      {"width", "symmetric tiles", "their best β", "skew tiles"});
  bool loses = true;
  for (const double width : {0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 40.0}) {
    std::pair<double, double> symmetric = {1e300, 0};
    double skew = 1e300;
    for (int beta = 50; beta < 900; ++beta) {
      symmetric = std::min(symmetric, {rate(width, beta * pi / 1800, 0), beta / 10.0});
      for (int gamma = 1; gamma < beta; ++gamma)
        skew = std::min(skew, rate(width, beta * pi / 1800, gamma * pi / 1800));
    }
    table.add(width, symmetric.first, symmetric.second, skew);
    // The best symmetric tile must be that of Theorem 6, or the rate is not the paper's.
    const double beta = bounds(rectangle(1000, Real::from_double(width)), 1).beta_degrees;
    loses = loses && std::fabs(symmetric.second - beta) < 0.1;
    // Some skew tiles are symmetric ones turned, which the grid's spacing may favour by this much.
    loses = loses && skew > symmetric.first * (1 - 1e-6) &&
            rate(width, beta * pi / 180, pi / 36) > symmetric.first * 1.0001;
  }
  results.confirmed("The conjecture after Theorem 6, for the mean count",
                    "a second parameter gains nothing",
                    "at 7 widths no skew tile beats the β-hexagon, and a skew of 5° loses", loses);
  at_best_placement(results);
  against_every_beta(results);
}

}  // namespace

std::vector<Driver> thin_drivers() {
  return {{"rows", "Row covers of rectangles and ellipses", rows},
          {"example-one", "Example 1: the β-hexagon", example_one},
          {"strip-widths", "Which method wins at each width", widths},
          {"second-parameter", "Does a second parameter of the hexagon gain?", second_parameter}};
}

}  // namespace disccover::detail
