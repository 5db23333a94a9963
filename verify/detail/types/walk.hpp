// One thread's walk over the tree of partial types.
#pragma once

#include <disccover/verify/detail/types/stress.hpp>
#include <disccover/verify/detail/types/symmetry.hpp>

namespace disccover::detail {

struct TypeNode {
  PartialType type;
  Sketch sketch;
};

/// Threads may share it.
struct TypeRules {
  const TypeQuestion& question;
  StressCheck stresses;
  Symmetries symmetries;

  explicit TypeRules(const TypeQuestion& asked)
      : question(asked), stresses(asked), symmetries(asked) {}

  template <class Visit>
  [[nodiscard]] bool for_each_child(const PartialType& type, HoleEdge edge,
                                    const Visit& visit) const {
    return type.for_each_child(edge, question.discs, [&](const PartialType& child) {
      return symmetries.rule_out(child) || visit(child);
    });
  }
};

class TypeWalk {
 public:
  TypeWalk(const TypeRules& rules, bool pressure)
      : rules_(rules), adviser_(make_adviser(rules.question, pressure)) {}

  std::uint64_t nodes = 0;
  std::optional<TypeNode> standing;

  bool is_refuted(const PartialType& type, Sketch& sketch) {
    ++nodes;
    const RoughStress* rough = adviser_->propose(type, sketch);
    if (rough != nullptr && rules_.stresses.refutes(type, *rough)) return true;
    if (type.holes() > 0) return false;
    bool refuted = false;
    adviser_->insist(type, sketch, [&](const Stress& stress) {
      return refuted = refuted || rules_.stresses.refutes(type, stress);
    });
    if (!refuted) standing = {type, sketch};
    return refuted;
  }

  // True only if each child is refuted, or has a hole and passes `close`.
  template <class Close>
  bool branch(const PartialType& type, const Sketch& sketch, const Close& close) {
    Sketch& own = sketches_[type.joints().size()];
    return rules_.for_each_child(
        type, adviser_->choose(type, sketch), [&](const PartialType& child) {
          own = sketch;
          return is_refuted(child, own) || (child.holes() > 0 && close(child, own));
        });
  }

  bool close(const PartialType& type, const Sketch& sketch, const std::function<bool()>& stop) {
    return !stop() && branch(type, sketch, [&](const PartialType& child, const Sketch& own) {
      return close(child, own, stop);
    });
  }

 private:
  const TypeRules& rules_;
  std::unique_ptr<Adviser> adviser_;
  std::array<Sketch, PartialType::kMostJoints> sketches_;
};

}  // namespace disccover::detail
