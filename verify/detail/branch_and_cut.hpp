// Checks a branch-and-cut tree for set cover, in integers. It knows no geometry and trusts no
// solver, after Cheung, Gleixner and Steffy's VIPR. See docs/notes/points.md.
#pragma once

#include <disccover/verify/detail/claims.hpp>
#include <disccover/verify/detail/rows.hpp>

namespace disccover::detail {

/// That fewer than `problem.count` of its sets miss points that cost more than `misses`.
Fault check_steps(const BranchAndCut::Problem& problem, Amount misses, const Terms& terms = {});

}  // namespace disccover::detail
