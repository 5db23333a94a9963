// The listing of types on a disc loses no cover.
#include <complex>
#include <map>
#include <numbers>

#include <disccover/solvers/regions/detail/radius_search.hpp>
#include <disccover/verify/detail/types/disc_rules.hpp>

#include "support/listing.hpp"

namespace disccover::test {
namespace {

using detail::PartialType;
using detail::TypeQuestion;
using Place = std::complex<double>;
constexpr double kTurn = 2 * std::numbers::pi;

// Rooted simple triangulations of a polygon, from W. G. Brown, "Enumeration of triangulations of
// the disk".
Integer browns_count(int corners, int inner) {
  const auto factorial = [](int k) -> Integer { return Integer::factorial(k); };
  const int m = corners - 3;
  return 2 * factorial(2 * m + 3) * factorial(4 * inner + 2 * m + 1) /
         (factorial(m + 2) * factorial(m) * factorial(inner) * factorial(3 * inner + 2 * m + 3));
}

std::vector<int> key_of(const PartialType& type, int first, int way) {
  std::vector<int> key(type.rim());
  for (int k = 0; k < type.rim(); ++k)
    key[k] = type.degree((first + way * k + type.rim()) % type.rim());
  return key;
}

TEST_CASE("the listing on a disc has Brown's counts, and symmetry keeps just the greatest keys") {
  Random random(1);
  constexpr int kCells = 8;
  for (int rim = 3; rim <= kCells; ++rim) {
    const PartialType ring = PartialType::ring(rim, detail::kStepsPerTurn / 2);
    TypeQuestion question = {Real(1), kCells, ratio(9, 10), true, false, false, false};
    std::vector<int> counts(kCells + 1);
    int greatest = 0;
    list(*make_rules(question), ring, random, [&](const PartialType& type) {
      ++counts[type.cells()];
      bool is_greatest = true;
      for (int k = 0; k < 2 * rim; ++k)
        is_greatest = is_greatest && key_of(type, 0, 1) >= key_of(type, k / 2, k % 2 * 2 - 1);
      greatest += is_greatest ? 1 : 0;
    });
    for (int cells = rim; cells <= kCells; ++cells)
      CHECK(counts[cells] == browns_count(rim, cells - rim));
    question.symmetry = true;
    int kept = 0;
    list(*make_rules(question), ring, random, [&](const PartialType&) { ++kept; });
    CHECK(kept == greatest);
  }
}

TEST_CASE("the fewest rim cells are found exactly, and a tie counts only at the radius itself") {
  for (const auto& [rim, radius] :
       std::vector<std::pair<int, const char*>>{{3, "sqrt(3)/2"},
                                                {4, "sqrt(2)/2"},
                                                {5, "sqrt(10-2*sqrt(5))/4"},
                                                {6, "1/2"},
                                                {10, "(sqrt(5)-1)/4"}}) {
    const auto fewest = [](const Real& r, bool inclusive) {
      return detail::rim_sizes({Real(3), 20, 3 * r, inclusive, true, false}).value().at(0);
    };
    const Real tie = num(radius);
    CHECK(fewest(tie, true) == rim);
    CHECK(fewest(tie, false) == rim + 1);
    CHECK(fewest(tie + num("1e-60"), false) == rim);
    CHECK(fewest(tie - num("1e-60"), true) == rim + 1);
  }
}

// The clipped Voronoi diagram of centres in the unit disc, by brute force.
struct Diagram {
  std::map<double, int> rim;                // The cell that starts at each angle.
  std::map<std::pair<int, int>, int> apex;  // On the left of each edge.
  double radius = 0;

