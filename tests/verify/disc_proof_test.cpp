// Proofs on a disc reach the known radii, and nothing spoiled passes.
#include <numbers>

#include <fmt/format.h>

#include <disccover/io/certificate.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/rim_inequality.hpp>
#include <disccover/verify/detail/types/disc_stress.hpp>
#include <disccover/verify/detail/types/exhaust.hpp>
#include <disccover/verify/detail/types/rules.hpp>

#include "support/listing.hpp"
#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using detail::EnergyStress;
using detail::exhaust;
using detail::make_rules;
using detail::PartialType;
using detail::TypeQuestion;

TEST_CASE("a proof on a disc closes just below each published radius, and not just above it") {
  // Classical to 10 discs, and then from Zhang and Zhou.
  for (const auto& [discs, below] :
       std::vector<std::pair<int, const char*>>{{3, "0.8660254037"},
                                                {4, "0.7071067811"},
                                                {5, "0.6093828640"},
                                                {6, "0.5559052114"},
                                                {7, "0.4999999999"},
                                                {8, "0.4450418679"},
                                                {9, "0.4142135623"},
                                                {10, "0.3949308436"},
                                                {11, "0.3799838531"},
                                                {12, "0.3611029637"},
                                                {13, "0.3466454569"},
                                                {14, "0.3317320342"},
                                                {15, "0.3181429308"}}) {
    for (int rules = 0; rules < (discs <= 9 ? 16 : 1); rules += 3) {
      detail::ExhaustOptions options;
      options.pressure = (rules & 8) == 0;
      TypeQuestion question = {
          Real(1), discs, num(below), true, (rules & 1) == 0, (rules & 2) == 0, (rules & 4) == 0};
      CAPTURE(question.discs);
      CHECK(exhaust(question, options).closed());
      question.radius += num("2e-10");
      CHECK(exhaust(question, options).standing);
    }
  }
}

TEST_CASE("an algebraic least radius on a disc is proved, and a tie is not refuted") {
  for (const auto& [discs, least] :
       std::vector<std::pair<int, const char*>>{{3, "sqrt(3)/2"},
                                                {4, "sqrt(2)/2"},
                                                {7, "1/2"},
                                                {8, "root(x^3-x^2-2*x+1,0,1)"},
                                                {9, "sqrt(2)-1"}}) {
    const Real radius = 7 * num(least);
    CHECK(exhaust({Real(7), discs, radius, false}, {}).closed());
    CHECK_FALSE(exhaust({Real(7), discs, radius, true}, {}).closed());
    CHECK_FALSE(exhaust({Real(7), discs, radius + num("1e-60"), false}, {}).closed());
    CHECK(exhaust({Real(7), discs, radius - num("1e-60"), true}, {}).closed());
  }
}

// Calls `visit` with each stress that closes the proof.
template <class Visit>
void for_each_stress(const detail::TypeRules& rules, detail::Adviser& adviser,
                     const PartialType& type, detail::Sketch sketch, const Visit& visit) {
  const detail::RoughStress* rough = adviser.propose(type, sketch);
  bool refuted = rough != nullptr && rules.refutes(type, *rough);
  if (refuted) return visit(type, *rough);
  if (type.holes() == 0) {
    adviser.insist(type, sketch, [&](const detail::FineStress& stress) {
      if ((refuted = rules.refutes_finely(type, stress)))
        visit(type, std::get<EnergyStress>(stress));
      return refuted;
    });
  }
  if (refuted) return;
  for_each_child(rules, type, adviser.choose(type, sketch).value(), [&](const PartialType& child) {
    return for_each_stress(rules, adviser, child, sketch, visit), true;
  });
}

struct Spoiler {
  const detail::TypeRules& rules;
  const detail::TypeRules& above;  // For a radius at which the best type covers.
  int& seen;

