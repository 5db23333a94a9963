#include <disccover/experiments/sweep.hpp>
#include <disccover/io/detail/range_file.hpp>
#include <disccover/io/file.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/detail/ranges/check.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>
#include <disccover/verify/detail/ranges/motion.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using detail::Band;
using detail::RangeCertificate;

RangeCertificate range_fixture(const std::string& name) {
  return detail::parse_range_certificate(
      read_text(DISCCOVER_SOURCE "/tests/fixtures/ranges/" + name));
}

RangeCertificate decided(const std::string& family, std::size_t discs,
                         const std::string& claim = "", const Real& tolerance = ratio(1, 100)) {
  return detail::parse_range_certificate(sweep({.family = family,
                                                .claim = claim,
                                                .discs = discs,
                                                .continuous = true,
                                                .tolerance = tolerance})
                                             .certificate);
}

template <class Spoil>
std::string fault_after(RangeCertificate certificate, const Spoil& spoil) {
  spoil(certificate);
  return detail::verify_range(certificate, {}).reason;
}

std::string random_term(Random& random, int depth) {
  if (depth == 0) return std::array{"a", "a", "2", "(1/3)"}.at(random.between(0, 3));
  const std::string x = random_term(random, depth - 1);
  const std::string y = random_term(random, random.between(0, depth - 1));
  const std::array<std::string, 11> forms = {x + "+" + y,
                                             x + "-" + y,
                                             x + "*" + y,
                                             x + "/" + y,
                                             x + "^2",
                                             x + "^-3",
                                             "abs(" + x + ")",
                                             "min(" + x + "," + y + ")",
                                             "max(" + x + "," + y + ")",
                                             "floor(" + x + ")",
                                             x + "^(1/3)"};
  return "(" + forms.at(random.between(0, 10)) + ")";
}

TEST_CASE("a term's band holds its value at every point of the interval") {
  Random random(1);
  int checked = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const std::string term = random_term(random, 3);
    const Real middle = random.fraction(-2, 2, 4);
    const Real half = ratio(1, random.between(1, 12));
    const auto value = [&](const Real& from, const Real& to) {
      return detail::evaluate_term(term, [&](const std::string&) {
        return std::optional(Band::between({from, to}, {from, to}));
      });
    };
    const std::optional<Band> band = value(middle - half, middle + half);
    for (int k = -3; band && k <= 3; ++k, ++checked) {
      const Real x = ratio(k, 3);
      const std::optional<Band> there = value(middle + half * x, middle + half * x);
      INFO(term, " at ", to_string(middle + half * x));
      REQUIRE(there);
      CHECK(there->hull.upper >= std::max(band->hull.lower, band->slope * x + band->rest.lower));
      CHECK(there->hull.lower <= std::min(band->hull.upper, band->slope * x + band->rest.upper));
    }
  }
  CHECK(checked > 1000);
}

