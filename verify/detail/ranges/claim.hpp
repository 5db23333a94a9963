// A claim over quantities that are known to lie in exact ranges. docs/sweeps.md has the grammar.
#pragma once

#include <functional>
#include <set>
#include <string>

#include <disccover/verify/detail/ranges/band.hpp>

namespace disccover::detail {

/// Nothing where the quantity does not apply.
using Lookup = std::function<std::optional<Band>(const std::string& name)>;

/// True or false where every value in the ranges gives that answer, and otherwise nothing. Looks up
/// every name in the claim. Throws `InputError`, with the place, for bad syntax.
std::optional<bool> evaluate_claim(const std::string& claim, const Lookup& lookup);
/// The same for one side of a comparison.
std::optional<Band> evaluate_term(const std::string& term, const Lookup& lookup);

/// None for an empty claim.
std::set<std::string> names_in(const std::string& claim);

/// The parameters are a, b, c and so on. This gives the place of a name among the first `count`.
std::optional<std::size_t> parameter_named(const std::string& name, std::size_t count);
std::string name_of_parameter(std::size_t place);

}  // namespace disccover::detail
