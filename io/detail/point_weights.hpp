// The weights that files give their points, in the column or property that the user names.
#pragma once

#include <disccover/io/detail/header.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

inline bool has_weights(const ReadOptions& options, Wanted wanted) {
  return !options.weight_column.empty() && wanted != Wanted::kRegion;
}

/// The weight's place among a feature's properties. Throws, listing them, if it has none.
std::size_t weight_property(const Fields& names, const ReadOptions& options);

/// A rational that is not negative. `plain` is the `written` text with a decimal point.
Real parse_weight(std::string_view plain, std::string_view written);

/// Gives the weight to each point that has none yet: those of the last row or feature.
void add_weight(const Real& weight, Geometry& geometry);

/// Refuses points without the weights that were asked for, and notes any that share one.
void check_weights(const Geometry& geometry, const ReadOptions& options, Wanted wanted);

}  // namespace disccover::detail
