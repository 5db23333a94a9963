// Brings an input on the sky to degrees. There is one sphere, so no datum is shifted.
#include <algorithm>

#include <fmt/format.h>

#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/input.hpp>
#include <disccover/io/detail/plausibility.hpp>
#include <disccover/io/detail/sky.hpp>

namespace disccover::detail {
namespace {

void refuse_ground_input(const Input& input) {
  const Geometry& geometry = input.geometry;
  if (!input.options.crs.empty())
    throw InputError("--crs is not supported on the sky, which has no projections or datums");
  if (!geometry.crs.empty() && geometry.crs != kWgs84 && !is_near_wgs84(geometry.crs))
    throw InputError(
        fmt::format("this is in {}, and the sky takes no coordinate system of the Earth",
                    crs_title(geometry.crs)));
  if (geometry.crs.empty() && (geometry.geographic == false || geometry.metres))
    throw InputError(
        "the sky needs right ascension and declination, or longitude and latitude, and this input "
        "is in a plane");
  // `lon,lat,r` has metres if disccover wrote it, and may have degrees if a user did.
  const auto is_length = [&](const Real& r) {
    return geometry.radii_in_metres || (geometry.is_ground_output && r > 180);
  };
  if (input.uses_radii && std::ranges::any_of(geometry.table.radii, is_length))
    throw InputError("the radii are lengths on the ground, and the sky needs angles");
}

// What the input says comes before --ra-unit.
SkyNotation notation_of(const Input& input, const Extent& extent) {
  const Geometry& geometry = input.geometry;
  const ReadOptions& options = input.options;
  const std::string& asked = options.ra_unit;
  if (!asked.empty() && asked != "degrees" && asked != "hours")
    throw InputError("--ra-unit takes degrees or hours");
  const std::string name = input.file.empty() ? "the input" : input.file;
  if (!geometry.crs.empty())
    note(options, name + " is on the Earth; its longitudes and latitudes are taken on a sphere");
  if (const auto own = geometry.crs.empty() ? geometry.sky : SkyNotation::kLongitude) {
    const bool hours = is_in_hours(*own);
    if (!asked.empty() && hours != (asked == "hours"))
      note(options, fmt::format("{} says that it is in {}, so --ra-unit is not used for it", name,
                                hours ? "hours" : "degrees"));
    return *own;
  }
  if (asked == "hours" && input.shape)
    throw InputError("a named shape is in degrees, so --ra-unit hours is not supported with it");
  if (asked.empty() && geometry.is_table && extent.box && extent.box->lower.x >= 0 &&
      extent.box->upper.x <= 24)
    note(options, fmt::format("the right ascensions of {} are at most 24, and are taken as "
                              "degrees; if they are hours, pass --ra-unit hours",
                              name));
  return asked == "hours" ? SkyNotation::kHours : SkyNotation::kDegrees;
}

void check_sky_range(const Extent& extent, bool hours) {
  for (const Vec<double>& p : extent.extremes) {
    if (extent.box && !(std::fabs(p.x) <= (hours ? 24 : 360) && std::fabs(p.y) <= 90))
      throw InputError(fmt::format(
          "({:.12g}, {:.12g}) is not on the sky, where the first coordinate is at most {}, and "
          "the second from -90 to 90 degrees",
          p.x, p.y, hours ? "24 hours" : "360 degrees"));
  }
}

}  // namespace

void bring_to_sky(Input& input) {
  Geometry& geometry = input.geometry;
  refuse_ground_input(input);
  if (geometry.table.sky) return;  // It has been read before.
  const Extent extent(geometry);
  const SkyNotation notation = notation_of(input, extent);
  const bool hours = is_in_hours(notation);
  check_sky_range(extent, hours);
  if (hours) map_places(geometry, [](const Point& p) { return Point{15 * p.x, p.y}; });
  geometry.table.sky = notation;
}

}  // namespace disccover::detail