  void operator()(const PartialType& type, const detail::RoughStress& good) const {
    for (const auto change : std::initializer_list<void (*)(detail::RoughStress&)>{
             [](detail::RoughStress& s) { s.forces.pop_back(); },
             [](detail::RoughStress& s) { s.tangents.push_back(0); },
             [](detail::RoughStress& s) { s.forces[0].x += 1e9; },
             [](detail::RoughStress& s) { s.forces.back().y -= 1e9; },
             [](detail::RoughStress& s) { s.forces[1].y = NAN; },
             [](detail::RoughStress& s) { s.tangents[2] = INFINITY; },
             [](detail::RoughStress& s) { s.tangents[5] -= 1e9; },
             [](detail::RoughStress& s) { s.tangents[5] += 1e9; },
             [](detail::RoughStress& s) { s.pressure = true, s.tangents[0] += 1e9; },
             [](detail::RoughStress& s) { s.pressure = true, s.tangents.back() += 1e9; }}) {
      detail::RoughStress stress = good;
      change(stress);
      CHECK_FALSE(rules.refutes(type, stress));
    }
  }

  void operator()(const PartialType& type, const EnergyStress& good) const {
    ++seen;
    CHECK_FALSE(above.refutes_finely(type, good));
    for (const auto change : std::initializer_list<void (*)(EnergyStress&)>{
             [](EnergyStress& s) { s.tensions.pop_back(); },
             [](EnergyStress& s) { s.joints.pop_back(); },
             [](EnergyStress& s) { s.tensions.assign(s.tensions.size(), 0); },
             [](EnergyStress& s) { s.tensions[0] = -1; }, [](EnergyStress& s) { s.joints[1] = {}; },
             [](EnergyStress& s) { s.tensions[0] += 1; },
             [](EnergyStress& s) {
               s.joints[1] = rotate(s.joints[1], turn_from_half_tangent(Real(ratio(1, 500))));
             }}) {
      EnergyStress stress = good;
      change(stress);
      CHECK_FALSE(above.refutes_finely(type, stress));
    }
  }
};

TEST_CASE("a stress on a disc is rejected when any field is spoiled") {
  for (const auto& [discs, radius, more] :
       std::vector<std::tuple<int, const char*, const char*>>{{5, "0.6093828640", "2e-10"},
                                                              {9, "sqrt(2)-1", "1e-70"},
                                                              {9, "sqrt(2)-1", "0"},
                                                              {10, "0.3949308436", "2e-10"}}) {
    const TypeQuestion question = {Real(1), discs, num(radius), false};
    const auto rules = make_rules(question);
    const auto above = make_rules({Real(1), discs, num(radius) + num(more), num(more) == 0});
    int seen = 0;
    for (const PartialType& root : rules->roots())
      for_each_stress(*rules, *make_adviser(question, true), root, {},
                      Spoiler{*rules, *above, seen});
    CHECK(seen > 0);
  }
}

TEST_CASE("a stress on a disc pays for the length of each arc, and for forces out of balance") {
  const detail::DiscStressCheck check(10, 3);
  PartialType type = PartialType::ring(3, detail::kStepsPerTurn / 2);
  detail::RoughStress stress = {std::vector<Vec<double>>(6), std::vector<double>(9), false};
  stress.forces[0] = {-1, 0};
  CHECK_FALSE(check.refutes(type, stress));
  // Cell 0 cannot reach from the angle 0 to near a right angle, but its second joint may be near 0.
  stress.forces[0] = {0, 1};
  stress.forces[3] = {0, -1};
  CHECK_FALSE(check.refutes(type, stress));
  for (const bool takes_later_half : {false, true}) {
    PartialType(type).for_each_child(detail::Halving{1}, 3, [&](const PartialType& half) {
      return type = half, takes_later_half;
    });
  }
  CHECK(check.refutes(type, stress));
}

