#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/solvers/points/detail/surface.hpp>
#include <disccover/verify/cover.hpp>
#include <disccover/verify/detail/centre_boxes.hpp>

namespace disccover::detail {
namespace {

class PlaneChart : public Chart {
 public:
  PlaneChart(const PointSet& points, const Real& radius, const Budget& budget)
      : cloud_(points, radius, budget) {}

  [[nodiscard]] const Cloud& cloud() const override { return cloud_; }
  [[nodiscard]] double loss() const override { return 0; }
  [[nodiscard]] Discs lifted(Discs discs) const override { return discs; }
  [[nodiscard]] LowerBoundClaim far_apart(const Clustering& first) const override {
    return separated_bound(cloud_, first);
  }
  [[nodiscard]] LowerBoundClaim weighed(const Clustering& first, LowerBoundClaim far_apart,
                                        Budget& budget) const override {
    return weighted_bound(cloud_, first, std::move(far_apart), budget);
  }

 private:
  Cloud cloud_;
};

// Measured from the first point, in a unit near the points' extent.
class PlaneEmbedding : public Embedding {
 public:
  explicit PlaneEmbedding(const PointSet& points) : origin_(points[0]) {
    const Box<Real> box = outer_box(points.size(), [&](std::size_t i) {
      return PointAt{points, i};
    });
    const Real size = box.upper.x - box.lower.x + box.upper.y - box.lower.y;
    if (size > 0) unit_ = power_of_two_below(size);
    rough_origin_ = to_double(origin_);
    rough_unit_ = to_double(unit_);
    doubles_suffice_ =
        rough_unit_ > 1e-100 && rough_unit_ < 1e100 && length(rough_origin_) < 1e3 * rough_unit_;
  }

  [[nodiscard]] Place place_of(const PointSet& points, std::size_t index) const override {
    Point2d p = (middle(PointAt{points, index}.ball()) - rough_origin_) / rough_unit_;
    if (!doubles_suffice_ || !(length(p) < 1e9)) p = to_double((points[index] - origin_) / unit_);
    return {std::clamp(p.x, -1e100, 1e100), std::clamp(p.y, -1e100, 1e100), 0};
  }
  [[nodiscard]] Real true_length(double chord) const override {
    return unit_ * Real::from_double(chord);
  }
  [[nodiscard]] Place normal_at(const Place& /*place*/) const override { return {0, 0, 1}; }
  [[nodiscard]] Place nearest_on_surface(const Place& place) const override { return place; }
  [[nodiscard]] Point point_near(const Place& place, double slack) const override {
    return rounded(origin_ + from_doubles({place[0], place[1]}) * unit_,
                   power(10, -places_for(true_length(slack))));
  }

 private:
  Point origin_;
  Real unit_ = 1;
  Point2d rough_origin_;
  double rough_unit_;
  bool doubles_suffice_;
};

class PlaneSurface : public PointSurface {
 public:
  [[nodiscard]] Reach reach(const Real& radius, bool inclusive) const override {
    return {.radius = radius, .inclusive = inclusive};
  }
  [[nodiscard]] Real resolution() const override { return 0; }
  [[nodiscard]] double work_per_point() const override { return 0; }
  [[nodiscard]] double work_per_pair() const override { return 0; }

  [[nodiscard]] std::unique_ptr<Chart> chart(const PointSet& points, const Real& radius,
                                             const Budget& budget) const override {
    return std::make_unique<PlaneChart>(points, radius, budget);
  }
  [[nodiscard]] std::unique_ptr<Embedding> embedding(const PointSet& points) const override {
    return std::make_unique<PlaneEmbedding>(points);
  }

  [[nodiscard]] PointSet centres(const PointSet& points, const Groups& groups, const Real& radius,
                                 const Budget& budget) const override {
    if (groups.empty()) return {};
    const Cloud cloud(points, radius, budget);
    PointSet result;
    for (const Group& group : groups) {
      if (!group.empty()) PointSetAccess::append_point(result, centres_of(cloud, {group}), 0);
    }
    return result;
  }
  [[nodiscard]] Point least_centre(const PointSet& points, const Group& group) const override {
    Ring members;
    for (const std::uint32_t i : group) members.push_back(points[i]);
    return least_enclosing_circle(convex_hull(std::move(members))).centre;
  }
  [[nodiscard]] Real covering_radius(const PointSet& points,
                                     const PointSet& centres) const override {
    return sqrt(check_cover(points, Discs(centres, 0)).covering_radius_squared.value());
  }
  [[nodiscard]] std::vector<std::int64_t> fullest_discs(const PointSet& points,
                                                        const std::vector<std::int64_t>& weights,
                                                        const Real& radius, std::int64_t enough,
                                                        double box_side) const override {
    return heaviest_discs(points, weights, radius, enough, box_side);
  }
};

}  // namespace

const PointSurface& plane_surface() {
  static const PlaneSurface plane;
  return plane;
}

}  // namespace disccover::detail
