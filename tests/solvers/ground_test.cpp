#include <GeographicLib/Geodesic.hpp>

#include <disccover/io/certificate.hpp>
#include <disccover/solvers/points/points.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/discs.hpp>
#include <disccover/verify/ground.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

Region land(const std::string& wkt) {
  ReadOptions options;
  options.geographic = true;
  return read_region(wkt, options);
}

double metres_to_nearest(const Discs& discs, double longitude, double latitude) {
  double least = 1e300;
  for (std::size_t k = 0; k < discs.size(); ++k) {
    const Vec<double> c = to_double(discs[k].centre);
    double metres = 0;
    GeographicLib::Geodesic::WGS84().Inverse(latitude, longitude, c.y, c.x, metres);
    least = std::min(least, metres);
  }
  return least;
}

TEST_CASE("covers on the ground hold by geodesic distance") {
  struct Case {
    const char* wkt;
    Box<double> box;
    int radius;
  };
  CoverOptions options;
  options.on_ground = true;
  for (const auto& [wkt, box, radius] :
       {Case{"POLYGON((8 47,8.01 47,8.01 47.01,8 47.01,8 47))", {{8, 47}, {8.01, 47.01}}, 200},
        Case{"POLYGON((178 -18,-178 -18,-178 -16,178 -16,178 -18))",
             {{178, -18}, {182, -16}},
             60'000},
        Case{"POLYGON((0 -80,140 -80,-140 -80,0 -80))", {{-180, -90}, {180, -80}}, 300'000},
        Case{"POLYGON((95 -10,141 -10,141 6,95 6,95 -10))", {{95, -10}, {141, 6}}, 400'000}}) {
    const std::string label = wkt;
    INFO(label);
    const Cover found = cover(land(wkt), radius, "lattice", options);
    double farthest = 0;
    for (int i = 0; i <= 24; ++i) {
      for (int j = 0; j <= 24; ++j) {
        const Vec<double> size = box.upper - box.lower;
        farthest =
            std::max(farthest, metres_to_nearest(found.discs(), box.lower.x + size.x * i / 24,
                                                 box.lower.y + size.y * j / 24));
      }
    }
    CHECK(farthest <= radius);
    CHECK(farthest > 0.9 * radius);
    Certificate certificate = parse_certificate(to_json(found.certificate));
    CHECK(verify(certificate).holds);
    CHECK(check_ground_cover(land(wkt), found.discs()).covered);

    const PointSet& centres = std::get<ListedDiscs>(found.discs().groups()[0]).centres;
    certificate.discs = Discs(centres, radius * num("0.97"));
    certificate.claims = {CoverClaim{centres.size(), {}}};
    CHECK_FALSE(verify(certificate).holds);
    const Vec<double> gap =
        to_double(check_ground_cover(land(wkt), certificate.discs).witness.value());
    CHECK(metres_to_nearest(certificate.discs, gap.x, gap.y) > 0.97 * radius);
  }
}

TEST_CASE("a ground certificate's projection step is checked") {
  CoverOptions options;
  options.on_ground = true;
  const Certificate good =
      cover(land("POLYGON((8 47,9 47,9 48,8 48,8 47))"), 30'000, "aligned", options).certificate;
  Certificate bad = good;
  bad.ground.value().margin = 0;
  CHECK_HOLDS(error_of([&] { verify(bad); }), "margin");
  bad = good;
  bad.ground.value().margin = 10'000;
  CHECK_HOLDS(error_of([&] { verify(bad); }), "do not prove");
  bad = good;
  bad.ground.value().patches[0].box.upper.y = num("47.9");
  CHECK_HOLDS(error_of([&] { verify(bad); }), "do not hold");
  bad = good;
  bad.ground.value().patches[0].centre = {-170, -40};
  CHECK_HOLDS(error_of([&] { verify(bad); }), "radian");
  bad = good;
  bad.claims[1] = LowerBoundClaim{2, 30'000, Weights{points_of("8 47,8.7 47"), {}, {}, 1}};
  CHECK_FALSE(verify(bad).holds);
}

TEST_CASE("a coordinate that only rounds into range is refused, not dropped") {
  const Discs far(points_of("0 0"), 1000);
  for (const char* list : {"0 0,0 90+1e-20", "0 0,720+1e-20 50"})
    CHECK_HOLDS(error_of([&] { check_ground_cover(points_of(list), far); }), "cannot be degrees");
  CHECK_FALSE(check_ground_cover(points_of("0 0,0 90"), far).covered);
}

TEST_CASE("points all over the Earth are covered and assigned") {
  PointsOptions options;
  options.on_ground = true;
  const PointSet places = points_of("179.99 0,-179.99 0,0 90,77 89.99,0 -90,10 50,10.1 50");
  const Cover found = points(places, 5000, "best", options);
  CHECK(found.count() <= 5);
  CHECK(found.lower_bound == 4);
  const std::vector<std::size_t> discs = assignment(found);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Discs own(std::vector{found.discs()[discs[i]]});
    CHECK(metres_to_nearest(own, to_double(places[i].x), to_double(places[i].y)) <= 5000);
  }
  CHECK_HOLDS(error_of([&] { points(points_of("500000 4000000"), 5000, "best", options); }),
              "cannot be degrees");
}

TEST_CASE("a least radius on the ground is near the geodesic one") {
  RadiusOptions options;
  options.on_ground = true;
  const Region region = land("POLYGON((0 0,1 0,1 1,0 1,0 0))");
  const Cover found = radius(region, 4, options);
  CHECK(to_double(found.radius.value()) == doctest::Approx(39'225).epsilon(0.002));
  const PointSet& centres = std::get<ListedDiscs>(found.discs().groups()[0]).centres;
  const Real least = verify(region, centres, {}, true).least_radius.value();
  CHECK(least <= found.radius);
  CHECK(least > found.radius.value() * num("0.999"));
}

TEST_CASE("the whole Earth is covered without waste along cuts") {
  CoverOptions options;
  options.on_ground = true;
  const Region earth(Ring{{-180, -90}, {180, -90}, {180, 90}, {-180, 90}});
  const Cover found = cover(earth, 1'010'000, "best", options);
  CHECK(found.count() < found.lower_bound * 9 / 8);
  RadiusOptions asked;
  asked.on_ground = true;
  // The octahedron and the icosahedron are the best on a sphere, at these angles.
  for (const auto& [discs, degrees] : {std::pair(6, 54.736), {12, 37.377}}) {
    const Cover least = radius(earth, discs, asked);
    CHECK(to_double(*least.radius) == doctest::Approx(degrees * 111'195).epsilon(0.03));
    CHECK(to_double(*least.radius_lower) < degrees * 111'195);
  }
}

TEST_CASE("a point on a cut between patches is covered once") {
  PointsOptions options;
  options.on_ground = true;
  PointSet places;
  for (int lon = -120; lon <= 120; lon += 60) {
    for (int lat = -80; lat <= 80; lat += 40) places.push_back({lon, lat});
  }
  CHECK(points(places, 100'000, "fast", options).count() == places.size());
}

}  // namespace
}  // namespace disccover::test
