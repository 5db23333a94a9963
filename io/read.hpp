// Regions, points and discs from files or text. docs/input.md describes the formats. Everything
// here throws `InputError`, naming the cause and the place.
#pragma once

#include <functional>
#include <string>

#include <disccover/core/certificate.hpp>

namespace disccover {

struct ReadOptions {
  /// Coordinates are degrees: an edge may cross 180°, and a ring may hold a pole.
  bool geographic = false;
  /// "X,Y" or "X,Y,R": a table's columns, by name or by number from 1. Or one that holds both.
  std::string columns = {};
  /// The column or property that names each point, by name or number; found by itself if empty.
  std::string id_column = {};
  /// Whether `PointTable` keeps names and line numbers.
  bool with_ids = false;
  /// Hears of anything that was skipped or assumed.
  std::function<void(const std::string&)> note = {};
  /// Take a ring however it crosses itself. Small faults are repaired without it.
  bool repair = false;
  /// An edge over 180° of longitude: "drawn", "short", or if empty, as drawn up to 270°.
  std::string edges = {};
  /// A code such as "EPSG:27700", for input that names no coordinate system.
  std::string crs = {};
  /// In a format that has layers or sheets.
  std::string layer = {};
  /// Hears what a file held, in a line, and the code of its coordinate system, if it has one.
  std::function<void(const std::string& summary, const std::string& crs)> on_file = {};
  /// Of text that is neither UTF-8 nor UTF-16, such as "Shift-JIS" or "GBK". If empty, it is
  /// guessed.
  std::string encoding = {};
  /// The column, by name or number, or the property that gives each point its weight.
  std::string weight_column = {};
  /// Coordinates are on the sky, and are brought to degrees. This implies `geographic`.
  bool on_sky = false;
  /// "degrees" or "hours", for right ascensions in an input that does not say. By default degrees.
  std::string ra_unit = {};
};

struct PointTable {
  PointSet points;
  std::string id_name;  ///< Empty where the input names no points.
  std::vector<std::string> ids;
  std::vector<std::size_t> lines;  ///< For a table.
  std::vector<Real>
      radii;  ///< From `read_discs` alone: in the coordinates' unit, or metres on the ground.
  /// With a `weight_column`, one for each point: rational, and not negative.
  std::vector<Real> weights = {};
  /// On the sky: how the input wrote its places. Here they and the radii are degrees.
  std::optional<SkyNotation> sky = {};
};

/// `source` is a file, "-", WKT itself, or a named shape such as `rect:20,1`.
Region read_region(const std::string& source, const ReadOptions& options = {});
/// The same, or `annulus:INNER,OUTER[,DX,DY]`.
Container read_container(const std::string& source, const ReadOptions& options = {});
/// `source` is a file, "-" or WKT itself.
PointTable read_points(const std::string& source, const ReadOptions& options = {});
/// Centres with any radii that are given. A certificate serves too.
PointTable read_discs(const std::string& source, const ReadOptions& options = {});

/// The same from a file's content.
Region parse_region(std::string_view text, const ReadOptions& options = {});
PointTable parse_points(std::string_view text, const ReadOptions& options = {});

struct Radius {
  Real value;  ///< In metres on the ground, and degrees on the sky.
  bool on_ground = false;
  bool on_sky = false;
};
/// A positive number, alone or with the unit m, km, mi, nmi, ft, deg, arcmin or arcsec.
Radius parse_radius(std::string_view text);

namespace detail {
/// A number, or a percentage such as 90%.
Real parse_share(std::string_view text);
}  // namespace detail

}  // namespace disccover
