#include <disccover/experiments/detail/sweep/log.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/file.hpp>
#include <disccover/verify/certificate.hpp>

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

TEST_CASE("a sweep file of version 1 opens whole") {
  const detail::SweepLog log(DISCCOVER_SOURCE "/tests/fixtures/v1-sweep.jsonl");
  CHECK(log.question.claim == "aligned - lattice <= 1");
  CHECK(log.cases.size() == 4);
  CHECK(log.cases.at(3).outcome == false);
  CHECK(log.cases.at(3).values.size() == 2);
}

}  // namespace
}  // namespace disccover::test
