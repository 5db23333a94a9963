// The ground or the sky, as the point solvers see it. Charts and embeddings are in metres.
// See docs/notes/ground.md.
#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/solvers/ground/detail/drivers.hpp>
#include <disccover/solvers/ground/detail/ground_bound.hpp>
#include <disccover/solvers/ground/detail/least_disc.hpp>
#include <disccover/solvers/ground/detail/margin.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;

// Decimals of a degree that are about a micrometre.
constexpr int kFinestPlaces = 11;

// The points' patches, each in its azimuthal equidistant projection, side by side. That projection
// shortens no distance.
class PatchChart : public Chart {
 public:
  PatchChart(const Body& body, const PointSet& points, const Real& radius, const Budget& budget)
      : body_(body),
        land_(GeoSet::of(points)),
        radius_(radius),
        metres_(body.metres(radius)),
        margin_(margin_at(metres_)),
        patches_(patches_at(body_, land_, metres_)),
        cloud_(laid_out(), std::min(metres_ - margin_, Real(kWidestInPatch)), budget) {}

  [[nodiscard]] const Cloud& cloud() const override { return cloud_; }

  [[nodiscard]] double loss() const override {
    const double angle = farthest_ / body_.mean_radius();
    return patches_.size() > 1 ? 1 : 1 - to_double(cloud_.radius() / metres_) + angle * angle / 6;
  }

  // Rounding moves a centre by less than the margin.
  [[nodiscard]] Discs lifted(Discs discs) const override {
    const int places = places_within(margin_);
    PointSet centres;
    for (std::size_t k = 0; k < discs.size(); ++k) {
      const Point2d at = to_double(discs[k].centre);
      const double patch =
          std::clamp(std::round(at.x / spacing()), 0.0, static_cast<double>(patches_.size() - 1));
      centres.push_back(Projection(body_, patches_[static_cast<std::size_t>(patch)].centre)
                            .reverse({at.x - patch * spacing(), at.y}, places));
    }
    return {std::move(centres), radius_};
  }

  [[nodiscard]] LowerBoundClaim far_apart(const Clustering& /*first*/) const override {
    Bounding found = detail::far_apart(body_, {}, land_, radius_);
    return {found.count, radius_, std::move(found.proof)};
  }

  [[nodiscard]] LowerBoundClaim weighed(const Clustering& /*first*/, LowerBoundClaim far_apart,
                                        Budget& budget) const override {
    if (land_.points.size() > kMostForWeights || budget.spent()) return far_apart;
    Bounding found = weights_on_ground(body_, land_.points, patches_, radius_, budget);
    if (found.count <= far_apart.count) return far_apart;
    return {found.count, radius_, std::move(found.proof)};
  }

 private:
  // Between the patches' centres, so that no disc serves two of them.
  [[nodiscard]] double spacing() const {
    const double radius = std::min<double>(to_double(metres_), kWidestInPatch);
    return 2.2 * std::clamp(2 * radius, kPatchReach, kWidestReach) + 6 * radius;
  }

  const PointSet& laid_out() {
    const double step = spacing();
    std::vector<Point2d> centres;
    for (const Ground::Patch& patch : patches_) centres.push_back(to_double(patch.centre));
    for (std::size_t i = 0; i < land_.points.size(); ++i) {
      const PointAt p = {land_.points, i};
      std::size_t k = 0;
      while (k + 1 < patches_.size() && !box_holds(patches_[k].box, p)) ++k;
      const Point2d at = map_position(body_, centres[k], middle(p.ball()));
      farthest_ = std::max(farthest_, length(at));
      for (const double x : {at.x + step * static_cast<double>(k), at.y})
        PointSetAccess::append(flat_, Decimal{std::llround(x * 1e6), 6});
    }
    return flat_;
  }

  Body body_;
  GeoSet land_;
  Real radius_;
  Real metres_;
  Real margin_;
  std::vector<Ground::Patch> patches_;
  PointSet flat_;
  double farthest_ = 0;  // From a patch's centre.
  Cloud cloud_;
};

// Space is turned so that its last axis points up from the points, on average.
class BodyEmbedding : public Embedding {
 public:
  BodyEmbedding(const Body& body, const PointSet& points) : body_(body) {
    Place sum = {0, 0, 1};
    for (std::size_t i = 0; i < points.size(); i += points.size() / 1000 + 1)
      sum = moved(sum, body_.in_space(to_double(points[i])), 1);
    axes_ = axes_about(sum);
  }

