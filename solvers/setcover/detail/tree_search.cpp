// The relaxation's duals are rounded to integers and put to the checker's own tests, so that
// floating point only advises. See docs/notes/points.md.
#include <numeric>

#include <fmt/format.h>

#include <disccover/solvers/setcover/detail/allocation.hpp>
#include <disccover/solvers/setcover/detail/branching.hpp>
#include <disccover/solvers/setcover/detail/overloads.hpp>
#include <disccover/solvers/setcover/detail/tree_search.hpp>
#include <disccover/solvers/setcover/detail/tuning.hpp>
#include <disccover/solvers/setcover/detail/weights.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::setcover;
using Step = BranchAndCut::Step;
using Kind = Step::Kind;

// Drops the rows that nothing uses, and turns the rows' names into their numbers on the path.
std::vector<Step> numbered(std::vector<Step> steps, std::uint32_t first_rows) {
  std::vector<char> used(first_rows + steps.size());
  const auto is_idle = [&](std::size_t k) {
    return (steps[k].kind == Kind::kCut || steps[k].kind == Kind::kServe) &&
           used[first_rows + k] == 0;
  };
  const auto sums_rows = [](const Step& step) {
    return step.kind != Kind::kBranch && step.kind != Kind::kServe;
  };
  for (std::size_t k = steps.size(); k-- > 0;) {
    if (!sums_rows(steps[k]) || is_idle(k)) continue;
    for (const std::uint32_t name : steps[k].numbers) used[name] = 1;
  }
  std::vector<Step> result;
  Group numbers(steps.size());
  Group waiting;  // The rows of each second child. Its own row has the number of the first's.
  std::uint32_t rows = first_rows;
  for (std::size_t k = 0; k < steps.size(); ++k) {
    Step& step = steps[k];
    if (is_idle(k)) continue;
    for (std::uint32_t& name : step.numbers) {
      if (sums_rows(step) && name >= first_rows) name = numbers[name - first_rows];
    }
    if (step.kind == Kind::kBranch) waiting.push_back(step.least > 1 ? rows + 1 : rows);
    if (step.kind != Kind::kExclude && step.kind != Kind::kRefute) numbers[k] = rows++;
    if (step.kind == Kind::kRefute && !waiting.empty()) {
      rows = waiting.back();
      waiting.pop_back();
    }
    result.push_back(std::move(step));
  }
  return result;
}

class TreeSearch {
 public:
  TreeSearch(const SetSystem& sets, const Terms& terms, const Objective& objective, Budget& budget)
      : sets_(sets),
        terms_(terms),
        objective_(objective),
        budget_(budget),
        random_(budget.seed()),
        programme_(problem_of(sets), terms),
        brancher_(sets, terms),
        sum_(sets.size() + sets.elements(), terms),
        result_{objective.lower, {}, {}} {}

  // A proof for one target serves every lower one. So the root is worked for the highest, and the
  // trees then grow from it for one target after another. A solution lowers the target at once.
  TreeResult run() {
    if (objective_.lower >= objective_.upper) return result_;
    target_ = objective_.upper - 1;
    Node root = first_node();
    if (tighten(root, true) == Outcome::kRefuted) record(target_);
    const std::size_t shared = steps_.size();
    while (result_.lower < objective_.upper && !budget_.spent()) {
      steps_.resize(shared);
      target_ = std::min(result_.lower + stride(), objective_.upper) - 1;
      if (explore(root) != Outcome::kRefuted) break;
      record(target_);
    }
    return std::move(result_);
  }

 private:
  enum class Outcome { kRefuted, kOpen, kStopped };

  [[nodiscard]] Allowance allowance_at(Amount target) const {
    return objective_.counts_misses ? Allowance{.sets = sets_.size(),
                                                .discs = objective_.allowed_discs,
                                                .misses = target}
                                    : Allowance{.sets = sets_.size(),
                                                .discs = static_cast<std::size_t>(target),
                                                .misses = objective_.allowed_misses};
  }
  [[nodiscard]] Allowance allowance() const { return allowance_at(target_); }

