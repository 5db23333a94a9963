#include <numeric>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/solvers/detail/centres.hpp>
#include <disccover/solvers/points/detail/crowded.hpp>
#include <disccover/solvers/points/detail/radius_bounds.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/regions/detail/free/least_radius.hpp>
#include <disccover/solvers/regions/detail/radius_search.hpp>
#include <disccover/solvers/setcover/detail/weights.hpp>
#include <disccover/verify/discs.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

Real short_near(const Real& x) { return root_rounded_up(x * x, 5); }

// Those of the candidates that no kept disc holds, and of them some that share no disc.
Weights separated(const PointsQuestion& q, const PointSurface& surface,
                  const std::vector<std::size_t>& candidates) {
  const PointSet points = subset(q.points, candidates);
  const Reach across = surface.reach(2 * q.reach.radius + surface.resolution() / 2, true);
  PointIndex index(points, q.reach.body);
  std::vector<char> taken(points.size());
  Weights proof;
  for (const std::size_t i : outside_kept({points, q.reach, q.restrictions}, Held::kPossibly)) {
    if (taken[i] != 0) continue;
    proof.indices.push_back(candidates[i]);
    for (const std::uint32_t j : index.take(points[i], across, Held::kPossibly)) taken[j] = 1;
  }
  return proof;
}

// `total` gets their sum, in discs.
Weights weighed(const PointsQuestion& q, const std::vector<std::size_t>& sample, Budget& budget,
                double& total) {
  Weights proof;
  total = 0;
  const std::optional<Listing> listing = list_for_bound(q, sample, 2 * kMostEntries, budget);
  budget.charge(listing ? listing->work : 1);
  if (!listing || listing->indices.empty()) return proof;
  double spent = 0;
  const std::vector<double> weights =
      cover_weights(listing->sets, budget.left() * kRadiusWeightsShare, budget, spent);
  budget.charge(spent + listing->work);
  for (std::size_t e = 0; e < weights.size(); ++e) {
    add_weight(proof, listing->indices[e], weights[e]);
    total += weights[e];
  }
  return proof;
}

std::size_t needed(const PointsQuestion& q, const Weights& proof) {
  const auto bound = points_bound(q, proof);
  return std::holds_alternative<std::size_t>(bound) ? std::get<std::size_t>(bound) : 0;
}

PointsQuestion at(const PointsQuestion& q, const Real& radius) {
  return {q.points, {radius, true, q.reach.body}, q.restrictions, q.wanted};
}

PointSet layout_as_region(const Chart& chart, const Region& region, std::size_t count,
                          Budget& budget) {
  const Frame frame(region, unit_for(region, count));
  Budget share = budget.share(kCrowdedLayoutShare);
  const std::vector<Points2d> found =
      least_radius_layouts(frame.domain(region, 1e-3), count, {}, share);
  PointSet centres;
  for (const Point2d& p : found[0])
    centres.push_back(chart.cloud().global(frame.global(from_doubles(p))));
  return centres_of(chart.lifted(Discs(std::move(centres), chart.cloud().radius())));
}

}  // namespace

std::optional<PointSet> first_layout(const PointsQuestion& q, const PointSurface& surface,
                                     std::size_t count, const Real& estimate, Budget& budget) {
  if (estimate <= surface.resolution() || q.restrictions.sites != nullptr ||
      q.restrictions.kept_count() > 0 || (count < kManyCentres && q.points.size() < kMostForTree))
    return std::nullopt;
  std::optional<PointSet> layout;
  Real radius = short_near(estimate);
  for (int round = 0; round < kRadiusRounds && !budget.spent(); ++round) {
    const std::unique_ptr<Chart> chart =
        surface.chart(q.points, std::max(radius, surface.resolution()), budget);
    const Cloud& cloud = chart->cloud();
    const Clustering first = fast_cover(cloud, budget);
    budget.charge((3e-7 + surface.work_per_point() / 4) * static_cast<double>(q.points.size()));
    const std::optional<Crowd> crowd =
        round == 0 ? crowd_of(cloud.positions(), first) : std::nullopt;
    if (crowd && crowd->positions.size() == q.points.size())
      return layout_as_region(*chart, crowd->region, count, budget);
    Budget share = budget.share(1.0 / (kRadiusRounds - round));
    const Groups groups = best_groups(cloud, first, count, share);
    if (groups.size() <= count) layout = surface.centres(q.points, groups, radius, budget);
    // The count goes about as the inverse square of the radius. A cover that fits was cut short.
    const double factor =
        groups.size() <= count
            ? 1 - 0.2 / (round + 2)
            : std::sqrt(static_cast<double>(groups.size()) / static_cast<double>(count)) * 1.005;
    radius = short_near(radius * Real::from_double(factor));
  }
  return layout;
}

