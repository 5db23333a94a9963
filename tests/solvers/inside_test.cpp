#include <disccover/experiments/detail/inside_cases.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/solvers/inside/inside.hpp>
#include <disccover/solvers/points/points.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

void check_against_brute_force(const Region& room, const PointSet& points,
                               const std::string& name) {
  const Enclosed problem = {room, points, read_region(name)};
  INFO(to_json({problem, {}, {}, {}}));
  const Cover found = inside(room, points, problem.shape);
  CHECK(found.optimal);
  CHECK(found.count() == detail::largest_independent_set(problem));
}

TEST_CASE("inside equals brute force, in general position and on a small grid") {
  detail::Random random(1);
  for (int trial = 0; trial < 600; ++trial) {
    const bool tied = trial % 3 != 0;
    const Region room = tied ? grid_polygon(random, 4 + trial % 9, 8)
                             : Region(detail::random_simple(random, 10, 10));
    check_against_brute_force(
        room, detail::points_in(room, 10, tied ? 1 : 10, random),
        std::array{"disc:1", "square:1", "POLYGON((0 0,3 1,1 2,0 0))", "ellipse:2,1",
                   "POLYGON((1 0,2 1,1 2,0 1,1 0))"}[trial % 5]);
  }
}

TEST_CASE("squares and discs in rectilinear rooms") {
  detail::Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Polygon> columns;
    for (int x = 0; x < 7; ++x) {
      const Real low = random.below(3);
      const Real high = 3 + random.below(3);
      columns.push_back({{{{x, low}, {x + 1, low}, {x + 1, high}, {x, high}}}});
    }
    const Region room(columns);
    check_against_brute_force(room, detail::points_in(room, 12, 1, random),
                              std::array{"square:1", "rect:2,1", "disc:1"}[trial % 3]);
  }
}

TEST_CASE("regular polygons, collinear vertices and separate parts work") {
  detail::Random random(3);
  for (const char* name : {"ngon:4,4", "ngon:6,4", "ngon:8,4", "ngon:5,4", "triangle:7",
                           "POLYGON((0 0,2 0,4 0,4 2,4 4,0 4,0 0))",
                           "MULTIPOLYGON(((0 0,3 0,3 3,0 3,0 0)),((4 0,7 0,4 3,4 0)))"}) {
    const Region room = read_region(name);
    for (const char* shape : {"disc:1", "square:1"})
      check_against_brute_force(room, detail::points_in(room, 8, 1, random), shape);
  }
}

TEST_CASE("annuli equal brute force at any width") {
  detail::Random random(4);
  for (int trial = 0; trial < 150; ++trial) {
    const Annulus annulus = {
        1 + trial % 2, std::array{5, 13, 40}[trial % 3], {trial % 5 == 0 ? 2 : 0, 0}};
    const PointSet points = detail::points_in(annulus, 8, 1, random);
    const Cover found = inside(annulus, points);
    CHECK(found.optimal);
    CHECK(found.count() == detail::fewest_in_annulus(annulus, points));
  }
}

TEST_CASE("a convex corner takes a disc of radius 0, and repeats share it") {
  const Cover found = inside(rectangle(4, 4), points_of("0 0,2 2,0 0"));
  const std::vector<std::size_t> discs = assignment(found);
  CHECK(found.count() == 2);
  CHECK(discs[0] == discs[2]);
  CHECK(found.discs()[discs[0]].radius == 0);
  CHECK(inside(rectangle(4, 4), PointSet()).count() == 0);
}

TEST_CASE("inside says what it refuses") {
  CHECK_HOLDS(error_of([] { inside(rectangle(4, 4), points_of("1 1,4+1e-40 1")); }), "row 2");
  CHECK_HOLDS(error_of([] { inside(Annulus{1, 3, {}}, points_of("0 0")); }), "row 1");
  CHECK_HOLDS(error_of([] {
                inside(read_region("POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))"),
                       points_of("3 3"));
              }),
              "hole");
  CHECK_HOLDS(
      error_of([] { inside(rectangle(4, 4), points_of("1 1"), polygon_of("0 0,4 0,1 1,0 4")); }),
      "convex");
}

}  // namespace
}  // namespace disccover::test
