// The linear relaxation at one node of a branch-and-cut tree.
#pragma once

#include <disccover/solvers/setcover/detail/simplex.hpp>
#include <disccover/solvers/setcover/detail/zero_half.hpp>
#include <disccover/verify/detail/rows.hpp>

namespace disccover::detail {

/// What a node hands to its children.
struct Node {
  struct Active {
    std::shared_ptr<const Row> row;
    std::uint32_t name =
        0;  ///< A first row's number, or after those, that of the step that made it.
    bool is_cut = false;
    bool basic = true;
    int idle = 0;  ///< Solves since it was last out of the basis.
  };
  std::vector<Active> rows;
  std::vector<char> live;
  std::vector<char> basic;  ///< By column.
  bool allowance_basic = true;
};

/// A node's two children: the one takes these columns `least` times or more in all, and the other
/// fewer times.
struct Branch {
  Group columns;
  std::int32_t least = 1;
};

/// The fewest discs, in fractions, on the node's live columns and within the allowance of misses.
/// It keeps the node's rows and basis in step with its own.
class Relaxation {
 public:
  Relaxation(Node& node, const Allowance& allowance, const Terms& terms);

  /// Returns the number of discs, or a lower bound on it, and charges the work.
  double solve(Budget& budget);
  [[nodiscard]] bool solved() const { return simplex_.solved(); }
  void add(std::vector<Node::Active> cuts);
  void drop_idle_cuts();

  /// The duals times `scale`, in integers, with each row's place in the node.
  [[nodiscard]] std::vector<std::pair<std::size_t, std::int64_t>> weights(double scale) const;
  [[nodiscard]] std::span<const double> duals() const { return simplex_.duals().subspan(1); }
  /// In discs: what the solution would gain from one more unit of misses.
  [[nodiscard]] double price_of_misses() const { return simplex_.duals()[0] / mean_cost_; }
  /// `columns` gets the columns that the solution uses.
  [[nodiscard]] Support support(Group& columns) const;

  /// A lower bound on the number of discs in the branch's first child, or in its second. Threads
  /// may share this.
  double probe(const Branch& branch, bool first, const Budget& budget, double& spent) const;

 private:
  [[nodiscard]] double mean_cost() const;
  [[nodiscard]] std::vector<double> costs() const;
  [[nodiscard]] Simplex::Rows first_rows() const;
  void append(const Row& row, Simplex::Rows& to) const;

  Node& node_;
  Allowance allowance_;
  const Terms& terms_;
  Group columns_;
  std::vector<int> places_;  // Of each column among those, or -1.
  double mean_cost_;         // Of a live miss. It is the first row's unit.
  Simplex simplex_;
};

}  // namespace disccover::detail
