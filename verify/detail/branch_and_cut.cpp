#include <fmt/format.h>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/verify/detail/branch_and_cut.hpp>

namespace disccover::detail {
namespace {

using Step = BranchAndCut::Step;

// The node that the steps have reached, and the nodes that are still to come.
class TreeCheck {
 public:
  TreeCheck(const BranchAndCut::Problem& problem, Amount misses, const Terms& terms)
      : programme_(problem, terms),
        allowance_{problem.sets.size(), problem.count - 1, misses},
        rows_(programme_.first_rows()),
        live_(problem.sets.size(), 1),
        sum_(problem.sets.size() + problem.indices.size(), terms) {
    for (std::size_t i = 0; i < problem.indices.size(); ++i)
      live_.push_back(terms.cost(i) <= misses ? 1 : 0);
  }

  [[nodiscard]] bool is_closed() const { return is_closed_; }

  Fault take(const Step& step) {
    constexpr std::size_t kMaxEntries = 100'000'000;
    check_limit(entries_ + waiting_.size() * live_.size() / 8, kMaxEntries,
                "entries on one path of a tree");
    if (step.kind == Step::Kind::kBranch) return branch(step);
    if (step.kind == Step::Kind::kServe)
      return add(programme_.serving_row(step.numbers, step.weights));
    if (step.weights.size() != step.numbers.size())
      throw InputError("there must be one weight for each row");
    sum_.clear();
    for (std::size_t j = 0; j < step.numbers.size(); ++j) {
      if (step.numbers[j] >= rows_.size()) return "names a row that is not there";
      sum_.add(rows_[step.numbers[j]], step.weights[j]);
    }
    if (step.kind == Step::Kind::kCut) return add(sum_.cut(step.divisor, live_));
    if (step.kind == Step::Kind::kExclude) return sum_.exclude(allowance_, live_), Fault();
    if (!sum_.refutes(allowance_, live_)) return "does not refute its node";
    return go_to_next_node(), Fault();
  }

 private:
  // The second child of a branch.
  struct Waiting {
    std::size_t rows = 0;  // Of its parent.
    std::vector<char> live;
    std::optional<Row> own;
  };

  Fault add(Row row) {
    entries_ += rows_.emplace_back(std::move(row)).entries.size();
    return std::nullopt;
  }

  Fault branch(const Step& step) {
    if (step.least < 1 || step.least > 1 << 20)
      throw InputError("a branch's `least` must be from 1 to 2^20");
    count_steps(live_.size());
    std::vector<char> without = live_;
    std::vector<std::uint32_t> columns;
    for (const std::uint32_t column : step.numbers) {
      if (column >= live_.size()) return "names a column that is not there";
      if (std::exchange(without[column], 0) != 0) columns.push_back(column);
    }
    waiting_.push_back(step.least == 1
                           ? Waiting{rows_.size(), std::move(without), {}}
                           : Waiting{rows_.size(), live_, row_below(columns, step.least)});
    return add(row_at_least(columns, step.least));
  }

  void go_to_next_node() {
    is_closed_ = waiting_.empty();
    if (is_closed_) return;
    Waiting& next = waiting_.back();
    for (; rows_.size() > next.rows; rows_.pop_back()) entries_ -= rows_.back().entries.size();
    live_ = std::move(next.live);
    if (next.own) add(std::move(*next.own));
    waiting_.pop_back();
  }

  Programme programme_;
  Allowance allowance_;
  std::vector<Row> rows_;
  std::vector<char> live_;
  RowSum sum_;
  std::vector<Waiting> waiting_;
  std::size_t entries_ = 0;  // Of the rows that steps have added.
  bool is_closed_ = false;
};

}  // namespace

Fault check_steps(const BranchAndCut::Problem& problem, Amount misses, const Terms& terms) {
  if (problem.count == 0) throw InputError("a set cover problem's count must be positive");
  TreeCheck tree(problem, misses, terms);
  for (std::size_t k = 0; k < problem.steps.size(); ++k) {
    if (tree.is_closed()) return "steps are left over after the tree";
    if (const Fault fault = tree.take(problem.steps[k]))
      return fmt::format("step {} {}", k + 1, *fault);
  }
  return tree.is_closed() ? Fault() : "the tree has an open node";
}

}  // namespace disccover::detail
