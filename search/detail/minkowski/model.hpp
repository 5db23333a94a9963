#pragma once

#include <disccover/core/detail/boundary.hpp>
#include <disccover/search/tile.hpp>

namespace disccover::detail {

/// A region and a tile in the units that placements use: the radius is 1 and the pivot is at 0.
class Model {
 public:
  /// Requires a non-empty region and radius > 0.
  Model(const Region& region, const Real& radius, Tile tile);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  [[nodiscard]] const Tile& tile() const { return tile_; }
  [[nodiscard]] const Polygon& outline() const { return outline_; }
  [[nodiscard]] const Boundary& boundary() const { return boundary_; }
  /// False where the outline only encloses the region: it is curved, or its field is large.
  [[nodiscard]] bool exact() const { return exact_; }
  /// No vertex is farther from the pivot.
  [[nodiscard]] double reach() const { return reach_; }
  /// In the region's own coordinates.
  [[nodiscard]] const Point& pivot() const { return pivot_; }
  /// The tiles' centres under a placement, in the region's own coordinates.
  [[nodiscard]] Lattice lattice(const Placement& placement) const;

 private:
  Polygon prepare(const Region& region);

  Tile tile_;
  Real unit_;
  Point pivot_;
  bool exact_ = false;
  double reach_ = 0;
  Polygon outline_;
  Boundary boundary_;
};

}  // namespace disccover::detail
