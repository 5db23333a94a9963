#include <disccover/io/detail/drawing.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/save.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/discs.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

TEST_CASE("an exported cover is a cover, read as printed") {
  const Folder folder;
  const Region region = rectangle(20, 1);
  const Certificate certificate = cover(region, 1, "lattice").certificate;
  for (const char* name : {"discs.csv", "discs.GeoJSON"}) {
    CHECK(save(certificate, folder / name));
    const PointTable table = read_discs(folder / name);
    CHECK(verify(region, table.points, table.radii).check.covered);
    CHECK(table.radii.at(0) <= num("1+1e-12"));
  }
  CHECK_HOLDS(render(certificate, "tex").text, "\\begin{tikzpicture}");
  CHECK_THROWS_AS(save(certificate, folder / "discs.png"), InputError);
  CHECK_THROWS_AS(save(certificate, folder / "missing/discs.csv"), InputError);
  CHECK(std::distance(std::filesystem::directory_iterator(folder / ""), {}) == 2);
}

TEST_CASE("short decimals are exported unchanged") {
  const Export csv = render({rectangle(1, 1), Discs(points_of("0.5 -0.25"), 2), {}, {}}, "csv");
  CHECK(csv.text == "x,y,r\n0.5,-0.25,2\n");
  CHECK_FALSE(csv.rounded);
}

TEST_CASE("users' text stays text") {
  CHECK(detail::xml_text("<b>&") == "&lt;b&gt;&amp;");
  CHECK(detail::tex_text("\\input{x}%").find("\\input") == std::string::npos);
  CHECK(csv_field("a,\"b\"") == "\"a,\"\"b\"\"\"");
  CHECK(csv_field("=1+1").find('=') > 0);
}

}  // namespace
}  // namespace disccover::test
