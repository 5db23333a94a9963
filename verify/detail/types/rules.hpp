// What a proof by types may do: where its tree starts, which children a node has, and what refutes
// one.
#pragma once

#include <disccover/core/detail/measure.hpp>
#include <disccover/core/detail/types/adviser.hpp>
#include <disccover/core/detail/types/shape.hpp>

namespace disccover::detail {

/// Threads may share it.
class TypeRules {
 public:
  explicit TypeRules(TypeQuestion question) : question_(std::move(question)) {}
  virtual ~TypeRules() = default;

  [[nodiscard]] const TypeQuestion& question() const { return question_; }

  /// Some image of every cover completes one of these.
  [[nodiscard]] virtual std::vector<PartialType> roots() const = 0;
  /// Whether the type is left out of the tree, with no stress.
  [[nodiscard]] virtual bool rules_out(const PartialType& type) const = 0;
  /// Whether no realisation of the type has the link's centres within two radii. Requires that the
  /// type has both cells. Here and below, false may also mean that intervals could not tell.
  [[nodiscard]] virtual bool separates(const PartialType& type, const RoughStress& stress,
                                       const Link& link) const = 0;
  [[nodiscard]] bool refutes(const PartialType& type, const RoughStress& stress) const {
    return separates(type, stress, {});  // A link with no force assumes nothing.
  }
  [[nodiscard]] virtual bool refutes_finely(const PartialType& type,
                                            const FineStress& stress) const = 0;

 private:
  TypeQuestion question_;
};

/// Whether a proof by types can take the question: a type has a limited number of vertices, and a
/// disc must be larger than those that cover it.
bool types_can_take(const TypeQuestion& question);

/// Requires `types_can_take`.
std::unique_ptr<TypeRules> make_rules(const TypeQuestion& question);

}  // namespace disccover::detail