  // Weights may leave a great many targets between the bounds.
  [[nodiscard]] Amount stride() const {
    if (!objective_.counts_misses || terms_.costs.empty()) return 1;
    Amount total = 0;
    for (const Amount cost : terms_.costs) total += cost;
    return std::max(total / terms_.costs.size(), (objective_.upper - result_.lower) / kStrides);
  }

  void record(Amount target) {
    result_.lower = target + 1;
    result_.steps = numbered(steps_, first_rows_);
  }

  Node first_node() {
    Node node;
    for (Row& row : programme_.first_rows())
      node.rows.push_back({std::make_shared<const Row>(std::move(row)), first_rows_++});
    node.live.assign(sets_.size() + sets_.elements(), 1);
    node.basic.resize(node.live.size());
    return node;
  }

  // The row that the next step makes.
  [[nodiscard]] Node::Active next_row(Row row, bool is_cut) const {
    return {std::make_shared<const Row>(std::move(row)),
            first_rows_ + static_cast<std::uint32_t>(steps_.size()), is_cut};
  }

  // Leaves the weighted rows in `sum_`.
  Step summed(Kind kind, const Node& node,
              const std::vector<std::pair<std::size_t, std::int64_t>>& terms) {
    Step step = {kind, {}, {}};
    sum_.clear();
    for (const auto& [place, weight] : terms) {
      sum_.add(*node.rows[place].row, weight);
      step.numbers.push_back(node.rows[place].name);
      step.weights.push_back(weight);
      budget_.charge(2e-9 * static_cast<double>(node.rows[place].row->entries.size()));
    }
    return step;
  }

  // With the shortest weights that do. Where one unit of a miss's cost is all that the target
  // lacks, rounding must lose nothing. The duals are then mostly simple fractions of its price.
  bool refute(const Node& node, const Relaxation& relaxation) {
    std::vector<double> scales = {1e3, 1e5, 1e7, 1e9};
    if (const double price = relaxation.price_of_misses(); !terms_.costs.empty() && price > 0)
      scales.insert(scales.end(), {2 / price, 60 / price});
    for (const double scale : scales) {
      Step step = summed(Kind::kRefute, node, relaxation.weights(scale));
      if (sum_.refutes(allowance(), node.live)) return steps_.push_back(std::move(step)), true;
    }
    return false;
  }

  bool refute_empty_row(const Node& node) {
    for (const Node::Active& active : node.rows) {
      if (active.row->least <= 0 ||
          std::ranges::any_of(active.row->entries,
                              [&](const auto& entry) { return node.live[entry.first] != 0; }))
        continue;
      steps_.push_back({Kind::kRefute, {active.name}, {1}});
      return true;
    }
    return false;
  }

  // The root's duals may refute a lower target than the one aimed at.
  void record_lower_target(const Node& node, const Relaxation& relaxation) {
    steps_.push_back(summed(Kind::kRefute, node, relaxation.weights(1e7)));
    Amount open = result_.lower;
    for (Amount stands = objective_.upper; open < stands;) {
      const Amount middle = open == result_.lower ? open : (open + stands) / 2;
      sum_.refutes(allowance_at(middle), node.live) ? open = middle + 1 : stands = middle;
    }
    if (open > result_.lower) record(open - 1);
    steps_.pop_back();
  }

  // Returns whether it struck out enough columns to be worth a step.
  bool exclude(Node& node, const Relaxation& relaxation) {
    Step step = summed(Kind::kExclude, node, relaxation.weights(terms_.costs.empty() ? 1e5 : 1e7));
    std::vector<char> live = node.live;
    sum_.exclude(allowance(), live);
    if (static_cast<double>(std::ranges::count(live, 1)) >
        kKeptByExclusion * static_cast<double>(std::ranges::count(node.live, 1)))
      return false;
    if (live == node.live) return false;
    node.live = std::move(live);
    steps_.push_back(std::move(step));
    return true;
  }

  // The solution: a value for each column.
  [[nodiscard]] std::vector<double> solution_of(const Relaxation& relaxation) const {
    Group used;
    const Support support = relaxation.support(used);
    std::vector<double> values(sets_.size() + sets_.elements());
    for (std::size_t k = 0; k < used.size(); ++k) values[used[k]] = support.values[k];
    return values;
  }

