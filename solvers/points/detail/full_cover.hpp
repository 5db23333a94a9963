// Covers of all the points by free discs, found in a chart.
#pragma once

#include <disccover/solvers/points/detail/schedule.hpp>

namespace disccover::detail {

struct FullCover {
  Discs discs = {};  ///< On the surface. They have not been verified.
  LowerBoundClaim bound = {};
  /// For `grid` and `shifting`, if every square was solved to the end and the chart loses nothing.
  std::optional<Real> guarantee = {};
  /// Some group, which doubles took for a fit, needed more than one disc.
  bool near_miss = false;
};

/// The chart's points in the groups of such a cover, by the method `best`, which stops at `least`.
Groups searched_groups(const Cloud& cloud, Clustering first, std::size_t least, Budget& budget);

/// By the request's method, starting from the cover that `fast_cover` gave.
FullCover full_cover(const Chart& chart, Clustering first, const Request& request,
                     PointsSchedule& schedule);

}  // namespace disccover::detail
