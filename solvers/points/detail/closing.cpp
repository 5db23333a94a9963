#include <disccover/solvers/points/detail/annealing.hpp>
#include <disccover/solvers/points/detail/closing.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

// Some of a listing's elements and sets.
struct Subproblem {
  Reduced reduced;
  Terms terms;

  Subproblem(Reduced part, const Listing& listing)
      : reduced(std::move(part)), terms(restricted(listing.terms, reduced.elements)) {}

  [[nodiscard]] TreeResult tree(const Objective& objective, Budget& budget) const {
    if (budget.spent()) return {objective.lower, {}, {}};
    TreeResult weighed = {objective.lower, {}, {}};
    // The simplex method might not even solve the root.
    if (reduced.elements.size() > tuning::setcover::kMostForSimplex && !objective.is_partial() &&
        terms.is_plain()) {
      Budget share =
          budget.share(reduced.elements.size() > kMostForTree ? 1 : kWeightsBeforeTreeShare);
      if (TreeResult found = refutation_by_weights(reduced.system, share);
          found.lower > weighed.lower)
        weighed = std::move(found);
    }
    if (reduced.elements.size() > kMostForTree) return weighed;
    Objective rest = objective;
    rest.lower = weighed.lower;
    TreeResult found = search_tree(reduced.system, rest, budget, terms);
    if (found.steps.empty()) found.steps = std::move(weighed.steps);
    return found;
  }

  [[nodiscard]] BranchAndCut::Problem problem(const Listing& listing, Amount count,
                                              std::vector<BranchAndCut::Step> steps) const {
    BranchAndCut::Problem problem = problem_of(reduced.system);
    problem.count = static_cast<std::size_t>(count);
    for (std::size_t e = 0; e < reduced.elements.size(); ++e)
      problem.indices[e] = listing.indices[reduced.elements[e]];
    for (std::size_t s = 0; terms.once && s < reduced.sets.size(); ++s)
      problem.sites.push_back(listing.sites[reduced.sets[s]]);
    problem.steps = std::move(steps);
    return problem;
  }

  // Appends its own choice to one of the listing's sets.
  void add(const Selection& chosen, const Listing& listing, Selection& to) const {
    const auto before = static_cast<std::uint32_t>(to.sets.size());
    for (const std::uint32_t s : chosen.sets) to.sets.push_back(reduced.sets[s]);
    if (terms.capacity) to.owners.resize(listing.indices.size(), Selection::kNoOwner);
    for (std::size_t e = 0; e < chosen.owners.size(); ++e) {
      const std::uint32_t owner = chosen.owners[e];
      const bool is_added = owner != Selection::kNoOwner && owner >= terms.kept.size();
      to.owners[reduced.elements[e]] = is_added ? owner + before : owner;
    }
  }
};

Closed close_partial(const Listing& listing, const Objective& objective, Budget& budget) {
  const Subproblem all(maximal_sets(listing.sets, listing.terms), listing);
  TreeResult found = all.tree(objective, budget);
  Closed result = {found.lower, {}, {}};
  if (!found.steps.empty())
    result.proof.problems.push_back(
        all.problem(listing, objective.counts_misses ? objective.allowed_discs + 1 : found.lower,
                    std::move(found.steps)));
  if (found.cover) all.add(*found.cover, listing, result.cover.emplace());
  return result;
}

// Each component is closed alone, so that their trees add and do not multiply.
class Components {
 public:
  Components(const Listing& listing, Budget& budget) : listing_(listing), random_(budget.seed()) {
    budget.charge(6e-8 * static_cast<double>(listing.sets.entries()));
    // Under a capacity no element is dropped, so the kept sets' numbers still hold.
    for (Reduced& reduced :
         components(reduce(listing.sets, false, 100, listing.terms), listing.terms.kept)) {
      Component& part = parts_.emplace_back(Component{{std::move(reduced), listing}});
      const Terms& terms = part.own.terms;
      // A point needs so many discs alone.
      const auto row =
          static_cast<std::uint32_t>(std::ranges::max_element(terms.needs) - terms.needs.begin());
      part.bound = {terms.need(row), {{BranchAndCut::Step::Kind::kRefute, {row}, {1}}}, {}};
      lower_ += part.bound.lower;
      entries_ += part.entries();
      upper_ += part.size = part.own.reduced.elements.size() * kMaxTimes + 1;
      if (!terms.capacity) offer(part, {greedy_cover(part.own.reduced.system, terms)});
    }
  }

  void search(Amount enough, Budget& budget) {
    double left = entries_;
    for (Component& part : parts_) {
      if (upper_ <= enough) break;
      Budget share = budget.share(part.entries() / std::exchange(left, left - part.entries()));
      const Amount least = std::max(part.bound.lower, enough - (upper_ - part.size));
      const Subproblem& own = part.own;
      offer(part, own.terms.capacity
                      ? annealed_sets(own.reduced.system, own.terms, {.lower = least}, share)
                      : Selection{improved(part, static_cast<std::size_t>(least), share)});
    }
  }

