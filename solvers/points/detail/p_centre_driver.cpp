// The p-centre problem by relaxation, after Chen and Chen, "New relaxation-based algorithms for the
// optimal solution of the continuous and discrete p-center problems". Only a few of the points are
// covered, just below the best radius so far. A cover of those is better for all, or shows which
// points to add. Where there is none, its refutation proves the radius least. Where that takes too
// long, a local search on all the points and weights on them narrow the bracket.
#include <set>

#include <fmt/format.h>

#include <disccover/solvers/points/detail/centring.hpp>
#include <disccover/solvers/points/detail/closing.hpp>
#include <disccover/solvers/points/detail/drivers.hpp>
#include <disccover/solvers/points/detail/radius_bounds.hpp>
#include <disccover/solvers/points/detail/schedule.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

// In units of the surface's resolution.
constexpr int kWidestQuietGap = 4;

class PCentreDriver {
 public:
  PCentreDriver(const Request& request, const PointSurface& surface)
      : request_(request),
        surface_(surface),
        schedule_(request, surface),
        free_(request.discs - request.keep.size()),
        question_(question_of(request, surface.reach(1, true))),
        space_(question_, surface),
        can_list_all_(entries_for(question_, request.discs, request.points->size()) <=
                      kMostRadiusEntries),
        proof_gap_(surface.resolution()) {}

  Answer run() {
    start();
    relax(schedule_.first_relaxation());
    search_on_all(schedule_.first_search());
    bound_by_weights();
    relax(schedule_.second_relaxation());
    search_on_all(schedule_.whole().share(1));
    relax(schedule_.whole().share(1));
    make_exact();
    return certify();
  }

 private:
  void start() {
    Budget& budget = schedule_.whole();
    rough_ = space_.completed({}, request_.discs, budget);
    space_.polish(rough_, rough_.radius, budget);
    add_farthest(rough_, 0, request_.discs);
    Budget share = schedule_.first_layouts(can_list_all_);
    if (const std::optional<PointSet> layout =
            first_layout(question_, surface_, free_, space_.true_length(rough_.radius), share))
      consider(*layout, 0, budget);
  }

  // Where many discs each hold few points, the relaxation soon has most of the points. It is then
  // quicker to take them all, and to go on from the best centres.
  void search_on_all(Budget budget) {
    while (can_list_all_ && free_ > 0 && !is_closed_ && !budget.spent()) {
      make_exact();
      const bool is_last_step = whole_step_ < kLeastWholeStep;
      const Real radius = is_last_step ? radius_ - surface_.resolution()
                                       : space_.true_length(rough_.radius * (1 - whole_step_));
      if (radius <= lower_.radius && is_last_step) return;
      budget.report(fmt::format("least radius: {:.9g}, on all the points", to_double(radius_)));
      const bool gains = radius > lower_.radius && cover_all(radius, is_last_step, budget);
      if (!gains && is_last_step) return;
      whole_step_ =
          gains ? std::min(1.5 * std::max(whole_step_, kLeastWholeStep / 4), kFirstWholeStep)
                : whole_step_ / 4;
    }
  }

  void relax(Budget budget) {
    while (!is_closed_ && !obstacle_ && !budget.spent()) {
      budget.report(fmt::format("least radius: {:.9g}, on {} of the points",
                                to_double(space_.true_length(rough_.radius)), subset_.size()));
      const bool can_step = rough_.radius > 0 && step_ >= kLeastRadiusStep;
      can_step ? try_below(budget) : try_to_prove(budget);
    }
  }

  void make_exact() {
    if (std::exchange(is_exact_current_, true)) return;
    offer_exact(space_.exact_centres(rough_, true));
    if (radius_ > space_.true_length(rough_.radius * (1 + 1e-9)))
      offer_exact(space_.exact_centres(rough_, false));
  }

  void bound_by_weights() {
    if (is_closed_) return;
    make_exact();
    Budget budget = schedule_.bound(can_list_all_);
    lower_ = bound_radius(question_, surface_, request_.discs, radius_, hard(), budget);
  }

