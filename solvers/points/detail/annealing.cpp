#include <disccover/solvers/points/detail/annealing.hpp>
#include <disccover/solvers/points/detail/disc_families.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/setcover/detail/allocation.hpp>
#include <disccover/solvers/setcover/detail/tally.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

// The family proposes discs, and the ledger, a `Tally` or an `Allocation`, says whom they serve.
template <class Family, class Ledger>
class Annealer {
 public:
  using Choice = typename Family::Choice;
  struct Best {
    std::vector<Choice> choices;
    Group owners;
  };

  Annealer(Family& family, const Terms& terms, const Objective& objective, Budget& budget)
      : family_(family),
        objective_(objective),
        budget_(budget),
        random_(budget.seed()),
        ledger_(family.elements(), terms, !objective.is_partial()) {}

  Best run() {
    start();
    Best best = {choices_, ledger_.owners()};
    Amount least = value();
    if (least == kNotAllowed) return best;
    const auto count = static_cast<double>(choices_.size());
    const auto elements = static_cast<double>(family_.elements());
    double most =
        kLeastAnnealingWork + kAnnealingWorkPerDisc * count + kAnnealingWorkPerPoint * elements;
    if (budget_.timed() && count > kManyCentres)
      most =
          elements > kMostForCheapProofOnSites ? Budget::kUnlimited : most * kTimedAnnealingFactor;
    Budget share = budget_.share(1, most);
    const double whole = share.left();
    const double hottest =
        kTemperature *
        std::sqrt((elements - static_cast<double>(ledger_.missed().size())) / (count + 1e-9));
    while (least > objective_.lower && !choices_.empty() && !share.spent()) {
      if (!objective_.counts_misses && value() <= least) drop(weakest());
      double work = 1e-6 + 2e-9 * count;
      for (std::size_t k = 0; k < choices_.size() + 20 && !choices_.empty() &&
                              !ledger_.missed().empty() && work < 1e-2;
           ++k, work += ledger_.take_work() + family_.work())
        step(hottest * share.left() / whole);
      share.charge(work);
      if (value() >= least) continue;
      if (!objective_.counts_misses) prune();
      least = value();
      best = {choices_, ledger_.owners()};
    }
    return best;
  }

 private:
  static constexpr Amount kNotAllowed = 2 * kMaxAmount;
  static constexpr bool kHasCapacity = std::is_same_v<Ledger, Allocation>;

  // What the objective counts, where the other count is within its allowance.
  [[nodiscard]] Amount value() const {
    if (objective_.counts_misses) return ledger_.missed_cost();
    return ledger_.missed_cost() <= objective_.allowed_misses ? choices_.size() : kNotAllowed;
  }

  void start() {
    family_.start(objective_, [&](Choice choice, const Group& members, const Group& first) {
      family_.set_taken(choices_.emplace_back(std::move(choice)), true);
      ledger_.add(members, first);
    });
    if (!objective_.counts_misses) ledger_.serve_missed(objective_.allowed_misses, budget_);
    // The only other way to make room is a site elsewhere.
    if (value() == kNotAllowed) {
      for (const Choice& choice : family_.all_others()) {
        family_.members(choices_.emplace_back(choice), members_);
        family_.set_taken(choice, true);
        ledger_.add(members_, members_);
      }
      ledger_.serve_missed(objective_.allowed_misses, budget_);
    }
    if (value() == kNotAllowed) return;
    prune();
    if (kHasCapacity && !objective_.counts_misses) try_to_drop_each();
    if (objective_.counts_misses && choices_.empty()) ledger_.serve_missed(0, budget_);
    budget_.charge(ledger_.take_work());
  }

  // Follows the ledger, where the last disc takes the number of one that goes.
  void forget(std::uint32_t disc) {
    family_.set_taken(choices_[disc], false);
    choices_[disc] = std::move(choices_.back());
    choices_.pop_back();
  }
  void drop(std::uint32_t disc) { ledger_.drop(disc), forget(disc); }

  bool try_to_drop(std::uint32_t disc) {
    if (objective_.counts_misses)
      return choices_.size() > objective_.allowed_discs && (drop(disc), true);
    return ledger_.drop_within(disc, objective_.allowed_misses) && (forget(disc), true);
  }

