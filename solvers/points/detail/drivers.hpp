// The drivers for point sets. They work on any surface, and take a request that is valid.
#pragma once

#include <disccover/solvers/detail/certify.hpp>
#include <disccover/solvers/points/detail/surface.hpp>

namespace disccover::detail {

/// The fewest discs for all the points or a share of them, or the most points for a number of
/// discs.
Answer cover_points(const Request& request, const PointSurface& surface);
/// The least radius.
Answer solve_p_centre(const Request& request, const PointSurface& surface);

/// A region as the verifier sees it: in one plane, or in several.
struct Flattening {
  struct Sheet {
    Region region;
    Real radius;
    std::function<Point(const Point&)> to_plane;
    std::function<Point(const Point&)> from_plane;
  };
  std::vector<Sheet> sheets;
  /// A site that is this near to a point on the surface covers it in its sheet.
  Real sure_radius;
  Real radius_in_coordinates;  ///< Roughly.
  std::optional<Ground> ground = {};
  double work_to_check = 1e-3;
};
/// For a region in the plane.
Flattening as_it_is(const Request& request);
/// The fewest sites for a region that is not empty.
Answer cover_from_sites(Request request, const PointSurface& surface, const Flattening& flattening);

inline constexpr const char* kTooDense =
    "the points are too dense to list every candidate disc, which a proof by branch and cut needs";

}  // namespace disccover::detail
