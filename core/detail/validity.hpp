#pragma once

#include <string>

#include <disccover/core/region.hpp>

namespace disccover::detail {

/// Drops repeated vertices and empty rings, puts the interior to the left of every edge, and
/// proves that the winding number is 0 or 1 off the rings. Throws `InputError` otherwise.
void validate_and_orient(Polygon& part, std::size_t index);

/// A place as messages give it: "(1.5, 2)".
std::string describe(const Point& p);

}  // namespace disccover::detail
