#include <disccover/core/detail/boundary.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/patches.hpp>
#include <disccover/geodesy/detail/projection.hpp>
#include <disccover/geodesy/detail/unwrap.hpp>
#include <disccover/search/detail/random.hpp>

#include "support/bodies.hpp"
#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using namespace detail;

double distance(const Point& a, const Point& b) {
  return std::sqrt(to_double(squared_length(a - b)));
}

TEST_CASE("the projection keeps radial distances, shortens none, and is undone") {
  const Body body = either_body();
  detail::Random random(1);
  for (const Point& centre : {Point{0, 0}, {179, 60}, {-30, -90}}) {
    const Projection projection(body, centre);
    const auto any = [&] {
      return body.destination(to_double(centre), random.uniform(0, 360), random.uniform(1, 6e6));
    };
    for (int k = 0; k < 100; ++k) {
      const Vec<double> a = any();
      const Vec<double> b = any();
      const Point image = projection.forward(a);
      CHECK(std::fabs(distance(image, {}) - body.metres_between(to_double(centre), a)) < kRounding);
      CHECK(distance(image, projection.forward(b)) > body.metres_between(a, b) - kRounding);
      CHECK(chord_lower(body.in_space(a), body.in_space(b)) < body.metres_between(a, b));
      CHECK(body.metres_between(a, to_double(projection.reverse(to_double(image), 12))) <
            kRounding);
    }
  }
}

TEST_CASE("a projected edge stays within the margin of its chords") {
  const Body body = either_body();
  const GeoSet land = GeoSet::of(polygon_of("0 50,60 50,30 80"));
  const Projection projection(body, {25, 60});
  REQUIRE(projection.is_near(land));
  const Ring ring = projection.forward(land, 100).outline.rings.at(0);
  for (int k = 0; k <= 50; ++k) {
    const Vec<double> p = to_double(projection.forward({k * 1.2, 50}));
    double least = 1e300;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec<double> a = to_double(ring[i]);
      const Vec<double> d = to_double(ring[(i + 1) % ring.size()]) - a;
      least = std::min(least,
                       squared_length(p - a - d * std::clamp(dot(p - a, d) / dot(d, d), 0.0, 1.0)));
    }
    CHECK(least < 100 * 100);
  }
  CHECK_FALSE(Projection(body, {120, 0}).is_near(land));
}

TEST_CASE("near a pole few chords suffice, and an edge stays within the margin of them") {
  const Body body = either_body();
  for (const auto& [from, to] :
       {std::pair<Point, Point>{{-150, num("89.9999")}, {150, num("89.9999")}},
        {{0, -90}, {300, num("-89.9995")}},
        {{10, 88}, {50, num("88.001")}}}) {
    const Projection projection(body, to);
    const double margin = from.y == 88 ? 1 : 0.001;
    const Ring ring =
        projection.forward({{{{from, to}}}, {}}, Real::from_double(margin)).outline.rings.at(0);
    CHECK(ring.size() < 10'000);
    for (int k = 0; k <= 97; ++k) {
      const Vec<double> p =
          to_double(projection.forward(to_double(from + (to - from) * ratio(k, 97))));
      double least = 1e300;
      for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
        const Vec<double> a = to_double(ring[i]);
        const Vec<double> d = to_double(ring[i + 1]) - a;
        least = std::min(
            least, squared_length(p - a - d * std::clamp(dot(p - a, d) / dot(d, d), 0.0, 1.0)));
      }
      CHECK(std::sqrt(least) < margin / 16);
    }
  }
}

TEST_CASE("patches share out the whole area, and each is near its centre") {
  const Body body = either_body();
  const GeoSet land = GeoSet::of(polygon_of("-170 -80,170 -60,100 90,-120 40"));
  Real area;
  for (const Ground::Patch& patch : patches_for(body, land, 4e6)) {
    const GeoSet part = land.within(patch.box);
    CHECK(Projection(body, patch.centre).is_near(part));
    for (const Ring& ring : part.outline.rings) area += signed_area(ring);
  }
  CHECK(area == signed_area(land.outline.rings[0]));
}

TEST_CASE("unwrapping takes the short way, and closes a ring at its pole") {
  const auto area = [](const Ring& ring) {
    return signed_area(parts_of(Region(unwrapped({Polygon{{ring}}}))).at(0).rings[0]);
  };
  CHECK(area({{170, 0}, {-170, 0}, {-170, 1}, {170, 1}}) == 20);
  CHECK(area({{0, -80}, {120, -80}, {-120, -80}}) == 3600);
}

}  // namespace
}  // namespace disccover::test
