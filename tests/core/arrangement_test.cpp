#include <disccover/core/convex.hpp>
#include <disccover/search/arrangement.hpp>
#include <disccover/search/medial_axis.hpp>
#include <disccover/solvers/regions/detail/placement.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

// Tiles whose interior a convex ring meets, by separating axes.
std::size_t depth_by_brute_force(Ring ring, const Point& pivot, const Placement& at) {
  for (Point& p : ring) p = rotate(p - pivot, turn_from_half_tangent(at.half_tangent)) + at.shift;
  ring = convex_hull(ring);
  const Tile tile;
  std::size_t depth = 0;
  for (int k = 0; k < 49; ++k) {
    Ring hexagon;
    for (const Point& v : tile.vertices())
      hexagon.push_back(v + tile.u() * (k % 7 - 3) + tile.v() * (k / 7 - 3));
    const auto separates = [](const Ring& own, const Ring& other) {
      for (std::size_t i = 0; i < own.size(); ++i) {
        const Point along = own[(i + 1) % own.size()] - own[i];
        if (std::all_of(other.begin(), other.end(),
                        [&](const Point& p) { return cross(along, p - own[i]) <= 0; }))
          return true;
      }
      return false;
    };
    depth += separates(ring, hexagon) || separates(hexagon, ring) ? 0 : 1;
  }
  return depth;
}

TEST_CASE("every cell of a slice has the depth that brute force gives") {
  for (const char* name : {"rect:3,1", "triangle:sqrt(3)", "POLYGON((0 0,2.5 0.3,1 2,0 0))"}) {
    for (const int degrees : {0, 30}) {
      const Region region = read_region(name);
      const Slice cut = slice(region, 1, half_tangent_of_degrees(degrees));
      const auto depth = [&](const Point& shift) {
        return depth_by_brute_force(parts_of(region)[0].rings[0], cut.pivot,
                                    {shift, cut.half_tangent});
      };
      CHECK(cut.vertices.size() + cut.faces.size() >= cut.edges.size() + 1);
      for (const Slice::Vertex& v : cut.vertices) CHECK(v.depth == depth(v.shift));
      for (const Slice::Edge& e : cut.edges)
        CHECK(e.depth == depth((cut.vertices[e.from].shift + cut.vertices[e.to].shift) / Real(2)));
      for (const Slice::Face& f : cut.faces) {
        const Point& a = cut.vertices[f.boundary[0]].shift;
        const Point along = cut.vertices[f.boundary[1]].shift - a;
        CHECK(f.depth == depth(a + along / Real(2) + perpendicular(along) * num("1e-9")));
      }
    }
  }
}

TEST_CASE("branch and bound equals the full arrangement's least depth") {
  detail::Random random(3);
  for (int trial = 0; trial < 12; ++trial) {
    const Region region = trial % 2 == 0 ? grid_polygon(random, 3 + trial % 3, 4)
                                         : Region(detail::random_simple(random, 4, 4));
    const Arrangement whole = arrangement(region, 1);
    const detail::Model model(region, 1, {});
    detail::Budget budget({}, 100);
    const detail::Placed placed = detail::best_placement(model, std::nullopt, budget);
    CHECK(placed.count == whole.min_depth);
    CHECK(placed.lower_bound == whole.min_depth);
    CHECK(detail::tiles_met(model, placed.placement).size() == whole.min_depth);
    CHECK(detail::tiles_met(model, whole.best).size() == whole.min_depth);
  }
}

TEST_CASE("between two critical angles every slice has one least depth") {
  const Region region = polygon_of("0 0,2.7 0.2,1.1 1.9");
  const Arrangement whole = arrangement(region, 1);
  for (std::size_t k = 0; k + 1 < whole.critical_angles.size(); k += 4) {
    const Arrangement::CriticalAngle& angle = whole.critical_angles[k];
    CHECK(slice(region, 1, angle.half_tangent).min_depth == angle.min_depth);
    const double from = to_double(angle.half_tangent);
    const double to = to_double(whole.critical_angles[k + 1].half_tangent);
    CHECK(slice(region, 1, Real::from_double(0.1 * from + 0.9 * to)).min_depth ==
          angle.min_depth_after);
  }
}

TEST_CASE("an arrangement refuses a large region") {
  CHECK_THROWS_AS(arrangement(rectangle(100, 100), 1), LimitError);
  CHECK_THROWS_AS(slice(rectangle(1, 1), num("1e-9"), 0), LimitError);
}

TEST_CASE("a rectangle's medial axis joins its corners through two inner nodes") {
  const MedialAxis axis(rectangle(6, 2));
  std::vector<Point> inner;
  for (std::size_t node = 0; node < axis.size(); ++node) {
    if (axis.disc(node).radius == 1) inner.push_back(axis.disc(node).centre);
  }
  std::sort(inner.begin(), inner.end());
  CHECK(axis.size() == 6);
  CHECK(inner == Ring{{1, 1}, {5, 1}});
}

}  // namespace
}  // namespace disccover::test
