// Weights, multiple covers and capacities: the checker's arithmetic, and its claims.
#include <map>
#include <set>

#include <disccover/io/certificate.hpp>
#include <disccover/io/file.hpp>
#include <disccover/solvers/setcover/detail/tree_search.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/branch_and_cut.hpp>

#include "support/test.hpp"

namespace disccover::test {
namespace {

using detail::Amount;
using detail::Group;
using detail::Terms;
using Kind = BranchAndCut::Step::Kind;

constexpr std::uint32_t kElements = 7;
constexpr int kNever = 99;

// Tries every way for each set to serve its elements.
int fewest_sets(const detail::SetSystem& sets, const Terms& terms, Amount misses) {
  std::map<std::vector<int>, int> fewest = {{std::vector<int>(kElements), 0}};
  const auto offer = [&](std::span<const std::uint32_t> set, int price) {
    const unsigned all = (1U << set.size()) - 1;
    for (const auto& [counts, taken] : std::map(fewest)) {
      for (unsigned part = terms.capacity ? 0 : all; part <= all; ++part) {
        std::vector<int> after = counts;
        Amount load = 0;
        for (std::size_t k = 0; k < set.size(); ++k) {
          if ((part >> k & 1) == 0) continue;
          after[set[k]] = std::min(after[set[k]] + 1, terms.capacity ? 1 : terms.need(set[k]));
          load += terms.capacity ? terms.sizes[set[k]] : 0;
        }
        int& least = fewest.try_emplace(load <= terms.capacity.value_or(0) ? after : counts, kNever)
                         .first->second;
        least = std::min(least, taken + price);
      }
    }
  };
  for (const Group& kept : terms.kept) offer(kept, 0);
  for (std::size_t s = 0; s < sets.size() * (terms.once ? 1 : 4); ++s)
    offer(sets[s % sets.size()], 1);
  int least = kNever;
  for (const auto& [counts, taken] : fewest) {
    Amount missed = 0;
    for (std::uint32_t e = 0; e < kElements; ++e)
      missed += counts[e] < (terms.capacity ? 1 : terms.need(e)) ? terms.cost(e) : 0;
    if (missed <= misses) least = std::min(least, taken);
  }
  return least;
}

Group random_set(Random& random, std::uint32_t first) {
  std::set<std::uint32_t> members = {first % kElements};
  for (int k = random.between(1, 3); k > 0; --k) members.insert(random.between(0, kElements - 1));
  return {members.begin(), members.end()};
}

Terms random_terms(Random& random, int trial) {
  Terms terms = {.once = trial % 2 == 0};
  for (std::uint32_t e = 0; e < kElements; ++e) {
    terms.needs.push_back(trial % 3 == 0 ? random.between(1, 2) : 1);
    terms.costs.push_back(random.between(1, 4));
    terms.sizes.push_back(trial % 3 == 1 ? 2 : random.between(0, 4));
  }
  if (trial % 3 == 0) return terms;
  terms.capacity = random.between(4, 5);
  if (trial % 4 < 2) terms.kept.push_back(random_set(random, 0));
  for (const Group& kept : terms.kept) {
    for (const std::uint32_t e : kept) terms.needs[e] = 0;
  }
  return terms;
}

void spoil(BranchAndCut::Step& step, Random& random) {
  const auto k =
      static_cast<std::size_t>(random.between(0, static_cast<int>(step.numbers.size()) - 1));
  const int way = random.between(0, 4);
  if (way == 0) step.numbers[k] = random.between(0, static_cast<int>(step.numbers[k]) + 3);
  if (way == 1 && !step.weights.empty()) step.weights[k] = step.weights[k] * 2 + 1;
  if (way == 2) step.divisor = random.between(1, 4);
  if (way == 3) step.least = random.between(1, 3);
}

TEST_CASE(
    "under any terms a tree never proves more than brute force finds, even if it is changed") {
  Random random(61);
  std::set<Kind> kinds;
  for (int trial = 0; trial < 60; ++trial) {
    CAPTURE(trial);
    detail::SetSystem sets(kElements);
    for (std::uint32_t s = 0; s < 2 * kElements; ++s) sets.add(random_set(random, s));
    const Terms terms = random_terms(random, trial);
    const Amount misses = random.between(0, 1) * random.between(1, 5);
    const int truth = fewest_sets(sets, terms, misses);
    detail::Budget budget({}, 10);
    detail::TreeResult found =
        search_tree(sets, {.allowed_misses = misses, .upper = 15}, budget, terms);
    BranchAndCut::Problem problem = problem_of(sets);
    problem.count = static_cast<std::size_t>(found.lower);
    problem.steps = std::move(found.steps);
    // Unequal sizes may not pack as well as the serving rows allow.
    CHECK((trial % 3 == 2 ? problem.count <= std::size_t(truth)
                          : problem.count == std::size_t(truth)));
    CHECK(std::ssize(found.cover.value_or(detail::Selection{Group(kNever)}).sets) >= truth);
    CHECK(detail::check_steps(problem, misses, terms) == std::nullopt);
    for (const auto& step : problem.steps) kinds.insert(step.kind);
    problem.count = truth + 1;
    for (int change = 0; change < 30; ++change) {
      BranchAndCut::Problem spoiled = problem;
      spoil(spoiled.steps[random.between(0, static_cast<int>(spoiled.steps.size()) - 1)], random);
      bool passes = false;
      error_of([&] { passes = !detail::check_steps(spoiled, misses, terms); });
      CHECK_FALSE(passes);
    }
  }
  CHECK(kinds.contains(Kind::kServe));
}

TEST_CASE("a knapsack's bound is that of its densest items, with the last in part") {
  const Amount huge = Amount{1} << 100;
  for (const Amount scale : {Amount{1}, huge}) {
    const detail::Knapsack items({{10, 5 * scale}, {9, 3 * scale}, {4, 0}, {1, 9 * scale}});
    const auto most = [&](Amount room) { return static_cast<int>(items.most_within(room)); };
    CHECK(most(0) == 4);
    CHECK(most(2 * scale) == 10);
    CHECK(most(5 * scale) == 17);
    CHECK(most(17 * scale - 1) == 23);
    CHECK(most(17 * scale) == 24);
  }
}

TEST_CASE("a cut rounds up, also below zero, and a serving row takes the densest points first") {
  const Terms terms = {.capacity = 4, .sizes = {4, 1, 1}};
  detail::RowSum sum(3, terms);
  sum.add({{{0, -3}, {1, 3}, {2, -1}}, -3}, 1);
  const detail::Row cut = sum.cut(2, {1, 1, 1});
  CHECK(cut.least == -1);
  CHECK(cut.entries == decltype(cut.entries){{0, -1}, {1, 2}});
  const detail::Row row =
      detail::Programme({1, {0, 1, 2}, {{0, 1, 2}}, {}}, terms).serving_row({0, 1, 2}, {4, 3, 3});
  CHECK(row.least == 10);
  CHECK(row.entries[0].second == 8);
}

// Why the fixture is rejected once each text is replaced.
std::string reason(const std::string& name,
                   const std::vector<std::pair<std::string, std::string>>& changes) {
  std::string text = read_text(DISCCOVER_SOURCE "/tests/fixtures/v1-" + name + ".json");
  for (const auto& [from, to] : changes) {
    REQUIRE(text.find(from) != std::string::npos);
    text.replace(text.find(from), from.size(), to);
  }
  std::string found;
  const std::string error = error_of([&] { found = verify(parse_certificate(text)).reason; });
  return found + error;
}

TEST_CASE("a spoiled multiple cover is rejected") {
  CHECK_HOLDS(reason("times", {{R"("times": 2)", R"("times": 3)"}}), "is not covered 3 times");
  CHECK_HOLDS(reason("times", {{R"("times": 2)", R"("times": 1)"}}), "at least 2");
  CHECK_HOLDS(reason("times", {{R"(["-1", "0"])", R"(["2", "0"])"}}), "takes more than one disc");
  CHECK_HOLDS(reason("times", {{R"("least": 2)", R"("least": 1)"}}), "does not refute");
  CHECK_HOLDS(reason("times", {{R"("least": 2)", R"("least": 3)"}}), "does not refute");
  CHECK_HOLDS(reason("times", {{R"(, "sites": [0, 1, 2])", ""}}), "one site for each set");
  CHECK_HOLDS(reason("times", {{"[0, 1, 2]", "[0, 2, 1]"}}), "no set of its own");
  CHECK_HOLDS(reason("times", {{"[0, 1, 2]", "[0, 1, 3]"}}), "no site with index 3");
  CHECK_HOLDS(reason("times", {{R"("indices": [0, 1])", R"("indices": [0, 0])"}}), "listed twice");
  // With the middle site listed twice, two discs would do.
  CHECK_HOLDS(reason("times", {{R"("sites": [["2", "0"],)", R"("sites": [["2", "0"], ["2", "0"],)"},
                               {"[0, 1, 2]", "[0, 2, 3]"}}),
              "no set of its own");
  // A kept disc meets a part of the need.
  CHECK_HOLDS(
      reason("times", {{R"({"type": "times",)",
                        R"({"type": "kept", "centres": [["2", "0"]]}, {"type": "times",)"}}),
      "does not refute");
}

TEST_CASE("a spoiled cover under a capacity is rejected") {
  const std::string assignment = R"("assignment": [0, 1, 2, 3, 4])";
  CHECK_HOLDS(reason("capacity", {{assignment, R"("assignment": [0, 0, 2, 3, 4])"}}),
              "more than its capacity");
  CHECK_HOLDS(reason("capacity", {{assignment, R"("assignment": [0, 2, 1, 3, 4])"}}),
              "assigned to");
  CHECK_HOLDS(reason("capacity", {{assignment, R"("assignment": [0, 1, 2, 3, null])"}}),
              "is not covered");
  CHECK_HOLDS(reason("capacity", {{assignment, R"("assignment": [0, 1, 2, 3, 5])"}}),
              "is not covered");
  CHECK_HOLDS(reason("capacity", {{assignment, R"("assignment": [0, 1, 2, 3])"}}),
              "one entry for each");
  CHECK_HOLDS(reason("capacity", {{R"("capacity": "3")", R"("capacity": "1.9")"}}),
              "more than its capacity");
  CHECK_HOLDS(reason("capacity", {{R"("capacity": "3")", R"("capacity": "4")"}}),
              "does not refute");
  CHECK_HOLDS(reason("capacity", {{R"("count": 3)", R"("count": 4)"}}), "does not refute");
  CHECK_HOLDS(reason("capacity", {{R"("serve": [0, 1, 2, 3])", R"("serve": [0, 1, 2, 2])"}}),
              "rising");
  CHECK_HOLDS(reason("capacity", {{R"("2", "1"])", R"("2", "-1"])"}}), "negative");
  CHECK_HOLDS(reason("capacity", {{R"("2", "1"])", R"("2"])"}}), "4 weights for 5 points");
  CHECK_HOLDS(reason("capacity", {{R"({"type": "optimal"})", R"({"type": "times", "times": 2})"}}),
              "excludes");
}

TEST_CASE("weights that the capacity alone bounds count the kept discs too") {
  Certificate certificate = read_certificate(DISCCOVER_SOURCE "/tests/fixtures/v1-capacity.json");
  certificate.claims.pop_back();
  const auto holds = [&](std::size_t count, std::int64_t unit) {
    certificate.claims.back() =
        LowerBoundClaim{count, 1, Weights{{}, {0, 1, 2, 3, 4}, {2, 2, 2, 2, 1}, unit}};
    return verify(certificate).holds;
  };
  CHECK(holds(3, 3));
  CHECK_FALSE(holds(4, 3));
  CHECK_FALSE(holds(4, 2));
}

TEST_CASE("a spoiled claim on weight is rejected") {
  CHECK_HOLDS(reason("weighted", {{R"("weight": "3"})", R"("weight": "3.01"})"}}),
              "a weight of 3, not 3.01");
  CHECK_HOLDS(reason("weighted", {{R"("weight": "3",)", R"("weight": "2.99",)"}}),
              "claim 3 is false");
  CHECK_HOLDS(reason("weighted", {{R"("weight": "3",)", R"("weight": "3.2",)"}}),
              "no bound on the points");
  CHECK_HOLDS(reason("weighted", {{R"("1.25")", R"("3.25")"}}), "claim 3 is not proved");
  CHECK_HOLDS(reason("weighted", {{R"("0.5")", R"("0")"}}), "weighs nothing");
  CHECK_HOLDS(reason("weighted", {{R"("0.5")", R"("1e-40")"}}), "too finely divided");
  CHECK_HOLDS(reason("weighted", {{R"("weight": "3",)", R"("weight": "3", "points": 1,)"}}),
              "not both");
}

TEST_CASE("a spoiled bound on a region with sites is rejected") {
  CHECK_HOLDS(
      reason("region-sites", {{R"([["0", "0"], ["4", "0"]])", R"([["0", "0"], ["5", "0"]])"}}),
      "region");
  CHECK_HOLDS(
      reason("region-sites", {{R"([["0", "0"], ["4", "0"]])", R"([["1", "0"], ["3", "0"]])"}}),
      "no set has all");
  CHECK_HOLDS(reason("region-sites", {{R"(["3", "0.5"], ["2", "0.5"])", R"(["2", "0.5"])"}}),
              "is not a site");
  CHECK_HOLDS(
      reason("region-sites",
             {{R"({"type": "sites", "sites": [["1", "0.5"], ["3", "0.5"], ["2", "0.5"]]},)", ""}}),
      "a region with sites");
}

}  // namespace
}  // namespace disccover::test
