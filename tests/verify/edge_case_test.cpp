#include <disccover/solvers/grid/grid.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/discs.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

Certificate with_witness(const Region& region, const Point& p) {
  return {region,
          Discs(points_of("0 0"), 11),
          {CoverClaim{1, {}}, LowerBoundClaim{1, 1, Weights{PointSet({p}), {}, {}, 1}}},
          {}};
}

TEST_CASE("a witness at the rim of a regular polygon is never called outside unless it is") {
  const Real tiny = num("1e-80");
  for (const int sides : {11, 44, 2004}) {
    const Region region(RegularPolygon{sides, 10});
    CHECK(verify(with_witness(region, {10, 0})).holds);
    CHECK(verify(with_witness(region, {10 - tiny, tiny})).holds);
    CHECK_FALSE(verify(with_witness(region, {10 + tiny, 0})).holds);
    CHECK_FALSE(verify(with_witness(region, {10 - tiny * tiny, tiny})).holds);
    CHECK_FALSE(verify(with_witness(region, {6, 8})).holds);
    CHECK(verify(with_witness(region, {0, -10})).holds == (sides % 4 == 0));
    CHECK(verify(with_witness(region, {5, 5 * sqrt3()})).holds == (sides % 6 == 0));
  }
  const Real apothem = 10 * cos_of_turn_over(22);
  const Region odd(RegularPolygon{11, 10});
  CHECK(verify(with_witness(odd, {tiny - apothem, 0})).holds);
  CHECK_FALSE(verify(with_witness(odd, {-tiny - apothem, 0})).holds);
  CHECK_HOLDS(error_of([&] { verify(with_witness(odd, {-apothem, 0})); }), "undecided");
}

TEST_CASE("a grid witness in the limit agrees with a centre very near it") {
  for (const int squared : {1, 2}) {
    for (const Point& direction : {Point{0, 1}, {1, 1}, {2, 1}}) {
      const std::size_t needed =
          grid_discs(sqrt(Real(squared)), direction * num("1e-6")).value().size();
      for (const std::size_t claimed : {needed, needed + 1}) {
        const Certificate c = {
            Grid(), {}, {GridNecessaryClaim{claimed, squared, true, {}, direction}}, {}};
        CHECK(verify(c).holds == (claimed == needed));
      }
    }
  }
  CHECK(grid_rho_squared({0, 0}, {{0, 0}, {1, 0}}) == Real(0));
}

TEST_CASE("a check that is out of time or cancelled is undecided, and the next one is not") {
  const Certificate good = cover(rectangle(9, 4), 1, "lattice").certificate;
  const std::atomic<bool> cancelled = true;
  for (const Options& options :
       {Options{0.0, 1, 0, nullptr, {}}, Options{{}, 1, 0, &cancelled, {}}}) {
    CHECK_HOLDS(error_of([&] { verify(good, options); }), "undecided");
    for (const bool on_ground : {false, true})
      CHECK_HOLDS(
          error_of([&] { verify(good.input, points_of("1 1,5 2"), {}, on_ground, options); }),
          "undecided");
    CHECK(verify(good).holds);
  }
  CHECK(verify(good, {1e6, 1, 0, nullptr, {}}).holds);
}

}  // namespace
}  // namespace disccover::test
