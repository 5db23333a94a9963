#pragma once

#include <deque>

#include <disccover/verify/detail/types/exhaust.hpp>
#include <disccover/verify/detail/types/walk.hpp>

namespace disccover::detail {

/// Whether every completion of every part is refuted. Adds its counts to the result.
bool close_parts(const TypeRules& rules, const std::deque<TypeNode>& parts,
                 const ExhaustOptions& options, Exhaustion& result);

}  // namespace disccover::detail
