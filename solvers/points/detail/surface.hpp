// The geometry that the point solvers are given. The plane is here, and the ellipsoid in ground/.
// Which disc holds which point is not asked here, but of the verifier's own code, through `Reach`.
#pragma once

#include <disccover/geodesy/detail/holding.hpp>
#include <disccover/solvers/points/detail/methods.hpp>
#include <disccover/solvers/points/detail/place.hpp>

namespace disccover::detail {

/// Points laid out in a plane, for the planar searches. What a disc holds here, one holds on the
/// surface too.
class Chart {
 public:
  virtual ~Chart() = default;

  [[nodiscard]] virtual const Cloud& cloud() const = 0;
  /// The greatest part of the radius that a disc here may lose against one on the surface. Where
  /// the chart is in several pieces, a disc across their border is lost whole, so it is 1.
  [[nodiscard]] virtual double loss() const = 0;
  /// The discs on the surface that stand for these.
  [[nodiscard]] virtual Discs lifted(Discs discs) const = 0;

  /// Bounds on the surface: by points that share no disc, and then by weights if those do better.
  [[nodiscard]] virtual LowerBoundClaim far_apart(const Clustering& first) const = 0;
  [[nodiscard]] virtual LowerBoundClaim weighed(const Clustering& first, LowerBoundClaim far_apart,
                                                Budget& budget) const = 0;
};

/// The surface near some points, in space. A longer chord stands for a longer distance.
class Embedding {
 public:
  virtual ~Embedding() = default;

  [[nodiscard]] virtual Place place_of(const PointSet& points, std::size_t index) const = 0;
  /// The distance on the surface that a chord stands for, roughly.
  [[nodiscard]] virtual Real true_length(double chord) const = 0;
  [[nodiscard]] virtual Place normal_at(const Place& place) const = 0;
  [[nodiscard]] virtual Place nearest_on_surface(const Place& place) const = 0;
  /// With few decimals, and within about that chord of the place.
  [[nodiscard]] virtual Point point_near(const Place& place, double slack) const = 0;
};

class PointSurface {
 public:
  virtual ~PointSurface() = default;

  /// Discs of that radius, or without `inclusive` of any smaller one.
  [[nodiscard]] virtual Reach reach(const Real& radius, bool inclusive) const = 0;
  /// Radii that differ by less may not be told apart. It is 0 where distances are exact.
  [[nodiscard]] virtual Real resolution() const = 0;
  /// Work beyond the plane's: to check one point, and to list the discs through a pair of them.
  [[nodiscard]] virtual double work_per_point() const = 0;
  [[nodiscard]] virtual double work_per_pair() const = 0;

  /// The points, of which there must be some, must outlive the result.
  [[nodiscard]] virtual std::unique_ptr<Chart> chart(const PointSet& points, const Real& radius,
                                                     const Budget& budget) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Embedding> embedding(const PointSet& points) const = 0;

  /// For each group that is not empty, a centre with few decimals whose disc holds it, if any does.
  [[nodiscard]] virtual PointSet centres(const PointSet& points, const Groups& groups,
                                         const Real& radius, const Budget& budget) const = 0;
  /// The centre of the group's least disc, to within the resolution.
  [[nodiscard]] virtual Point least_centre(const PointSet& points, const Group& group) const = 0;
  /// The least radius at which the centres hold the points, rounded up by at most the resolution.
  [[nodiscard]] virtual Real covering_radius(const PointSet& points,
                                             const PointSet& centres) const = 0;
  /// As the verifier's `heaviest_discs`. Empty where it has no such check.
  [[nodiscard]] virtual std::vector<std::int64_t> fullest_discs(
      const PointSet& points, const std::vector<std::int64_t>& weights, const Real& radius,
      std::int64_t enough, double box_side) const = 0;
};

const PointSurface& plane_surface();

}  // namespace disccover::detail
