// Lower bounds for a point set, under restrictions, and where some points may be missed.
#pragma once

#include <disccover/verify/detail/points_question.hpp>

namespace disccover::detail {

/// The number of discs, kept ones included, that the proof shows to be needed, or why it shows
/// nothing. It is the greatest `std::size_t` where no number of discs serves so many points.
std::variant<std::size_t, std::string> points_bound(const PointsQuestion& question,
                                                    const Proof& proof);

/// What weights on some points show, if no disc serves more than `unit` of them.
class WeightsBound {
 public:
  WeightsBound() = default;
  /// One weight for each point of the terms.
  WeightsBound(const std::vector<std::int64_t>& weights, std::int64_t unit, const Terms& terms);

  /// Whether the capacity alone keeps every disc within the unit.
  [[nodiscard]] bool follows_from_capacity() const { return follows_from_capacity_; }

  /// The discs that must be added, where the points that are missed may cost that much.
  [[nodiscard]] std::size_t discs(Amount misses) const;

 private:
  Knapsack points_;
  Amount total_ = 0;
  std::int64_t unit_ = 1;
  bool follows_from_capacity_ = false;
  std::size_t kept_ = 0;  // That the total must pay for.
};

}  // namespace disccover::detail
