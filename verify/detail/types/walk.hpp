// One thread's walk over the tree of partial types.
#pragma once

#include <deque>

#include <disccover/verify/detail/types/rules.hpp>

namespace disccover::detail {

struct TypeNode {
  PartialType type;
  Sketch sketch;
};

/// Asks the adviser for each step, and has the rules check it. A class that writes the proof down
/// overrides the steps, which come in preorder. A walk that has thrown must not be used again.
class TypeWalk {
 public:
  /// Takes a child that is not refuted, and returns whether it is closed or kept for later.
  using Close = std::function<bool(const PartialType&, const Sketch&)>;

  TypeWalk(const TypeRules& rules, bool pressure)
      : rules_(rules), adviser_(make_adviser(rules.question(), pressure)) {}
  virtual ~TypeWalk() = default;

  /// Those for which a stress was sought.
  std::uint64_t nodes = 0;
  /// A complete type that is neither refuted nor worth dividing.
  std::optional<TypeNode> standing;

  /// Takes the parent's sketch, and makes it this type's.
  bool is_refuted(const PartialType& type, Sketch& sketch);
  /// True only if each child is left out, is refuted, or passes `close`. Requires that nothing is
  /// standing, and that `close` divides no type but the child.
  bool branch(const PartialType& type, const Sketch& sketch, const Close& close);
  /// Whether the whole subtree of a type that is not refuted closes before `stop` says so.
  bool close(const PartialType& type, const Sketch& sketch, const std::function<bool()>& stop);

 protected:
  [[nodiscard]] const TypeRules& rules() const { return rules_; }

  virtual bool refutes(const PartialType& type, const RoughStress& stress) {
    return rules_.refutes(type, stress);
  }
  virtual bool refutes_finely(const PartialType& type, const FineStress& stress) {
    return rules_.refutes_finely(type, stress);
  }
  /// `type` is the ancestor at that depth, where the root's is 0.
  virtual bool separates(std::size_t /*depth*/, const PartialType& type, const RoughStress& stress,
                         const Link& link) {
    return rules_.separates(type, stress, link);
  }
  virtual void on_divided(const TypeBranch& /*branch*/) {}
  /// Before each child, of a node that is divided so.
  virtual void on_child(const TypeBranch& /*branch*/) {}
  virtual void on_ruled_out() {}
  virtual void on_joins_separated_cells() {}

 private:
  // A bit for each pair of cells, at the lesser.
  using Pairs = std::array<std::uint64_t, PartialType::kMostVertices>;
  // A node on the path to the present one.
  struct Ancestor {
    const PartialType* type = nullptr;
    const Sketch* sketch = nullptr;
    Pairs separated = {};  // No type below it has these as neighbours.
    Pairs tried = {};
    Sketch child;  // Kept so that its memory is used again.
  };

  bool joins_separated_cells(const PartialType& child);
  bool try_to_separate(std::size_t depth, CellPair cells);

  const TypeRules& rules_;
  std::unique_ptr<Adviser> adviser_;
  std::deque<Ancestor> path_;  // Of which the first `depth_` are in use.
  std::size_t depth_ = 0;
  Sketch linked_;
};

}  // namespace disccover::detail