  // No component need be proved higher than brings the sum to `known`, the size of some cover.
  void prove(Amount known, bool first_found, Budget& budget) {
    for (Component& part : parts_) {
      if (lower_ >= std::min(known, upper_) || (first_found && upper_ < known)) break;
      const Amount others = lower_ - part.bound.lower;
      const Amount upper = std::min(part.size, known - others);
      const bool is_last = &part == &parts_.back();
      Budget share = budget.share(is_last ? 1 : kComponentShare);
      TreeResult found = part.own.tree(
          {.lower = is_last && first_found ? upper - 1 : part.bound.lower, .upper = upper}, share);
      if (found.cover) offer(part, std::move(*found.cover));
      if (found.steps.empty()) continue;
      lower_ = others + found.lower;
      part.bound = std::move(found);
    }
  }

  [[nodiscard]] Selection cover() const {
    Selection all;
    for (const Component& part : parts_) part.own.add(part.cover, listing_, all);
    return all;
  }

  Closed result(Amount known) {
    Closed closed = {lower_, {}, upper_ < known ? std::optional(cover()) : std::nullopt};
    for (Component& part : parts_) {
      if (part.bound.lower == 0) continue;
      closed.proof.problems.push_back(
          part.own.problem(listing_, part.bound.lower, std::move(part.bound.steps)));
    }
    return closed;
  }

 private:
  struct Component {
    Subproblem own;
    TreeResult bound = {};
    Selection cover = {};
    Amount size = 0;  // Of the cover, or until there is one, more than any needs.

    [[nodiscard]] double entries() const {
      return static_cast<double>(own.reduced.system.entries() + 1);
    }
  };

  void offer(Component& part, Selection cover) {
    if (cover.sets.size() > part.size || std::ranges::count(cover.owners, Selection::kNoOwner) > 0)
      return;
    upper_ -= part.size - cover.sets.size();
    part.size = cover.sets.size();
    part.cover = std::move(cover);
  }

  Group improved(const Component& part, std::size_t least, Budget& budget) {
    Group cover = part.cover.sets;
    const auto steps = static_cast<double>(local_steps(cover.size()));
    // A step's cost is not known beforehand, so the steps come in growing rounds.
    for (double done = 0, round = std::min(steps, 2e4);
         done < steps && cover.size() > least && !budget.spent(); done += round, round *= 2) {
      const double work = improve({part.own.reduced.system, nullptr,
                                   static_cast<std::size_t>(round), least, part.own.terms},
                                  cover, random_, budget);
      budget.charge(work);
      if (!budget.timed())
        round = std::min(round,
                         std::max(1e3, round * budget.left() * kSearchRoundShare / (work + 1e-9)));
    }
    return cover;
  }

  const Listing& listing_;
  std::vector<Component> parts_;
  Random random_;
  Amount lower_ = 0;
  Amount upper_ = 0;
  double entries_ = 0;
};

}  // namespace

Closed close_gap(const Listing& listing, const Objective& objective, Budget& budget,
                 bool first_found) {
  budget.charge(listing.work);
  if (objective.is_partial()) return close_partial(listing, objective, budget);
  Components parts(listing, budget);
  Budget share = budget.share(kLocalSearchShare);
  parts.search(first_found ? objective.upper - 1 : objective.upper, share);
  parts.prove(objective.upper, first_found, budget);
  return parts.result(objective.upper);
}

Group searched_cover(const SetSystem& sets, std::size_t enough, Budget& budget,
                     const Terms& terms) {
  const Listing listing = {.indices = {}, .sets = sets, .sites = {}, .terms = terms};
  Components parts(listing, budget);
  parts.search(enough, budget);
  return parts.cover().sets;
}

Group searched_core(const SetSystem& sets, const std::vector<double>& weights, std::size_t enough,
                    Budget& budget) {
  const Reduced all = maximal_sets(sets);
  std::vector<std::pair<double, std::uint32_t>> by_load;
  for (std::uint32_t s = 0; s < all.system.size(); ++s) {
    double load = 0;
    for (const std::uint32_t e : all.system[s]) load += weights[all.elements[e]];
    by_load.emplace_back(-load, s);
  }
  std::ranges::sort(by_load);
  Group best;
  for (const std::size_t per_element : kCoreSetsPerElement) {
    Reduced core = {SetSystem(all.system.elements()), {}, {}, {}};
    std::vector<bool> is_held(all.system.elements());
    for (const auto& [load, s] : by_load) {
      const std::span<const std::uint32_t> set = all.system[s];
      if (core.sets.size() >= per_element * is_held.size() &&
          std::ranges::all_of(set, [&](std::uint32_t e) { return is_held[e]; }))
        continue;
      for (const std::uint32_t e : set) is_held[e] = true;
      core.system.add(set);
      core.sets.push_back(all.sets[s]);
    }
    Budget share = budget.share(kCoreShare);
    Group cover = searched_cover(core.system, enough, share);
    for (std::uint32_t& s : cover) s = core.sets[s];
    if (best.empty() || cover.size() < best.size()) best = std::move(cover);
    if (best.size() <= enough || budget.spent() || core.sets.size() == by_load.size()) break;
  }
  return best;
}

}  // namespace disccover::detail
