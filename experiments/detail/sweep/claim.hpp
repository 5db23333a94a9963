// A claim over quantities that are known to lie in exact ranges.
#pragma once

#include <functional>
#include <string>

#include <disccover/algebra/real.hpp>

namespace disccover::detail {

struct Range {
  Real lower;
  Real upper;
};

/// Nothing where the quantity does not apply.
using Lookup = std::function<std::optional<Range>(const std::string& name)>;

/// True or false where every value in the ranges gives that answer, and otherwise nothing. Looks up
/// every name in the claim. Throws `InputError`, with the place, for bad syntax.
std::optional<bool> evaluate_claim(const std::string& claim, const Lookup& lookup);

}  // namespace disccover::detail
