// Row-weighting local search for set cover: elements that stay uncovered grow heavier, which leads
// the search out of local minima. See docs/notes/points.md.
#include <deque>
#include <numeric>
#include <queue>

#include <disccover/solvers/setcover/detail/set_cover.hpp>
#include <disccover/solvers/setcover/detail/tuning.hpp>

namespace disccover::detail {
namespace {

// The chosen sets are always one too few. Each step adds a set and drops one, and the elements that
// stay uncovered grow heavier. Few are uncovered at a time, so gains are summed when needed, and
// only the chosen sets' losses are kept up to date.
class RowWeighting {
 public:
  RowWeighting(const LocalSearch& search, const Group& cover, Random& random)
      : sets_(search.system),
        holders_(sets_.transposed()),
        positions_(search.positions),
        random_(random),
        elements_(sets_.elements()),
        gains_(sets_.size()),
        stamps_(sets_.size()),
        is_used_up_(sets_.size()),
        once_(search.terms.once),
        slots_(search.terms.needs.size()) {
    for (std::uint32_t e = 0; e < elements_.size(); ++e) {
      elements_[e].spare = -search.terms.need(e);
      elements_[e].place = e;
      uncovered_.push_back(e);
    }
    keys_.reserve(cover.size());
    for (const std::uint32_t set : cover) add(set);
  }

  double run(const LocalSearch& search, Group& cover, const Budget& budget) {
    std::uint32_t dropped = kNone;
    for (std::size_t recorded = 0; step_ < search.steps; ++step_) {
      while (uncovered_.empty()) {
        record(cover);
        if (cover.size() <= std::max<std::size_t>(search.least, 1)) return work();
        dropped = drop(cheapest(kNone));
      }
      if (step_ % 64 == 0 && (work() > search.work || (step_ % 1024 == 0 && budget.interrupted())))
        break;
      const std::uint32_t slot =
          add(best_for(uncovered_[random_.below(uncovered_.size())], dropped));
      // Another cover of the same size, which gives the next search a new start.
      if (uncovered_.empty() && step_ >= recorded) {
        record(cover);
        recorded = step_ + 16;
      }
      dropped = drop(cheapest(slot));
      for (const std::uint32_t e : uncovered_) {
        ++elements_[e].weight;
        if (!slots_.empty()) change_losses(e, 1);
      }
    }
    return work();
  }

  [[nodiscard]] bool covers() const { return uncovered_.empty(); }

 private:
  static constexpr std::uint32_t kNone = -1;
  static constexpr std::int64_t kFree = std::int64_t{1} << 62;
  static constexpr int kAgeBits = 28;

  struct Element {
    std::int32_t weight = 1;
    std::int32_t spare = 0;   // The sets that have it, less those that it needs.
    std::uint32_t slots = 0;  // The xor of the slots that cover it.
    std::uint32_t place = 0;  // In `uncovered_`.
  };

  [[nodiscard]] double work() const {
    return 1.6e-9 * static_cast<double>(touched_ + 4 * sets_.entries());
  }

  void record(Group& cover) const {
    cover.clear();
    for (std::size_t slot = 0; slot < keys_.size(); ++slot) {
      if (keys_[slot] < kFree) cover.push_back(chosen_[slot]);
    }
  }

  // Of all the sets that have the element. Where each element needs one, there must be just one.
  void change_losses(std::uint32_t e, std::int64_t by) {
    if (slots_.empty()) return void(keys_[elements_[e].slots] += by << kAgeBits);
    for (const std::uint32_t slot : slots_[e]) keys_[slot] += by << kAgeBits;
  }

  std::uint32_t add(std::uint32_t set) {
    if (free_.empty()) {
      free_.push_back(static_cast<std::uint32_t>(keys_.size()));
      keys_.push_back(0);
      chosen_.push_back(0);
    }
    const std::uint32_t slot = free_.back();
    free_.pop_back();
    std::int64_t loss = 0;
    for (const std::uint32_t e : sets_[set]) {
      Element& element = elements_[e];
      if (element.spare < 0) loss += element.weight;
      if (element.spare == -1) {
        elements_[uncovered_.back()].place = element.place;
        uncovered_[element.place] = uncovered_.back();
        uncovered_.pop_back();
      } else if (element.spare == 0) {
        change_losses(e, -element.weight);
      }
      ++element.spare;
      element.slots ^= slot;
      if (!slots_.empty()) slots_[e].push_back(slot);
    }
    is_used_up_[set] = once_ ? 1 : 0;
    chosen_[slot] = set;
    keys_[slot] = (loss << kAgeBits) + static_cast<std::int64_t>(step_ % (1 << kAgeBits));
    touched_ += 6 * sets_[set].size() + 40;
    return slot;
  }

  std::uint32_t drop(std::uint32_t slot) {
    const std::uint32_t set = chosen_[slot];
    for (const std::uint32_t e : sets_[set]) {
      Element& element = elements_[e];
      element.slots ^= slot;
      if (!slots_.empty()) std::erase(slots_[e], slot);
      if (--element.spare == -1) {
        element.place = static_cast<std::uint32_t>(uncovered_.size());
        uncovered_.push_back(e);
      } else if (element.spare == 0) {
        change_losses(e, element.weight);
      }
    }
    is_used_up_[set] = 0;
    keys_[slot] = kFree;
    free_.push_back(slot);
    stamps_[set] = static_cast<std::uint32_t>(step_ + 1);
    return set;
  }