  explicit Diagram(const std::vector<Place>& c) {
    const auto is_vertex = [&](Place p, int cell) {
      const double own = std::abs(p - c[cell]);
      if (std::ranges::any_of(c, [&](Place other) { return std::abs(p - other) < own - 1e-12; }))
        return false;
      radius = std::max(radius, own);
      return true;
    };
    for (int a = 0; a < std::ssize(c); ++a) {
      for (int b = 0; b < std::ssize(c); ++b) {
        if (a == b) continue;
        const Place step = c[b] - c[a];
        const double offset = (std::norm(c[b]) - std::norm(c[a])) / (2 * std::abs(step));
        const double angle = std::arg(step) - std::acos(offset);
        if (is_vertex(std::polar(1.0, angle), a)) rim[std::remainder(angle, kTurn)] = b;
        for (int d = 0; d < std::ssize(c); ++d) {
          const Place w = (c[d] - c[a]) / step;
          const Place middle = c[a] + step * (w - std::norm(w)) / Place(0, 2 * w.imag());
          if (d != a && d != b && w.imag() > 0 && std::abs(middle) < 1 && is_vertex(middle, a))
            apex[{a, b}] = d;
        }
      }
    }
  }
};

// Follows the cover's own type down the tree, from that rim cell on. Returns whether no rule left
// it out. Stresses that were found for smaller radii are tried on it too.
bool survives(const Diagram& diagram, std::size_t first, const detail::TypeRules& rules,
              bool pressure, int& offered) {
  std::vector<std::pair<double, int>> rim(diagram.rim.begin(), diagram.rim.end());
  std::rotate(rim.begin(), rim.begin() + static_cast<long>(first), rim.end());
  const TypeQuestion& question = rules.question();
  const std::vector<PartialType> roots = rules.roots();
  const auto root = std::ranges::find(roots, std::ssize(rim), &PartialType::rim);
  REQUIRE(root != roots.end());
  std::vector<int> cells;
  std::vector<double> steps;
  for (const auto& [angle, cell] : rim) {
    cells.push_back(cell);
    steps.push_back(std::fmod(angle - rim[0].first + kTurn, kTurn) / kTurn * detail::kStepsPerTurn);
  }
  const auto holds_angles = [&](const PartialType& type) {
    return std::ranges::equal(type.arcs(), steps, [](detail::RimArc arc, double at) {
      return arc.from <= at && at <= arc.to;
    });
  };
  REQUIRE(holds_angles(*root));
  std::vector<std::pair<std::unique_ptr<detail::Adviser>, detail::Sketch>> advisers;
  for (const int percent : {100, 98, 90}) {
    TypeQuestion smaller = question;
    smaller.radius = question.radius * ratio(percent, 100);
    advisers.emplace_back(make_adviser(smaller, pressure), detail::Sketch());
  }
  PartialType type = *root;
  for (int halvings = 0; halvings < 3 * type.rim();) {
    for (auto& [adviser, sketch] : advisers) {
      const detail::RoughStress* stress = adviser->propose(type, sketch);
      if (stress == nullptr) continue;
      ++offered;
      REQUIRE_FALSE(rules.refutes(type, *stress));
    }
    const detail::TypeBranch branch =
        type.holes() > 0 ? advisers[0].first->choose(type, advisers[0].second).value()
                         : detail::Halving{1 + halvings++ % (type.rim() - 1)};
    std::size_t apex = 0;
    if (const auto* edge = std::get_if<HoleEdge>(&branch)) {
      const int cell = diagram.apex.at({cells[edge->from], cells[edge->to]});
      apex = std::ranges::find(cells, cell) - cells.begin();
      if (apex == cells.size()) cells.push_back(cell);
    }
    const bool missing =
        for_each_child(rules, PartialType(type), branch, [&](const PartialType& child) {
          const bool is_own = std::holds_alternative<HoleEdge>(branch)
                                  ? child.joints().back().cells[2] == apex
                                  : holds_angles(child);
          if (is_own) type = child;
          return !is_own;
        });
    if (missing) return false;
  }
  CHECK(std::ssize(type.joints()) == 2 * question.discs - 2);
  return true;
}

TEST_CASE(
    "the type of a real cover of a disc is listed, and survives at its own radius under any "
    "rules") {
  Random random(2);
  int offered = 0;
  for (int discs = 4; discs <= 28; discs += 2) {
    const PointSet good =
        detail::search_radius(Region(Ellipse{1, 1}), {.discs = static_cast<std::size_t>(discs)},
                              {.time_limit = 0})
            .centres();
    for (int trial = 0; trial < 16; ++trial) {
      const double shake = std::pow(10, -6 + 1.6 * (trial % 4)) / 1000;
      std::vector<Place> centres;
      for (std::size_t k = 0; k < good.size(); ++k)
        centres.emplace_back(to_double(good[k].x) + shake * random.between(-1000, 1000),
                             to_double(good[k].y) + shake * random.between(-1000, 1000));
      const double radius = Diagram(centres).radius + 1e-9;
      const double farthest = std::sqrt(1 - radius * radius) - 1e-12;
      for (Place& c : centres) c *= std::min(1.0, farthest / std::abs(c));
      const TypeQuestion question = {Real(1),       discs,         Real::from_double(radius),
                                     true,          trial % 8 < 4, trial % 3 != 0,
                                     trial % 5 != 0};
      const auto rules = make_rules(question);
      bool kept = false;
      for (int image = 0; image < 2 && !kept; ++image) {
        const Diagram diagram(centres);
        for (std::size_t first = 0; first < diagram.rim.size() && !kept; ++first) {
          kept = survives(diagram, first, *rules, trial < 12, offered);
          REQUIRE((kept || question.symmetry));
        }
        for (Place& c : centres) c = std::conj(c);
      }
      CHECK(kept);
    }
  }
  CHECK(offered > 1000);
}

}  // namespace
}  // namespace disccover::test
