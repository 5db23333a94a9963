#include <disccover/core/detail/measure.hpp>
#include <disccover/io/file.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

Ring ring_of(const PointSet& points) {
  Ring ring;
  for (std::size_t i = 0; i < points.size(); ++i) ring.push_back(points[i]);
  return ring;
}

Ring read(const std::string& bytes, const ReadOptions& options = {}) {
  return ring_of(parse_points(detail::decode_text(bytes), options).points);
}

Real area_of(const std::string& text) {
  return detail::Measures(parse_region(text)).exact_area().value();
}

TEST_CASE("tables as they are saved or typed read like clean ones") {
  const Ring clean = {{num("1.5"), 2}, {-3, num("0.1")}};
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string("x\ty\r\n1.5\t2\r\n-3\t0.1\r\n")) utf16 += {c, '\0'};
  for (const std::string& text : std::vector<std::string>{
           "1.5 2\n-3 0.1", "\xEF\xBB\xBFx,y\r\n1.5,2\r\n-3,0.1\r\n", "x,y\r1.5,2\r-3,0.1\r", utf16,
           "Name;Y;X\nZ\xFCrich;2;1,5\nBern;0,1;-3\n",
           "\"x\",\"y\"\n\"1.5\",\"2\"\n\n\"-3\",\"0.1\"\n",
           "# survey\nSites of 2024\nid,note,Latitude,LON\n7,\"a, b\",2,1.5\n8,,0.1,-3\n",
           "easting northing\n 3/2   2\n-3 1e-1\n", "MULTIPOINT Z ((1.5 2 9),(-3 0.1 9))",
           "NAME : two\nTYPE : TSP\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : "
           "EUC_2D\nNODE_COORD_SECTION\n1 1.5 2\n2 -3 0.1\nEOF\n",
           R"({"type":"MultiPoint","coordinates":[[1.5,2],[-3,0.1]]})"}) {
    INFO(text);
    CHECK(read(text) == clean);
  }
  ReadOptions options;
  options.columns = "b,a";
  CHECK(read("a,b\n2,1.5\n0.1,-3\n", options) == clean);
}

TEST_CASE("a row of totals is kept, with a note") {
  std::string note;
  ReadOptions options;
  options.note = [&](const std::string& text) { note = text; };
  CHECK(read("id,x,y\na,1,2\nb,3,4\nTotal,4,6\n", options).size() == 3);
  CHECK_HOLDS(note, "line 4");
}

TEST_CASE("a bad row is an error that names its line") {
  for (const char* text :
       {"x,y\n1,2\n3,oops\n", "x,y\n1,2\n3\n", "x,y\n1,2\nNaN,1\n", "x,y\n1,2\n1e999999999,1\n"})
    CHECK_HOLDS(error_of([&] { read(text); }), "line 3");
  CHECK_HOLDS(error_of([] { read(""); }), "empty");
  CHECK_THROWS_AS(read("DIMENSION : 3\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n"), InputError);
}

TEST_CASE("WKT and GeoJSON are read in their usual variants") {
  for (
      const char* text :
      {"POLYGON((0 0,0 2,2 2,2 0,0 0))",
       "SRID=3857;polygon zm ((0 0 1 1,2 0 1 1,2 0 1 1,2 2 1 1,0 2 1 1,0 0 1 1))",
       "MULTIPOLYGON(EMPTY,((0 0,2 0,2 2,0 0)),((0 0,2 2,0 2,0 0)))", "0 0\n2 0\n2 2\n0 2\n",
       "GEOMETRYCOLLECTION(POLYGON((0 0,2 0,2 2,0 2,0 0)),POLYGON((0 0,1 0,1 1,0 0)))",
       R"({"type":"FeatureCollection","features":[{"type":"Feature","geometry":null},{"type":"Feature",
            "geometry":{"type":"Polygon","coordinates":[[[0,0,5],[2,0,5],[2,2,5],[0,2,5],[0,0,5]]]}}]})"}) {
    INFO(std::string(text));
    CHECK(area_of(text) == 4);
  }
  CHECK(area_of("POLYGON((0 0,0.1 0,0 0.1,0 0))") == ratio(1, 200));
}

TEST_CASE("deep or cut-off input is refused") {
  for (const std::string& text :
       {std::string(1'000'000, '['), "POLYGON" + std::string(1'000'000, '('),
        std::string("POLYGON((0 0,1 0,0 1"),
        std::string(R"({"type":"Polygon","coordinates":[[[0,0],)")})
    CHECK_THROWS_AS(parse_region(text), InputError);
}

TEST_CASE("a radius takes a unit") {
  CHECK(parse_radius("3mi").value == num("4828.032"));
  CHECK(parse_radius("2.5km").on_ground);
  CHECK_FALSE(parse_radius("sqrt(2)").on_ground);
  for (const char* text : {"0", "-1km", "nan", "", "5furlongs"})
    CHECK_THROWS_AS(parse_radius(text), InputError);
}

}  // namespace
}  // namespace disccover::test
