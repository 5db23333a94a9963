// Finds the rows by which a capacity enters the linear programme.
#pragma once

#include <disccover/solvers/setcover/detail/set_cover.hpp>

namespace disccover::detail {

/// The data of a serving row.
struct Overload {
  Group elements;  ///< Rising.
  std::vector<std::int64_t> values;
};

/// Groups of elements that need more than the capacity of the sets around them, where sets are
/// taken and elements missed in the fractions of `solution`. Charges the work.
std::vector<Overload> overloads(const SetSystem& sets, const Terms& terms,
                                const std::vector<double>& solution, Budget& budget);

}  // namespace disccover::detail
