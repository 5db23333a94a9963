#include <disccover/core/detail/limits.hpp>
#include <disccover/solvers/detail/certify.hpp>
#include <disccover/solvers/points/detail/methods.hpp>
#include <disccover/solvers/points/detail/planar.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/points/points.hpp>

namespace disccover {
namespace {

using namespace detail::tuning::points;

using detail::Budget;

enum class Method { kBest, kFast, kExact, kGrid, kShifting, kGreedy };
constexpr std::array<std::string_view, 6> kMethods = {"best", "fast",     "exact",
                                                      "grid", "shifting", "greedy"};

struct Answer {
  Discs discs;
  LowerBoundClaim bound;
  bool solved = true;  // Every integer programme was solved to the end.
};

Answer solve(const PointSet& input, const Real& radius, Method method,
             const PointsOptions& options) {
  const auto n = static_cast<double>(input.size());
  Budget budget(options, method == Method::kBest
                             ? std::min(kLeastWork + n / kPointsPerWork, kMostWork)
                             : kListingWork);

  const detail::Cloud cloud(input, radius, budget);
  detail::Clustering first = detail::fast_cover(cloud, budget);
  // Centring, verifying and writing come after the search.
  budget.reserve(kReserve + kReservePerPoint * n +
                 kReservePerDisc * static_cast<double>(first.centres.size()));
  Answer answer = {{}, detail::separated_bound(cloud, first)};
  if (method == Method::kFast) {
    answer.discs = Discs(cloud.global(first.centres, detail::kFastMargin), radius);
    return answer;
  }
  if (answer.bound.count < first.centres.size()) {
    Budget share =
        budget.share(n <= kMostAtOnce ? kBoundShare : kSampledBoundShare,
                     std::min(kLeastBoundWork + n / kPointsPerBoundWork, kMostBoundWork));
    answer.bound = detail::weighted_bound(cloud, first, std::move(answer.bound), share);
  }
  const std::size_t least = answer.bound.count;
  if (method == Method::kGrid) {
    answer.discs = grid_cover(cloud, options.shifts, options.alpha, budget, answer.solved);
    return answer;
  }
  const detail::Groups groups =
      method == Method::kBest       ? best_groups(cloud, first, least, budget)
      : method == Method::kExact    ? exact_groups(cloud, first, least, budget, answer.solved)
      : method == Method::kShifting ? shifting_groups(cloud, options.shifts, budget, answer.solved)
                                    : greedy_groups(cloud);
  PointSet centres = centres_of(cloud, groups);
  if (centres.size() > groups.size() && input.size() <= 1000) {
    // Doubles took a near miss for a fit, so the candidates must be exact.
    centres = centres_of(cloud, exact_groups(cloud, first, least, budget, answer.solved));
  }
  answer.discs = Discs(std::move(centres), radius);
  return answer;
}

}  // namespace

void detail::check_request(const PointSet& points, const Real& radius, std::string_view method,
                           const PointsOptions& options) {
  method_named<Method>(method, kMethods);
  detail::check_radius(radius);
  detail::check_limit(points.size(), detail::kMaxPoints, "points");
  if (options.shifts < 1 || options.shifts > 8)
    throw InputError("the shifting parameter must be from 1 to 8");
  if (options.alpha < 3 || options.alpha > 6) throw InputError("alpha must be 3, 4, 5 or 6");
}

Discs detail::search_points(const PointSet& points, const Real& radius, std::string_view method,
                            const PointsOptions& options) {
  if (points.empty()) return {};
  return solve(points, radius, method_named<Method>(method, kMethods), options).discs;
}

Cover detail::points_in_plane(const PointSet& points, const Real& radius, std::string_view method,
                              const PointsOptions& options) {
  const auto chosen = method_named<Method>(method, kMethods);
  Answer answer =
      points.empty() ? Answer{{}, {0, radius, Weights()}} : solve(points, radius, chosen, options);
  Cover result = detail::certified({points, std::move(answer.discs), {}, {}}, radius,
                                   std::move(answer.bound), std::string(method));
  if (chosen == Method::kExact) result.solver_optimal = answer.solved || result.optimal;
  if (answer.solved && (chosen == Method::kGrid || chosen == Method::kShifting)) {
    const Real loss = ratio(options.shifts + 1, options.shifts);
    result.guarantee = loss * loss * (chosen == Method::kGrid ? options.alpha : 1);
  }
  return result;
}

}  // namespace disccover