TEST_CASE("an energy is not taken at a stationary point that is no minimum") {
  // Cells 0 and 2 of four share a joint. Four bars of 1/2 would reach from rim joint 0 to rim joint
  // 2 if those were opposite, but they can come closer.
  PartialType type = PartialType::ring(4, detail::kStepsPerTurn / 2);
  static_cast<void>(PartialType(type).for_each_child(
      HoleEdge{0, 1}, 4, [&](const PartialType& child) { return type = child, false; }));
  const EnergyStress taut = {{1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1}, {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  for (const char* radius : {"0.4", "0.5"})
    CHECK_FALSE(make_rules({Real(1), 4, num(radius), false})->refutes_finely(type, taut));
}

TEST_CASE("the rim inequality never exceeds a cover, and passes the boundary term") {
  for (int discs = 7; discs <= 100; ++discs) {
    const Certificate record =
        read_certificate(fmt::format("{}/records/disc/{}.json", DISCCOVER_SOURCE, discs));
    const double size = 1 / to_double(record.discs[0].radius);
    const double least = detail::least_discs_by_rim(size).lower();
    CHECK(least <= discs);
    if (discs > 7)
      CHECK(least > 1 + std::numbers::pi * (size * size + 0.409 * size - 1.409) / 2.598);
  }
  // Hexagonal covers, by the discs at the lattice's points within one step more of the middle.
  for (const double size : {30.0, 1000.0, 1e6}) {
    const double least = detail::least_discs_by_rim(size).lower();
    CHECK(least < std::numbers::pi * (size + 1) * (size + 1) / 2.598);
    CHECK(least > std::numbers::pi * size * size / 2.5981);
  }
  CHECK(detail::least_discs_by_rim(1.99).lower() <= 0);
}

TEST_CASE("a certificate for a disc is rejected when any field of its proof is spoiled") {
  RadiusOptions options;
  options.exact = options.proof.prove = true;
  Certificate good =
      parse_certificate(to_json(radius(Region(Ellipse{3, 3}), 9, options).certificate));
  REQUIRE(std::holds_alternative<LeastRadiusClaim>(good.claims.back()));
  REQUIRE(verify(good).holds);
  good.claims.pop_back();
  const auto rejects = [&](const std::function<void(Certificate&, RadiusBoundClaim&)>& spoil) {
    Certificate c = good;
    spoil(c, std::get<RadiusBoundClaim>(c.claims.back()));
    return !verify(c).holds;
  };
  CHECK(rejects([](Certificate&, RadiusBoundClaim& c) { c.radius += num("1e-60"); }));
  CHECK(rejects([](Certificate&, RadiusBoundClaim& c) { c.radius = 3; }));
  CHECK(rejects([](Certificate&, RadiusBoundClaim& c) { c.radius = 4, c.discs = 1; }));
  CHECK(rejects([](Certificate&, RadiusBoundClaim& c) { ++c.discs; }));
  CHECK(rejects([](Certificate&, RadiusBoundClaim& c) { c.proof = Types{true, {Stress()}}; }));
  CHECK(rejects([](Certificate&, RadiusBoundClaim& c) { c.proof = Inequality::kRim; }));
  CHECK(rejects([](Certificate& whole, RadiusBoundClaim& c) {
    whole.claims.back() = LowerBoundClaim{10, c.radius, Types()};
  }));
  for (const Proof& proof : {Proof(Types()), Proof(Inequality::kRim)}) {
    const auto on = [&](const Ellipse& shape) {
      return [&, shape](Certificate& whole, RadiusBoundClaim& c) {
        c = {9, 1, proof};
        whole.input = Region(shape);
        whole.claims = {whole.claims[0], c};
      };
    };
    CHECK_FALSE(rejects(on({3, 3})));
    CHECK(rejects(on({2, 2})));
    CHECK(rejects(on({3, num("2.999")})));
  }
  CHECK_FALSE(rejects([](Certificate&, RadiusBoundClaim& c) { c.proof = Types{false, {}}; }));
}

TEST_CASE("a proof on a disc is the same on any threads") {
  const TypeQuestion question = {Real(1), 19, num("0.277")};
  detail::ExhaustOptions options;
  const auto several = exhaust(question, options);
  options.threads = 1;
  const auto one = exhaust(question, options);
  CHECK((one.closed() && one.parts > 0 && one.nodes == several.nodes));
}

}  // namespace
}  // namespace disccover::test
