#pragma once

#include <disccover/core/detail/measure.hpp>
#include <disccover/core/detail/types/partial_type.hpp>

namespace disccover::detail {

/// Nothing unless the region is a convex polygon or a disc.
std::optional<TypeShape> shape_for_types(const Measures& measures);

}  // namespace disccover::detail
