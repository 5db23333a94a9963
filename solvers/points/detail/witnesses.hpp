// The points of a region that stand for it, when its discs are chosen among sites.
#pragma once

#include <disccover/solvers/points/detail/drivers.hpp>
#include <disccover/solvers/regions/detail/centres_inside.hpp>

namespace disccover::detail {

/// A growing set of points of the region, with the sites that surely reach each.
class Witnesses {
 public:
  /// The region must not be empty. The arguments must outlive this.
  Witnesses(const Request& request, const PointSurface& surface, const PointSet& sites,
            const Flattening& flattening);

  [[nodiscard]] const PointSet& points() const { return points_; }
  /// The points that each site reaches. None is in a kept disc.
  [[nodiscard]] SetSystem sets() const { return holders_.transposed(); }

  /// Adds points that the kept discs and these sites miss, and returns how many.
  std::size_t add_gaps(const Group& chosen, Budget& budget);
  /// Adds a point of the region if they miss it, and returns whether they do.
  bool add_if_missed(const Point& point, const Group& chosen);
  /// Adds sites until they reach every point.
  void complete(Group& chosen) const;

 private:
  struct Plane {
    const Flattening::Sheet& sheet;
    Frame frame;
    Domain domain;
    Points2d kept;
    std::vector<std::optional<Point2d>> sites;  // As far as they have been needed.
  };

  std::size_t add_corners(const Group& chosen, double growth, Budget& budget);
  std::size_t add_missed(const PointSet& candidates, const Group& chosen);
  [[noreturn]] void refuse(const Point& point) const;

  const Request& request_;
  const PointSet& sites_;
  Reach reach_;
  PointIndex site_index_;
  AllowedCentres region_;
  std::vector<Plane> planes_;
  Real step_;  // Of a witness's coordinates.
  PointSet points_;
  SetSystem holders_;  // The sites of each point.
};

}  // namespace disccover::detail
