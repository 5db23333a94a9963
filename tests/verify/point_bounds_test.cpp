#include <bit>
#include <set>

#include <disccover/core/convex.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/solvers/setcover/detail/tree_search.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/branch_and_cut.hpp>
#include <disccover/verify/detail/centre_boxes.hpp>
#include <disccover/verify/detail/disc_sets.hpp>
#include <disccover/verify/detail/point_bounds.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using Kind = BranchAndCut::Step::Kind;

TEST_CASE("the sets listed are those that a closed disc holds, or a smaller one") {
  Random random(21);
  for (int trial = 0; trial < 120; ++trial) {
    Ring points(random.between(1, 7));
    for (Point& p : points) p = {random.between(-2, 2), random.between(-2, 2)};
    const detail::Reach reach = {
        num(std::array{"1", "sqrt(2)", "sqrt(5)/2", "5/4", "sqrt(5/2)"}[trial % 5]),
        trial % 2 == 0};
    std::set<unsigned> listed;
    detail::for_each_disc_set(points, reach, nullptr, [&](const auto& set) {
      unsigned mask = 0;
      for (const std::uint32_t i : set) mask |= 1U << i;
      return listed.insert(mask), true;
    });
    for (unsigned set = 1; set < 1U << points.size(); ++set) {
      Ring members;
      for (std::size_t k = 0; k < points.size(); ++k) {
        if ((set >> k & 1) != 0) members.push_back(points[k]);
      }
      const int order = sign(least_enclosing_circle(convex_hull(members)).radius_squared -
                             reach.radius * reach.radius);
      CHECK(std::ranges::any_of(listed, [&](unsigned other) { return (set & ~other) == 0; }) ==
            (order < (reach.inclusive ? 1 : 0)));
    }
  }
}

TEST_CASE("the uncovered points are those that no disc holds, ties and all") {
  Random random(22);
  for (int trial = 0; trial < 40; ++trial) {
    const Real scale = num(std::array{"1", "0.1", "1e-200", "1e200"}[trial % 4]);
    Ring points(30);
    for (Point& p : points) p = Point{random.between(-9, 9), random.between(-9, 9)} * scale;
    std::vector<Disc> discs(random.between(1, 4));
    for (Disc& d : discs)
      d = {points[random.between(0, 29)], scale * (trial % 3 == 0 ? random.between(0, 5) : 5)};
    std::vector<std::size_t> expected;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (std::ranges::none_of(discs, [&](const Disc& d) {
            return squared_length(points[i] - d.centre) <= d.radius * d.radius;
          }))
        expected.push_back(i);
    }
    CHECK(detail::uncovered_points(points, discs, std::nullopt) == expected);
    CHECK(check_cover(PointSet(points), discs).uncovered == expected);
  }
}

TEST_CASE("boxes of centres never put a disc below its true weight") {
  Random random(24);
  for (int trial = 0; trial < 20; ++trial) {
    Ring points(25);
    for (Point& p : points) p = {random.fraction(-2, 2, 2), random.fraction(-2, 2, 2)};
    std::vector<std::int64_t> most(points.size());
    detail::for_each_disc_set(points, {1}, nullptr, [&](const auto& set) {
      for (const std::uint32_t i : set) most[i] = std::max(most[i], std::ssize(set));
      return true;
    });
    const auto bounds =
        detail::heaviest_discs(points, std::vector<std::int64_t>(points.size(), 1), 1, trial % 4);
    for (std::size_t i = 0; i < points.size(); ++i) CHECK(bounds[i] >= most[i]);
    CHECK(std::ranges::max(bounds) <= std::ranges::max(most) + 2);
  }
}

// The fewest sets that miss at most so many of up to 20 elements.
std::size_t least_sets(const BranchAndCut::Problem& problem, std::size_t misses) {
  std::set<unsigned> reached = {0};
  for (std::size_t count = 0;; ++count) {
    std::set<unsigned> next;
    for (const unsigned held : reached) {
      if (std::popcount(held) + misses >= problem.indices.size()) return count;
      for (const auto& set : problem.sets) {
        unsigned mask = held;
        for (const std::uint32_t i : set) mask |= 1U << i;
        next.insert(mask);
      }
    }
    reached = std::move(next);
  }
}

detail::SetSystem random_sets(detail::Random& random, std::uint32_t elements, std::uint32_t count,
                              int size) {
  detail::SetSystem sets(elements);
  for (std::uint32_t s = 0; s < count; ++s) {
    std::set<std::size_t> members = {s % elements};
    while (std::ssize(members) < size) members.insert(random.below(elements));
    sets.add(detail::Group(members.begin(), members.end()));
  }
  return sets;
}

