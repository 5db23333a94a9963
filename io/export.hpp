// A certificate's discs for other programs.
#pragma once

#include <string>

#include <disccover/core/certificate.hpp>

namespace disccover {

struct Export {
  std::string text;
  /// Some number has no finite decimals. Then its radius was rounded up, by at most 1e-12 of
  /// itself, so that the discs as printed still cover. KML and GeoPackage store doubles, which
  /// can take more: see docs/maps.md.
  bool rounded = false;
};

/// `x,y,r`, or `lon,lat,r` on the ground. On the sky, places are in the certificate's notation, and
/// r is in degrees: see docs/sky.md.
Export to_csv(const Certificate& certificate);

/// A point with the property `r` for each disc, or with `outlines` a polygon that holds the disc.
Export to_geojson(const Certificate& certificate, bool outlines = false);

/// One CSV field that a spreadsheet shows as this text, and does not run as a formula.
std::string csv_field(std::string_view text);

}  // namespace disccover
