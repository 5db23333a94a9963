// The fewest sites whose discs cover a region. They must cover any points of it, and that is set
// cover. A cover of the points so far either covers the region, or shows more points to add. So a
// bound on those points holds for the region.
#include <fmt/format.h>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/solvers/points/detail/closing.hpp>
#include <disccover/solvers/points/detail/schedule.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/points/detail/witnesses.hpp>

namespace disccover::detail {
namespace {

PointSet allowed_sites(const Request& request) {
  if (!request.centres_inside) return *request.sites;
  const AllowedCentres allowed(*request.region);
  PointSet sites;
  for (std::size_t k = 0; k < request.sites->size(); ++k) {
    if (allowed.holds((*request.sites)[k])) PointSetAccess::append_point(sites, *request.sites, k);
  }
  if (sites.empty())
    throw InputError("--centres-inside leaves no site, since none lies in the region");
  return sites;
}

class SitesDriver {
 public:
  SitesDriver(const Request& request, const PointSurface& surface, const Flattening& flattening)
      : request_(request),
        surface_(surface),
        flattening_(flattening),
        schedule_(request),
        witnesses_(request, surface, *request.sites, flattening),
        random_(request.options.seed) {}

  Answer run() {
    Budget search = schedule_.search();
    repair({}, search);
    improve_covers(search);
    close_gap_on_witnesses();
    const char* const reason = request_.proof.prove ? kProofBudgetSpent : kProofNotAsked;
    Findings found = findings(*best_);
    if (lower_ > 0) found.count_bound = {request_.keep.size() + lower_, request_.radius, proof_};
    return {certified(std::move(found)), obstacle_.value_or(reason)};
  }

 private:
  // It ends when the search on the witnesses has failed a few times to beat the best cover.
  void improve_covers(Budget& budget) {
    Group current = *best_;
    double work = tuning::points::kFirstWitnessSearchWork;
    for (int failures = 0; failures < tuning::points::kWitnessSearchFailures && !budget.spent();) {
      budget.report(fmt::format("{} sites, on {} points of the region", best_->size(),
                                witnesses_.points().size()));
      witnesses_.complete(current);
      Group smaller = current;
      const SetSystem sets = witnesses_.sets();
      budget.charge(improve({.system = sets,
                             .steps = local_steps(current.size()),
                             .work = std::min(work, budget.left())},
                            smaller, random_, budget));
      current = smaller;
      if (smaller.size() < best_->size()) {
        repair(std::move(smaller), budget);
      } else {
        ++failures;
        work *= 3;
      }
    }
  }

  void close_gap_on_witnesses() {
    Budget budget = schedule_.proof();
    for (bool goes_on = true; goes_on && lower_ < best_->size() && !budget.spent();) {
      const PointSet points = witnesses_.points();
      const PointsQuestion question = {
          points, surface_.reach(request_.radius, true), {&request_.keep, &*request_.sites}};
      const std::optional<Listing> listing =
          list_discs(question, outside_kept(question, Held::kPossibly), Held::kPossibly,
                     tuning::points::kMostListedEntries, budget);
      if (!listing || listing->indices.empty()) return;
      Closed closed = close_gap(*listing, {.upper = best_->size()}, budget, lower_ > 0);
      take_bound(closed, points);
      if (!closed.cover) return;
      Group chosen;
      for (const std::uint32_t s : closed.cover->sets) chosen.push_back(listing->sites[s]);
      const std::size_t before = best_->size();
      repair(std::move(chosen), budget);
      goes_on = best_->size() < before || witnesses_.points().size() > points.size();
      if (!goes_on)
        obstacle_ =
            "a smaller cover would need a part of the radius that the proof's projection may lose";
    }
  }

  // The proof keeps only the points that it uses.
  void take_bound(Closed& closed, const PointSet& points) {
    if (closed.lower <= lower_) return;
    lower_ = static_cast<std::size_t>(closed.lower);
    proof_ = std::move(closed.proof);
    for (BranchAndCut::Problem& problem : proof_.problems) {
      for (std::size_t& i : problem.indices) {
        PointSetAccess::append_point(proof_.points, points, i);
        i = proof_.points.size() - 1;
      }
    }
  }

  // Adds sites until they cover the region, and keeps them if they are then the fewest so far.
  void repair(Group chosen, Budget& budget) {
    for (;;) {
      witnesses_.complete(chosen);
      if (best_ && (chosen.size() >= best_->size() || budget.interrupted())) return;
      if (witnesses_.add_gaps(chosen, budget) > 0) continue;
      const std::variant<Cover, Point> result = certified_or_gap(findings(chosen));
      budget.charge(flattening_.work_to_check + 1e-5 * static_cast<double>(chosen.size()));
      const auto* gap = std::get_if<Point>(&result);
      if (gap == nullptr) return void(best_ = std::move(chosen));
      if (witnesses_.add_if_missed(*gap, chosen)) continue;
      if (best_) return;
      throw LimitError(
          fmt::format("undecided: the sites' discs only just reach the point {} of the region",
                      describe(*gap)));
    }
  }

  [[nodiscard]] Findings findings(const Group& chosen) const {
    Findings found = findings_for(request_);
    found.ground = flattening_.ground;
    const PointSet centres = after_kept(&request_.keep, subset(*request_.sites, chosen));
    if (!centres.empty()) found.discs = Discs(centres, request_.radius);
    found.count_bound = {request_.keep.size(), request_.radius, BranchAndCut()};
    return found;
  }

  const Request& request_;
  const PointSurface& surface_;
  const Flattening& flattening_;
  SitesSchedule schedule_;
  Witnesses witnesses_;
  Random random_;
  std::optional<Group> best_;  // Sites that are known to cover the region, with the kept discs.
  std::size_t lower_ = 0;      // On their number.
  BranchAndCut proof_;
  std::optional<const char*> obstacle_;  // To closing the gap, other than the budget.
};

}  // namespace

Flattening as_it_is(const Request& request) {
  const auto same = [](const Point& p) { return p; };
  return {.sheets = {{*request.region, request.radius, same, same}},
          .sure_radius = request.radius,
          .radius_in_coordinates = request.radius};
}

Answer cover_from_sites(Request request, const PointSurface& surface,
                        const Flattening& flattening) {
  request.sites = allowed_sites(request);
  return SitesDriver(request, surface, flattening).run();
}

}  // namespace disccover::detail