  // Of least loss, and then the oldest.
  std::uint32_t cheapest(std::uint32_t skip) {
    const std::int64_t hidden = skip == kNone ? 0 : std::exchange(keys_[skip], kFree - 1);
    const auto slot = std::min_element(keys_.begin(), keys_.end()) - keys_.begin();
    if (skip != kNone) keys_[skip] = hidden;
    touched_ += keys_.size() / 2;
    return static_cast<std::uint32_t>(slot);
  }

  // Of greatest gain among those that hold the element, and then the longest unused.
  std::uint32_t best_for(std::uint32_t target, std::uint32_t tabu) {
    const auto candidates = holders_[target];
    for (const std::uint32_t set : candidates) gains_[set] = 0;
    for (const std::uint32_t e : uncovered_) {
      if (e == target || (positions_ != nullptr &&
                          squared_length((*positions_)[e] - (*positions_)[target]) > 4.001))
        continue;
      const auto weight = static_cast<std::uint32_t>(elements_[e].weight);
      for (const std::uint32_t set : holders_[e]) gains_[set] += weight;
      touched_ += holders_[e].size() / 2 + 8;
    }
    std::uint32_t best = candidates[0];
    std::uint64_t best_key = 0;
    for (const std::uint32_t set : candidates) {
      if (is_used_up_[set] != 0) continue;
      const std::uint64_t key = set == tabu ? 1 : std::uint64_t{gains_[set]} << 32 | ~stamps_[set];
      best = key > best_key ? set : best;
      best_key = std::max(key, best_key);
    }
    touched_ += 2 * (candidates.size() + uncovered_.size());
    return best;
  }

  const SetSystem& sets_;
  SetSystem holders_;
  const Points2d* positions_;
  Random& random_;
  std::vector<Element> elements_;
  std::vector<std::uint32_t> gains_;
  std::vector<std::uint32_t> stamps_;
  std::vector<char> is_used_up_;
  bool once_;
  Groups slots_;  // That cover each element, unless each needs just one.
  Group uncovered_;
  Group chosen_;                    // By slot.
  std::vector<std::int64_t> keys_;  // By slot: the loss, then the step at which it was added.
  Group free_;
  std::size_t step_ = 0;
  std::size_t touched_ = 0;
};

}  // namespace

double improve(const LocalSearch& search, Group& cover, Random& random, const Budget& budget) {
  return RowWeighting(search, cover, random).run(search, cover, budget);
}

std::optional<Group> cover_no_larger(const SetSystem& system, const Group& start, Budget& budget) {
  using tuning::setcover::kRivalSearches;
  LocalSearch search = {.system = system,
                        .steps = tuning::setcover::kMostStepsAtOneSize,
                        .least = start.size(),
                        .work = 0};
  std::deque<Random> randoms;
  std::deque<RowWeighting> rivals;
  for (std::size_t k = 0; k < kRivalSearches; ++k)
    rivals.emplace_back(search, start,
                        randoms.emplace_back(mix(budget.seed() + system.entries()) + k));
  Groups covers(kRivalSearches);
  std::vector<double> spent(kRivalSearches);
  // They are compared only between slices of work, so the number of threads changes nothing.
  while (!budget.spent()) {
    const double before = std::reduce(spent.begin(), spent.end());
    search.work = std::ranges::max(spent) + tuning::setcover::kSliceWork;
    budget.for_each(kRivalSearches,
                    [&](std::size_t k) { spent[k] = rivals[k].run(search, covers[k], budget); });
    const double work = std::reduce(spent.begin(), spent.end()) - before;
    budget.charge(work);
    for (std::size_t k = 0; k < kRivalSearches; ++k) {
      if (rivals[k].covers() && covers[k].size() <= start.size()) return covers[k];
    }
    if (work == 0) break;
  }
  return std::nullopt;
}

Group greedy_cover(const SetSystem& system, const Terms& terms) {
  std::vector<std::int32_t> needs = terms.needs;
  needs.resize(system.elements(), 1);
  const auto gain_of = [&](std::uint32_t s) {
    Amount gain = 0;
    for (const std::uint32_t e : system[s]) gain += needs[e] > 0 ? terms.cost(e) : 0;
    return gain;
  };
  std::priority_queue<std::pair<Amount, std::uint32_t>> queue;
  for (std::uint32_t s = 0; s < system.size(); ++s) queue.emplace(gain_of(s), ~s);
  Group cover;
  while (!queue.empty()) {
    const auto [listed, key] = queue.top();
    queue.pop();
    const Amount gain = gain_of(~key);
    if (gain == 0) continue;
    if (gain < listed || !(terms.once || terms.needs.empty())) queue.emplace(gain, key);
    if (gain < listed) continue;
    cover.push_back(~key);
    for (const std::uint32_t e : system[~key]) --needs[e];
  }
  return cover;
}

}  // namespace disccover::detail
