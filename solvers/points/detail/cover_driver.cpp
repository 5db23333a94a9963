// Every question here is one of two: the fewest discs that miss at most so many points, or the
// fewest misses for so many discs. A search answers from above, weights from below, and branch and
// cut on the candidate discs closes the gap. schedule.cpp shares the budget among these phases.
#include <numeric>

#include <fmt/format.h>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/solvers/points/detail/annealing.hpp>
#include <disccover/solvers/points/detail/closing.hpp>
#include <disccover/solvers/points/detail/drivers.hpp>
#include <disccover/solvers/points/detail/full_cover.hpp>
#include <disccover/solvers/points/detail/incumbent.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/setcover/detail/candidates.hpp>
#include <disccover/solvers/setcover/detail/weights.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

// Of the sites, on the points that the kept discs leave.
std::optional<Listing> list_of_sites(const PointsQuestion& question) {
  if (question.restrictions.sites == nullptr) return std::nullopt;
  std::optional<Listing> listing =
      list_discs(question, outside_kept(question, Held::kSurely), Held::kSurely, kMostListedEntries,
                 Budget({.threads = 1}));
  if (!listing)
    throw LimitError(
        fmt::format("the sites reach more than {} points in all, counted once for each site",
                    kMostListedEntries));
  return listing;
}

class PointsDriver {
 public:
  PointsDriver(const Request& request, const PointSurface& surface)
      : request_(request),
        surface_(surface),
        schedule_(request, surface),
        best_(request, surface.reach(request.radius, true)),
        listing_(list_of_sites(question())),
        unreached_(listing_ ? listing_->unreached : 0) {}

  Answer run() {
    search();
    best_.require_cover();
    bound_by_capacity();
    if (is_worth_listing()) {
      list_candidates();
      bound_by_weights();
      search_candidates();
      branch_and_cut();
      finish_by_integer_solver();
    }
    return certify();
  }

 private:
  void search() {
    if (listing_) return search_in(*listing_, schedule_.search());
    if (request_.keep.empty() && !request_.weights) return search_free(*request_.points, nullptr);
    const std::vector<std::size_t> open = outside_kept(question(), Held::kSurely);
    open_points_ = open.size();
    search_free(subset(*request_.points, open), &open);
  }

  // No disc serves more than its capacity, wherever it is.
  void bound_by_capacity() {
    const Demand& demand = *question().demand;
    if (!demand.capacity || *demand.capacity == 0) return;
    const std::vector<char> may_serve = in_reach(question(), Held::kPossibly);
    const Amount coarseness = *demand.capacity / kWeightUnit + 1;
    Weights proof;
    proof.unit = static_cast<std::int64_t>((*demand.capacity + coarseness - 1) / coarseness);
    for (std::size_t i = 0; i < may_serve.size(); ++i) {
      if (may_serve[i] == 0 || demand.weight(i) < coarseness) continue;
      proof.indices.push_back(i);
      proof.weights.push_back(static_cast<std::int64_t>(demand.weight(i) / coarseness));
    }
    best_.offer_bound(std::move(proof));
  }

  [[nodiscard]] bool is_worth_listing() const {
    if (best_.gap() == 0 || request_.method == Method::kFast) return false;
    if (request_.asks_for_proof() || request_.sites || objective().is_partial()) return true;
    if (request_.has_demand()) return open_points_ <= kMostForTree;
    if (!schedule_.search_stands_alone())
      return is_small() || (request_.method == Method::kBest && chart_loss_ > kNegligibleLoss);
    return is_small() &&
           (near_miss_ || (request_.method == Method::kBest && best_.gap() <= kWidestCheapGap));
  }

  // A bound must allow every disc that may hold a set, where the search took those that surely do.
  void list_candidates() {
    if (listing_ && is_exact_surface()) return;
    const double work = listing_ ? 0 : surface_.work_per_pair() * near_pairs_;
    listing_.reset();
    const double before = schedule_.seconds_left();
    if ((is_listable_ || request_.asks_for_proof()) && schedule_.affords_listing(work)) {
      const std::size_t most = request_.asks_for_proof() || request_.sites ? kMostListedEntries
                               : schedule_.search_stands_alone()           ? kMostEntries / 4
                                                                           : kMostEntries;
      listing_ = list_discs(question(), outside_kept(question(), Held::kPossibly), Held::kPossibly,
                            most, schedule_.whole());
    }
    if (!listing_) return note_density();
    schedule_.reserve_for_proof(is_exact_surface() ? 0 : before - schedule_.seconds_left());
    if (listing_->indices.empty() || listing_->unreached != unreached_) {
      listing_.reset();
      obstacle_ = "a point is too near the rim of a site's or a kept disc to tell if it is held";
    }
  }

