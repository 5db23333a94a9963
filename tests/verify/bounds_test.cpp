#include <cmath>
#include <set>

#include <disccover/io/certificate.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/points/points.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/ground.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

bool proves(const Region& region, std::size_t count, const Proof& proof, const Real& radius = 1) {
  return !detail::check_proof(region, {count, radius}, proof, {});
}

Region ragged(detail::Random& random, int corners, double size) {
  Ring ring;
  for (int k = 0; k < corners; ++k) {
    const double reach = size + (k % 2) * random.uniform(0, 0.4);
    ring.push_back({ratio(std::lround(1e4 * reach * std::cos(6.283185 * k / corners)), 10'000),
                    ratio(std::lround(1e4 * reach * std::sin(6.283185 * k / corners)), 10'000)});
  }
  return Region(ring);
}

TEST_CASE("no lower bound exceeds a verified cover, on regions of every kind") {
  detail::Random random(1);
  std::set<std::size_t> kinds;
  for (int trial = 0; trial < 36; ++trial) {
    const Real size = ratio(20 + random.below(60), 10);
    const Ring ring = detail::random_convex(random, 6, size);
    const std::array<Region, 6> regions = {
        Region(ring),
        Region(detail::random_simple(random, 9, size)),
        Region(Ellipse{size / 2, ratio(3 + random.below(20), 10)}),
        moved(rectangle(6 * size, ratio(5 + random.below(30), 10)), ratio(trial, 50), {}),
        Region({Polygon{{ring}},
                parts_of(moved(rectangle(2, 3), 0, {size + ratio(trial, 10), 0}))[0]}),
        ragged(random, 600, to_double(size) / 2)};
    const Region& region = regions[trial % 6];
    CoverOptions options;
    options.time_limit = 0.06;
    const std::size_t count = cover(region, 1, "best", options).count();
    detail::Budget budget({}, 0.1);
    const detail::Bounding bound = searched_bound(region, 1, count + 1, {}, budget);
    CHECK(bound.count <= count);
    CHECK(proves(region, bound.count, bound.proof));
    kinds.insert(bound.proof.index());
    for (const Inequality inequality : {Inequality::kConvexBoundary, Inequality::kSectors})
      CHECK_FALSE(proves(region, count + 1, inequality));
  }
  CHECK(kinds.size() >= 4);
}

TEST_CASE("the boundary terms have their values, and are tight for one disc") {
  for (const auto& [shape, inequality, count] :
       std::vector<std::tuple<const char*, Inequality, std::size_t>>{
           {"square:10", Inequality::kConvexBoundary, 42},
           {"square:50", Inequality::kConvexBoundary, 978},
           {"disc:7", Inequality::kConvexBoundary, 63},
           {"square:50", Inequality::kSectors, 944},
           {"disc:1", Inequality::kSectors, 1},
           {"disc:1+1e-30", Inequality::kSectors, 2},
           {"disc:1", Inequality::kConvexBoundary, 1},
           {"disc:1+1e-30", Inequality::kConvexBoundary, 2},
           {"square:sqrt(2)", Inequality::kConvexBoundary, 1},
           {"square:1.4143", Inequality::kConvexBoundary, 2}}) {
    CHECK((proves(read_region(shape), count, inequality) &&
           !proves(read_region(shape), count + 1, inequality)));
  }
  CHECK_FALSE(proves(polygon_of("0 0,10 0,2 2,0 10"), 1, Inequality::kConvexBoundary));
  CHECK_FALSE(proves(Region(), 1, Inequality::kSectors));
}

TEST_CASE("lines give a thin strip its rate, and are rejected when spoiled") {
  const Region strip = rectangle(10'000, ratio(3, 2));
  const detail::Bounding bound = detail::lower_bound(strip, 1);
  CHECK(bound.count == cover(strip, 1, "row").count());
  const Lines good = std::get<Lines>(bound.proof);
  CHECK((proves(strip, bound.count, good) && !proves(strip, bound.count + 1, good)));
  for (const std::function<void(Lines::Segment&)>& spoil :
       std::vector<std::function<void(Lines::Segment&)>>{
           [](Lines::Segment& s) { s.weight *= num("1.00001"); },
           [](Lines::Segment& s) { s.weight = -s.weight; },
           [](Lines::Segment& s) { s.to.x += num("1e-30"); },
           [](Lines::Segment& s) { s.from.y -= num("1e-30"); },
           [](Lines::Segment& s) { s.from.y = s.to.y = num("1.499"); }}) {
    Lines lines = good;
    spoil(lines.segments.back());
    CHECK_FALSE(proves(strip, 1, lines));
  }
  CHECK_FALSE(proves(polygon_of("0 0,10000 0,10000 1.5,5 1.4,0 1.5"), 1, good));
}

TEST_CASE("a proof by types for the hull says nothing of a region that is not convex") {
  const Real radius = num("1.005");
  CHECK(proves(rectangle(2, 2), 4, Types(), radius));
  // Three discs cover this U, one for each arm.
  CHECK_FALSE(
      proves(polygon_of("0 0,2 0,2 2,1.99 2,1.99 0.01,0.01 0.01,0.01 2,0 2"), 4, Types(), radius));
}

TEST_CASE("parts must lie in the region, apart, and each prove its count") {
  const auto square = [](const Real& x) {
    return Part{moved(rectangle(2, 2), 0, {x, 0}), 4, Types()};
  };
  const Region strip = rectangle(10, 2);
  const Real tiny = num("1e-60");
  CHECK(proves(strip, 8, Parts{{square(0), square(4 + tiny)}, {}}));
  CHECK_FALSE(proves(strip, 9, Parts{{square(0), square(8)}, {}}));
  for (const Real& x : {Real(4), Real(0), Real(1), 8 + tiny})
    CHECK_FALSE(proves(strip, 1, Parts{{square(0), square(x)}, {}}));
  Part greedy = square(0);
  ++greedy.count;
  CHECK_FALSE(proves(strip, 1, Parts{{greedy}, {}}));
  const Region large = moved(rectangle(20, 20), 0, {-9, -9});
  CHECK_FALSE(proves(large, 1, Parts{{square(0), {large, 1, Inequality::kArea}}, {}}));
  // In a disc only the corners are checked, so nothing else sees one part within another.
  CHECK(proves(read_region("disc:20"), 1, Parts{{{large, 1, Inequality::kArea}}, {}}));
  CHECK_FALSE(
      proves(read_region("disc:20"), 1, Parts{{square(0), {large, 1, Inequality::kArea}}, {}}));
  const Part across = {moved(rectangle(ratio(1, 10), 18), 0, {1, -8}), 1, Inequality::kArea};
  CHECK_FALSE(proves(
      large, 1,
      Parts{{across, {moved(rectangle(18, ratio(1, 10)), 0, {-8, 1}), 1, Inequality::kArea}}, {}}));
  CHECK_FALSE(proves(read_region("POLYGON((0 0,2 0,2 2,0 2,0 0),(1 1,1.1 1,1 1.1,1 1))"), 1,
                     Parts{{square(0)}, {}}));
  CHECK(proves(read_region("disc:sqrt(8)"), 4, Parts{{square(0)}, {}}));
  CHECK_FALSE(proves(read_region("disc:2.828"), 4, Parts{{square(0)}, {}}));
}

TEST_CASE("an enclosing circle allows a tie only below the radius") {
  const Region strip = rectangle(2, 1);
  const Enclosing ends = {points_of("0 0,2 0")};
  CHECK((!proves(strip, 2, ends) && !detail::check_proof(strip, {2, 1, false}, ends, {})));
  CHECK((proves(strip, 2, ends, num("0.99")) && !proves(strip, 3, ends, num("0.01"))));
  CHECK_FALSE(proves(strip, 2, Enclosing{points_of("0 0,3 0")}));
}

TEST_CASE("a ragged boundary costs little more than a smooth one") {
  detail::Random random(2);
  const Region region = ragged(random, 6000, 20);
  const detail::Bounding bound = detail::lower_bound(region, 1);
  CHECK((bound.count > 450 && proves(region, bound.count, bound.proof)));
}

TEST_CASE("bounds on the ground stay below covers, come near them, and are rejected when spoiled") {
  CoverOptions options;
  options.on_ground = true;
  options.time_limit = 0.6;
  std::set<std::size_t> kinds;
  for (const auto& [ring, metres] :
       std::vector<std::pair<const char*, int>>{{"8 47,8.05 47,8.05 47.04,8 47.04", 1000},
                                                {"-100 30,-95 30,-95 35,-97 32,-100 35", 15'000},
                                                {"170 -60,190 -60,190 -50,170 -50", 50'000},
                                                {"-180 80,180 80,180 90,-180 90", 100'000}}) {
    const Cover found = cover(polygon_of(ring), metres, "best", options);
    CHECK((found.lower_bound <= found.count() && 4 * found.lower_bound > 3 * found.count()));
    Certificate c = parse_certificate(to_json(found.certificate));
    CHECK(verify(c).holds);
    auto& claim = std::get<LowerBoundClaim>(c.claims[1]);
    kinds.insert(claim.proof.index());
    if (auto* parts = std::get_if<Parts>(&claim.proof)) {
      for (const Point& more : {Point{1, 0}, {0, 1}}) {
        const Point scale = *parts->scale;
        parts->scale = scale + more;
        CHECK_HOLDS(verify(c).reason, "lengthens");
        parts->scale = scale;
      }
    }
    ++claim.count;
    CHECK_FALSE(verify(c).holds);
  }
  CHECK(kinds.size() == 2);
  CHECK_FALSE(detail::SphereSizes::of(polygon_of("-200 0,200 0,0 9")));
  CHECK(std::holds_alternative<std::string>(detail::flattened(
      detail::Body::earth(), polygon_of("-179 0,179 0,0 9"), {1000, 1000}, 1000)));
}

TEST_CASE("the sphere's bound stays below its known covers") {
  const auto earth = detail::SphereSizes::of(polygon_of("-180 -90,180 -90,180 90,-180 90")).value();
  // The vertices of the regular solids cover at these angles, on a sphere of the least curvature.
  for (const auto& [count, degrees] :
       {std::pair(4U, 70.5288), {6U, 54.7357}, {12U, 37.3774}, {32U, 22.6905}}) {
    const std::size_t least =
        earth.least_count(detail::Body::earth(), Real::from_double(degrees / 57.29578 * 6.336e6));
    CHECK((least <= count && least + 2 >= count));
  }
  CHECK(earth.least_count(detail::Body::earth(), 1'010'000) >= 190);
  CHECK(earth.least_count(detail::Body::earth(), 20'000'000) == 1);
}

TEST_CASE("weights on the ground beat far-apart points, and are rejected when heavier") {
  detail::Random random(3);
  for (const Point& corner : {Point{179, 60}, {0, 88}}) {
    PointSet input;
    for (const Point& p : detail::random_points(random, 150, 20))
      input.push_back(corner + Point{p.x / (corner.y > 80 ? 1 : 10), p.y / 20});
    PointsOptions options;
    options.on_ground = true;
    const Cover found = points(input, 12'000, "exact", options);
    CHECK(found.lower_bound + 1 >= found.count());
    Certificate c = found.certificate;
    auto& weights = std::get<Weights>(std::get<LowerBoundClaim>(c.claims[1]).proof);
    REQUIRE(weights.unit > 1);
    // The weights are nearly the best, so there is no room for much more on any point.
    std::size_t unused = 0;
    while (std::count(weights.indices.begin(), weights.indices.end(), unused) > 0) ++unused;
    weights.indices.push_back(unused);
    weights.weights.push_back(weights.unit / 2);
    CHECK_HOLDS(verify(c).reason, "more than the unit");
  }
}

}  // namespace
}  // namespace disccover::test