  [[nodiscard]] std::uint32_t weakest() const {
    std::uint32_t least = 0;
    for (std::uint32_t disc = 1; disc < choices_.size(); ++disc)
      least = ledger_.worth(disc) < ledger_.worth(least) ? disc : least;
    return least;
  }

  // Drops the least useful discs while the objective allows or requires it. Each round drops one at
  // least, and takes in a few of the next more useful, so that many discs need few rounds.
  void prune() {
    for (double most = 0;
         !choices_.empty() && (objective_.counts_misses || !budget_.interrupted());) {
      const std::uint32_t first = weakest();
      most = std::max(most * 17 / 16, ledger_.worth(first) + 1e-9);
      if (!try_to_drop(first)) return;
      for (auto disc = static_cast<std::uint32_t>(choices_.size()); disc-- > 0;) {
        if (ledger_.worth(disc) <= most) try_to_drop(disc);
      }
    }
  }

  // Under a capacity, a full disc may have neighbours with room, where an emptier one has none.
  void try_to_drop_each() {
    double fullest = 0;
    for (std::uint32_t disc = 0; disc < choices_.size(); ++disc)
      fullest = std::max(fullest, ledger_.worth(disc));
    for (double tried = -1, most = fullest / 16; tried < fullest;
         tried = std::exchange(most, most * 1.4 + 1e-9)) {
      for (auto disc = static_cast<std::uint32_t>(choices_.size());
           disc-- > 0 && !budget_.spent();) {
        if (ledger_.worth(disc) > tried && ledger_.worth(disc) <= most) try_to_drop(disc);
        budget_.charge(ledger_.take_work());
      }
    }
  }

  void step(double temperature) {
    const auto any = static_cast<std::uint32_t>(random_.below(choices_.size()));
    if (weak_ >= choices_.size() || ledger_.worth(any) < ledger_.worth(weak_)) weak_ = any;
    const Group& missed = ledger_.missed();
    const std::optional<Choice> choice =
        random_.chance(objective_.is_partial() ? 0.5 : kPartOfNearMoves)
            ? family_.near(choices_[any], random_)
            : family_.holding(missed[random_.below(missed.size())], random_);
    if (!choice) return;
    family_.members(choices_.emplace_back(*choice), members_);
    family_.set_taken(*choice, true);
    const double tolerance = -temperature * std::log(random_.uniform(1e-300, 1));
    forget(ledger_.exchange(members_, weak_, tolerance, random_));
  }

  Family& family_;
  const Objective& objective_;
  Budget& budget_;
  Random random_;
  Ledger ledger_;
  std::vector<Choice> choices_;
  Group members_;
  std::uint32_t weak_ = 0;
};

template <class Family>
std::pair<std::vector<typename Family::Choice>, Group> anneal(Family& family, const Terms& terms,
                                                              const Objective& objective,
                                                              Budget& budget) {
  if (terms.capacity) {
    auto best = Annealer<Family, Allocation>(family, terms, objective, budget).run();
    return {std::move(best.choices), std::move(best.owners)};
  }
  return {Annealer<Family, Tally>(family, terms, objective, budget).run().choices, {}};
}

}  // namespace

Selection annealed_sets(const SetSystem& sets, const Terms& terms, const Objective& objective,
                        Budget& budget) {
  ListedFamily family(sets, terms);
  auto [chosen, owners] = anneal(family, terms, objective, budget);
  return {std::move(chosen), std::move(owners)};
}

FreeDiscs annealed_discs(const Points2d& positions, const Groups& start, const Terms& terms,
                         const Objective& objective, Budget& budget) {
  FreeFamily family(positions, start, terms);
  auto [chosen, owners] = anneal(family, terms, objective, budget);
  FreeDiscs found = {Groups(chosen.size()), std::move(owners)};
  for (std::size_t k = 0; k < chosen.size() && !terms.capacity; ++k)
    family.members(chosen[k], found.groups[k]);
  for (std::uint32_t e = 0; e < found.owners.size(); ++e) {
    if (found.owners[e] != Selection::kNoOwner && found.owners[e] >= terms.kept.size())
      found.groups[found.owners[e] - terms.kept.size()].push_back(e);
  }
  return found;
}

}  // namespace disccover::detail
