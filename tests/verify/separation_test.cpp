// A stress with a link shows that two cells are not neighbours, for a whole subtree.
#include <disccover/core/convex.hpp>
#include <disccover/verify/detail/types/exhaust.hpp>
#include <disccover/verify/detail/types/walk.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using detail::Link;
using detail::PartialType;
using detail::RoughStress;
using detail::TypeQuestion;

// Spoils each separation that the rules accept.
class SpoilingWalk : public detail::TypeWalk {
 public:
  SpoilingWalk(const detail::TypeRules& rules, bool separate)
      : TypeWalk(rules, true), separate_(separate) {}

  bool close_all() {
    return std::ranges::all_of(rules().roots(), [&](const PartialType& root) {
      detail::Sketch sketch;
      return is_refuted(root, sketch) || close(root, sketch, [] { return false; });
    });
  }

  int separations = 0;
  int children_spared = 0;

 private:
  bool separates(std::size_t /*depth*/, const PartialType& type, const RoughStress& stress,
                 const Link& link) override {
    if (!separate_ || !rules().separates(type, stress, link)) return false;
    ++separations;
    const auto [first, second] = link.cells;
    CHECK_FALSE(rules().refutes(type, stress));
    CHECK_FALSE(rules().separates(type, stress, {{second, first}, link.force}));
    CHECK_FALSE(rules().separates(type, stress, {{first, first}, link.force}));
    CHECK_FALSE(rules().separates(type, stress, {link.cells, link.force * 1e3}));
    CHECK_FALSE(rules().separates(type, stress, {link.cells, {NAN, 0}}));
    return true;
  }
  void on_joins_separated_cells() override { ++children_spared; }

  bool separate_;
};

TEST_CASE("separations spare many children, and change no verdict") {
  const Ring square = convex_hull(parts_of(rectangle(1, 1)));
  const Ring triangle = convex_hull(parts_of(equilateral_triangle(1)));
  // Just below and just above the least radii.
  for (const auto& [shape, discs, below, above] :
       std::vector<std::tuple<detail::TypeShape, int, const char*, const char*>>{
           {square, 15, "0.17966", "0.17967"},
           {triangle, 17, "0.11139", "0.1114"},
           {Real(1), 16, "0.3082", "0.3083"}}) {
    for (const bool covers : {false, true}) {
      const auto rules = make_rules(TypeQuestion{shape, discs, num(covers ? above : below)});
      SpoilingWalk with(*rules, true);
      SpoilingWalk without(*rules, false);
      CHECK(with.close_all() != covers);
      CHECK(without.close_all() != covers);
      CHECK(without.children_spared == 0);
      if (!covers) CHECK((with.separations > 0 && with.children_spared > with.separations));
    }
  }
}

// The type of a cover is realised with neighbours nearly two radii apart.
TEST_CASE("no stress for a smaller radius separates the neighbours in a cover") {
  const TypeQuestion question = {convex_hull(parts_of(rectangle(1, 1))), 7, num("0.2743")};
  const auto [type, sketch] = exhaust(question, {}).standing.value();
  const auto rules = make_rules(question);
  TypeQuestion smaller = question;
  int offered = 0;
  for (const char* radius : {"0.274", "0.27", "0.26", "0.24"}) {
    smaller.radius = num(radius);
    const auto adviser = make_adviser(smaller, true);
    for (const detail::TypeJoint& joint : type.joints()) {
      if (joint.bars < 2) continue;
      detail::Sketch own = sketch;
      Link link = {{joint.cells[0], joint.cells[1]}, {}};
      const RoughStress* stress = adviser->propose_link(type, own, link);
      offered += stress != nullptr ? 1 : 0;
      if (stress != nullptr) CHECK_FALSE(rules->separates(type, *stress, link));
    }
  }
  CHECK(offered > 0);
}

// Two cells on a strip of length L, each at two corners, can be exactly L - 2 apart and no nearer.
TEST_CASE("a link allows two radii, and no less") {
  for (const auto& [length, apart] : {std::pair("3.999", false), {"4.001", true}}) {
    const auto rules =
        make_rules(TypeQuestion{convex_hull(parts_of(rectangle(num(length), num("1e-6")))), 9, 1});
    PartialType type(4);
    for (const HoleEdge edge : {HoleEdge{3, 0}, {0, 1}}) {
      PartialType(type).for_each_child(edge, 9, [&](const PartialType& child) {
        return type = child, true;  // The last child has a new cell.
      });
    }
    const RoughStress stress = {{{1, 0}, {-1, 0}}, {}, false};
    CHECK(rules->separates(type, stress, {{0, 1}, {-1, 0}}) == apart);
  }
}

}  // namespace
}  // namespace disccover::test
