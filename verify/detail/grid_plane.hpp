// The plane of a lattice with a rational Gram matrix, in coordinates that keep it rational: the
// lattice point (i, j) is at (i + shear·j, j), and |(x, y)|² is u·u times x² + height·y².
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/core/detail/filter.hpp>

namespace disccover::detail {

class GridPlane {
 public:
  /// Throws `InputError` unless the matrix is rational and positive, and the basis is one.
  explicit GridPlane(const Grid& grid);

  /// From and to the coordinates of the grid's basis.
  [[nodiscard]] Point place(const Point& p) const { return {p.x + shear_ * p.y, p.y}; }
  [[nodiscard]] Point place(LatticeIndex index) const { return place(Point{index.i, index.j}); }
  [[nodiscard]] Point coordinates(const Point& p) const { return {p.x - shear_ * p.y, p.y}; }
  /// A squared length in this plane's unit.
  [[nodiscard]] Real scaled(const Real& squared) const { return squared / unit_; }
  [[nodiscard]] const LazyNumber& height() const { return height_; }
  template <class As, class T>
  [[nodiscard]] T norm(As as, const Vec<T>& p) const {
    return p.x * p.x + as(height_) * p.y * p.y;
  }

  /// The lattice points within √reach of p. Throws `LimitError` beyond `most` of them.
  [[nodiscard]] std::vector<Point> points_near(const Point& p, const Real& reach,
                                               std::size_t most) const;

 private:
  Real unit_;
  Real shear_;
  LazyNumber height_ = known(Real(1));
};

/// The circles across which a set starts or stops covering the disc at a centre, and their
/// arrangement in the cell [0, 1] × [0, 1/2]. The cell's translates and reflections fill the plane.
class GridCells {
 public:
  GridCells(const GridPlane& plane, const Real& radius_squared,
            const std::vector<std::vector<Point>>& sets);
  GridCells(const GridCells&) = delete;
  GridCells& operator=(const GridCells&) = delete;

  /// Where two circles meet, and where one meets a side of the cell or is level.
  [[nodiscard]] const std::vector<LazyPoint>& vertices() const { return vertices_; }
  /// For each lattice point that a circle passes through: the point, and the circle's direction.
  [[nodiscard]] std::vector<std::pair<Point, Point>> tangents() const;
  /// A rational point in every open face.
  [[nodiscard]] std::vector<Point> samples() const;

 private:
  struct Circle {
    LazyPoint centre;
    std::array<Point, 2> through;
  };
  [[nodiscard]] std::vector<LazyPoint> at_radius_from(const LazyPoint& a, const LazyPoint& b) const;
  void add_circles(const std::vector<Point>& set);
  void add_vertices(const Circle& circle);

  const GridPlane& plane_;
  LazyNumber radius_squared_;
  std::vector<Circle> circles_;
  std::vector<LazyPoint> vertices_;
};

/// The samples of `GridCells` that no set serves, in the coordinates of the grid's basis.
std::vector<Point> unserved_centres(const Grid& grid, const GridSufficientClaim& claim);

}  // namespace disccover::detail
