#pragma once

#include <optional>
#include <span>
#include <vector>

#include <disccover/algebra/rational.hpp>

namespace disccover::detail {

/// Small integers a, not all zero, for which Σ a·x vanishes as far as the values are known, which
/// is to that many bits after the point. It is a guess, by LLL, that leaves some of the bits as a
/// test.
std::optional<std::vector<Integer>> integer_relation(std::span<const Rational> values, long bits);

}  // namespace disccover::detail