  void bound_by_weights() {
    if (!listing_) return bound_by_boxes();
    if (!listing_->terms.kept.empty() && !objective().is_partial()) return;  // Left to the tree.
    // The search for a full cover has weighed the points already, as well as its chart allows.
    if (!request_.sites && !objective().is_partial() && chart_loss_ == 0) return;
    Budget budget = schedule_.weights_on_listing();
    const bool is_partial = objective().is_partial();
    const SetSystem sets = is_partial ? maximal_sets(listing_->sets).system : listing_->sets;
    const double mean = best_.mean_load(listing_->indices);
    std::vector<std::vector<double>> found(is_partial ? kWeightCaps.size() : 1);
    std::vector<double> spent(found.size());
    const double work = PointsSchedule::work_of_each(budget, found.size());
    budget.for_each(found.size(), [&](std::size_t k) {
      found[k] = is_partial ? capped_weights(sets, listing_->terms, kWeightCaps.at(k) / mean, work,
                                             budget, spent[k])
                            : cover_weights(sets, work, budget, spent[k]);
    });
    if (!is_partial && !request_.has_demand() && is_small() && chart_loss_ > 0 &&
        found[0].size() == listing_->indices.size()) {
      // Checking them would list the discs once more, and the tree's root proves as much.
      weights_ = std::move(found[0]);
      return;
    }
    for (const std::vector<double>& weights : found) {
      Weights proof;
      for (std::size_t e = 0; e < weights.size(); ++e)
        add_weight(proof, listing_->indices[e], weights[e]);
      best_.offer_bound(std::move(proof));
    }
  }

  // The candidates have the surface's own distances, which the chart had not.
  void search_candidates() {
    const bool searches = request_.method == Method::kBest || request_.method == Method::kExact;
    const bool is_unsearched =
        request_.has_demand() && !request_.sites && !objective().is_partial();
    if (!listing_ || !searches || best_.gap() == 0 ||
        (!is_unsearched && chart_loss_ <= (is_small() ? 0 : kNegligibleLoss)))
      return;
    Budget budget = schedule_.search_of_listing();
    if (weights_.empty()) return search_in(*listing_, budget);
    const auto least =
        static_cast<std::size_t>(std::ceil(std::reduce(weights_.begin(), weights_.end()) - 1e-6));
    offer_sets(*listing_, {searched_core(listing_->sets, weights_,
                                         std::max(least, fewest_possible()), budget)});
  }

  void branch_and_cut() {
    if (!listing_ || best_.gap() == 0 || !(request_.asks_for_proof() || is_small())) return;
    Budget budget = schedule_.branch_and_cut();
    Closed closed = close_gap(*listing_, objective(), budget);
    if (closed.cover) offer_sets(*listing_, *closed.cover);
    best_.take_bound(closed.lower, std::move(closed.proof));
    if (best_.gap() > 0 && !budget.spent())
      obstacle_ = closed.cover && !is_exact_surface()
                      ? "a smaller cover would turn on distances too close to tell apart"
                  : request_.capacity && request_.weights
                      ? "the bound cannot tell how whole points pack into a disc's capacity"
                      : "the points are linked too widely for branch and cut";
  }

  // Cbc may end where the tree, which must write its reasons down, does not.
  void finish_by_integer_solver() {
    if (request_.method != Method::kExact || !listing_ || best_.gap() == 0 ||
        objective().is_partial() || request_.has_demand())
      return;
    const Budget budget = schedule_.integer_solver();
    bool solved = true;
    const Group cover = least_cover(listing_->sets, budget.work_limit(), budget, solved);
    offer_sets(*listing_, {cover});
    solver_optimal_ = solved && objective().upper == cover.size();
  }

  Answer certify() {
    Findings found = best_.findings();
    found.notes.insert(found.notes.end(), notes_.begin(), notes_.end());
    Cover cover = certified(std::move(found));
    if (request_.method == Method::kExact) cover.solver_optimal = solver_optimal_ || cover.optimal;
    if (request_.keep.empty()) cover.guarantee = guarantee_;
    return {std::move(cover),
            obstacle_.value_or(request_.asks_for_proof() ? kProofBudgetSpent : kProofNotAsked)};
  }

