// Centres spread over the whole Earth, with no cuts: an icosahedron's faces are tiled by a
// triangular lattice, and the points then move to shrink the widest circumcircle.
#pragma once

#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/geo_set.hpp>
#include <disccover/search/detail/budget.hpp>

namespace disccover::detail {

/// An edge of the icosahedron is m steps of the lattice, a turn of 60°, and n steps.
struct GridShape {
  int m = 1;
  int n = 0;

  [[nodiscard]] int points() const { return 10 * (m * m + m * n + n * n) + 2; }
};
/// Fejes Tóth's bound for the whole Earth, roughly.
double least_on_sphere(const Body& body, double radius);
/// Those that might cover the Earth at this radius in metres, the smallest first.
std::vector<GridShape> grid_shapes(const Body& body, double radius);

/// The largest with at most that many points, and not far fewer.
std::optional<GridShape> largest_grid(std::size_t points);

struct GeodesicGrid {
  std::vector<Vec<double>> centres;  ///< Longitude and latitude.
  double radius = 0;                 ///< In metres, roughly: where they cover the Earth.
};
/// It stops early once the radius is down to `enough`.
GeodesicGrid geodesic_grid(const Body& body, const GridShape& shape, double enough,
                           const Budget& budget);

/// The centres whose discs may meet the land.
std::vector<Vec<double>> centres_for(const Body& body, const GeoSet& land,
                                     const GeodesicGrid& grid);

}  // namespace disccover::detail
