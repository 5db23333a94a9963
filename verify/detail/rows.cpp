#include <algorithm>
#include <map>
#include <numeric>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/verify/detail/rows.hpp>

namespace disccover::detail {
namespace {

void require_rising(const std::vector<std::uint32_t>& places, std::size_t points,
                    const char* message) {
  for (std::size_t k = 0; k < places.size(); ++k) {
    if (places[k] >= points || (k > 0 && places[k - 1] >= places[k])) throw InputError(message);
  }
}

Row row_of(const std::vector<std::uint32_t>& columns, std::int32_t coefficient,
           std::int32_t least) {
  Row row = {{}, least};
  for (const std::uint32_t column : columns) row.entries.emplace_back(column, coefficient);
  return row;
}

}  // namespace

std::int64_t Row::largest() const {
  std::int32_t most = std::abs(least);
  for (const auto& entry : entries) most = std::max(most, std::abs(entry.second));
  return most;
}

Row row_at_least(const std::vector<std::uint32_t>& columns, std::int32_t least) {
  return row_of(columns, 1, least);
}

Row row_below(const std::vector<std::uint32_t>& columns, std::int32_t least) {
  return row_of(columns, -1, 1 - least);
}

Programme::Programme(const BranchAndCut::Problem& problem, const Terms& terms)
    : terms_(terms),
      sets_(static_cast<std::uint32_t>(problem.sets.size())),
      holders_(problem.indices.size()) {
  std::uint32_t number = 0;
  for (const auto* sets : {&problem.sets, &terms.kept}) {
    for (const std::vector<std::uint32_t>& set : *sets) {
      require_rising(set, holders_.size(), "a set must list places in `indices`, rising");
      for (const std::uint32_t i : set) holders_[i].push_back(number);
      ++number;
    }
  }
}

std::vector<Row> Programme::first_rows() const {
  std::vector<Row> rows;
  for (std::uint32_t i = 0; i < holders_.size(); ++i) {
    Row& row = rows.emplace_back(Row{{}, terms_.need(i)});
    if (row.least == 0) continue;
    for (const std::uint32_t s : holders_[i]) {
      if (s < sets_) row.entries.emplace_back(s, 1);
    }
    row.entries.emplace_back(sets_ + i, row.least);
  }
  for (std::uint32_t s = 0; terms_.once && s < sets_; ++s) rows.push_back(row_below({s}, 2));
  return rows;
}

Row Programme::serving_row(const std::vector<std::uint32_t>& places,
                           const std::vector<std::int64_t>& values) const {
  if (!terms_.capacity) throw InputError("a `serve` step needs a capacity");
  require_rising(places, holders_.size(), "a `serve` step must list places in `indices`, rising");
  if (values.size() != places.size()) throw InputError("there must be one weight for each point");
  std::int64_t total = 0;
  for (const std::int64_t value : values) {
    if (value < 1 || value > 1 << 30 || (total += value) > 1 << 30)
      throw InputError("the weights of a `serve` step must be positive, and sum to 2^30 at most");
  }
  const auto item = [&](std::size_t k) { return Item{values[k], terms_.sizes[places[k]]}; };
  std::vector<std::size_t> order(places.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](auto a, auto b) { return is_denser(item(a), item(b)); });

  // No disc serves more value than its set's densest points, up to the capacity.
  struct Filled {
    std::int64_t value = 0;
    Amount size = 0;
  };
  std::map<std::uint32_t, Filled> filled;
  for (const std::size_t k : order) {
    count_steps(holders_[places[k]].size());
    for (const std::uint32_t s : holders_[places[k]]) {
      Filled& set = filled[s];
      set.value += item(k).value_within(*terms_.capacity - set.size);
      set.size = std::min(set.size + item(k).size, *terms_.capacity);
    }
  }
  for (auto kept = filled.lower_bound(sets_); kept != filled.end(); kept = filled.erase(kept))
    total = std::max<std::int64_t>(total - kept->second.value, 0);

