// Finds many of the gaps that discs leave in a region at once, in doubles. The verifier gives one.
#pragma once

#include <disccover/solvers/detail/domain.hpp>

namespace disccover::detail {

/// Places in the domain or on its boundary that are just outside all the discs of this radius,
/// which is near 1: at the corners of the gaps, and here and there along the boundary. It may miss
/// gaps narrower than 1e-7.
Points2d corners_of_gaps(const Domain& domain, Points2d centres, double radius);

}  // namespace disccover::detail
