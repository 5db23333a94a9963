#include <disccover/solvers/grid/grid.hpp>
#include <disccover/verify/cover.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using Steps = std::vector<std::pair<std::size_t, Real>>;

Steps steps_of(const char* lattice) {
  Steps steps;
  for (const GridThreshold& t : grid_thresholds(parse_lattice(lattice)).thresholds) {
    CHECK(t.lower_squared == t.radius_squared);
    steps.emplace_back(t.discs, t.radius_squared);
  }
  return steps;
}

TEST_CASE("the thresholds are derived, whatever the basis and the scale") {
  const Steps square = {{6, ratio(1, 2)}, {5, ratio(5, 8)}, {4, 1}, {3, ratio(25, 8)}};
  const Steps hex = {{5, ratio(1, 3)}, {4, 1}, {3, ratio(7, 4)}};
  CHECK(steps_of("square") == square);
  CHECK(steps_of("gram:5,13,34") == square);
  CHECK(steps_of("hex") == hex);
  CHECK(steps_of("gram:21,-10.5,7") == Steps{{5, ratio(7, 3)}, {4, 7}, {3, ratio(49, 4)}});
  for (const auto& [lattice, steps] : {std::pair("square", square), {"hex", hex}}) {
    std::optional<std::size_t> before;
    for (const auto& [discs, squared] : steps) {
      CHECK(grid(sqrt(squared - num("1e-12")), parse_lattice(lattice)).discs == before);
      CHECK(grid(sqrt(squared), parse_lattice(lattice)).discs == discs);
      before = discs;
    }
    CHECK(grid(num("1e9"), parse_lattice(lattice)).discs == 3);
  }
}

TEST_CASE("the general verifier agrees with the least sets and their rho") {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const bool hex = trial % 2 == 1;
    const Gram gram = parse_lattice(hex ? "hex" : "square");
    const Point centre = {random.fraction(-2, 2, 8), random.fraction(-2, 2, 8)};
    const Real radius = random.fraction(0, 1, 10) + ratio(3, 4);
    const std::vector<LatticeIndex> set = grid_discs(radius, centre, gram).value();
    const auto covers = [&](const Real& r, std::size_t skip) {
      PointSet centres;
      for (std::size_t k = 0; k < set.size(); ++k) {
        const Point p = Point{set[k].i, set[k].j} - centre;
        if (k != skip) centres.push_back(hex ? Point{p.x + p.y / 2, p.y * sqrt3() / 2} : p);
      }
      return check_cover(Region(Ellipse{r, r}), Discs(centres, r)).covered;
    };
    CHECK(covers(radius, set.size()));
    for (std::size_t k = 0; k < set.size(); ++k) CHECK_FALSE(covers(radius, k));
    const Real rho = sqrt(grid_rho_squared(centre, set, gram).value());
    if (rho == 0) continue;
    CHECK(covers(rho, set.size()));
    CHECK_FALSE(covers(rho - num("1e-20"), set.size()));
  }
}

TEST_CASE("grid questions that have no answer say so") {
  CHECK_FALSE(grid_discs(ratio(7, 10), {ratio(1, 2), ratio(1, 2)}));
  CHECK_FALSE(grid_rho_squared({ratio(1, 2), 0}, {{0, 0}, {1, 0}, {0, 1}}));
  CHECK_HOLDS(error_of([] { grid(num("1+sqrt(2)")); }), "rational");
  CHECK_HOLDS(error_of([] { grid(1, parse_lattice("gram:1,1,1")); }), "Gram");
}

}  // namespace
}  // namespace disccover::test
