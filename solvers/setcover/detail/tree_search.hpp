// Branch and cut for set cover, which writes down a proof as it goes.
#pragma once

#include <disccover/solvers/setcover/detail/set_cover.hpp>
#include <disccover/verify/detail/branch_and_cut.hpp>

namespace disccover::detail {

/// Either the discs or the cost of the missed points is to be least, while the other stays within
/// an allowance. The least number is known to be from `lower` to `upper`.
struct Objective {
  bool counts_misses = false;
  std::size_t allowed_discs = 0;  ///< Where the misses are counted.
  Amount allowed_misses = 0;      ///< Where the discs are counted.
  Amount lower = 0;
  Amount upper = 0;

  [[nodiscard]] bool is_partial() const { return counts_misses || allowed_misses > 0; }
};

struct TreeResult {
  /// Nothing below this is possible, as `steps` show where there are any.
  Amount lower = 0;
  std::vector<BranchAndCut::Step> steps;
  /// The best sets that it met, if they do better than the `upper` given.
  std::optional<Selection> cover;
};

/// Each set is rising, and each element is in as many sets as it needs.
TreeResult search_tree(const SetSystem& sets, const Objective& objective, Budget& budget,
                       const Terms& terms = kPlainTerms);

/// For a plain cover that is too large for that: a tree of one step, from weights on the elements.
TreeResult refutation_by_weights(const SetSystem& sets, Budget& budget);

/// The sets as a proof lists them.
BranchAndCut::Problem problem_of(const SetSystem& sets);

}  // namespace disccover::detail
