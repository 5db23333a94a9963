// The WGS 84 ellipsoid and the sky's sphere, through GeographicLib. A place is (longitude,
// latitude) in degrees. docs/notes/ground.md derives the bounds.
#pragma once

#include <array>
#include <numbers>

#include <disccover/core/certificate.hpp>

namespace GeographicLib {  // NOLINT(readability-identifier-naming)
class Geodesic;
}

namespace disccover::detail {

inline constexpr double kRadian = 180 / std::numbers::pi;  ///< In degrees.

/// Metres, which soundness rests on. GeographicLib errs by 15 nm, and results are rounded to 1 µm.
/// This is for a vertex and a centre.
inline constexpr double kRounding = 1e-5;

/// The sky is a sphere of about the Earth's size, so that the same tolerances serve both.
inline constexpr int kMetresInSkyDegree = 100'000;

/// Both throw `InputError`: the first always, the second where the place is out of range.
[[noreturn]] void refuse_degrees(const Vec<double>& p);
void check_degrees(const Vec<double>& p);

Point in_decimals(double x, double y, int places);

/// The shortest path from one place to another. Its azimuth at the start is in degrees.
struct Way {
  double metres = 0;
  double azimuth = 0;
};

/// What places lie on. A *length*, such as any exact radius, is in the unit that users see: metres
/// on the ground, and degrees on the sky. Geodesics and projections are in *metres* on both.
class Body {
 public:
  static constexpr Body earth() { return Body(std::nullopt); }
  static constexpr Body sky(SkyNotation notation = SkyNotation::kDegrees) { return Body(notation); }
  static Body of(const Ground& ground) { return Body(ground.sky); }

  [[nodiscard]] bool is_sky() const { return sky_.has_value(); }
  /// With no patches yet.
  [[nodiscard]] Ground ground() const { return {{}, 0, sky_}; }

  [[nodiscard]] Real metres(const Real& length) const {
    return sky_ ? length * kMetresInSkyDegree : length;
  }
  [[nodiscard]] Real length(const Real& metres) const {
    return sky_ ? metres / kMetresInSkyDegree : metres;
  }

  // Metres. Soundness rests on the first two.
  /// No radius of curvature is greater, and no curvature is over 1.014 times that of such a sphere.
  [[nodiscard]] double greatest_radius() const { return sky_ ? 5.73e6 : 6.4e6; }
  /// Below π times the polar semi-axis. Every geodesic of this length is a shortest path.
  [[nodiscard]] double injectivity_radius() const { return sky_ ? 1.7999e7 : 1.997e7; }
  /// For searches and drawings: of curvature, and the semi-axes.
  [[nodiscard]] double least_radius() const { return sky_ ? kSkyRadius : 6.335e6; }
  [[nodiscard]] double mean_radius() const { return sky_ ? kSkyRadius : 6.371e6; }
  [[nodiscard]] double equatorial_radius() const { return sky_ ? kSkyRadius : 6378137; }
  [[nodiscard]] double polar_radius() const { return sky_ ? kSkyRadius : 6356752.3; }

  [[nodiscard]] const GeographicLib::Geodesic& geodesic() const;
  [[nodiscard]] Way way_between(const Vec<double>& a, const Vec<double>& b) const;
  [[nodiscard]] double metres_between(const Vec<double>& a, const Vec<double>& b) const;
  /// The end of the geodesic that leaves `from` at an azimuth in degrees.
  [[nodiscard]] Vec<double> destination(const Vec<double>& from, double azimuth,
                                        double metres) const;
  /// The length between two places, where it is plain to see: on the sky, along a meridian or the
  /// equator. Between a place and itself it is 0 on the ground too.
  [[nodiscard]] std::optional<Real> exact_length(const Point& a, const Point& b) const;

  /// From the centre, and back to the place above or below.
  [[nodiscard]] std::array<double, 3> in_space(const Vec<double>& degrees) const;
  [[nodiscard]] Vec<double> on_surface(const std::array<double, 3>& p) const;

  /// A place within half a step of that many decimals. A right ascension is from 0 to 360, and has
  /// finite decimals in its notation.
  [[nodiscard]] Point place_near(const Vec<double>& degrees, int places) const;

  // For messages.
  [[nodiscard]] const char* where() const { return sky_ ? "on the sky" : "on the ground"; }
  [[nodiscard]] const char* millimetre() const { return sky_ ? "1e-8 degrees" : "a millimetre"; }

 private:
  static constexpr double kSkyRadius = kMetresInSkyDegree * kRadian;

  explicit constexpr Body(std::optional<SkyNotation> sky) : sky_(sky) {}

  std::optional<SkyNotation> sky_;
};

/// Wherever a body is optional, none stands for the plane.
inline std::optional<Body> body_of(const Certificate& certificate) {
  return certificate.ground ? std::optional(Body::of(*certificate.ground)) : std::nullopt;
}

/// What follows a length in text: nothing, " m" or " deg".
inline const char* unit_of(const Certificate& certificate) {
  return !certificate.ground ? "" : certificate.ground->sky ? " deg" : " m";
}

/// A straight line through the body is no longer than the way over it. This is the line's length
/// between two places from `in_space`, less a bound on its rounding.
double chord_lower(const std::array<double, 3>& a, const std::array<double, 3>& b);

}  // namespace disccover::detail