TEST_CASE("a tree proves the least cover, and no change to it proves more") {
  detail::Random random(23);
  std::set<Kind> kinds;
  for (int trial = 0; trial < 22; ++trial) {
    const bool is_small = trial < 20;
    const detail::SetSystem sets =
        is_small ? random_sets(random, 10, 14, 3) : random_sets(random, 45, 110, 5);
    const std::size_t misses = trial % 2;
    detail::Budget budget({}, 10);
    detail::TreeResult found = search_tree(sets, {.allowed_misses = misses, .upper = 30}, budget);
    BranchAndCut::Problem problem = problem_of(sets);
    problem.count = found.lower;
    problem.steps = std::move(found.steps);
    CHECK(found.cover.value().sets.size() == static_cast<std::size_t>(found.lower));
    if (is_small) CHECK(problem.count == least_sets(problem, misses));
    CHECK(detail::check_steps(problem, misses) == std::nullopt);
    for (const auto& step : problem.steps) kinds.insert(step.kind);
    ++problem.count;
    for (int change = 0; change < 30; ++change) {
      BranchAndCut::Problem spoiled = problem;
      BranchAndCut::Step& step = spoiled.steps[random.below(spoiled.steps.size())];
      const std::size_t k = random.below(step.numbers.size());
      if (change % 5 == 1)
        step.numbers[k] = static_cast<std::uint32_t>(random.below(step.numbers[k] + 9));
      if (change % 5 == 2 && !step.weights.empty()) step.weights[k] = step.weights[k] * 2 + 1;
      if (change % 5 == 3) step.divisor = 1 + static_cast<std::int64_t>(random.below(4));
      if (change % 5 == 4)
        spoiled.steps.erase(spoiled.steps.begin() + (&step - spoiled.steps.data()));
      CHECK(detail::check_steps(spoiled, misses).has_value());
    }
  }
  CHECK(kinds.size() == 4);
}

TEST_CASE("a column is not excluded where it uses up the slack exactly") {
  // Two points, each in a set of its own: two sets cover them.
  const BranchAndCut::Step exclude = {Kind::kExclude, {0, 1}, {2, 1}};
  const BranchAndCut::Step refute = {Kind::kRefute, {1}, {1}};
  CHECK(detail::check_steps({3, {0, 1}, {{0}, {1}}, {exclude, refute}}, 0).has_value());
  CHECK(detail::check_steps({2, {0, 1}, {{0}, {1}}, {exclude, refute}}, 0) == std::nullopt);
}

// Five points in a ring, of which a disc holds two neighbours.
Certificate pentagon() {
  return read_certificate(DISCCOVER_SOURCE "/tests/fixtures/v1-branch-and-cut.json");
}

TEST_CASE("a spoiled proof by branch and cut is rejected") {
  CHECK(verify(pentagon()).holds);
  const auto reason = [](const auto& spoil) {
    Certificate certificate = pentagon();
    auto& claim = std::get<LowerBoundClaim>(certificate.claims[1]);
    spoil(claim, std::get<BranchAndCut>(claim.proof).problems[0]);
    std::string text;
    const std::string error = error_of([&] { text = verify(certificate).reason; });
    return text + error;
  };
  CHECK_HOLDS(reason([](auto& c, auto&) { c.count = 4; }), "lower bound of 3");
  CHECK_HOLDS(reason([](auto& c, auto& p) { c.count = p.count = 4; }), "does not refute");
  CHECK_HOLDS(reason([](auto& c, auto&) { c.radius = 9; }), "no set has all");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.sets[2].pop_back(); }), "no set has all");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.sets[2] = {3, 2}; }), "rising");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.sets[2] = {2, 5}; }), "rising");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.indices[0] = 5; }), "no point with index");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.steps.pop_back(); }), "open node");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.steps.push_back(p.steps.back()); }), "left over");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.steps[0].numbers[0] = 10; }),
              "column that is not there");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.steps.back().numbers[0] = 6; }),
              "row that is not there");
  CHECK_HOLDS(reason([](auto&, auto& p) { p.steps.back().weights[0] = -1; }), "from 1 to 2^32");
  // The same points twice would double the bound.
  CHECK_HOLDS(reason([](auto& c, auto& p) {
                c.count = 6;
                c.proof = BranchAndCut{{p, p}};
              }),
              "no set has all");
}

TEST_CASE("no disc may hold points of two problems, however many the first has") {
  const BranchAndCut::Step refute = {Kind::kRefute, {0}, {1}};
  const BranchAndCut::Problem last = {1, {0}, {{0}}, {refute}};
  BranchAndCut::Problem first = {1, {}, {{0}}, {refute}};
  PointSet points;
  for (std::uint32_t k = 0; k < 100; ++k) {
    points.push_back({Real(10 * k), 0});
    first.indices.push_back(k);
    first.sets.push_back({k});
    const Certificate certificate = {
        points,
        Discs(points, 1),
        {CoverClaim{points.size(), 1}, LowerBoundClaim{2, 1, BranchAndCut{{first, last}}}},
        {}};
    CHECK_HOLDS(verify(certificate).reason, "no set has all");
  }
}

