// Weights on points, such that no disc holds more than one unit. See docs/notes/points.md.
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/solvers/setcover/detail/set_cover.hpp>

namespace disccover::detail {

/// The weights of a proof are parts of this, unless each is 1.
inline constexpr std::int64_t kWeightUnit = std::int64_t{1} << 30;

/// Rounds a weight of at most 1 down into the proof.
void add_weight(Weights& proof, std::size_t index, double weight);

/// As `packing_weights` to within rounding, by whichever method suits the size.
std::vector<double> cover_weights(const SetSystem& sets, double work, const Budget& budget,
                                  double& spent);
/// The same where a weight counts as often as its element needs a set, and is worth at most `price`
/// times the cost of missing that.
std::vector<double> capped_weights(const SetSystem& sets, const Terms& terms, double price,
                                   double work, const Budget& budget, double& spent);

/// A weight for each of these points; none if they are too dense.
std::vector<double> weights_of(const Cloud& cloud, const Group& points, double work,
                               const Budget& budget, double& spent);

/// Halves the points until each part is small enough, leaving out a band of two radii at each cut.
void cut_apart(const Points2d& positions, Group points, Groups& parts);

/// Rounds the parts' weights down and has them checked, unless they fall short of `wanted`.
LowerBoundClaim checked_bound(const Cloud& cloud, const Groups& parts,
                              const std::vector<std::vector<double>>& weights, std::size_t wanted);

/// All of that, on all of some points, of which there must be some.
LowerBoundClaim weights_on(const PointSet& points, const Real& radius, Budget& budget);

}  // namespace disccover::detail
