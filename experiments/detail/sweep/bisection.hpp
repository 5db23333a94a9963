// Builds a range certificate, by halving the pieces on which the claim is undecided.
#pragma once

#include <set>

#include <disccover/experiments/sweep.hpp>
#include <disccover/search/detail/budget.hpp>
#include <disccover/solvers/regions/detail/moving_types.hpp>
#include <disccover/verify/detail/ranges/check.hpp>

namespace disccover::detail {

/// Every sample and every piece passes the verifier's own checks as it is made.
class RangeBisection {
 public:
  /// Throws `InputError` for a question that cannot be decided on intervals.
  RangeBisection(const Sweep& question, MovingShape motion, const SweepOptions& options);
  RangeBisection(const RangeBisection&) = delete;
  RangeBisection& operator=(const RangeBisection&) = delete;

  void run();
  /// Bracketed to the tolerance, where the sides move in parallel. Also fills in `type_names`.
  std::vector<SweepSummary::TypeChange> find_type_changes();

  [[nodiscard]] const RangeCertificate& certificate() const { return certificate_; }
  [[nodiscard]] const RangeFacts& facts() const { return facts_; }

  /// Of the best cover at the middle of each piece. Empty where they were not found.
  std::vector<std::string> type_names;
  /// Why some pieces that were worth halving were not.
  std::optional<std::string> why_stopped;

 private:
  struct Work {
    RangePiece piece;
    std::optional<TypeOptimum> best = {};  // At the middle; at first, at the parent's.
    bool is_new = true;
  };
  struct NamedType {
    Real at;
    TypeOptimum best;
    std::string name;
  };

  [[nodiscard]] Options step_options() const;
  [[nodiscard]] std::vector<RangeSample> samples_at(const Real& at, bool is_first) const;
  void take_samples(const std::vector<Work>& works);
  void bracket_by_types(Work& work) const;
  [[nodiscard]] bool is_worth_halving(const RangePiece& piece) const;
  [[nodiscard]] Ring polygon_at(const Real& at) const;
  [[nodiscard]] NamedType named(const Real& at, TypeOptimum best) const;
  void name_all(std::vector<NamedType>& types) const;
  void bracket_changes(const NamedType& left, const NamedType& right,
                       std::vector<SweepSummary::TypeChange>& changes) const;

  SweepOptions options_;
  bool prove_;
  Budget budget_;
  RangeCertificate certificate_;
  RangeFacts facts_;
  bool uses_types_ = false;
  bool samples_radius_ = false;
  bool samples_count_ = false;
  std::set<Real> sampled_;
  std::vector<Work> works_;  // One for each piece.
};

}  // namespace disccover::detail
