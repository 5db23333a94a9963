// The integer programme behind every bound on points, and the arithmetic of its rows. It knows no
// geometry. See docs/notes/points.md.
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/verify/detail/knapsack.hpp>

namespace disccover::detail {

/// What the points of one problem ask of its sets. The default is plain set cover.
struct Terms {
  /// How many of the sets taken must have each point. Empty for 1.
  std::vector<std::int32_t> needs = {};
  /// What missing each point counts for, which is positive. Empty for 1.
  std::vector<Amount> costs = {};
  /// Whether each set may be taken once at most.
  bool once = false;
  /// A set that is taken serves points whose `sizes` sum to this at most. So does each of the
  /// `kept` sets, which are always there and are not counted.
  std::optional<Amount> capacity = {};
  std::vector<Amount> sizes = {};
  std::vector<std::vector<std::uint32_t>> kept = {};

  [[nodiscard]] std::int32_t need(std::size_t i) const { return needs.empty() ? 1 : needs[i]; }
  [[nodiscard]] Amount cost(std::size_t i) const { return costs.empty() ? 1 : costs[i]; }
  /// Whether one set serves all the points that it has.
  [[nodiscard]] bool is_plain() const { return needs.empty() && !capacity; }
};

/// Each column's coefficient, times how often a solution takes it, sums to `least` or more.
struct Row {
  std::vector<std::pair<std::uint32_t, std::int32_t>> entries;
  std::int32_t least = 1;

  /// The greatest absolute value of its numbers.
  [[nodiscard]] std::int64_t largest() const;
};

/// The two sides of a branch: the columns are taken `least` times or more in all, or fewer times.
Row row_at_least(const std::vector<std::uint32_t>& columns, std::int32_t least);
Row row_below(const std::vector<std::uint32_t>& columns, std::int32_t least);

/// A problem's first columns are its sets, and the others say that a point is missed.
class Programme {
 public:
  /// The terms must outlive this. Throws `InputError` for a set that is not rising places in
  /// `indices`.
  Programme(const BranchAndCut::Problem& problem, const Terms& terms);

  /// One for each point, and then, if each set is taken once at most, one for each set.
  [[nodiscard]] std::vector<Row> first_rows() const;
  /// Under a capacity: the discs serve all the value of these points, but for those that are
  /// missed. Throws `InputError` unless the places are rising, and the values are positive and sum
  /// to 2^30 at most.
  [[nodiscard]] Row serving_row(const std::vector<std::uint32_t>& places,
                                const std::vector<std::int64_t>& values) const;

 private:
  const Terms& terms_;
  std::uint32_t sets_;
  std::vector<std::vector<std::uint32_t>> holders_;  // The sets, and after them the kept ones.
};

/// A solution takes sets at most `discs` times in all, and misses that cost at most `misses`.
struct Allowance {
  std::size_t sets = 0;
  std::size_t discs = 0;
  Amount misses = 0;
};

/// A weighted sum of rows. `live` says which columns a solution may still take.
class RowSum {
 public:
  /// The terms must outlive this.
  RowSum(std::size_t columns, const Terms& terms)
      : terms_(terms), loads_(columns), is_loaded_(columns) {}

  void clear();
  /// Throws `InputError` for a weight outside 1 to 2^32, or numbers that may pass 2^62.
  void add(const Row& row, std::int64_t weight);

  /// Whether the divisor is positive, and leaves no number above 2^20.
  [[nodiscard]] bool may_divide(std::int64_t divisor) const;
  /// Divided and rounded up. Throws `InputError` unless `may_divide`.
  [[nodiscard]] Row cut(std::int64_t divisor, const std::vector<char>& live) const;
  /// Whether no solution reaches the sum.
  [[nodiscard]] bool refutes(const Allowance& allowance, const std::vector<char>& live) const;
  /// Strikes out the columns with which none does.
  void exclude(const Allowance& allowance, std::vector<char>& live) const;

 private:
  struct Slack {
    std::int64_t heaviest_set = 0;
    Knapsack misses;
    Amount spare = 0;
  };
  [[nodiscard]] Slack slack(const Allowance& allowance, const std::vector<char>& live) const;

  const Terms& terms_;
  std::vector<std::int64_t> loads_;
  std::vector<char> is_loaded_;
  std::vector<std::uint32_t> loaded_;
  std::int64_t total_ = 0;
  std::int64_t largest_ = 0;  // Bounds the total and every load, in absolute value.
};

}  // namespace disccover::detail
