#pragma once

#include <disccover/verify/detail/types/rules.hpp>

#include "support/test.hpp"

namespace disccover::test {

/// As `PartialType::for_each_child`, less those that are ruled out.
inline bool for_each_child(const detail::TypeRules& rules, const detail::PartialType& type,
                           const detail::TypeBranch& branch,
                           const std::function<bool(const detail::PartialType&)>& visit) {
  const auto unless_ruled_out = [&](const detail::PartialType& child) {
    return rules.rules_out(child) || visit(child);
  };
  return std::visit(
      [&](auto how) { return type.for_each_child(how, rules.question().discs, unless_ruled_out); },
      branch);
}

/// Visits every complete type, by a seeded choice of edges.
inline void list(const detail::TypeRules& rules, const detail::PartialType& type, Random& random,
                 const std::function<void(const detail::PartialType&)>& visit) {
  if (type.holes() == 0) return visit(type);
  const auto hole = type.hole(random.between(0, type.holes() - 1));
  const std::size_t k = random.between(0, static_cast<int>(hole.size()) - 1);
  for_each_child(
      rules, type, HoleEdge{hole[k], hole[(k + 1) % hole.size()]},
      [&](const detail::PartialType& child) { return list(rules, child, random, visit), true; });
}

}  // namespace disccover::test
