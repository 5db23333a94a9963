// The step from the ellipsoid to the plane. The azimuthal equidistant projection shortens no
// distance, so a cover of the projected input by the projected centres is a cover on the ground.
#pragma once

#include <disccover/verify/detail/claims.hpp>

namespace disccover::detail {

/// An outline or some points, in longitude and latitude.
struct Land {
  Polygon outline;
  PointSet points;

  /// Throws `InputError` where a coordinate cannot be degrees.
  static Land of(const Certificate::Input& input);
  [[nodiscard]] bool empty() const { return outline.rings.empty() && points.empty(); }
  [[nodiscard]] Land within(const Box<Real>& box) const;
};

class Projection {
 public:
  explicit Projection(const Point& centre);

  /// In metres, to a micrometre.
  [[nodiscard]] Point forward(const Vec<double>& degrees) const;
  /// In degrees, to `places` decimals.
  [[nodiscard]] Point reverse(const Vec<double>& metres, int places) const;
  /// The true image is within `margin` of this, less what rounding a centre may cost.
  [[nodiscard]] Land forward(const Land& land, const Real& margin) const;
  /// Whether all the land is within a radian of the centre, as the margin's bound assumes.
  [[nodiscard]] bool is_near(const Land& land) const;

 private:
  Vec<double> centre_;
};

double metres_between(const Vec<double>& a, const Vec<double>& b);

/// Patches that hold the land, with no point more than `reach` metres from its patch's centre.
std::vector<Ground::Patch> patches_for(const Land& land, double reach);

/// Where the planar check fails, the witness is near the input but may be covered on the ground.
CoverCheck check_patches(const Land& land, const Discs& discs, const Ground& ground);

/// A straight line through the Earth is no longer than the way over it. This is the line's length
/// between two places from `in_space`, less a bound on its rounding.
std::array<double, 3> in_space(const Vec<double>& degrees);
double chord_lower(const std::array<double, 3>& a, const std::array<double, 3>& b);
Fault check_apart_on_ground(const PointSet& points, const Real& radius);

}  // namespace disccover::detail