  // The steps of those phases.

  // `indices` number these points among all, unless they are all.
  void search_free(const PointSet& points, const std::vector<std::size_t>* indices) {
    std::vector<std::size_t> all(indices == nullptr && !is_plain_and_full() ? points.size() : 0);
    std::iota(all.begin(), all.end(), 0);
    if (!all.empty()) indices = &all;
    if (points.empty() || (indices != nullptr && needs_no_discs(*indices)))
      return best_.offer_cover({});
    const std::unique_ptr<Chart> chart = surface_.chart(points, request_.radius, schedule_.whole());
    Clustering first = fast_cover(chart->cloud(), schedule_.whole());
    schedule_.reserve_for_discs(first.centres.size());
    chart_loss_ = chart->loss();
    area_ = kAreaPerDisc * static_cast<double>(first.centres.size());
    near_pairs_ = near_pairs_of(first);
    LowerBoundClaim bound = is_plain_and_full() ? search_full(*chart, std::move(first))
                                                : anneal(points, *indices, *chart, first);
    if (indices == nullptr) return best_.take_bound(bound.count, std::move(bound.proof));
    best_.offer_bound(renumbered(std::move(bound.proof), *indices));
  }

  LowerBoundClaim search_full(const Chart& chart, Clustering first) {
    FullCover found = full_cover(chart, std::move(first), request_, schedule_);
    best_.take_cover(std::move(found.discs));
    guarantee_ = std::move(found.guarantee);
    near_miss_ = found.near_miss;
    return std::move(found.bound);
  }

  // `indices` number these points among all.
  LowerBoundClaim anneal(const PointSet& points, const std::vector<std::size_t>& indices,
                         const Chart& chart, const Clustering& first) {
    Budget budget = schedule_.search();
    const Cloud& cloud = chart.cloud();
    const Terms terms = terms_of(question(), indices, Held::kSurely);
    LowerBoundClaim bound = chart.far_apart(first);
    std::optional<Candidates> near;
    Groups start = first.groups();
    if (!objective().is_partial() && request_.method != Method::kFast) {
      Budget plain = schedule_.plain_cover(budget);
      Budget share = schedule_.first_weights(plain, first.centres.size());
      if (!is_full_anyway(terms, first)) bound = chart.weighed(first, std::move(bound), share);
      if (!is_full_anyway(terms, first)) start = searched_groups(cloud, first, bound.count, plain);
    } else if (objective().is_partial()) {
      near = near_candidates(cloud.positions(), cloud.fuzz(), kMostEntries);
      is_listable_ = near.has_value();
    }
    FreeDiscs found;
    if (near && (!terms.capacity || is_small())) {
      for (const Group& group : start) near->sets.add(group);
      Selection chosen = annealed_sets(near->sets, terms, objective(), budget);
      for (const std::uint32_t s : chosen.sets)
        found.groups.emplace_back(near->sets[s].begin(), near->sets[s].end());
      found.owners = std::move(chosen.owners);
    } else {
      found = annealed_discs(cloud.positions(), start, terms, objective(), budget);
    }
    // A disc that serves nothing keeps its number.
    for (Group& group : found.groups) group.resize(std::max<std::size_t>(group.size(), 1));
    best_.offer_cover(surface_.centres(points, found.groups, request_.radius, budget), indices,
                      found.owners);
    return bound;
  }

  // Whether the capacity needs so many more discs than a plain cover has, that a better one of
  // those would not help.
  static bool is_full_anyway(const Terms& terms, const Clustering& first) {
    return terms.capacity && std::reduce(terms.sizes.begin(), terms.sizes.end()) /
                                     kFillsOfPlainCover / first.centres.size() >
                                 *terms.capacity;
  }

  void search_in(const Listing& listing, Budget budget) {
    if (needs_no_discs(listing.indices)) return best_.offer_cover({});
    offer_sets(listing, objective().is_partial() || request_.capacity
                            ? annealed_sets(listing.sets, listing.terms, objective(), budget)
                            : Selection{searched_cover(listing.sets, fewest_possible(), budget,
                                                       listing.terms)});
  }

  void offer_sets(const Listing& listing, const Selection& chosen) {
    best_.offer_cover(centres_for(question(), surface_, listing, chosen.sets, schedule_.whole()),
                      listing.indices, chosen.owners);
  }

