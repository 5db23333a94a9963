// The rules of a proof by types on a disc. See docs/notes/disc.md.
#pragma once

#include <disccover/verify/detail/types/disc_stress.hpp>
#include <disccover/verify/detail/types/rules.hpp>
#include <disccover/verify/detail/types/symmetry.hpp>

namespace disccover::detail {

/// Every number of rim cells that a cover may have. Nothing where types cannot take the question.
std::optional<std::vector<int>> rim_sizes(const TypeQuestion& question);

class DiscRules : public TypeRules {
 public:
  explicit DiscRules(const TypeQuestion& question);

  [[nodiscard]] std::vector<PartialType> roots() const override;
  [[nodiscard]] bool rules_out(const PartialType& type) const override;
  [[nodiscard]] bool separates(const PartialType& type, const RoughStress& stress,
                               const Link& link) const override;
  [[nodiscard]] bool refutes_finely(const PartialType& type,
                                    const FineStress& stress) const override;

 private:
  // For one number of rim cells.
  struct ForRim {
    Symmetries symmetries;
    // At [d - 1][i], a bit for each rim cell that no path of d edges can join to cell i.
    std::vector<std::vector<std::uint64_t>> too_far;
  };

  std::vector<int> sizes_;
  DiscStressCheck stresses_;
  std::array<ForRim, PartialType::kMostRim + 1> for_rim_;
};

}  // namespace disccover::detail
