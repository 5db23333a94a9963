#include <numbers>

#include <disccover/experiments/detail/sweep/log.hpp>
#include <disccover/experiments/detail/sweep/tiles.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/file.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

TEST_CASE("a claim is true or false only for every value in the ranges") {
  const auto outcome = [](const char* claim) {
    return detail::evaluate_claim(claim, [](const std::string& name) {
      return name == "n" ? std::optional(detail::Range{3, 5}) : std::nullopt;
    });
  };
  for (const char* claim : {"n <= 5", "2 < n < 6", "0.1 + 0.2 == 0.3", "sqrt(2) * sqrt(2) == 2",
                            "n < 4 or n != 7", "floor(pi) - -1 * 2 == 5"})
    CHECK(outcome(claim) == true);
  for (const char* claim : {"n > 5", "n < 4 and 1 / 3 > 0.34", "ceil(n / 2) >= 4"})
    CHECK(outcome(claim) == false);
  for (const char* claim : {"n <= 4", "n == 3", "row > 0", "1 / (n - 4) < 9"})
    CHECK_FALSE(outcome(claim).has_value());
  CHECK_HOLDS(error_of([&] { outcome("n + 1"); }), "comparison");
  CHECK_HOLDS(error_of([&] { outcome("n < (1"); }), "character 7");
  CHECK_HOLDS(error_of([&] { outcome("(n < 1) or n > 2"); }), "not a comparison");
  CHECK_HOLDS(error_of([&] { outcome("sqrt (n) < 3"); }), "no space before its bracket");
}

TEST_CASE("resumed and merged sweeps equal the plain run") {
  const Folder folder;
  const Sweep question = {"convex:5,6", "lattice <= aligned <= blaschke", 1, 9};
  SweepOptions options;
  options.output = folder / "whole.jsonl";
  CHECK(sweep(question, options).held == 9);
  const std::string whole = read_text(options.output);

  for (const std::size_t length : {whole.size() / 2, whole.size() - 1}) {
    options.output = folder / "torn.jsonl";
    write_text(options.output, whole.substr(0, length));
    sweep(question, options);
    CHECK(read_text(options.output) == whole);
  }
  CHECK_HOLDS(error_of([&] {
                sweep({"convex:5,6", "lattice < 9", 1, 9}, options);
              }),
              "another sweep");
  CHECK(read_text(options.output) == whole);

  options.shards = 2;
  for (options.shard = 1; options.shard <= 2; ++options.shard) {
    options.output = folder / (std::to_string(options.shard) + ".jsonl");
    sweep(question, options);
  }
  CHECK(merge_sweeps({folder / "2.jsonl"}, folder / "all.jsonl").missing == 5);
  CHECK(merge_sweeps({folder / "2.jsonl", folder / "1.jsonl"}, folder / "all.jsonl").missing == 0);
  CHECK(read_text(folder / "all.jsonl") == whole);
}

TEST_CASE("a counterexample is shrunk and saved") {
  const Folder folder;
  SweepOptions options;
  options.output = folder / "run.jsonl";
  const SweepSummary summary = sweep({"points:12,9", "optimum <= 2", 1, 3}, options);
  CHECK(summary.failed == 3);
  CHECK(read_points(summary.counterexample.value()).points.size() == 3);
  CHECK(verify(read_certificate(folder / "run.counterexample.optimum.json")).holds);
  CHECK(sweep({"rect:2..8,1", "aligned - lattice <= 1"}).counterexample.has_value());
}

TEST_CASE("a heuristic count does not stand in for the optimum") {
  CHECK(sweep({"square:12", "optimum >= 61"}).undecided == 1);
  CHECK(sweep({"square:5", "optimum <= 12"}).counterexample.has_value());
  CHECK_HOLDS(error_of([] { sweep({"square:5", "greedy > 1"}); }), "unknown quantity");
}