TEST_CASE("the lines of two discs on a rectangle hold the known radius") {
  const RangeCertificate found = decided("rect:1..3,1", 2, "", ratio(1, 10'000));
  for (const detail::RangePiece& piece : found.pieces) {
    CHECK(piece.outcome == true);
    for (int k = 0; k <= 4; ++k) {
      const auto at = [&](const detail::Ends<Real>& e) { return e[0] + (e[1] - e[0]) * k / 4; };
      const Real squared = (at(piece.interval) * at(piece.interval) / 4 + 1) / 4;
      CHECK(at(*piece.radius_lower) * at(*piece.radius_lower) <= squared);
      CHECK(at(piece.cover->radius) * at(piece.cover->radius) >= squared);
    }
  }
}

TEST_CASE("the bounds on a range never cross those that are proved at one value") {
  const std::vector<std::pair<std::string, std::size_t>> questions = {
      {"rect:1..3,1", 4},
      {"POLYGON((0 0,{a+2} 0,{a+1} 1,0 1,0 0)):1/4..2", 3},
      {"POLYGON((0 0,2 0,a 1,0 0)):0..2", 2},
      {"POLYGON((0 0,{3-a} 0,0 1,0 0)):0..2", 2},
      {"triangle:1..5", 3}};
  for (const auto& question : questions) {
    INFO(question.first);
    const auto& [family, discs] = question;
    const RangeCertificate found = decided(family, discs, "", ratio(1, 5));
    REQUIRE(detail::verify_range(found, {}).holds);
    detail::RangeFacts facts(found);
    for (const detail::RangeSample& sample : found.samples) facts.take(sample);
    for (const detail::RangePiece& piece : {found.pieces.front(), found.pieces.back()}) {
      const auto inside = [](const detail::Ends<Real>& e) { return (2 * e[0] + e[1]) / 3; };
      const Cover cover = radius(detail::shape_at(found.motion, inside(piece.interval)), discs);
      const detail::BoundingLines lines = facts.least_radius_on(piece).value();
      CHECK(inside(lines[0]) <= *cover.radius);
      CHECK(inside(lines[1]) >= *cover.radius_lower);
      CHECK(facts.bracket_on(piece) <= ratio(1, 5));
    }
  }
}

TEST_CASE("a spoiled range of rectangles is rejected") {
  const RangeCertificate good = range_fixture("v1-rectangles.json");
  REQUIRE(detail::verify_range(good, {}).holds);
  using C = RangeCertificate;
  const auto cover = [](C& c) -> detail::MovingCover& { return *c.pieces[0].cover; };
  for (const int end : {0, 1}) {
    CHECK_HOLDS(fault_after(good, [&](C& c) { cover(c).radius[end] *= ratio(99, 100); }),
                "outside its disc");
    CHECK_HOLDS(fault_after(good, [&](C& c) { cover(c).radius[end] *= -1; }), "outside its disc");
    CHECK_HOLDS(fault_after(good, [&](C& c) { cover(c).centres[0][end].x += 1; }),
                "outside its disc");
    CHECK_HOLDS(
        fault_after(good, [&](C& c) { (*c.pieces[0].radius_lower)[end] = cover(c).radius[end]; }),
        "piece 1");
    CHECK_HOLDS(fault_after(good, [&](C& c) { (*c.pieces[0].radius_lower)[end] = 0; }),
                "lower line");
  }
  // The chord of a convex function is above it, though it is right at both ends.
  CHECK_HOLDS(fault_after(good,
                          [&](C& c) {
                            for (const int end : {0, 1})
                              (*c.pieces[0].radius_lower)[end] =
                                  cover(c).radius[end] - power(10, -9);
                          }),
              "piece 1");
  CHECK_HOLDS(fault_after(good, [&](C& c) { cover(c).joints.pop_back(); }), "do not fit");
  CHECK_HOLDS(fault_after(good, [&](C& c) { cover(c).joints.clear(); }), "do not fit");
  CHECK_HOLDS(fault_after(good, [&](C& c) { cover(c).joints[0].triangle[0] = 99; }),
              "does not name");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.motion.parameters[1] = ratio(101, 100); }),
              "off its side");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.motion.shape = "ellipse"; }), "not a convex polygon");
  CHECK_HOLDS(fault_after(good, [](C& c) { --c.discs; }), "too many discs");
  CHECK_HOLDS(fault_after(good, [](C& c) { ++c.discs; }), "piece 1");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.pieces[0].outcome = false; }), "its outcome");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.claim = "least_radius <= 0.5"; }), "its outcome");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.pieces.back().radius_lower.reset(); }), "its outcome");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.pieces[0].cover.reset(); }), "no cover");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.pieces.erase(c.pieces.begin()); }), "next part");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.pieces.pop_back(); }), "end before");
}

TEST_CASE("the area of a ring that turns over is not taken for a quadratic") {
  // The signed area is 8(a - 1/2)² - 1, so the area is 1 at both ends and at the middle.
  RangeCertificate certificate;
  certificate.motion = {"polygons", {0}, 0, {0, 1}};
  certificate.motion.polygons[0] = {{{Ring{{0, 0}, {-2, 1}, {2, -2}}}}};
  certificate.motion.polygons[1] = {{{Ring{{0, 0}, {2, 1}, {2, 2}}}}};
  certificate.claim = "area == 1";
  certificate.pieces = {{{0, 1}, true}};
  CHECK_HOLDS(detail::verify_range(certificate, {}).reason, "its outcome");
}

TEST_CASE("a spoiled range of samples is rejected") {
  const RangeCertificate good = range_fixture("v1-samples.json");
  REQUIRE(detail::verify_range(good, {}).holds);
  using C = RangeCertificate;
  CHECK_HOLDS(fault_after(good, [](C& c) { c.samples.clear(); }), "its outcome");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.samples[0].at = 99; }), "outside the range");
  CHECK_HOLDS(fault_after(good, [](C& c) { c.samples[0].at = c.motion.interval[1]; }), "sample 1");
  CHECK_HOLDS(fault_after(good, [](C& c) { --c.discs; }), "its outcome");
  CHECK_HOLDS(fault_after(good, [](C& c) { ++c.discs; }), "its outcome");
  // Right at both ends is not enough where the vertices move.
  CHECK_HOLDS(fault_after(good,
                          [](C& c) {
                            c.pieces = {{c.motion.interval, true}};
                          }),
              "its outcome");
}

}  // namespace
}  // namespace disccover::test
