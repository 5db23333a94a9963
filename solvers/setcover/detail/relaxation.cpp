// The first row bounds the misses. A last, costly column lets it be broken, so that the programme
// always has a solution, and its duals a meaning. Where some rows are upper bounds, that column
// must help the other rows too.
#include <disccover/solvers/setcover/detail/relaxation.hpp>
#include <disccover/solvers/setcover/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::setcover;

Group live_columns(const Node& node) {
  Group columns;
  for (std::uint32_t j = 0; j < node.live.size(); ++j) {
    if (node.live[j] != 0) columns.push_back(j);
  }
  return columns;
}

std::vector<int> places_among(const Group& columns, std::size_t count) {
  std::vector<int> places(count, -1);
  for (int k = 0; k < std::ssize(columns); ++k) places[columns[k]] = k;
  return places;
}

}  // namespace

Relaxation::Relaxation(Node& node, const Allowance& allowance, const Terms& terms)
    : node_(node),
      allowance_(allowance),
      terms_(terms),
      columns_(live_columns(node)),
      places_(places_among(columns_, node.live.size())),
      mean_cost_(mean_cost()),
      simplex_(costs(), first_rows()) {
  std::vector<char> basis;
  for (const std::uint32_t j : columns_) basis.push_back(node.basic[j]);
  basis.insert(basis.end(), {0, static_cast<char>(node.allowance_basic)});
  for (const Node::Active& active : node.rows) basis.push_back(static_cast<char>(active.basic));
  simplex_.set_basis(basis);
}

double Relaxation::mean_cost() const {
  const auto first = std::ranges::lower_bound(columns_, allowance_.sets);
  Amount total = 0;
  for (auto j = first; j != columns_.end(); ++j) total += terms_.cost(*j - allowance_.sets);
  return total == 0 ? 1 : static_cast<double>(total) / static_cast<double>(columns_.end() - first);
}

std::vector<double> Relaxation::costs() const {
  std::vector<double> costs;
  for (const std::uint32_t j : columns_) costs.push_back(j < allowance_.sets ? 1 : 0);
  const bool is_simple = terms_.is_plain() && terms_.costs.empty();
  costs.push_back(kCostOfExtraMiss * (is_simple ? 1 : static_cast<double>(allowance_.discs + 1)));
  return costs;
}

Simplex::Rows Relaxation::first_rows() const {
  Simplex::Rows rows;
  for (int k = 0; k <= std::ssize(columns_); ++k) {
    if (k < std::ssize(columns_) && columns_[k] < allowance_.sets) continue;
    rows.columns.push_back(k);
    rows.values.push_back(k < std::ssize(columns_)
                              ? -static_cast<double>(terms_.cost(columns_[k] - allowance_.sets)) /
                                    mean_cost_
                              : 1);
  }
  rows.starts.push_back(static_cast<int>(rows.columns.size()));
  rows.least.push_back(-static_cast<double>(allowance_.misses) / mean_cost_);
  for (const Node::Active& active : node_.rows) append(*active.row, rows);
  return rows;
}

void Relaxation::append(const Row& row, Simplex::Rows& to) const {
  for (const auto& [column, coefficient] : row.entries) {
    if (places_[column] < 0) continue;
    to.columns.push_back(places_[column]);
    to.values.push_back(coefficient);
  }
  if (!terms_.is_plain() && row.least > 0) {
    to.columns.push_back(static_cast<int>(columns_.size()));
    to.values.push_back(row.least);
  }
  to.starts.push_back(static_cast<int>(to.columns.size()));
  to.least.push_back(row.least);
}

double Relaxation::solve(Budget& budget) {
  const double value = simplex_.solve(1e30, budget.timed() ? 1e300 : budget.left(), budget);
  budget.charge(simplex_.work());
  const std::vector<char> basis = simplex_.basis();
  for (std::size_t k = 0; k < columns_.size(); ++k) node_.basic[columns_[k]] = basis[k];
  node_.allowance_basic = basis[columns_.size() + 1] != 0;
  for (std::size_t i = 0; i < node_.rows.size(); ++i) {
    Node::Active& active = node_.rows[i];
    active.basic = basis[columns_.size() + 2 + i] != 0;
    active.idle = active.basic ? active.idle + 1 : 0;
  }
  return value;
}

void Relaxation::add(std::vector<Node::Active> cuts) {
  Simplex::Rows rows;
  for (Node::Active& cut : cuts) append(*node_.rows.emplace_back(std::move(cut)).row, rows);
  simplex_.add(rows);
}

void Relaxation::drop_idle_cuts() {
  const auto is_idle = [](const Node::Active& active) {
    return active.is_cut && active.idle >= kIdleSolves;
  };
  std::vector<int> idle;
  for (int i = 0; i < std::ssize(node_.rows); ++i) {
    if (is_idle(node_.rows[i])) idle.push_back(i + 1);
  }
  if (!idle.empty()) simplex_.remove_rows(idle);
  std::erase_if(node_.rows, is_idle);
}

std::vector<std::pair<std::size_t, std::int64_t>> Relaxation::weights(double scale) const {
  std::vector<std::pair<std::size_t, std::int64_t>> result;
  for (std::size_t i = 0; i < node_.rows.size(); ++i) {
    const double weight = std::min(duals()[i] * scale, 0x1p32);
    if (weight >= 0.5) result.emplace_back(i, std::llround(weight));
  }
  return result;
}

Support Relaxation::support(Group& columns) const {
  Support result;
  columns.clear();
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    if (simplex_.values()[k] < 1e-6) continue;
    columns.push_back(columns_[k]);
    result.values.push_back(simplex_.values()[k]);
  }
  const std::vector<int> places = places_among(columns, places_.size());
  for (const Node::Active& active : node_.rows) {
    Support::Line& line = result.rows.emplace_back();
    line.least = active.row->least;
    line.slack = -line.least;
    for (const auto& [column, coefficient] : active.row->entries) {
      line.length += node_.live[column];
      if (places[column] < 0) continue;
      line.entries.emplace_back(places[column], coefficient);
      line.slack += coefficient * result.values[places[column]];
    }
    line.slack = std::max(line.slack, 0.0);
  }
  return result;
}

double Relaxation::probe(const Branch& branch, bool first, const Budget& budget,
                         double& spent) const {
  Simplex copy = simplex_;
  if (first || branch.least > 1) {
    Simplex::Rows rows;
    append((first ? row_at_least : row_below)(branch.columns, branch.least), rows);
    copy.add(rows);
  } else {
    for (const std::uint32_t j : branch.columns) copy.fix_at_zero(places_[j]);
  }
  const double enough = static_cast<double>(allowance_.discs) + 1e-3;
  const double value = copy.solve(enough, kProbeWork, budget);
  spent += copy.work();
  return std::min(value, enough);
}

}  // namespace disccover::detail
