// A certificate in the format that a file's extension names.
#pragma once

#include <disccover/io/export.hpp>

namespace disccover {

struct SaveOptions {
  /// GeoJSON holds a polygon for each disc instead of its centre.
  bool circles = false;
  /// A drawing marks this point as uncovered.
  std::optional<Point> witness;
  /// Of planar input, as a code such as "EPSG:27700" or as WKT: GeoJSON and GeoPackage name it.
  std::string crs = {};
  /// On a convex polygon or a disc, `svg` and `tex` show the cells and the stressed bars.
  bool show_type = false;
  /// Whether the certificate has passed `verify`. Only then does a drawing say what it proves.
  bool holds = true;
};

/// `format` is `json`, `csv`, `geojson`, `kml`, `gpkg`, `html`, `svg` or `tex`. Throws `InputError`
/// for any other, and for a grid certificate in any but `json`.
Export render(const Certificate& certificate, std::string_view format,
              const SaveOptions& options = {});

/// Writes the file whole or not at all. Returns whether radii were rounded up: see `Export`.
bool save(const Certificate& certificate, const std::string& path, const SaveOptions& options = {});

namespace detail {
/// The extension in lower case, without its dot.
std::string format_of(const std::string& path);

/// Throws `InputError` for one that holds only places on the Earth.
void check_format_on_sky(std::string_view format);

/// Whether the format of that file can hold outlines in place of centres.
bool takes_circles(const std::string& path);

bool is_drawing(const std::string& path);

/// Discs that fail a check leave only as a picture of the fault.
bool may_save(const std::string& path, bool holds);

/// Saves, and returns what the user should be told of the file. Every front writes through this.
std::vector<std::string> save_with_notes(const Certificate& certificate, const std::string& path,
                                         const SaveOptions& options);
}  // namespace detail

}  // namespace disccover
