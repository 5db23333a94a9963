// What the readers of each format share.
#pragma once

#include <disccover/algebra/detail/located.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/io/read.hpp>

namespace disccover::detail {

inline constexpr std::size_t kMaxNesting = 64;

struct Geometry {
  std::vector<Polygon> polygons;
  PointTable table;
  bool is_table = false;
  /// The file says that it holds longitude and latitude, or that it does not.
  std::optional<bool> geographic;
};

bool is_wkt(std::string_view text);
Geometry parse_wkt(std::string_view text);
Geometry parse_geojson(std::string_view text, const ReadOptions& options, bool with_radii);
/// Delimited text or TSPLIB.
Geometry parse_table(std::string_view text, const ReadOptions& options, bool with_radii);

/// The region of these parts. A ring that crosses itself only by the rounding of doubles is
/// mended, with a note; any other fault is thrown.
Region mended(std::vector<Polygon> parts, const ReadOptions& options);

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
/// The start of a user's text, fit for a one-line message.
std::string excerpt(std::string_view text, std::size_t most = 40);

}  // namespace disccover::detail
