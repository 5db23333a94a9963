#include <disccover/core/convex.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/measure.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

TEST_CASE("an invalid ring is refused with its place") {
  CHECK_HOLDS(error_of([] { polygon_of("0 0,2 2,2 0,0 2"); }), "crosses itself at (1, 1)");
  CHECK_HOLDS(error_of([] { polygon_of("0 0,1 1,2 2"); }), "runs back");
  const auto with_hole = [](const Ring& hole) {
    return error_of([&] { return Region(std::vector{Polygon{{{{0, 0}, {4, 0}, {0, 4}}, hole}}}); });
  };
  CHECK_HOLDS(with_hole({{5, 5}, {6, 5}, {5, 6}}), "hole 1");
  CHECK_HOLDS(with_hole({{1, 1}, {6, 1}, {1, 2}}), "crosses");
}

TEST_CASE("overlapping and adjoining parts count once") {
  const detail::Measures measures(read_region(
      "MULTIPOLYGON(((0 0,2 0,2 2,0 2,0 0)),((1 0,3 0,3 2,1 2,1 0)),((3 0,3 2,4 2,4 0,3 0)))"));
  CHECK(measures.exact_area() == 8);
  CHECK(measures.convex());
}

TEST_CASE("an ellipse has its true perimeter") {
  const Interval perimeter = detail::Measures(read_region("ellipse:2,1")).perimeter(100);
  CHECK(Real(perimeter.lower()) > num("9.68844822054767619"));
  CHECK(Real(perimeter.upper()) < num("9.68844822054767620"));
}

TEST_CASE("the hull's measures agree with brute force on a small grid") {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    Ring points(random.between(1, 9));
    for (Point& p : points) p = {random.between(0, 4), random.between(0, 4)};
    const Ring hull = convex_hull(points);
    const Point direction = {random.between(1, 3), random.between(-3, 3)};
    const Circle circle = least_enclosing_circle(hull);
    Real longest;
    Real widest;
    Ring rim;
    for (const Point& p : points) {
      CHECK(squared_length(p - circle.centre) <= circle.radius_squared);
      if (squared_length(p - circle.centre) == circle.radius_squared) rim.push_back(p);
      for (const Point& q : points) {
        longest = std::max(longest, squared_length(p - q));
        widest = std::max(widest, dot(p - q, direction));
      }
    }
    CHECK(squared_length(diameter(hull).first - diameter(hull).second) == longest);
    CHECK(width(hull, direction) == widest);
    // The circle is least exactly when its centre is in the hull of the points on it.
    const Ring support = convex_hull(rim);
    rim.push_back(circle.centre);
    CHECK(convex_hull(rim) == support);
  }
}

TEST_CASE("a predicate decides what doubles cannot") {
  const Point a = {num("0.1"), num("0.1")};
  const Point b = {num("1e300"), num("1e300")};
  for (const int side : {-1, 0, 1})
    CHECK(detail::orientation(a, b, Point{sqrt3(), sqrt3() + side * num("1e-400")}) == side);
}

}  // namespace
}  // namespace disccover::test
