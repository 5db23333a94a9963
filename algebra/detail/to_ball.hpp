#pragma once

#include <disccover/algebra/detail/ball.hpp>
#include <disccover/algebra/real.hpp>

namespace disccover::detail {

/// Encloses x to a few units in the last place, where doubles reach.
Ball to_ball(const Real& x);

}  // namespace disccover::detail
