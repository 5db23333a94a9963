// The map formats and coordinate systems that GDAL and PROJ handle for us.
#pragma once

#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

/// A Shapefile, a GeoPackage, or a zip archive: KMZ, .xlsx or Shapefiles. Nothing for other files.
std::optional<Geometry> read_binary_map(const std::string& path, const ReadOptions& options,
                                        Wanted wanted);
/// KML or GPX.
Geometry parse_xml_map(std::string_view text, const ReadOptions& options, Wanted wanted);
Geometry parse_topojson(std::string_view text, const ReadOptions& options, Wanted wanted);

/// "EPSG:27700" for any usual spelling of it; other names come back as they are.
std::string crs_code(std::string_view name);
bool is_crs_code(std::string_view name);
/// Brings coordinates in `geometry.crs` to WGS 84 longitude and latitude, with a note.
void to_wgs84(Geometry& geometry, const ReadOptions& options);

/// GeoJSON as the bytes of `kml` or `gpkg`. `crs` is a code, or empty for none.
std::string translated(const std::string& geojson, std::string_view format, const std::string& crs);

}  // namespace disccover::detail
