// Checks anyone's discs, as a file gives them.
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/core/options.hpp>
#include <disccover/verify/cover.hpp>

namespace disccover {

struct DiscsCheck {
  /// The input, the discs and the claim that they cover. In the plane and if `check.covered`, it
  /// passes `verify`.
  Certificate certificate;
  CoverCheck check;
  /// Where no radius was given: the least that covers, rounded up to 17 digits. On the ground it
  /// is within a centimetre, and on the sky within 1e-7 degrees.
  std::optional<Real> least_radius;
  /// Where unequal discs fail: they cover once every radius is multiplied by this. It is the least
  /// such factor, rounded up to 12 digits, or to 5 on the ground or for more than 1,000 discs.
  std::optional<Real> growth_factor = {};
};

/// `input` is a region or a point set. `radii` holds one radius for all, one for each, or none.
DiscsCheck verify(const Certificate::Input& input, const PointSet& centres,
                  const std::vector<Real>& radii, bool on_ground = false);
/// Throws `LimitError`, with the word "undecided", at the time limit or on cancellation.
DiscsCheck verify(const Certificate::Input& input, const PointSet& centres,
                  const std::vector<Real>& radii, bool on_ground, const Options& options);
/// On the sky, where coordinates and radii are degrees. Exports are written in that notation.
DiscsCheck verify(const Certificate::Input& input, const PointSet& centres,
                  const std::vector<Real>& radii, SkyNotation on_sky, const Options& options = {});

namespace detail {
/// The root of a number that is not negative, rounded up to that many significant digits.
Real root_rounded_up(const Real& squared, int digits);
/// The centres' squared covering radius, or a bound on it within that many digits.
Real covering_radius_squared(const Region& region, const PointSet& centres, int digits);
}  // namespace detail

}  // namespace disccover
