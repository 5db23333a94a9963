#include <disccover/io/export.hpp>
#include <disccover/solvers/points/points.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/ground.hpp>
#include <disccover/verify/discs.hpp>
#include <disccover/verify/ground.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

TEST_CASE("points on the sky are read, covered and written back in hours") {
  const PointTable read = parse_points("ra_h,dec\n23.98,0\n0.02,0\n12,10\n", {.on_sky = true});
  CHECK(read.points[1] == Point{num("0.3"), 0});
  PointsOptions options;
  options.on_sky = true;
  options.sky_notation = read.sky.value();
  const Cover found = points(read.points, parse_radius("30arcmin").value, "best", options);
  CHECK((found.count() == 2 && found.optimal));
  const Export text = to_csv(found.certificate);
  CHECK((text.text.starts_with("ra_hours,dec,r\n") && !text.rounded));
  const PointSet centres = parse_points(text.text, {.on_sky = true}).points;
  CHECK(verify(read.points, centres, {ratio(1, 2)}, SkyNotation::kHours).check.covered);
  options.on_ground = true;
  CHECK_HOLDS(error_of([&] { points(read.points, 1, "best", options); }), "excludes");
}

TEST_CASE("a region on the sky is covered in degrees, and not on the ground") {
  const Region field = polygon_of("200 40,204 40,204 43,200 43");
  CoverOptions options;
  options.on_sky = true;
  Certificate found = cover(field, 1, "lattice", options).certificate;
  CHECK(check_sky_cover(field, found.discs).covered);
  CHECK_FALSE(check_ground_cover(field, found.discs).covered);
  found.ground.value().sky.reset();
  CHECK_FALSE(verify(found).holds);
}

TEST_CASE("the sky's bound stays below the covers by the regular solids") {
  const auto sky = detail::SphereSizes::of(polygon_of("0 -90,360 -90,360 90,0 90")).value();
  for (const auto& [count, degrees] :
       {std::pair(4U, "70.5288"), {6U, "54.7357"}, {12U, "37.3774"}, {32U, "22.6905"}}) {
    const std::size_t least = sky.least_count(detail::Body::sky(), num(degrees));
    CHECK((least <= count && least + 2 >= count));
  }
}

}  // namespace
}  // namespace disccover::test