  [[nodiscard]] Place place_of(const PointSet& points, std::size_t index) const override {
    return turned(middle(PointAt{points, index}.ball()));
  }
  [[nodiscard]] Real true_length(double chord) const override {
    const double diameter = 2 * body_.mean_radius();
    return body_.length(Real::from_double(diameter * std::asin(std::min(1.0, chord / diameter))));
  }
  [[nodiscard]] Place normal_at(const Place& place) const override { return place; }
  [[nodiscard]] Place nearest_on_surface(const Place& place) const override {
    return turned(degrees_of(place));
  }
  [[nodiscard]] Point point_near(const Place& place, double /*slack*/) const override {
    return body_.place_near(degrees_of(place), kFinestPlaces);
  }

 private:
  [[nodiscard]] Place turned(const Point2d& degrees) const {
    const Place q = body_.in_space(degrees);
    return {dot(q, axes_[0]), dot(q, axes_[1]), dot(q, axes_[2])};
  }
  [[nodiscard]] Point2d degrees_of(const Place& p) const {
    return body_.on_surface(
        moved(moved(moved({}, axes_[0], p[0]), axes_[1], p[1]), axes_[2], p[2]));
  }

  Body body_;
  std::array<Place, 3> axes_;
};

class EllipsoidSurface : public PointSurface {
 public:
  explicit EllipsoidSurface(const Body& body) : body_(body) {}

  [[nodiscard]] Reach reach(const Real& radius, bool inclusive) const override {
    return {.radius = radius, .inclusive = inclusive, .body = body_};
  }
  [[nodiscard]] Real resolution() const override { return body_.length(ratio(1, 500)); }
  [[nodiscard]] double work_per_point() const override { return kWorkPerPoint; }
  [[nodiscard]] double work_per_pair() const override { return kWorkPerPair; }

  [[nodiscard]] std::unique_ptr<Chart> chart(const PointSet& points, const Real& radius,
                                             const Budget& budget) const override {
    if (body_.metres(radius) < ratio(1, 1000))
      throw LimitError(body_.is_sky()
                           ? "a radius for points on the sky must be at least 1e-8 degrees"
                           : "a radius for points on the ground must be at least 1 mm");
    return std::make_unique<PatchChart>(body_, points, radius, budget);
  }
  [[nodiscard]] std::unique_ptr<Embedding> embedding(const PointSet& points) const override {
    return std::make_unique<BodyEmbedding>(body_, points);
  }

  [[nodiscard]] PointSet centres(const PointSet& points, const Groups& groups, const Real& radius,
                                 const Budget& /*budget*/) const override {
    const double metres = std::min(to_double(body_.metres(radius)), body_.injectivity_radius() * 2);
    // With more slack than a margin, a nearer centre would gain nothing.
    const double enough = metres - to_double(margin_at(body_.metres(radius)));
    PointSet result;
    for (const Group& group : groups) {
      if (group.empty()) continue;
      const GroundDisc disc = least_disc(body_, places_in(points, group), enough);
      const double slack = metres - std::max(disc.radius, enough) - 2 * kRounding;
      result.push_back(body_.place_near(disc.centre, slack > kRounding
                                                         ? places_within(Real::from_double(slack))
                                                         : kFinestPlaces));
    }
    return result;
  }

  [[nodiscard]] Point least_centre(const PointSet& points, const Group& group) const override {
    const GroundDisc disc = least_disc(body_, places_in(points, group), 0);
    return disc.radius == 0 ? points[group[0]] : body_.place_near(disc.centre, kFinestPlaces);
  }

  [[nodiscard]] Real covering_radius(const PointSet& points,
                                     const PointSet& centres) const override {
    const Real radius = covering_length(body_, points, centres, 1000);
    const bool are_centres =
        radius < resolution() && uncovered_points(points, Discs(centres, 0), body_).empty();
    return are_centres ? 0 : radius;
  }

  [[nodiscard]] std::vector<std::int64_t> fullest_discs(
      const PointSet& /*points*/, const std::vector<std::int64_t>& /*weights*/,
      const Real& /*radius*/, std::int64_t /*enough*/, double /*box_side*/) const override {
    return {};
  }

 private:
  static Points2d places_in(const PointSet& points, const Group& group) {
    Points2d places;
    for (const std::uint32_t i : group) places.push_back(middle(PointAt{points, i}.ball()));
    return places;
  }

  Body body_;
};

}  // namespace

std::unique_ptr<PointSurface> ellipsoid_surface(const Body& body) {
  return std::make_unique<EllipsoidSurface>(body);
}

}  // namespace disccover::detail
