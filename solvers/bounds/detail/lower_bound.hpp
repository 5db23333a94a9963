#pragma once

#include <disccover/core/certificate.hpp>

namespace disccover::detail {

/// Points of the region that few discs cannot hold. The region must be within the size limits.
LowerBoundClaim witness_bound(const Region& region, const Real& radius);

/// The best of that and the inequalities.
LowerBoundClaim lower_bound(const Region& region, const Real& radius);

}  // namespace disccover::detail
