#pragma once

#include <disccover/core/detail/range_certificate.hpp>
#include <disccover/verify/detail/claims.hpp>

namespace disccover::detail {

/// Whether the interpolated discs cover each polygon between two with parallel sides.
Fault check_moving_cover(const Ends<Ring>& corners, const MovingCover& cover);

}  // namespace disccover::detail