TEST_CASE("a tile is read from its angles or its vertices") {
  CHECK(parse_tile("60") == Tile());
  CHECK(parse_tile("sqrt(3)/2,1/2,0,root(x^3-1,0,2)") == Tile());
  CHECK(parse_tile("45,30") ==
        Tile({num("sqrt(2)/2"), num("sqrt(2)/2")}, {num("-1/2"), num("sqrt(3)/2")}));
  const std::array<Point, 6> v = parse_tile("50.3,-7").vertices();
  CHECK((v[1].x.is_rational() && v[2].x.is_rational()));
  const auto degrees = [](const Point& p) {
    return std::atan2(to_double(p.x), to_double(p.y)) * 180 / std::numbers::pi;
  };
  CHECK(std::fabs(degrees(v[1]) - 50.3) < 1e-6);
  CHECK(std::fabs(degrees(v[2]) - 7) < 1e-6);
  for (const auto& [text, cause] : {std::pair("1,0,0", "B,G"),
                                    {"90", "< 90"},
                                    {"50,-50", "|G|"},
                                    {"5", "1/8"},
                                    {"1,1,0,1", "unit circle"}}) {
    const std::string given = text;
    CHECK_HOLDS(error_of([&] { parse_tile(given); }), cause);
  }
}

TEST_CASE("ranges of tiles leave out what is no tile, and turned copies") {
  std::string names;
  // The sides of 50,30 span 80°, 80° and 20°. 55,10 turned is 57.5,-12.5, and mirrored is 55,-10.
  for (const detail::NamedTile& t :
       detail::tiles_of({"50,-60..60:30", "80", "55,10", "57.5,-12.5", "55,-10"}))
    names += t.name + (t.symmetric ? " symmetric; " : " skew; ");
  CHECK(names == "80 symmetric; 50,0 symmetric; 55,10 skew; 55,-10 skew; ");
  CHECK_HOLDS(error_of([] { detail::tiles_of({"91..95"}); }), "the tile '91..95'");
  CHECK_HOLDS(error_of([] { detail::tiles_of({"1..89:1e-9"}); }), "tiles");
  CHECK_HOLDS(error_of([] { sweep({"square:3", "skew > 1", 1, 1, {"50"}}); }), "needs a skew tile");
  CHECK_HOLDS(error_of([] { sweep({"square:3", "aligned > 1", 1, 1, {"50"}}); }), "tiles are for");
}

TEST_CASE("a sweep over tiles takes the least count of each kind") {
  const Folder folder;
  SweepOptions options;
  options.output = folder / "tiles.jsonl";
  Sweep question = {
      "convex:4,6", "lattice <= symmetric and lattice <= skew", 1, 4, {"40..60:10,0..8:8"}};
  CHECK(sweep(question, options).held == 4);
  const detail::SweepLog log(options.output);
  for (const auto& entry : log.cases) {
    const detail::SweepCase& one = entry.second;
    const auto count = [&](const std::string& tile) {
      CoverOptions with;
      with.tile = parse_tile(tile);
      return cover(read_region(one.input), 1, "lattice", with).count();
    };
    const std::map values(one.values.begin(), one.values.end());
    CHECK(values.at("symmetric")->lower == std::min({count("40"), count("50"), count("60")}));
    CHECK(values.at("skew")->lower == std::min({count("40,8"), count("50,8"), count("60,8")}));
    for (const auto& value : values)
      CHECK(value.second->upper == count(one.best_tiles.at(value.first)));
  }
  question.tiles = {"40..60:10,0..9:9"};
  CHECK_HOLDS(error_of([&] { sweep(question, options); }), "another sweep");
}

TEST_CASE("the sweep files of each version continue, and keep their lines") {
  const Folder folder;
  for (const std::string name : {"v1-sweep.jsonl", "v2-sweep.jsonl", "v3-sweep.jsonl"}) {
    const std::string path = DISCCOVER_SOURCE "/tests/fixtures/" + name;
    const std::string whole = read_text(path);
    const std::string kept = whole.substr(0, whole.rfind("{\"case\""));
    SweepOptions options;
    options.output = folder / name;
    write_text(options.output, kept);
    CHECK(sweep(detail::SweepLog(path).question, options).missing == 0);
    CHECK(read_text(options.output) == whole);
  }
}

TEST_CASE("a sweep file of version 1 opens whole") {
  const detail::SweepLog log(DISCCOVER_SOURCE "/tests/fixtures/v1-sweep.jsonl");
  CHECK(log.question.claim == "aligned - lattice <= 1");
  CHECK(log.cases.size() == 4);
  CHECK(log.cases.at(3).outcome == false);
  CHECK(log.cases.at(3).values.size() == 2);
}

}  // namespace
}  // namespace disccover::test
