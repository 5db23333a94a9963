// Unicost set cover: the combinatorial core of the methods for points. `Terms` generalise it.
#pragma once

#include <span>

#include <disccover/search/detail/random.hpp>
#include <disccover/solvers/setcover/detail/cloud.hpp>
#include <disccover/verify/detail/rows.hpp>

namespace disccover::detail {

/// Sets of elements, which are numbered from 0.
class SetSystem {
 public:
  explicit SetSystem(std::size_t elements = 0) : elements_(elements) {}

  void add(std::span<const std::uint32_t> set) {
    members_.insert(members_.end(), set.begin(), set.end());
    starts_.push_back(static_cast<std::uint32_t>(members_.size()));
  }
  [[nodiscard]] std::size_t elements() const { return elements_; }
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t entries() const { return members_.size(); }
  std::span<const std::uint32_t> operator[](std::size_t set) const {
    return {members_.data() + starts_[set], members_.data() + starts_[set + 1]};
  }
  /// The sets that hold each element.
  [[nodiscard]] SetSystem transposed() const;

 private:
  std::size_t elements_;
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<std::uint32_t> members_;
};

inline const Terms kPlainTerms;
/// The terms of some of the elements, which are rising.
Terms restricted(const Terms& terms, const Group& elements);

/// Some sets of a system. One may be there several times, unless the terms forbid it.
struct Selection {
  static constexpr std::uint32_t kNoOwner = -1;

  Group sets = {};
  /// Under a capacity, what serves each element: a kept set, or after those a place in `sets`.
  Group owners = {};
};

/// A system with the same least cover, once `forced` is added.
struct Reduced {
  SetSystem system;
  Group sets;      ///< The original number of each set.
  Group elements;  ///< And of each element.
  Group forced;
};

/// Takes sets that are an element's only one, if `force`, and drops dominated sets and elements,
/// for at most that many rounds. Every element must be in some set, or a kept one. Only plain terms
/// allow `force`.
Reduced reduce(const SetSystem& system, bool force = true, int rounds = 100,
               const Terms& terms = kPlainTerms);

/// Drops dominated sets only, as a cover that may miss some elements requires.
Reduced maximal_sets(const SetSystem& system, const Terms& terms = kPlainTerms);

/// The parts of a reduced system that share no set and none of the `links`, smallest first, with
/// their original numbers.
std::vector<Reduced> components(const Reduced& reduced, const Groups& links = {});

/// Each step takes the set that adds most. It takes no notice of a capacity.
Group greedy_cover(const SetSystem& system, const Terms& terms = kPlainTerms);

struct LocalSearch {
  const SetSystem& system;
  /// If given, the elements' places: those over two units apart share no set.
  const Points2d* positions = nullptr;
  std::size_t steps = 0;
  std::size_t least = 0;             ///< Stops at a cover of this size.
  const Terms& terms = kPlainTerms;  ///< Without a capacity.
  double work = Budget::kUnlimited;  ///< Stops after so many nominal seconds too.
};

/// Row-weighting local search, after Gao, Yao, Weise and Li, "An efficient local search heuristic
/// with row weighting for the unicost set covering problem". Replaces a cover by one that is no
/// larger, and returns the nominal seconds taken.
double improve(const LocalSearch& search, Group& cover, Random& random, const Budget& budget);

/// That search from sets that need not cover, for a cover by no more of them, until the budget is
/// spent. Several searches run side by side.
std::optional<Group> cover_no_larger(const SetSystem& system, const Group& start, Budget& budget);

/// As many steps of that as mostly find a least cover, of about that size.
std::size_t local_steps(std::size_t sets);

/// A least cover, by reductions, a small search of its own, and then Cbc. Where `work` or the time
/// runs out, the best cover found, and `solved` turns false.
Group least_cover(const SetSystem& system, double work, const Budget& budget, bool& solved);

/// Cbc's part of that: improves on a cover, and says whether it ended.
bool branch_and_cut(const SetSystem& system, Group& cover, double work, const Budget& budget);

/// Weights of the elements, of greatest sum, that put at most 1 in each set, up to Clp's
/// tolerance. Adds the nominal seconds taken to `spent`.
std::vector<double> packing_weights(const SetSystem& system, double work, const Budget& budget,
                                    double& spent);

/// The x >= 0 of greatest gains·x for which each row·x is at most 1, up to Clp's tolerance.
std::vector<double> best_packing(const std::vector<std::vector<double>>& rows,
                                 const std::vector<double>& gains);

}  // namespace disccover::detail
