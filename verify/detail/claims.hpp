// One check for each kind of claim. A `Fault` says why the check fails, and is empty if it passes.
#pragma once

#include <string>

#include <disccover/core/certificate.hpp>
#include <disccover/core/detail/measure.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/verify/cover.hpp>

namespace disccover::detail {

using Fault = std::optional<std::string>;

/// For any rings without edges of length zero: their edges, and where they wind positively. There
/// must be rings and discs.
CoverCheck check_polygons(const std::vector<Polygon>& parts, const Discs& discs);

/// Without the covering radius, which takes far longer. The witness is the first that is uncovered.
CoverCheck check_one_by_one(const PointSet& points, const Discs& discs, std::optional<Body> body);

/// What one inequality reads of a region.
struct Sizes {
  Interval area;
  Interval length;
  Interval corners;
  Sizes(const Measures& measures, Inequality inequality, long bits);
};
/// For a region that is not empty, and to which it applies.
Interval least_discs(Inequality inequality, const Sizes& sizes, const Real& radius);
bool applies(Inequality inequality, const Measures& measures);
/// The least count that the inequality allows; nothing where its assumption fails.
std::optional<Integer> least_count(Inequality inequality, const Measures& measures,
                                   const Real& radius);

/// For a regular polygon without exact coordinates, false may also mean "too near to tell".
std::function<bool(const Point&)> membership(const Region& region);
/// Settles such a point, or throws `LimitError` with the word "undecided".
bool contains(const RegularPolygon& polygon, const Point& p);

/// The count that the weights prove for discs of this radius, or why they prove nothing. Requires
/// one weight for each point, each from 1 to `unit`.
std::variant<std::size_t, std::string> weighted_bound(const PointSet& points,
                                                      const std::vector<std::int64_t>& weights,
                                                      std::int64_t unit, const Real& radius);

/// These take a validated problem whose shape is the unit disc or a polygon.
CoverCheck check_homothets(const Enclosed& problem, const Discs& discs);
Fault check_contained(const Enclosed& problem, const Discs& discs);
Fault check_apart(const Enclosed& problem, const PointSet& points,
                  const std::vector<std::int64_t>& weights, std::int64_t unit);

Fault check_grid(const Grid& grid, const GridSufficientClaim& claim);
Fault check_grid(const Grid& grid, const GridNecessaryClaim& claim);

}  // namespace disccover::detail