  // A point weighs its part of the most that a disc through it holds, so no disc weighs over 1.
  void bound_by_boxes() {
    if (!objective().is_partial() || request_.sites) return;
    const Budget& budget = schedule_.whole();
    const std::vector<std::size_t> open = outside_kept(question(), Held::kPossibly);
    Amount coarseness = 1;
    for (const std::size_t i : open) coarseness = std::max(coarseness, question().cost(i) >> 20);
    std::vector<std::int64_t> parts;
    for (const std::size_t i : open)
      parts.push_back(
          static_cast<std::int64_t>((question().cost(i) + coarseness - 1) / coarseness));
    const auto mean =
        static_cast<std::int64_t>(best_.mean_load(open) / static_cast<double>(coarseness));
    const double afforded = std::clamp(budget.left() / kBoxWork, 1.0 / 16, 1.0);
    const double side =
        std::max(std::sqrt(area_ / kMostBoxes),
                 std::min(0.125, static_cast<double>(open.size()) / kMostPointsOverBox));
    const std::vector<std::int64_t> loads =
        surface_.fullest_discs(subset(*request_.points, open), parts, request_.radius, mean / 2,
                               side / std::sqrt(afforded));
    Weights proof;
    for (std::size_t k = 0; k < loads.size(); ++k)
      add_weight(proof, open[k], static_cast<double>(parts[k]) / static_cast<double>(loads[k]));
    best_.take_weights(std::move(proof));
  }

  void note_density() {
    if (!request_.asks_for_proof() || schedule_.whole().interrupted()) return;
    const bool is_plain = !request_.restricts_centres() && is_plain_and_full();
    if (request_.method == Method::kExact && is_plain && is_exact_surface()) refuse_density();
    notes_.emplace_back(kTooDense);
    obstacle_ = "no bound but weights applies";
  }

  // The points within two radii of one fill about that many discs of a cover.
  static double near_pairs_of(const Clustering& cover) {
    std::vector<double> loads(cover.centres.size());
    for (const std::uint32_t owner : cover.owners) ++loads[owner];
    const auto points = static_cast<double>(cover.owners.size());
    return std::min(
        points * points,
        kDiscsWithinTwoRadii * std::inner_product(loads.begin(), loads.end(), loads.begin(), 0.0));
  }

  // Under a capacity the kept discs must still be given their points.
  [[nodiscard]] bool needs_no_discs(const std::vector<std::size_t>& open) const {
    if (request_.capacity && !request_.keep.empty()) return open.empty();
    return best_.cost_of(open) <= objective().allowed_misses ||
           (objective().counts_misses && objective().allowed_discs == 0);
  }
  [[nodiscard]] bool is_plain_and_full() const {
    return !objective().is_partial() && !request_.has_demand();
  }
  [[nodiscard]] std::size_t fewest_possible() const {
    return static_cast<std::size_t>(objective().lower);
  }
  [[nodiscard]] bool is_small() const {
    return open_points_ <= (request_.sites ? kMostForCheapProofOnSites : kMostForCheapProof);
  }
  [[nodiscard]] bool is_exact_surface() const { return surface_.resolution() == 0; }
  [[nodiscard]] const PointsQuestion& question() const { return best_.question(); }
  [[nodiscard]] const Objective& objective() const { return best_.objective(); }

  const Request& request_;
  const PointSurface& surface_;
  PointsSchedule schedule_;
  Incumbent best_;
  std::optional<Listing> listing_;  // Of the candidate discs.
  std::size_t unreached_;           // By the first listing of the sites.

  // What the search has learnt of the points.
  std::size_t open_points_ = request_.points->size();  // That no kept disc is known to hold.
  double chart_loss_ = 0;
  double area_ = 1;              // That they fill, in squared radii.
  double near_pairs_ = 0;        // Within two radii of each other, roughly.
  std::vector<double> weights_;  // Of the listing's elements, for a full cover.
  bool is_listable_ = true;
  bool near_miss_ = false;

  std::optional<Real> guarantee_;
  bool solver_optimal_ = false;
  std::optional<const char*> obstacle_;  // To closing the gap, other than the budget.
  std::vector<std::string> notes_;
};

}  // namespace

Answer cover_points(const Request& request, const PointSurface& surface) {
  return PointsDriver(request, surface).run();
}

}  // namespace disccover::detail