  // A column that reaches the right side alone needs no greater coefficient.
  Row row = {{}, static_cast<std::int32_t>(total)};
  const auto add = [&](std::uint32_t column, std::int64_t value) {
    if (std::min(value, total) > 0) row.entries.emplace_back(column, std::min(value, total));
  };
  for (const auto& [s, set] : filled) add(s, set.value);
  for (std::size_t k = 0; k < places.size(); ++k) add(sets_ + places[k], values[k]);
  return row;
}

void RowSum::clear() {
  for (const std::uint32_t column : loaded_) loads_[column] = is_loaded_[column] = 0;
  loaded_.clear();
  total_ = largest_ = 0;
}

void RowSum::add(const Row& row, std::int64_t weight) {
  if (weight < 1 || weight > std::int64_t{1} << 32 ||
      weight * row.largest() > (std::int64_t{1} << 62) - largest_)
    throw InputError("a weight must be from 1 to 2^32, and a sum at most 2^62");
  largest_ += weight * row.largest();
  total_ += weight * row.least;
  count_steps(row.entries.size());
  for (const auto& [column, coefficient] : row.entries) {
    if (std::exchange(is_loaded_[column], 1) == 0) loaded_.push_back(column);
    loads_[column] += weight * coefficient;
  }
}

bool RowSum::may_divide(std::int64_t divisor) const {
  return divisor >= 1 && largest_ >= 1 && (largest_ - 1) / divisor < 1 << 20;
}

Row RowSum::cut(std::int64_t divisor, const std::vector<char>& live) const {
  if (!may_divide(divisor))
    throw InputError("a cut needs some row, and a positive divisor that leaves at most 2^20");
  // Rounding up keeps the left side at least total/divisor, and makes it an integer.
  const auto up = [&](std::int64_t x) {
    return static_cast<std::int32_t>(x > 0 ? (x - 1) / divisor + 1 : x / divisor);
  };
  Row row = {{}, up(total_)};
  for (const std::uint32_t column : loaded_) {
    if (live[column] != 0 && up(loads_[column]) != 0)
      row.entries.emplace_back(column, up(loads_[column]));
  }
  return row;
}

// A solution's loads sum to the total or more, and to at most what the heaviest set and the best
// choice of misses could carry.
RowSum::Slack RowSum::slack(const Allowance& allowance, const std::vector<char>& live) const {
  Slack slack;
  std::vector<Item> misses;
  for (const std::uint32_t column : loaded_) {
    if (live[column] == 0 || loads_[column] <= 0) continue;
    if (column < allowance.sets) {
      slack.heaviest_set = std::max(slack.heaviest_set, loads_[column]);
    } else {
      misses.push_back({loads_[column], terms_.cost(column - allowance.sets)});
    }
  }
  slack.misses = Knapsack(std::move(misses));
  slack.spare = Amount{allowance.discs} * slack.heaviest_set +
                slack.misses.most_within(allowance.misses) - total_;
  return slack;
}

bool RowSum::refutes(const Allowance& allowance, const std::vector<char>& live) const {
  return slack(allowance, live).spare < 0;
}

void RowSum::exclude(const Allowance& allowance, std::vector<char>& live) const {
  const Slack room = slack(allowance, live);
  count_steps(live.size());
  for (std::size_t column = 0; column < allowance.sets; ++column) {
    if (Amount{room.heaviest_set} - loads_[column] > room.spare) live[column] = 0;
  }
  const Amount by_misses = room.misses.most_within(allowance.misses);
  for (std::size_t column = allowance.sets; column < live.size(); ++column) {
    const Amount left = allowance.misses - terms_.cost(column - allowance.sets);
    if (live[column] != 0 &&
        (left < 0 || by_misses - room.misses.most_within(left) - loads_[column] > room.spare))
      live[column] = 0;
  }
}

}  // namespace disccover::detail