TEST_CASE("bounds respect the restrictions, and the restrictions are checked") {
  const PointSet points = points_of("0 0,1.5 0,10 0,10 0,30 0");
  const PointSet sites = points_of("-0.5 0,2 0,11 0");
  const PointSet near = points_of("0.75 0");
  const PointSet far = points_of("50 50");
  const auto bound = [&](detail::Restrictions restrictions, std::size_t wanted,
                         std::vector<std::size_t> indices) {
    const auto found = detail::points_bound({points, {1}, restrictions, wanted},
                                            Weights{{}, std::move(indices), {}});
    return std::holds_alternative<std::string>(found) ? std::get<1>(found)
                                                      : std::to_string(std::get<0>(found));
  };
  CHECK(bound({}, 5, {0, 2, 4}) == "3");
  CHECK(bound({}, 4, {0, 2, 4}) == "2");
  CHECK(bound({&far}, 5, {0, 2, 4}) == "4");
  CHECK(bound({&near}, 5, {0, 2, 4}) == "3");
  CHECK(bound({nullptr, &sites}, 4, {0, 1, 2}) == "3");
  CHECK(bound({nullptr, &sites}, 3, {0, 1, 2}) == "2");
  CHECK_HOLDS(bound({}, 5, {0, 1}), "more than the unit");
  CHECK_HOLDS(bound({nullptr, &sites}, 4, {2, 3}), "more than the unit");
  CHECK_HOLDS(bound({nullptr, &sites}, 4, {0, 4}), "out of reach");
  CHECK_HOLDS(bound({&near, &sites}, 4, {0, 1, 2}), "a kept disc holds");
  CHECK_HOLDS(bound({}, 4, {0, 0}), "listed twice");

  const auto reason = [&](std::vector<Claim> claims) {
    return verify({points, Discs(points_of("0.75 0,11 0"), 1), std::move(claims), {}}).reason;
  };
  const PartialCoverClaim four = {2, 1, 4};
  const Weights apart = {{}, {0, 2, 4}, {}};
  CHECK(reason({four, KeptClaim{near}, SitesClaim{sites}}).empty());
  CHECK(reason({four, PointsBoundClaim{2, 1, 4, apart}, MostPointsClaim{}}).empty());
  CHECK_HOLDS(reason({PartialCoverClaim{2, 1, 5}}), "hold 4 points, not 5");
  CHECK_HOLDS(reason({PartialCoverClaim{2, 2, 4}}), "not every disc");
  CHECK_HOLDS(reason({four, CoverClaim{2, 1}}), "not covered");
  CHECK_HOLDS(reason({four, SitesClaim{sites}}), "not a site");
  CHECK_HOLDS(reason({four, KeptClaim{far}}), "not at the kept centre");
  CHECK_HOLDS(reason({four, PointsBoundClaim{2, 1, 3, apart}}), "lower bound of 2");
  CHECK_HOLDS(reason({four, PointsBoundClaim{2, 1, 5, apart}, MostPointsClaim{}}),
              "no bound on the points");
  CHECK_HOLDS(reason({four, PointsBoundClaim{1, 1, 4, apart}, MostPointsClaim{}}),
              "no bound on the points");
  CHECK_HOLDS(reason({four, PointsBoundClaim{2, ratio(1, 2), 4, apart}, MostPointsClaim{}}),
              "no bound on the points");
  CHECK_HOLDS(error_of([&] { reason({four, four}); }), "once at most");
}

TEST_CASE("extreme certificates on points are settled or refused at once") {
  const Real huge = num("1e160");
  const PointSet twice(Ring(2, {huge, huge}));
  const std::vector<Claim> claims = {PartialCoverClaim{1, huge, 1},
                                     LowerBoundClaim{1, huge, Weights{{}, {0, 1}, {}}}};
  CHECK(!verify({twice, Discs(PointSet({twice[0]}), huge), claims, {}}).holds);

  const auto on_ground = [](const char* centres, const char* radius) {
    const Discs discs(points_of(centres), num(radius));
    return verify({points_of("0 0,9 9"), discs, {CoverClaim{discs.size(), {}}}, Ground()}).holds;
  };
  CHECK(on_ground("5 5", "1e400"));
  CHECK_HOLDS(error_of([&] { on_ground("5 5,0 95", "1e7"); }), "cannot be degrees");
}

TEST_CASE("a kept disc is added to a region's bound only where the proof keeps clear of it") {
  const auto holds = [](const Proof& proof) {
    const std::vector<Claim> claims = {CoverClaim{2, 1}, KeptClaim{points_of("0.75 0.5")},
                                       LowerBoundClaim{2, 1, proof}};
    return verify({rectangle(3, 1), Discs(points_of("0.75 0.5,2.25 0.5"), 1), claims, {}}).holds;
  };
  const auto part = [](const char* ring) {
    return Parts{{{polygon_of(ring), 1, Inequality::kArea}}, {}};
  };
  CHECK(holds(Weights{points_of("1.76 0.5"), {}, {}}));
  CHECK(!holds(Weights{points_of("1.75 0.5"), {}, {}}));
  CHECK(holds(part("1.76 0,3 0,3 1,1.76 1")));
  CHECK(!holds(part("1.75 0,3 0,3 1,1.75 1")));
}

}  // namespace
}  // namespace disccover::test
