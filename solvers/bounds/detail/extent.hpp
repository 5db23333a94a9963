// A region's hull, and the directions in which it is narrow. Bounds and methods share them.
#pragma once

#include <optional>

#include <disccover/core/region.hpp>

namespace disccover::detail {

/// Whether the region has corners whose field, with √3, is small enough to take roots over.
bool has_workable_hull(const Region& region);

/// The hull of such a region; for any other that is not empty, a rational hull just around it, or
/// one that touches an ellipse at the ends of its axes.
Ring hull_around(const Region& region);

/// The rectangle around a hull with a side along `direction`: the points
/// x·direction + y·perpendicular(direction) for (x, y) in `box`.
struct Slab {
  Point direction;
  Box<Real> box;

  Slab(const Ring& hull, Point along);
  [[nodiscard]] Real length_squared() const;
  [[nodiscard]] Real width_squared() const;
  /// Lemma 1 of Gul and Cohen, with a ceiling; nothing at a width of two radii or more.
  [[nodiscard]] std::optional<Integer> row_count(const Real& radius) const;
};

Slab narrowest(const Ring& hull);

/// The least `row_count` among the hull's edges, its diameter, and a fine search between them.
std::optional<Slab> best_row(const Ring& hull, const Real& radius);

/// Lemma 4's f, times the length of `normal`: the sum of three widths 60° apart.
Real three_widths(const Ring& hull, const Point& normal);

/// Every direction, up to 60°, in which f is least. Each is normal to an edge.
std::vector<Point> least_three_widths(const Ring& hull);

/// tan(θ/2) for the turn, of 90° at most, that lays `direction` on the x axis.
Real half_tangent_onto_x(const Point& direction);

/// sin β of Theorem 6 of Gul and Cohen, for a positive width in radii.
Real sine_of_beta(const Real& width);

/// Groups of parts, each more than two radii from the others.
std::vector<Region> clusters(const Region& region, const Real& radius);

/// Roughly how many discs a non-empty region takes, as a count by area and one by perimeter.
struct Size {
  double by_area = 0;
  double by_perimeter = 0;
  double vertices = 0;
};
Size size_of(const Region& region, const Real& radius);

}  // namespace disccover::detail
