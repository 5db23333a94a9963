// The fewest discs for a region in the plane: a search from above, and proofs from below.
// schedule.cpp shares the budget among the phases.
#include <algorithm>

#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/bounds/detail/radius_bound.hpp>
#include <disccover/solvers/detail/centres.hpp>
#include <disccover/solvers/regions/detail/coarse.hpp>
#include <disccover/solvers/regions/detail/drivers.hpp>
#include <disccover/solvers/regions/detail/kept.hpp>
#include <disccover/solvers/regions/detail/methods.hpp>
#include <disccover/solvers/regions/detail/schedule.hpp>
#include <disccover/solvers/regions/detail/tight.hpp>
#include <disccover/solvers/regions/detail/tuning.hpp>
#include <disccover/verify/detail/types/rules.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::regions;

// The discs that may serve a cluster, which serve no other, or the rest.
PointSet centres_near(const Region& cluster, const Discs& discs, const Real& radius, bool near) {
  std::vector<Box<Real>> boxes = {bounding_box(cluster)};
  if (const auto* parts = std::get_if<std::vector<Polygon>>(&cluster.shape())) {
    boxes.clear();
    for (const Polygon& part : *parts) {
      Box<Real>& box = boxes.emplace_back(Box<Real>{part.rings[0][0], part.rings[0][0]});
      for (const Point& p : part.rings[0]) box.include(p);
    }
  }
  for (Box<Real>& box : boxes)
    box = {box.lower - Point{radius, radius}, box.upper + Point{radius, radius}};
  PointSet result;
  for (std::size_t k = 0; k < discs.size(); ++k) {
    const Point centre = discs[k].centre;
    if (std::any_of(boxes.begin(), boxes.end(),
                    [&](const Box<Real>& box) { return box_holds(box, centre); }) == near)
      result.push_back(centre);
  }
  return result;
}

class RegionDriver {
 public:
  explicit RegionDriver(const Request& request)
      : request_(request), radius_(request.radius), schedule_(request) {}

  Answer run() {
    choose_stand_ins();
    bound_quickly();
    search();
    seek_proof();
    search_again();
    return certify();
  }

 private:
  void choose_stand_ins() {
    const Region merged = merged_parts(*request_.region);
    const std::optional<Coarse> coarse = coarsened(merged, radius_);
    is_coarse_ = coarse.has_value();
    to_bound_ = coarse ? coarse->within : merged;
    to_cover_ = coarse && is_search() ? coarse->around : merged;
    if (request_.centres_inside) recipe_.centres_in = merged;
    if (!request_.keep.empty()) {
      to_cover_ = left_to_cover(merged, request_.keep, radius_, schedule_.whole(), notes_);
      if (is_search()) to_cover_ = easier_to_cover(to_cover_, radius_);
    } else if (is_search()) {
      to_cover_ = without_slivers(to_cover_, radius_);
    }
  }

  // A bound for free centres holds for restricted ones too.
  void bound_quickly() {
    const double work = work_for(to_cover_, radius_);
    bound_ = lower_bound(to_bound_, radius_);
    recipe_.least = request_.keep.empty() ? bound_.count : lower_bound(to_cover_, radius_).count;
    bound_.offer(kept(), Weights());
    seeks_proof_ = (is_search() || request_.proof.prove) && !to_bound_.empty() &&
                   (kept() > 0 || search_can_win(to_bound_, radius_, bound_.count));
    schedule_.plan(work, recipe_.least, seeks_proof_);
  }

  void search() { built_ = construct(to_cover_, radius_, recipe_, schedule_.first_search()); }

  void seek_proof() {
    if (!has_gap()) return;
    Budget budget = schedule_.proofs();
    if (kept() > 0) return bound_added_discs(budget);
    if (!seeks_proof_) return;
    const bool may_replace = is_search() && !is_coarse_ && !request_.centres_inside &&
                             built_.discs.size() <= kMostMovedAtOnce;
    bound_.take(searched_bound(to_bound_, radius_, built_.discs.size(), request_.proof, budget,
                               may_replace ? known_cover() : KnownCover()));
  }

  void search_again() {
    const std::optional<Options> options = schedule_.second_search();
    if (!options || !has_gap()) return;
    recipe_.start = centres_of(built_.discs);
    recipe_.least = std::max(recipe_.least, bound_.count - kept());
    Construction again = construct(to_cover_, radius_, recipe_, *options);
    if (again.discs.size() < built_.discs.size()) built_ = std::move(again);
  }