  Answer certify() {
    Findings found = findings_for(request_);
    found.discs = Discs(centres_, radius_);
    found.radius = radius_;
    found.count_bound = bound_count(question_, surface_, radius_, hard());
    found.radius_bound = lower_;
    if (is_closed_ && proof_gap_ > kWidestQuietGap * surface_.resolution())
      found.notes.push_back(
          fmt::format("the bracket is wider than {}, since the bound cannot tell apart discs "
                      "whose rims pass through nearly opposite points",
                      request_.body.value().is_sky() ? "1e-7 degrees" : "a centimetre"));
    const char* const reason =
        obstacle_.value_or(request_.proof.prove ? kProofBudgetSpent : kProofNotAsked);
    return {certified(std::move(found)), is_closed_ ? std::nullopt : std::optional(reason)};
  }

  // The steps of those phases.

  // Returns whether it found better centres, for discs of any smaller radius.
  bool cover_all(const Real& radius, bool takes_all_work, Budget& budget) {
    question_.reach = surface_.reach(radius, surface_.resolution() > 0);
    const std::optional<Listing> listing = list_discs(
        question_, outside_kept(question_, Held::kSurely), Held::kSurely, kMostEntries, budget);
    can_list_all_ = listing || budget.interrupted();
    if (!listing || listing->unreached > 0 || listing->indices.empty()) return false;
    const Reduced reduced = reduce(listing->sets, false, kRoundsOfReduction);
    const double work = listing->work + 1e-7 * static_cast<double>(listing->sets.entries());
    budget.charge(work);
    Budget share = budget.share(1, takes_all_work ? Budget::kUnlimited : work + kWholeTrialWork);
    std::optional<Group> cover =
        cover_no_larger(reduced.system, sets_like_cells(*listing, reduced), share);
    if (!cover) return false;
    for (std::uint32_t& s : *cover) s = reduced.sets[s];
    const double before = rough_.radius;
    consider(centres_for(question_, surface_, *listing, *cover, budget), before, budget);
    return rough_.radius < before;
  }

  // For each disc that is not kept, the set that has most of the points nearest to it.
  [[nodiscard]] Group sets_like_cells(const Listing& listing, const Reduced& reduced) const {
    std::vector<std::pair<std::size_t, std::uint32_t>> best(request_.discs);
    std::vector<std::size_t> shared(request_.discs);
    for (std::uint32_t s = 0; s < reduced.system.size(); ++s) {
      const auto cell = [&](std::uint32_t e) {
        return rough_.owners[listing.indices[reduced.elements[e]]];
      };
      for (const std::uint32_t e : reduced.system[s]) ++shared[cell(e)];
      for (const std::uint32_t e : reduced.system[s])
        best[cell(e)] = std::max(best[cell(e)], {std::exchange(shared[cell(e)], 0), s});
    }
    Group sets;
    for (std::size_t k = request_.keep.size(); k < best.size(); ++k) sets.push_back(best[k].second);
    return sets;
  }

  void try_below(Budget& budget) {
    const double tried = rough_.radius * (1 - step_);
    const std::optional<Listing> listing = listed(space_.true_length(tried), true, budget);
    if (!listing) return;
    const Group cover = searched_cover(listing->sets, free_, budget);
    if (listing->unreached > 0 || cover.size() > free_ ||
        !consider(centres_for(question_, surface_, *listing, cover, budget), tried, budget))
      step_ /= 4;
  }

  void try_to_prove(Budget& budget) {
    make_exact();
    const Real radius = radius_ - proof_gap_;
    if (radius <= 0) return void(is_closed_ = true);
    const std::optional<Listing> listing = listed(radius, false, budget);
    if (!listing) return;
    Closed closed = listing->unreached > 0
                        ? Closed{free_ + 1, {}, {}}
                        : close_gap(*listing, {.upper = free_ + 1}, budget, true);
    if (closed.lower > free_) {
      lower_ = {.discs = request_.discs, .radius = radius, .proof = std::move(closed.proof)};
      is_closed_ = true;
    } else if (!closed.cover) {
      if (!budget.spent()) obstacle_ = "the points are linked too widely for branch and cut";
    } else if (!consider(centres_for(question_, surface_, *listing, closed.cover->sets, budget),
                         rough_.radius, budget)) {
      settle_near_tie(*listing, closed.cover->sets, budget);
    }
  }

