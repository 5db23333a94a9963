#include <disccover/io/certificate.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/certificate.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

RadiusOptions proving(bool exact) {
  RadiusOptions options;
  options.proof.prove = true;
  options.exact = exact;
  return options;
}

TEST_CASE("the radii that were proved by hand are proved exactly") {
  for (const auto& [shape, discs, least] : std::vector<std::tuple<const char*, int, const char*>>{
           {"square:1", 1, "sqrt(2)/2"},
           {"square:1", 2, "sqrt(5)/4"},
           {"square:1", 3, "sqrt(65)/16"},
           {"square:1", 4, "sqrt(2)/4"},
           {"square:1", 5,
            "root(65536*x^6+8192*x^5+256*x^4-10240*x^3+352*x^2-672*x+425,0.3261,0.3262)"},
           {"square:1", 7, "1/(1+sqrt(7))"},
           {"triangle:1", 2, "1/2"},
           {"triangle:1", 4, "2-sqrt(3)"},
           {"triangle:1", 5, "1/4"},
           {"triangle:1", 6, "sqrt(3)/9"},
           {"triangle:1", 9, "1/6"}}) {
    const Cover found = radius(read_region(shape), discs, proving(true));
    CHECK(found.radius == num(least));
    CHECK((found.optimal && found.radius_lower == found.radius));
    CHECK(verify(parse_certificate(to_json(found.certificate))).holds);
  }
}

TEST_CASE("a bracket is one unit of the last digit wide, on any copy") {
  const Region square = moved(rectangle(3, 3), ratio(1, 3), {100, -7});
  for (const int digits : {2, 12, 40}) {
    RadiusOptions options = proving(false);
    options.digits = digits;
    const Cover found = radius(square, 6, options);
    CHECK(*found.radius - *found.radius_lower == power(10, -digits));
    CHECK(abs(*found.radius - 3 * num("0.29872706223691915876")) <
          power(10, -std::min(digits, 19)));
    CHECK((found.lower_bound == 6 && !found.optimal));
  }
}

TEST_CASE("a proof that meets a better cover returns it") {
  detail::Budget budget({}, 5);
  detail::Bounding bound;
  const Region region = rectangle(ratio(33, 10), ratio(33, 10));
  const auto centres = improve_by_types(region, 1, 9, {}, bound, budget);
  REQUIRE(centres);
  CHECK((bound.count == 6 && centres->size() == 6));
  CHECK(check_cover(region, Discs(*centres, 1)).covered);
}

TEST_CASE("small covers are proved least without asking, over far-apart parts too") {
  for (const auto& [shape, least] : std::vector<std::pair<const char*, std::size_t>>{
           {"square:2", 4},
           {"square:5", 13},
           {"rect:20,1.5", 16},
           {"disc:1.7", 6},
           {"ellipse:2.5,0.8", 4},
           {"MULTIPOLYGON(((0 0,2 0,2 2,0 2,0 0)),((9 0,12 0,12 3,9 3,9 0)))", 9}}) {
    const Cover found = cover(read_region(shape), 1);
    CHECK(found.count() == least);
    CHECK(found.lower_bound == least);
    CHECK(verify(parse_certificate(to_json(found.certificate))).holds);
  }
}

TEST_CASE("many sides, many discs, slivers and no time still give a proved bracket") {
  for (const auto& [shape, discs] :
       std::vector<std::pair<const char*, int>>{{"ngon:5000,1", 5},
                                                {"ngon:11,1", 1},
                                                {"ngon:30,1", 4},
                                                {"disc:1", 100},
                                                {"rect:9,1e-30", 3},
                                                {"ellipse:3,1", 1},
                                                {"POLYGON((0 0,4 0,4 1,1 1,1 4,0 4,0 0))", 3}}) {
    for (const double seconds : {0.0, 0.4}) {
      RadiusOptions options = proving(seconds > 0);
      options.time_limit = seconds;
      const Cover found = radius(read_region(shape), discs, options);
      CHECK((*found.radius_lower > 0 && *found.radius_lower <= *found.radius));
      if (discs == 100) CHECK(*found.radius_lower > num("0.112"));
      CHECK(verify(parse_certificate(to_json(found.certificate))).holds);
    }
  }
}

TEST_CASE("covers with no slack are found on turned, moved and scaled copies") {
  const Real scale = num("3.7");
  for (const auto& [region, count] : std::vector<std::pair<Region, std::size_t>>{
           {Region(Ellipse{2 * scale, 2 * scale}), 7},
           {Region(Ellipse{num("1+sqrt(2)") * scale, num("1+sqrt(2)") * scale}), 9},
           {moved(rectangle(num("2*sqrt(2)") * scale, num("2*sqrt(2)") * scale), ratio(2, 7),
                  {5, -1000}),
            4},
           {moved(rectangle(num("2.4") * scale, num("3.2") * scale), num("2-sqrt(3)"),
                  {num("1/3"), 0}),
            4},
           {Region(Ellipse{num("2-1e-20") * scale, num("2-1e-20") * scale}), 7},
           {Region(Ellipse{num("2+1e-20") * scale, num("2+1e-20") * scale}), 8}}) {
    const Cover found = cover(region, scale);
    CHECK(found.count() == count);
    CHECK(verify(parse_certificate(to_json(found.certificate))).holds);
  }
}

}  // namespace
}  // namespace disccover::test