  Answer certify() {
    if (is_coarse_) restate_bound_for_region();
    Findings found = findings_for(request_);
    if (kept() > 0) found.discs = Discs(request_.keep, radius_);
    for (const Discs::Group& group : built_.discs.groups()) found.discs.add(group);
    found.count_bound = {bound_.count, radius_, bound_.proof};
    found.finished = bound_.finished;
    found.notes = notes_;
    found.notes.insert(found.notes.end(), bound_.notes.begin(), bound_.notes.end());
    // A gap is no fault only in a very large cover, whose rounding has not been checked before.
    const int gaps = found.discs.size() > kMostCheckedTwice ? kMostGapsFilled : 0;
    Cover cover =
        certified_filling_gaps(std::move(found), gaps, [&](Findings& own, const Point& gap) {
          own.discs.add(ListedDiscs{PointSet({gap}), {radius_}});
        });
    cover.lattice = built_.search;
    // With kept discs, the placement is of polygons around what they leave.
    if (built_.search && kept() > 0) cover.lattice = {.half_tangent = built_.search->half_tangent};
    return {std::move(cover), why_gap_remains()};
  }

  // The steps of those phases.

  // What the kept discs leave has a bound of its own.
  void bound_added_discs(Budget& budget) {
    std::optional<Region> left;
    finishes_in_time(budget, [&] {
      if (const auto gap = check_cover(*request_.region, Discs(request_.keep, radius_)).witness)
        bound_.offer(kept() + 1, Weights{PointSet({*gap}), {}, {}});
      left = surely_left(to_bound_, request_.keep, radius_);
    });
    if (!left) return;
    bound_.take(bound_on_added(*left, radius_, built_.discs.size(), request_.proof,
                               seeks_proof_ ? &budget : nullptr),
                kept());
  }

  // A better cover that a proof meets replaces the discs near its cluster.
  KnownCover known_cover() {
    const auto count_for = [this](const Region& cluster) {
      return centres_near(cluster, built_.discs, radius_, true).size();
    };
    const auto improve = [this](const Region& cluster, const std::vector<Point>& centres) {
      const std::optional<PointSet> tight = tight_cover(cluster, radius_, centres);
      if (!tight) return;
      PointSet all = centres_near(cluster, built_.discs, radius_, false);
      for (std::size_t k = 0; k < tight->size(); ++k) all.push_back((*tight)[k]);
      if (all.size() < built_.discs.size()) built_.discs = Discs(std::move(all), radius_);
    };
    return {count_for, improve};
  }

  void restate_bound_for_region() {
    if (!std::holds_alternative<Weights>(bound_.proof) &&
        !std::holds_alternative<Parts>(bound_.proof))
      bound_.proof = within(to_bound_, bound_.count, std::move(bound_.proof));
    const Point corner = std::get<std::vector<Polygon>>(request_.region->shape())[0].rings[0][0];
    bound_.offer(1, Weights{PointSet({corner}), {}, {}});
  }

  [[nodiscard]] std::string why_gap_remains() const {
    if (!is_search())
      return "the method ends by itself, and the method 'best' may find fewer discs";
    if (!request_.proof.prove) return kProofNotAsked;
    return why_bounds_fall_short(request_, bound_.count);
  }

  [[nodiscard]] bool is_search() const { return request_.method == Method::kBest; }
  [[nodiscard]] std::size_t kept() const { return request_.keep.size(); }
  [[nodiscard]] bool has_gap() const { return bound_.count < kept() + built_.discs.size(); }

  const Request& request_;
  const Real& radius_;
  CoverSchedule schedule_;
  Recipe recipe_ = recipe_for(request_);

  Region to_cover_;  // Holds all of the region that the kept discs do not.
  Region to_bound_;  // Lies in the region.
  bool is_coarse_ = false;
  bool seeks_proof_ = false;

  Construction built_;  // The discs beside the kept ones.
  Bounding bound_;
  std::vector<std::string> notes_;
};

}  // namespace

std::string why_bounds_fall_short(const Request& request, std::size_t discs) {
  if (request.body)
    return std::string(request.body->where()) +
           " the cover keeps a margin, and the bounds shrink the region a little";
  if (request.restricts_centres())
    return "the bounds take only part of the restrictions into account";
  if (!shape_for_types(Measures(*request.region)))
    return "only on a convex polygon or a disc can a proof always close it, and the bounds for "
           "other "
           "regions have reached their limit";
  if (!whole_shape_for_types(*request.region, discs))
    return "the discs, with any sides, are too many for a proof by types";
  return kProofBudgetSpent;
}

Answer cover_in_plane(const Request& request) { return RegionDriver(request).run(); }

}  // namespace disccover::detail
