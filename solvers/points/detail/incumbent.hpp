// The best cover and the best bound so far, for points and discs of one radius. Whatever a search
// offers is counted again exactly, since doubles may have taken a near miss for a fit.
#pragma once

#include <disccover/solvers/detail/certify.hpp>
#include <disccover/solvers/setcover/detail/tree_search.hpp>
#include <disccover/verify/detail/point_bounds.hpp>

namespace disccover::detail {

class Incumbent {
 public:
  /// The request must outlive this. Throws `InputError` if it asks for points that no discs can
  /// serve.
  Incumbent(const Request& request, const Reach& reach);
  Incumbent(const Incumbent&) = delete;
  Incumbent& operator=(const Incumbent&) = delete;

  [[nodiscard]] const PointsQuestion& question() const { return question_; }
  /// It counts the added discs, and the cost of the misses among the points in reach.
  [[nodiscard]] const Objective& objective() const { return objective_; }
  [[nodiscard]] Amount gap() const { return objective_.upper - objective_.lower; }
  [[nodiscard]] Amount cost_of(const std::vector<std::size_t>& points) const;
  /// The cost of what an added disc serves, on average, of these points that the kept ones leave.
  [[nodiscard]] double mean_load(const std::vector<std::size_t>& open) const;

  /// Centres to add to the kept ones. Under a capacity, `owners` is as in `Selection`, for the
  /// points at `indices`.
  void offer_cover(PointSet added, const std::vector<std::size_t>& indices = {},
                   const Group& owners = {});
  /// For discs that are known to hold all the points that the kept ones leave.
  void take_cover(Discs added);

  /// The verifier sees the proof first.
  void offer_bound(Proof proof);
  /// For a proof that is known to show that value of the objective.
  void take_bound(Amount lower, Proof proof);
  /// For weights that are known to put no more than their unit in any disc.
  void take_weights(Weights weights);

  /// Throws `InputError` if no cover has been found, as can happen with sites and a capacity.
  void require_cover() const;
  [[nodiscard]] Findings findings() const;

 private:
  using Assignment = std::vector<std::size_t>;

  [[nodiscard]] std::size_t size() const { return question_.points.size(); }
  [[nodiscard]] Amount cost_in_reach(const std::vector<char>& reached) const;
  void refuse_unreached() const;
  void assign_the_rest(const PointSet& centres, Assignment& assignment) const;
  [[nodiscard]] std::vector<std::size_t> missed_by(const PointSet& added,
                                                   Assignment& assignment) const;
  [[nodiscard]] WeightsBound bound_of(const Weights& weights) const;
  [[nodiscard]] Amount least_by(const Weights& weights) const;
  template <class HeldClaim>
  [[nodiscard]] HeldClaim holding(HeldClaim claim, Amount amount) const;

  const Request& request_;
  Demand demand_;
  PointsQuestion question_;
  std::vector<char> is_in_reach_;
  Amount in_reach_;  // The cost of those points.
  Objective objective_;
  std::optional<Discs> added_;
  Assignment assignment_;
  std::size_t last_missed_ = 0;  // A point that a cover missed, when it might not.
  Proof proof_ = Weights();
  Weights weights_;  // The best that bounded the misses.
};

/// A proof on the points at these indices, as one on all.
Proof renumbered(Proof proof, const std::vector<std::size_t>& indices);

}  // namespace disccover::detail
