#include <disccover/io/read.hpp>

#include "support/test.hpp"

namespace disccover::test {
namespace {

struct Weighed {
  Weighed(const std::string& text, const char* column, bool on_ground = false)
      : table(parse_points(text, {.geographic = on_ground,
                                  .note = [&](const std::string& note) { notes += note + "\n"; },
                                  .weight_column = column})) {}
  std::string notes;
  PointTable table;
};

std::string feature(const std::string& properties, const std::string& geometry) {
  return R"({"type": "Feature", "properties": )" + properties + R"(, "geometry": )" + geometry +
         "}";
}

std::string collection(const std::string& features) {
  return R"({"type": "FeatureCollection", "features": [)" + features + "]}";
}

constexpr const char* kPoint = R"({"type": "Point", "coordinates": [1, 2]})";

TEST_CASE("weights are read exactly, and never as a coordinate") {
  for (const auto& [text, column] : std::vector<std::pair<std::string, const char*>>{
           {"1 2 0.1\n3 4 7\n", "3"},
           {"0.1 1 2\n7 3 4\n", "1"},
           {"a,1,0.1,2\nb,3,7,4\n", "3"},
           {"id,pop,x,y\n1,0.1,1,2\n2,5,,\n3,7,3,4\n", "POP"},
           {"u,pop,v\n1,1/10,2\n3,7,4\n", "pop"},
           {"x;y;r\n1;2;0,1\n3;4;7\n", "r"},
           {"wkt,w\nPOINT(1 2),0.1\n\"LINESTRING(0 0,1 1)\",\nPOINT(3 4),7\n", "w"},
           {R"([{"x": 1, "y": 2, "w": 0.1}, {"w": "7", "x": 3, "y": 4}])", "w"},
           {collection(feature(R"({"w": 0.1})", kPoint) + "," + feature("null", "null") + "," +
                       feature(R"({"W": "7"})", R"({"type": "Point", "coordinates": [3, 4]})")),
            "w"}}) {
    const std::string& input = text;  // Clang 14 cannot capture a binding.
    INFO(input);
    const PointTable table = Weighed(text, column).table;
    REQUIRE(table.points.size() == 2);
    CHECK(table.points[0] == Point{1, 2});
    CHECK(table.points[1] == Point{3, 4});
    CHECK(table.weights == std::vector<Real>{ratio(1, 10), 7});
  }
  CHECK(parse_points("x,y,w\n1,2,3\n").weights.empty());
}

TEST_CASE("each point of a feature takes its weight") {
  for (const std::string& text :
       {std::string("wkt,w\n\"MULTIPOINT(0 0,1 1)\",5\nPOINT(1 2),0\n"),
        collection(
            feature(R"({"w": 5})", R"({"type": "MultiPoint", "coordinates": [[0, 0], [1, 1]]})") +
            "," + feature(R"({"w": 0})", kPoint))}) {
    const Weighed read(text, "w");
    CHECK(read.table.weights == std::vector<Real>{5, 5, 0});
    CHECK_HOLDS(read.notes, "1 feature(s) have several points");
  }
}

TEST_CASE("a bad weight is named, with its place") {
  const auto refusal = [](const std::string& text, const char* column = "w") {
    return error_of([&] { return Weighed(text, column, true); });
  };
  const std::string top = "lon,lat,w\n1,2,3\n";
  CHECK_HOLDS(refusal(top + "1,2,-4\n"), "line 3: the weight '-4' is negative");
  CHECK_HOLDS(refusal(top + "1,2,\n"), "line 3: the weight is missing");
  CHECK_HOLDS(refusal(top + "1,2,NA\n"), "line 3: the weight 'NA' is missing");
  CHECK_HOLDS(refusal(top + "1,2,many\n"), "line 3: the weight 'many'");
  CHECK_HOLDS(refusal(top + "1,2,sqrt(2)\n"), "is not rational");
  CHECK_HOLDS(refusal(top + "1,2,\"1,234\"\n"), "may mark thousands");
  CHECK_HOLDS(refusal(top, "pop"), "The columns are 1 'lon', 2 'lat', 3 'w'");
  CHECK_HOLDS(refusal(top, "4"), "no column '4'");
  CHECK_HOLDS(refusal(top, "lat"), "both the weight and a coordinate");
  CHECK_HOLDS(refusal(collection(feature(R"({"pop": 1})", kPoint))), "there are 'pop'");
  CHECK_HOLDS(refusal(collection(feature(R"({"w": null})", kPoint))), "features[0]");
  CHECK_HOLDS(refusal("MULTIPOINT(0 0,1 1)"), "no weights");
  CHECK_HOLDS(refusal("NODE_COORD_SECTION\n1 0 0\nEOF\n"), "no weights");
  CHECK_HOLDS(Weighed("x;y;w\n1;2;1.234\n", "w").notes, "full stop in the weights");
}

}  // namespace
}  // namespace disccover::test
