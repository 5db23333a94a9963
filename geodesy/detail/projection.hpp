// The step from the ellipsoid to the plane. The azimuthal equidistant projection shortens no
// distance, so a cover of the projected input by the projected centres is a cover on the ground.
// See docs/notes/ground.md.
#pragma once

#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/geo_set.hpp>

namespace disccover::detail {

/// Where a place lies, in metres, in the projection about `centre`. It is not rounded.
Vec<double> map_position(const Body& body, const Vec<double>& centre, const Vec<double>& degrees);

class Projection {
 public:
  Projection(const Body& body, const Point& centre);

  /// In metres, to a micrometre.
  [[nodiscard]] Point forward(const Vec<double>& degrees) const;
  /// In degrees, to `places` decimals.
  [[nodiscard]] Point reverse(const Vec<double>& metres, int places) const;
  /// The true image is within `margin` metres of this, less what rounding a centre may cost.
  [[nodiscard]] GeoSet forward(const GeoSet& land, const Real& margin) const;
  /// Whether all the land is within a radian of the centre, as the margin's bound assumes.
  [[nodiscard]] bool is_near(const GeoSet& land) const;

 private:
  Body body_;
  Vec<double> centre_;
};

}  // namespace disccover::detail