  // Adds the step and its row, if the solution breaks that by enough.
  void offer_cut(Step step, Row row, const std::vector<double>& solution,
                 std::vector<Node::Active>& cuts) {
    double lack = row.least;
    std::int32_t steepest = 1;
    for (const auto& [column, coefficient] : row.entries) {
      lack -= coefficient * solution[column];
      steepest = std::max(steepest, coefficient);
    }
    if (lack < kLeastLack * steepest) return;
    cuts.push_back(next_row(std::move(row), true));
    steps_.push_back(std::move(step));
  }

  static bool add_to(Relaxation& relaxation, std::vector<Node::Active> cuts) {
    if (cuts.empty()) return false;
    relaxation.drop_idle_cuts();
    relaxation.add(std::move(cuts));
    return true;
  }

  // The programme knows of a capacity only by these rows.
  bool add_serving_rows(Relaxation& relaxation) {
    if (!terms_.capacity) return false;
    const std::vector<double> solution = solution_of(relaxation);
    std::vector<Node::Active> cuts;
    for (Overload& overload : overloads(sets_, terms_, solution, budget_)) {
      Row row = programme_.serving_row(overload.elements, overload.values);
      offer_cut({Kind::kServe, std::move(overload.elements), std::move(overload.values)},
                std::move(row), solution, cuts);
    }
    return add_to(relaxation, std::move(cuts));
  }

  bool add_cuts(const Node& node, Relaxation& relaxation) {
    Group used;
    double spent = 0;
    const Groups found = zero_half_cuts(
        relaxation.support(used), kLeastCuts + sets_.elements() / kPointsPerCut, random_, spent);
    budget_.charge(spent);
    const std::vector<double> solution = solution_of(relaxation);
    std::vector<Node::Active> cuts;
    const auto divide = [&](const Group& rows, std::int64_t divisor, int largest) {
      std::vector<std::pair<std::size_t, std::int64_t>> terms;
      for (const std::uint32_t place : rows) terms.emplace_back(place, 1);
      Step step = summed(Kind::kCut, node, terms);
      step.divisor = divisor;
      if (!sum_.may_divide(divisor)) return;
      if (Row row = sum_.cut(divisor, node.live); row.least <= largest)
        offer_cut(std::move(step), std::move(row), solution, cuts);
    };
    for (const Group& rows : found) divide(rows, 2, kLargestCut);
    // The discs that serve some points are a whole number, even if none is full.
    for (std::uint32_t place = first_rows_; terms_.capacity && place < node.rows.size(); ++place) {
      std::int32_t fullest = 1;
      for (const auto& [column, coefficient] : node.rows[place].row->entries)
        fullest = std::max(fullest, column < sets_.size() ? coefficient : 1);
      if (fullest > 1) divide({place}, fullest, 1 << 20);
    }
    return add_to(relaxation, std::move(cuts));
  }

  // Keeps the sets that the solution uses, rounded up, if they are the best so far.
  void take_solution(const Relaxation& relaxation) {
    const std::vector<double> solution = solution_of(relaxation);
    Selection found;
    for (std::uint32_t j = 0; j < sets_.size(); ++j) {
      const double copies = std::ceil(solution[j] - 1e-6);
      found.sets.insert(found.sets.end(), terms_.is_plain() ? std::min(copies, 1.0) : copies, j);
    }
    const Allowance worst = allowance_at(objective_.upper - 1);
    if (found.sets.size() > worst.discs) return;
    const Amount misses = serve(sets_, terms_, found, worst.misses, budget_);
    if (misses > worst.misses) return;
    objective_.upper = objective_.counts_misses ? misses : found.sets.size();
    result_.cover = std::move(found);
  }

