// The order of branching decides the size of the tree more than anything else does.
#pragma once

#include <disccover/core/detail/types/adviser.hpp>

namespace disccover::detail {

/// Along the sides first, in order, since they anchor every stress. Then the edge with the fewest
/// likely children, by the sketch.
HoleEdge edge_to_branch_on(const PartialType& type, const Sketch& sketch);

}  // namespace disccover::detail
