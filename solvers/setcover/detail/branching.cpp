#include <disccover/solvers/setcover/detail/branching.hpp>
#include <disccover/solvers/setcover/detail/tuning.hpp>

namespace disccover::detail {

using namespace tuning::setcover;

namespace {

double distance_to_whole(double x) { return std::fabs(x - std::round(x)); }

}  // namespace

std::vector<std::pair<Brancher::Pair, std::int32_t>> Brancher::candidates(
    const Relaxation& relaxation, const Group& used, const Support& support) const {
  // The points' rows come first in every node.
  const std::span<const double> duals = relaxation.duals();
  struct Shared {
    double value = 0;
    std::uint64_t print = 0;
  };
  std::map<Pair, Shared> pairs;
  for (std::size_t k = 0; k < used.size() && used[k] < sets_.size(); ++k) {
    Group tight;
    for (const std::uint32_t i : sets_[used[k]]) {
      if (support.rows[i].slack < 0.5 || !is_plain_) tight.push_back(i);
    }
    std::stable_sort(tight.begin(), tight.end(),
                     [&](auto a, auto b) { return duals[a] > duals[b]; });
    tight.resize(std::min(tight.size(), kPairedPoints));
    for (const std::uint32_t a : tight) {
      for (const std::uint32_t b : tight) {
        // One point's discs may be a fraction too, where it has more than it needs.
        if ((a < b || (a == b && !is_plain_)) && distance_to_whole(support.values[k]) > 1e-3)
          pairs[{a, b}];
      }
    }
  }
  // Of the pairs that the solution cannot tell apart, the most promising stands for all.
  std::map<std::uint64_t, std::pair<double, Pair>> distinct;
  for (auto& [pair, shared] : pairs) {
    for (const auto& entry : support.rows[pair.first].entries) {
      if (used[entry.first] >= sets_.size() ||
          !std::ranges::binary_search(sets_[used[entry.first]], pair.second))
        continue;
      shared.value += support.values[entry.first];
      shared.print += mix(entry.first);
    }
    const double part = is_plain_ ? shared.value : distance_to_whole(shared.value);
    const double balance = part * (1 - part);
    if (balance < 0.01) continue;
    const auto known = scores_.find(pair);
    const double promise = balance * (known != scores_.end() ? 1e9 * known->second
                                                             : (duals[pair.first] + 0.05) *
                                                                   (duals[pair.second] + 0.05));
    distinct[shared.print] = std::max(distinct[shared.print], {promise, pair});
  }
  std::vector<std::pair<double, Pair>> ranked;
  for (const auto& entry : distinct) ranked.push_back(entry.second);
  std::sort(ranked.rbegin(), ranked.rend());
  std::array<std::size_t, 2> room = {scores_.empty() ? kFirstProbes : kNewProbes, kKnownProbes};
  std::vector<std::pair<Pair, std::int32_t>> result;
  for (const auto& [promise, pair] : ranked) {
    if (std::size_t& left = room[scores_.count(pair)]; left > 0) {
      --left;
      result.emplace_back(pair, std::ceil(pairs[pair].value));
    }
  }
  return result;
}

Branch Brancher::choose(const Node& node, const Relaxation& relaxation, double value,
                        Budget& budget) {
  Group used;
  const Support support = relaxation.support(used);
  const auto pairs = candidates(relaxation, used, support);
  if (pairs.empty()) {
    // A plain programme may not have upper bounds, and needs no column twice.
    const auto doubt = [&](double x) { return is_plain_ && x > 1 ? 0 : distance_to_whole(x); };
    const auto most = std::ranges::max_element(support.values, {}, doubt);
    if (most == support.values.end() || doubt(*most) < 1e-6) return {};
    return {{used[most - support.values.begin()]}, static_cast<std::int32_t>(std::ceil(*most))};
  }
  std::vector<Branch> branches;
  for (const auto& [pair, least] : pairs) {
    Group& both = branches.emplace_back(Branch{{}, least}).columns;
    for (const auto& [j, one] : node.rows[pair.first].row->entries) {
      if (j < sets_.size() && node.live[j] != 0 &&
          std::ranges::binary_search(sets_[j], pair.second))
        both.push_back(j);
    }
  }
  std::vector<double> gains(2 * pairs.size());
  std::vector<double> spent(gains.size());
  budget.for_each(gains.size(), [&](std::size_t k) {
    gains[k] =
        std::max(1e-4, relaxation.probe(branches[k / 2], k % 2 == 0, budget, spent[k]) - value);
  });
  std::size_t best = 0;
  for (std::size_t k = 0; k < pairs.size(); ++k) {
    budget.charge(spent[2 * k] + spent[2 * k + 1]);
    scores_[pairs[k].first] = gains[2 * k] * gains[2 * k + 1];
    if (scores_[pairs[k].first] > scores_[pairs[best].first]) best = k;
  }
  return branches[best];
}

}  // namespace disccover::detail
