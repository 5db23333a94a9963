// A geodesic disc turns about a point on its rim. See docs/notes/ground.md.
#pragma once

#include <disccover/geodesy/detail/ellipsoid.hpp>

namespace disccover::detail {

/// Azimuths in degrees, each from -180 to 180.
struct Azimuths {
  enum class Kind { kNone, kAll, kBetween };
  Kind kind = Kind::kAll;
  /// For `kBetween`: clockwise from the first to the second.
  double from = 0;
  double to = 0;
};

/// Contains every azimuth from `pivot` to the centre of a disc of that radius in metres which has
/// `pivot` on its rim and holds `other`. At its ends the disc misses `other` by half a millimetre
/// at most, unless the two places or the centre are nearly opposite.
Azimuths azimuths_holding(const Body& body, const Vec<double>& pivot, const Vec<double>& other,
                          double radius);

}  // namespace disccover::detail
