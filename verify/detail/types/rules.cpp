#include <disccover/core/convex.hpp>
#include <disccover/verify/detail/types/disc_rules.hpp>
#include <disccover/verify/detail/types/rules.hpp>
#include <disccover/verify/detail/types/stress.hpp>
#include <disccover/verify/detail/types/symmetry.hpp>

namespace disccover::detail {
namespace {

class PolygonRules : public TypeRules {
 public:
  explicit PolygonRules(const TypeQuestion& question) : TypeRules(question), stresses_(question) {
    if (question.symmetry) symmetries_ = Symmetries::of_polygon(question.polygon());
  }

  [[nodiscard]] std::vector<PartialType> roots() const override {
    return {PartialType(static_cast<int>(question().polygon().size()))};
  }
  [[nodiscard]] bool rules_out(const PartialType& type) const override {
    return symmetries_.rule_out(type);
  }
  [[nodiscard]] bool separates(const PartialType& type, const RoughStress& stress,
                               const Link& link) const override {
    return stresses_.refutes(type, stress, link);
  }
  [[nodiscard]] bool refutes_finely(const PartialType& type,
                                    const FineStress& stress) const override {
    const auto* forces = std::get_if<Stress>(&stress);
    return forces != nullptr && stresses_.refutes(type, *forces);
  }

 private:
  StressCheck stresses_;
  Symmetries symmetries_;
};

}  // namespace

std::optional<TypeShape> shape_for_types(const Measures& measures) {
  if (const std::optional<Real> radius = measures.disc_radius()) return *radius;
  if (!measures.convex() || measures.outline().empty()) return std::nullopt;
  return convex_hull(measures.outline()[0]);
}

bool types_can_take(const TypeQuestion& question) {
  if (question.is_disc()) return rim_sizes(question).has_value();
  return question.discs + std::ssize(question.polygon()) <= PartialType::kMostVertices;
}

std::unique_ptr<TypeRules> make_rules(const TypeQuestion& question) {
  if (question.is_disc()) return std::make_unique<DiscRules>(question);
  return std::make_unique<PolygonRules>(question);
}

}  // namespace disccover::detail