  // Doubles cannot tell this cover of the subset from the best, so it is compared exactly.
  void settle_near_tie(const Listing& listing, const Group& chosen, const Budget& budget) {
    PointSet added;
    if (request_.sites) {
      added = centres_for(question_, surface_, listing, chosen, budget);
    } else {
      for (const Group& group : groups_of(listing, chosen))
        added.push_back(surface_.least_centre(question_.points, group));
    }
    if (offer_exact(added)) return;
    const PointSet all = after_kept(&request_.keep, added);
    for (const std::size_t i :
         outside_kept({question_.points, question_.reach, {&all}}, Held::kSurely)) {
      if (subset_.insert(i).second) return;
    }
    // The cover holds the subset only within the surface's resolution.
    proof_gap_ *= 4;
    if (proof_gap_ == 0) obstacle_ = "a smaller cover of some of the points could not be centred";
  }

  // The candidate discs on the subset.
  std::optional<Listing> listed(const Real& radius, bool inclusive, Budget& budget) {
    question_.reach = surface_.reach(radius, inclusive);
    std::optional<Listing> listing =
        list_for_bound(question_, hard(), kMostListedEntries / 4, budget);
    if (listing) budget.charge(listing->work);
    if (!listing && !budget.interrupted()) obstacle_ = kTooDense;
    return listing;
  }

  // Returns whether the search has moved on: to a better radius, or to more points.
  bool consider(const PointSet& added, double tried, Budget& budget) {
    Centring found = space_.completed(space_.places_of(added), request_.discs, budget);
    const bool grew =
        add_farthest(found, tried, kLeastAddedPoints + request_.discs / kDiscsPerAddedPoint);
    space_.polish(found, rough_.radius, budget);
    if (!(found.radius < rough_.radius * (1 - 1e-12))) return grew;
    rough_ = std::move(found);
    is_exact_current_ = false;
    step_ = std::max(step_, kLeastRadiusStep);
    return true;
  }

  // The farthest point of each cell beyond the distance, up to so many. Returns whether any is new.
  bool add_farthest(const Centring& centring, double beyond, std::size_t most) {
    const std::size_t before = subset_.size();
    for (const auto& [distance, i] : centring.farthest_of_cells()) {
      if (distance >= beyond && subset_.size() < before + most) subset_.insert(i);
    }
    return subset_.size() > before;
  }

  // Returns whether these centres, with the kept ones, are the best so far.
  bool offer_exact(const PointSet& added) {
    PointSet all = after_kept(&request_.keep, added);
    Real radius = surface_.covering_radius(question_.points, all);
    if (!centres_.empty() && radius >= radius_) return false;
    const Point spare =
        added.empty() && request_.sites ? (*request_.sites)[0] : all[all.size() - 1];
    while (all.size() < request_.discs) all.push_back(spare);
    centres_ = std::move(all);
    radius_ = std::move(radius);
    return true;
  }

  [[nodiscard]] std::vector<std::size_t> hard() const { return {subset_.begin(), subset_.end()}; }

  const Request& request_;
  const PointSurface& surface_;
  PCentreSchedule schedule_;
  std::size_t free_;         // The discs that are not kept.
  PointsQuestion question_;  // At the radius that was last listed.
  Space space_;
  std::set<std::size_t> subset_;         // The points that the relaxation covers.
  bool can_list_all_;                    // The candidate discs on all the points.
  double whole_step_ = kFirstWholeStep;  // As `step_`, for a trial on all of them.

  Centring rough_;                  // The best in doubles.
  double step_ = kFirstRadiusStep;  // The part by which the next trial is below it.
  PointSet centres_;                // The best exact ones,
  Real radius_;                     // and their covering radius.
  bool is_exact_current_ = false;   // Whether those have been compared with `rough_`.

  Real proof_gap_;  // How far below `radius_` a proof is tried.
  RadiusBoundClaim lower_ = {request_.discs, 0, Weights()};
  bool is_closed_ = false;
  std::optional<const char*> obstacle_;  // To closing the gap, other than the budget.
};

}  // namespace

Answer solve_p_centre(const Request& request, const PointSurface& surface) {
  return PCentreDriver(request, surface).run();
}

}  // namespace disccover::detail
