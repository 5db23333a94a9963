#include <algorithm>

#include <disccover/verify/detail/types/disc_rules.hpp>
#include <disccover/verify/detail/types/rules.hpp>
#include <disccover/verify/detail/types/stress.hpp>
#include <disccover/verify/detail/types/symmetry.hpp>

namespace disccover::detail {
namespace {

// Between two ends, a stress holds throughout if it holds at both: see docs/notes/ranges.md.
class PolygonRules : public TypeRules {
 public:
  explicit PolygonRules(const TypeQuestion& question) : TypeRules(question) {
    auto ends = question.ends;
    if (ends.empty()) ends.emplace_back(question.polygon(), question.radius);
    for (const auto& [polygon, radius] : ends)
      stresses_.emplace_back(TypeQuestion{polygon, question.discs, radius, question.inclusive});
    if (ends.size() > 1) StressCheck::allow_for_area_between(stresses_.at(0), stresses_.at(1));
    if (question.symmetry) {
      symmetries_ = Symmetries::of_polygon(ends.front().first);
      symmetries_.keep_only(Symmetries::of_polygon(ends.back().first));
    }
  }

  [[nodiscard]] std::vector<PartialType> roots() const override {
    return {PartialType(static_cast<int>(question().polygon().size()))};
  }
  [[nodiscard]] bool rules_out(const PartialType& type) const override {
    return symmetries_.rule_out(type);
  }
  [[nodiscard]] bool separates(const PartialType& type, const RoughStress& stress,
                               const Link& link) const override {
    return std::ranges::all_of(
        stresses_, [&](const StressCheck& end) { return end.refutes(type, stress, link); });
  }
  [[nodiscard]] bool refutes_finely(const PartialType& type,
                                    const FineStress& stress) const override {
    const auto* forces = std::get_if<Stress>(&stress);
    return forces != nullptr && std::ranges::all_of(stresses_, [&](const StressCheck& end) {
             return end.refutes(type, *forces);
           });
  }

 private:
  std::vector<StressCheck> stresses_;
  Symmetries symmetries_;
};

}  // namespace

bool types_can_take(const TypeQuestion& question) {
  if (question.is_disc()) return rim_sizes(question).has_value();
  return question.discs + std::ssize(question.polygon()) <= PartialType::kMostVertices;
}

std::unique_ptr<TypeRules> make_rules(const TypeQuestion& question) {
  if (question.is_disc()) return std::make_unique<DiscRules>(question);
  return std::make_unique<PolygonRules>(question);
}

}  // namespace disccover::detail
