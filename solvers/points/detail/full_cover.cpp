#include <disccover/solvers/points/detail/crowded.hpp>
#include <disccover/solvers/points/detail/full_cover.hpp>
#include <disccover/solvers/points/detail/shifting.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/points/points.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

// `grid` or `shifting`.
void cover_by_squares(const Cloud& cloud, const Request& request, const Budget& budget,
                      FullCover& found) {
  const int shifts = request.shifts.value_or(PointsOptions().shifts);
  const int alpha = request.alpha.value_or(PointsOptions().alpha);
  const auto on_grid = request.lattice == "hex" ? hex_grid_cover : grid_cover;
  bool solved = true;
  if (request.method == Method::kGrid) {
    found.discs = on_grid(cloud, shifts, alpha, budget, solved);
  } else {
    found.discs =
        Discs(centres_of(cloud, shifting_groups(cloud, shifts, budget, solved)), cloud.radius());
  }
  const Real loss = ratio(shifts + 1, shifts);
  if (solved) found.guarantee = loss * loss * (request.method == Method::kGrid ? alpha : 1);
}

}  // namespace

Groups searched_groups(const Cloud& cloud, Clustering first, std::size_t least, Budget& budget) {
  if (const std::optional<Crowd> crowd = crowd_of(cloud.positions(), first)) {
    // Windows serve the points outside the crowd, and gain little within it.
    const bool is_whole = crowd->positions.size() == cloud.positions().size();
    Budget share = budget.share(is_whole ? kWhollyCrowdedShare : kPartlyCrowdedShare);
    first = crowded_cover(cloud.positions(), *crowd, first, share);
  }
  return best_groups(cloud, first, least, budget);
}

FullCover full_cover(const Chart& chart, Clustering first, const Request& request,
                     PointsSchedule& schedule) {
  const Cloud& cloud = chart.cloud();
  FullCover found = {.bound = chart.far_apart(first)};
  Budget budget = schedule.search();
  if (request.method != Method::kFast && found.bound.count < first.centres.size()) {
    Budget share = schedule.first_weights(budget, first.centres.size());
    found.bound = chart.weighed(first, std::move(found.bound), share);
  }
  if (request.method == Method::kFast) {
    found.discs = Discs(cloud.global(first.centres, kFastMargin), cloud.radius());
  } else if (request.method == Method::kGrid || request.method == Method::kShifting) {
    cover_by_squares(cloud, request, budget, found);
  } else {
    const Groups groups = request.method == Method::kGreedy
                              ? greedy_groups(cloud)
                              : searched_groups(cloud, std::move(first), found.bound.count, budget);
    found.discs = Discs(centres_of(cloud, groups), cloud.radius());
    found.near_miss = found.discs.size() > groups.size();
  }
  found.discs = chart.lifted(std::move(found.discs));
  if (chart.loss() > 0) found.guarantee.reset();
  return found;
}

}  // namespace disccover::detail
