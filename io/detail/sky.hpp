// How tables write places and radii on the sky. docs/sky.md has the rules.
#pragma once

#include <disccover/io/detail/header.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

inline bool is_in_hours(SkyNotation notation) {
  return notation == SkyNotation::kHours || notation == SkyNotation::kSexagesimal;
}

/// The degrees in a unit such as `arcmin`, in lower case.
std::optional<Real> degrees_in(std::string_view unit);

/// The columns of right ascension and declination. Throws where they hold only parts of an angle.
std::optional<NamedPair> sky_pair(const Fields& header);
/// What the name of the first coordinate says: degrees, hours or longitude.
std::optional<SkyNotation> notation_in_name(std::string_view name);

/// An angle as in 12:30:45.6, -00 30 00, 12h30m45.6s or 41°16', in its leading unit.
struct SkyAngle {
  Real value;
  bool has_minutes = false;
  bool says_hours = false;
  bool says_degrees = false;
};
/// Nothing for a plain number.
std::optional<SkyAngle> parse_sky_angle(std::string_view cell);

/// A number, or on the sky such an angle. Elsewhere 12:30:45 is more likely a time.
bool looks_like_coordinate(std::string_view cell, const ReadOptions& options);

/// Finds one notation for a column of right ascensions or longitudes.
class SkyColumn {
 public:
  explicit SkyColumn(std::string_view name) : named_(notation_in_name(name)) {}
  /// Throws for a unit other than the column's.
  void add(const SkyAngle& angle, std::string_view cell);
  /// Of that many cells, of which the others were plain numbers. Nothing if none has said.
  [[nodiscard]] std::optional<SkyNotation> notation(std::size_t cells) const;

 private:
  std::optional<SkyNotation> named_;
  std::optional<SkyNotation> found_;
  std::size_t marked_ = 0;
};

/// Its name in a certificate and in GeoJSON.
std::string_view notation_name(SkyNotation notation);
std::optional<SkyNotation> notation_named(std::string_view name);

/// Two columns that read back in that notation.
std::string_view sky_header(SkyNotation notation);
/// From degrees to the unit of the last figure that is written: degrees, hours or seconds.
Point in_written_units(Point place, SkyNotation notation);
/// The cell for a decimal in that unit.
std::string sky_cell(const std::string& decimal, int axis, SkyNotation notation);

}  // namespace disccover::detail
