// What the readers of each format share.
#pragma once

#include <map>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/io/read.hpp>

namespace disccover::detail {

inline constexpr std::size_t kMaxNesting = 64;
inline constexpr std::size_t kNowhere = std::string_view::npos;

enum class Wanted : std::uint8_t { kRegion, kPoints, kSites, kDiscs };

/// What a reader found: the numbers as written, easting first, and all that the file says of them.
struct Geometry {
  std::vector<Polygon> polygons;
  /// Those of `polygons` that have arcs, by index. There they have only the points that were
  /// written.
  std::map<std::size_t, CurvedPolygon> curved;
  std::vector<Ring> paths;  ///< A curved line has an empty one.
  PointTable table;
  std::size_t empty_features = 0;
  std::size_t shared_weights = 0;  ///< Features whose several points take one weight each.

  bool is_table = false;
  bool has_layers = false;
  bool is_drawing = false;  ///< Its closed paths are outlines, even beside polygons.
  std::string origin;       ///< The columns or the layer.

  std::string crs;  ///< A code, or WKT, where the input names one.
  /// The format or the header says that it holds longitude and latitude, or that it does not.
  std::optional<bool> geographic;
  std::optional<Real> metres;    ///< In the coordinates' unit, where the input names one.
  bool radii_in_metres = false;  ///< Otherwise they are in the coordinates' unit.
  Real radius_unit = 1;          ///< The metres in the unit in which such radii were written.
  std::string other_unit;        ///< A value beside the radii that is no unit of length.
  /// It has the form of disccover's own output for the ground, which is in WGS 84 and metres.
  bool is_ground_output = false;
  /// How the numbers are written on the sky, where the input says.
  std::optional<SkyNotation> sky;
};

inline void note(const ReadOptions& options, const std::string& text) {
  if (options.note) options.note(text);
}
/// A note for each of `columns` and `layer` that was given, and that this input has no use for.
void note_unused(const ReadOptions& options, const Geometry& geometry);
/// Refuses a second coordinate system.
void name_crs(Geometry& geometry, const std::string& crs);

/// Moves the points, and the vertices of the polygons.
void map_places(Geometry& geometry, const std::function<Point(const Point&)>& map);

/// Adds the shapes of one cell or feature.
void append(Geometry& geometry, Geometry own);

/// The layer that was asked for, or else the one that holds what is wanted. Where layers only group
/// the features of one map, `takes_all` takes them together.
std::vector<std::size_t> choose_layers(const std::vector<std::string>& names,
                                       const std::function<bool(std::size_t)>& holds_wanted,
                                       bool takes_all, const ReadOptions& options, Wanted wanted);
bool holds(const Geometry& geometry, Wanted wanted);

/// Takes out the paths that close, alone or end to end, as rings.
std::vector<Ring> take_closed(std::vector<Ring>& paths);

bool is_wkt(std::string_view text);
Geometry parse_wkt(std::string_view text);
/// GeoJSON, its lines, TopoJSON, or records.
Geometry parse_geojson(std::string_view text, const ReadOptions& options, Wanted wanted);

/// Delimited text or TSPLIB.
Geometry parse_table(std::string_view text, const ReadOptions& options, Wanted wanted);
/// Lines of bracketed tuples, or the rows of a LaTeX table, as a plain table on the same lines.
std::optional<std::string> pasted_table(std::string_view text, const ReadOptions& options);
/// A note where a title or a comment speaks of a radius that the discs lack, or of a unit.
void note_remarks(std::string_view text, const Geometry& discs, const ReadOptions& options);
/// A line for `parse_table`.
std::string table_row(const std::vector<std::string>& cells);
bool is_poly(std::string_view text);
Geometry parse_poly(std::string_view text, const ReadOptions& options);

/// Valid parts, with a note for each fault. Throws for a gross crossing, unless told to repair.
std::vector<Polygon> repaired(std::vector<Polygon> parts, const ReadOptions& options);

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
/// The start of a user's text, fit for a one-line message.
std::string excerpt(std::string_view text, std::size_t most = 40);

}  // namespace disccover::detail
