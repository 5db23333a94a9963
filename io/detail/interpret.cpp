// From what a format's reader found to the region or the points that were meant.

#include <fmt/format.h>

#include <disccover/core/detail/invalid_parts.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/geodesy/detail/unwrap.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/input.hpp>
#include <disccover/io/detail/plausibility.hpp>
#include <disccover/io/detail/point_weights.hpp>

namespace disccover::detail {
namespace {

// A table without a geometry column is one ring.
void take_table_as_ring(Geometry& geometry) {
  const PointSet points = std::exchange(geometry.table.points, {});
  if (points.empty()) throw InputError("the table has no vertices");
  check_limit(points.size(), kMaxVertices, "vertices in a region");
  Ring& ring = geometry.polygons.emplace_back().rings.emplace_back();
  ring.reserve(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) ring.push_back(points[i]);
}

void find_polygons(Geometry& geometry, const ReadOptions& options) {
  if (!options.edges.empty() && options.edges != "drawn" && options.edges != "short")
    throw InputError("--edges takes drawn or short");
  if (geometry.is_table) take_table_as_ring(geometry);
  if (options.geographic && !geometry.curved.empty())
    throw InputError(
        "arcs are read in the plane only; leave the radius's unit out, or replace them by edges, "
        "as `ogr2ogr -nlt CONVERT_TO_LINEAR` does");
  if (!geometry.polygons.empty() && !geometry.is_drawing) return;
  std::vector<Ring> rings = take_closed(geometry.paths);
  if (!rings.empty())
    note(options, fmt::format("took {} closed path(s) as outlines, with all that each encloses",
                              rings.size()));
  for (Ring& ring : rings) geometry.polygons.push_back({{std::move(ring)}});
}

// Says what there is, now that it is in the command's frame.
void describe_input(const Input& input) {
  const ReadOptions& options = input.options;
  if (!options.note && !options.on_file) return;
  const Geometry& geometry = input.geometry;
  const Extent extent(geometry);
  if (!input.is_in_memory) note_doubtful_units(geometry, extent, options);
  if (input.file.empty() || !options.on_file || !extent.box) return;
  const bool is_ra = geometry.table.sky && geometry.table.sky != SkyNotation::kLongitude;
  options.on_file(fmt::format("{} {}{}{}; {} {:.9g} to {:.9g}, {} {:.9g} to {:.9g}", input.count,
                              input.wanted == Wanted::kRegion ? "polygon(s)" : "point(s)",
                              geometry.origin.empty() ? "" : " from ", geometry.origin,
                              is_ra                ? "right ascensions in degrees"
                              : options.geographic ? "longitudes"
                                                   : "x from",
                              extent.box->lower.x, extent.box->upper.x,
                              is_ra                ? "declinations"
                              : options.geographic ? "latitudes"
                                                   : "y from",
                              extent.box->lower.y, extent.box->upper.y),
                  is_crs_code(geometry.crs) ? geometry.crs : "");
}

std::vector<Polygon> on_the_globe(std::vector<Polygon> parts, const ReadOptions& options) {
  std::array<bool, 2> noted = {};
  const auto on_long_edge = [&](const Point& from, const Point& to, bool is_short) {
    if (!options.edges.empty() || std::exchange(noted.at(is_short ? 1 : 0), true)) return;
    note(options,
         fmt::format("the edge from {} to {}, and any like it, is taken {}; --edges {} takes "
                     "the other way",
                     describe(from), describe(to),
                     is_short ? options.on_sky ? "the short way" : "the short way, across 180°"
                              : "as drawn, the long way",
                     is_short ? "drawn" : "short"));
  };
  const auto outline_of = [&](Ring ring) {
    return outline(repaired({{{std::move(ring)}}}, options));
  };
  const int longest = options.edges.empty() ? 270 : options.edges == "short" ? 180 : 720;
  return unwrapped(std::move(parts), {longest, on_long_edge, outline_of});
}

// The parts without arcs are repaired as usual.
Region with_arcs(Geometry& geometry, const ReadOptions& options) {
  std::vector<CurvedPolygon> parts;
  std::vector<Polygon> straight;
  for (std::size_t k = 0; k < geometry.polygons.size(); ++k) {
    const auto curved = geometry.curved.find(k);
    curved != geometry.curved.end() ? parts.push_back(std::move(curved->second))
                                    : straight.push_back(std::move(geometry.polygons[k]));
  }
  for (const Polygon& part : repaired(std::move(straight), options)) {
    CurvedPolygon& same = parts.emplace_back();
    for (const Ring& ring : part.rings) {
      same.rings.emplace_back();
      for (const Point& p : ring) same.rings.back().push_back({p, {}});
    }
  }
  return curved_region(std::move(parts));
}

}  // namespace

Input input_of(Geometry geometry, const ReadOptions& options, Wanted wanted) {
  note_unused(options, geometry);
  const bool land = wanted == Wanted::kRegion;
  if (land) find_polygons(geometry, options);
  const PointTable& table = geometry.table;
  const std::size_t kept = land ? geometry.polygons.size() : table.points.size();
  const std::size_t others = land ? table.points.size() : geometry.polygons.size();
  const std::size_t lines = geometry.paths.size();
  if (kept == 0 && others > 0)
    throw InputError(land ? "expected polygons, and found a point; `points` covers point sets"
                          : "expected points, and found a polygon");
  if (kept == 0 && lines > 0)
    throw InputError(
        land ? "expected polygons or closed paths, and found only lines that do not close"
             : "expected points, and found only lines");
  if (others + lines > 0)
    note(options, fmt::format("took the {} {}, and skipped {} {} and {} line(s)", kept,
                              land ? "polygon(s)" : "point(s)", others,
                              land ? "point(s)" : "polygon(s)", lines));
  if (!geometry.other_unit.empty())
    note(options,
         fmt::format("the unit '{}' is no known length, so it is not applied to the radius",
                     geometry.other_unit));
  if (geometry.empty_features > 0)
    note(options, fmt::format("{} feature(s) have no geometry", geometry.empty_features));
  land ? void(geometry.table = {}) : geometry.polygons.clear();
  if (!options.id_column.empty() && options.with_ids && table.id_name.empty() &&
      !table.points.empty())
    throw InputError(fmt::format("no point has the property '{}', which --id-column names",
                                 excerpt(options.id_column)));
  if (!table.radii.empty() && table.radii.size() != table.points.size())
    throw InputError("some points have the property \"r\" or another radius, and some have not");
  check_weights(geometry, options, wanted);
  return {.options = options,
          .wanted = wanted,
          .uses_radii = wanted == Wanted::kDiscs,
          .geometry = std::move(geometry),
          .count = kept};
}

Region region_of(Input input) {
  if (input.shape) return std::move(*input.shape);
  describe_input(input);
  return about(input, [&] {
    Geometry& geometry = input.geometry;
    if (!geometry.curved.empty()) return with_arcs(geometry, input.options);
    if (input.options.geographic)
      geometry.polygons = on_the_globe(std::move(geometry.polygons), input.options);
    try {
      return Region(std::move(geometry.polygons));
    } catch (const InvalidParts& refused) {
      return Region(repaired(std::move(*refused.parts), input.options));
    }
  });
}

PointTable points_of(Input input) {
  describe_input(input);
  return std::move(input.geometry.table);
}

}  // namespace disccover::detail