double entries_for(const PointsQuestion& q, std::size_t discs, std::size_t points) {
  const double in_disc = kOverlapOfDiscs * static_cast<double>(points) / static_cast<double>(discs);
  const PointSet* sites = q.restrictions.sites;
  return in_disc * (sites != nullptr ? static_cast<double>(sites->size())
                                     : in_disc * static_cast<double>(points) / 2);
}

RadiusBoundClaim bound_radius(const PointsQuestion& q, const PointSurface& surface,
                              std::size_t discs, const Real& upper,
                              const std::vector<std::size_t>& hard, Budget& budget) {
  RadiusBoundClaim best = {discs, 0, Weights()};
  if (upper <= surface.resolution()) return best;
  const std::unique_ptr<Chart> chart = surface.chart(q.points, short_near(upper), budget);
  const auto sample = [&](double spacing) {
    const Group spread = thinned(chart->cloud().positions(), spacing);
    std::vector<std::size_t> all(spread.begin(), spread.end());
    std::vector<char> has(q.points.size());
    for (const std::size_t i : all) has[i] = 1;
    std::copy_if(hard.begin(), hard.end(), std::back_inserter(all),
                 [&](std::size_t i) { return has[i] == 0; });
    return all;
  };
  // The parts of `upper` that are proved, and that have failed.
  double proved = 0;
  double fails = 1;
  const auto try_part = [&](double part, const auto& prove) {
    const PointsQuestion trial = at(q, short_near(upper * Real::from_double(part)));
    Weights proof = prove(trial);
    const bool holds = needed(trial, proof) > discs;
    (holds ? proved : fails) = part;
    if (holds) best = {discs, trial.reach.radius, std::move(proof)};
  };

  const std::vector<std::size_t> coarse = sample(kThinnedSpacing / (discs < 1000 ? 2 : 1));
  for (int step = 0; proved == 0 ? step < 20 : step < 5 && !budget.interrupted(); ++step)
    try_part((proved + fails) / 2,
             [&](const PointsQuestion& trial) { return separated(trial, surface, coarse); });

  // As many points as the programme can take in its time.
  const double most_entries = std::min(kMostRadiusEntries, kRadiusEntriesPerWork * budget.left());
  std::vector<std::size_t> fine(q.points.size());
  std::iota(fine.begin(), fine.end(), 0);
  for (double spacing = kFinestRadiusSpacing;
       spacing <= kThinnedSpacing && entries_for(q, discs, fine.size()) > most_entries;
       spacing *= 1.3)
    fine = sample(spacing);
  fails = 1;
  // The count goes about as the inverse square of the radius, which says where to look next.
  double part = std::max(kFirstRadiusBound, (1 + proved) / 2);
  const int programmes = discs < 20 * kManyCentres ? kRadiusProgrammes : kRadiusProgrammes / 2;
  for (int left = programmes; left > 0 && fails - proved > kFinestRadiusBound && !budget.spent();
       --left) {
    Budget share = budget.share(1.0 / std::min(left, 3));
    double total = 0;
    try_part(part, [&](const PointsQuestion& trial) { return weighed(trial, fine, share, total); });
    const auto wanted = static_cast<double>(discs - q.restrictions.kept_count());
    const double guess = part * std::sqrt(total / (wanted + 1e-9)) *
                         (1 - kFinestRadiusBound * (fails == part ? 4 : 1));
    const double margin = (fails - proved) / 8;
    part = total == 0 ? (proved + fails) / 2
                      : std::clamp(guess, proved + margin, fails - std::min(margin, 0.005));
  }
  return best;
}

LowerBoundClaim bound_count(const PointsQuestion& q, const PointSurface& surface,
                            const Real& radius, const std::vector<std::size_t>& hard) {
  // What is needed at a larger radius is needed at this one.
  const PointsQuestion above = at(q, radius > 0 ? short_near(radius) : Real(1));
  std::vector<std::size_t> sample = hard;
  for (std::size_t i = 0; i < q.points.size(); i += q.points.size() / kSeparatedSample + 1)
    sample.push_back(i);
  const Weights proof = separated(above, surface, sample);
  return {needed(above, proof), above.reach.radius, proof};
}

}  // namespace disccover::detail