  // Cuts and excludes while that pays. Below the root, an open node leaves its branch in `branch_`.
  Outcome tighten(Node& node, bool is_root) {
    std::optional<Relaxation> relaxation;
    std::vector<double> values;
    for (;;) {
      if (!relaxation) {
        for (std::size_t i = 0; i < sets_.elements(); ++i) {
          if (terms_.cost(i) > allowance().misses) node.live[sets_.size() + i] = 0;
        }
        if (refute_empty_row(node)) return Outcome::kRefuted;
        relaxation.emplace(node, allowance(), terms_);
      }
      const double value = relaxation->solve(budget_);
      const double gap = static_cast<double>(allowance().discs) - value;
      if (gap < 0 && refute(node, *relaxation)) return Outcome::kRefuted;
      if (is_root) record_lower_target(node, *relaxation);
      if (budget_.spent() || !relaxation->solved()) return Outcome::kStopped;
      if (add_serving_rows(*relaxation)) continue;
      take_solution(*relaxation);
      if (objective_.upper <= result_.lower) return Outcome::kStopped;
      if (objective_.upper <= target_ || exclude(node, *relaxation)) {
        target_ = std::min(target_, objective_.upper - 1);
        relaxation.reset();
        continue;
      }
      const std::size_t rounds = is_root ? kRootPatience : 1;
      const bool gains = values.size() < rounds ||
                         value - values[values.size() - rounds] >
                             (is_root ? kRootGain : kNodeGain) * std::clamp(gap, 0.01, 1.0);
      values.push_back(value);
      if (gains && add_cuts(node, *relaxation)) continue;
      if (!is_root) branch_ = brancher_.choose(node, *relaxation, value, budget_);
      return Outcome::kOpen;
    }
  }

  Outcome explore(Node node) {
    for (;;) {
      budget_.report(fmt::format("branch and cut: {} nodes", ++nodes_));
      if (steps_.size() > kMostTreeSteps) return Outcome::kStopped;
      if (const Outcome outcome = tighten(node, false); outcome != Outcome::kOpen) return outcome;
      const auto [columns, least] = std::move(branch_);
      if (columns.empty()) return Outcome::kStopped;
      Node first = node;
      first.rows.push_back(next_row(row_at_least(columns, least), false));
      if (least > 1) node.rows.push_back(next_row(row_below(columns, least), false));
      steps_.push_back({.kind = Kind::kBranch, .numbers = columns, .weights = {}, .least = least});
      if (const Outcome outcome = explore(std::move(first)); outcome != Outcome::kRefuted)
        return outcome;
      for (std::size_t k = 0; least == 1 && k < columns.size(); ++k) node.live[columns[k]] = 0;
    }
  }

  const SetSystem& sets_;
  const Terms& terms_;
  Objective objective_;
  Budget& budget_;
  Random random_;
  Programme programme_;
  Brancher brancher_;
  RowSum sum_;
  TreeResult result_;
  Amount target_ = 0;  // The value of the objective that the tree is to refute.
  std::uint32_t first_rows_ = 0;
  std::vector<Step> steps_;
  Branch branch_;
  std::size_t nodes_ = 0;
};

}  // namespace

TreeResult search_tree(const SetSystem& sets, const Objective& objective, Budget& budget,
                       const Terms& terms) {
  return TreeSearch(sets, terms, objective, budget).run();
}

TreeResult refutation_by_weights(const SetSystem& sets, Budget& budget) {
  double spent = 0;
  const std::vector<double> found = cover_weights(sets, budget.left(), budget, spent);
  budget.charge(spent);
  Step step = {Kind::kRefute, {}, {}};
  std::vector<std::int64_t> weights;
  for (std::uint32_t e = 0; e < found.size(); ++e) {
    if (weights.emplace_back(std::llround(found[e] * 1e6)) == 0) continue;
    step.numbers.push_back(e);
    step.weights.push_back(weights[e]);
  }
  if (step.numbers.empty()) return {};
  std::int64_t heaviest = 1;
  for (std::size_t s = 0; s < sets.size(); ++s) {
    std::int64_t load = 0;
    for (const std::uint32_t e : sets[s]) load += weights[e];
    heaviest = std::max(heaviest, load);
  }
  return {(std::reduce(weights.begin(), weights.end()) + heaviest - 1) / heaviest,
          {std::move(step)},
          {}};
}

BranchAndCut::Problem problem_of(const SetSystem& sets) {
  BranchAndCut::Problem problem;
  problem.indices.resize(sets.elements());
  for (std::size_t s = 0; s < sets.size(); ++s)
    problem.sets.emplace_back(sets[s].begin(), sets[s].end());
  return problem;
}

}  // namespace disccover::detail
