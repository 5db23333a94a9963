// The structure of a given cover of a convex polygon or a disc: its cells, its stressed bars, and a
// name for its type. It is found in floating point, for reading, and proves nothing.
#pragma once

#include <string>

#include <disccover/core/detail/types/partial_type.hpp>

namespace disccover::detail {

struct CoverStructure {
  struct Bar {
    Point centre;
    Point joint;
    double tension = 0;  ///< As a part of the greatest.
  };
  std::vector<Ring> cells;
  std::vector<Bar> bars;  ///< Those that are a whole radius long at the type's optimum.
  /// The number of discs that those bars hold, the number of bars, and a hash of the graph that
  /// they form with the sides. Symmetries and the order of the discs do not change it.
  std::string name;
};

/// Requires at least one centre, and a radius near the one that covers.
CoverStructure structure_of(const TypeShape& shape, const std::vector<Point>& centres,
                            const Real& radius);

/// Nothing unless a few hundred equal discs at most lie on a convex polygon or a disc, in the
/// plane.
std::optional<CoverStructure> structure_of(const Certificate& certificate);

}  // namespace disccover::detail
