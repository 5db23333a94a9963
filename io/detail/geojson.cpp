#include <algorithm>

#include <fmt/format.h>

#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/gis.hpp>
#include <disccover/io/detail/json_records.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {
namespace {

bool is_text(const std::optional<Json>& value) {
  return value && (value->kind() == Json::Kind::kString || value->kind() == Json::Kind::kNumber);
}

class GeoJsonReader {
 public:
  GeoJsonReader(const ReadOptions& options, bool with_radii)
      : options_(options), with_radii_(with_radii) {}

  Geometry read(const Json& root) {
    result_.geographic = true;
    if (root.kind() == Json::Kind::kArray) {
      root.for_each([&](const Json& item) { object(item); });
    } else {
      object(root);
    }
    return std::move(result_);
  }

 private:
  static std::vector<Json> position(const Json& value) {
    if (value.size() < 2) value.fail("a position needs two coordinates");
    std::vector<Json> items = value.items(value.size());
    for (const Json& item : items) {
      if (item.kind() != Json::Kind::kNumber) item.fail("a coordinate must be a number");
    }
    return items;
  }

  void point(const Json& value) {
    PointTable& table = result_.table;
    const std::vector<Json> items = position(value);
    for (const int axis : {0, 1}) {
      if (const std::optional<Decimal> decimal = parse_decimal(items[axis].text())) {
        PointSetAccess::append(table.points, *decimal);
      } else {
        PointSetAccess::append(table.points, items[axis].number());
      }
    }
    check_limit(table.points.size(), kMaxPoints, "points");
    if (radius_) table.radii.push_back(*radius_);
    if (options_.with_ids) table.ids.push_back(id_);
  }

  void polygon(const Json& value) {
    Polygon& part = result_.polygons.emplace_back();
    value.for_each([&](const Json& positions) {
      Ring& ring = part.rings.emplace_back();
      check_limit(vertices_ += positions.size(), kMaxVertices, "vertices in a region");
      positions.for_each([&](const Json& item) {
        const std::vector<Json> items = position(item);
        ring.push_back({items[0].number(), items[1].number()});
      });
      if (!ring.empty() && ring.front() != ring.back())
        positions.fail("the ring is not closed: its last position must repeat its first");
    });
  }

  void feature(const Json& value) {
    std::optional<Json> properties = value.find("properties");
    if (properties && properties->kind() != Json::Kind::kObject) properties.reset();
    const auto property = [&](std::string_view key) {
      return properties ? properties->find(key) : std::nullopt;
    };
    radius_.reset();
    for (const char* key : {"radius", "r"}) {
      if (with_radii_ && is_text(property(key))) radius_ = property(key)->number();
    }
    const std::string key = !options_.id_column.empty()          ? options_.id_column
                            : value.find("id") || property("id") ? "id"
                                                                 : "name";
    const std::optional<Json> id = property(key) ? property(key) : value.find(key);
    id_ = is_text(id) ? id->text() : "";
    if (is_text(id) && options_.with_ids) result_.table.id_name = key;
    const Json geometry = value["geometry"];
    if (geometry.kind() == Json::Kind::kNull) {
      ++result_.empty_features;
    } else {
      object(geometry);
    }
  }

  void read_crs(const Json& crs) {
    const auto properties = crs.find("properties");
    for (const char* key : {"name", "code", "href"}) {
      if (const auto name = properties ? properties->find(key) : std::nullopt)
        return name_crs(result_, crs_code(name->text()));
    }
  }

  void object(const Json& value) {
    if (const auto crs = value.find("crs"); crs && crs->kind() == Json::Kind::kObject)
      read_crs(*crs);
    const std::string_view type = value["type"].string();
    if (type == "FeatureCollection")
      return value["features"].for_each([&](const Json& item) { object(item); });
    if (type == "GeometryCollection")
      return value["geometries"].for_each([&](const Json& item) { object(item); });
    if (type == "Feature") return feature(value);
    if (type == "Polygon") return polygon(value["coordinates"]);
    if (type == "MultiPolygon")
      return value["coordinates"].for_each([&](const Json& item) { polygon(item); });
    if (type == "MultiPoint")
      return value["coordinates"].for_each([&](const Json& item) { point(item); });
    if (type == "LineString" || type == "MultiLineString") return void(++result_.lines);
    if (type != "Point")
      value.fail(
          fmt::format("expected polygons or points, and found the type \"{}\"", excerpt(type)));
    point(value["coordinates"]);
  }

  const ReadOptions& options_;
  bool with_radii_;
  std::optional<Real> radius_;
  std::string id_;
  std::size_t vertices_ = 0;

  Geometry result_;
};

std::string_view type_of(const Json& value) {
  const auto type = value.kind() == Json::Kind::kObject ? value.find("type") : std::nullopt;
  return is_text(type) ? type->text() : "";
}

bool is_geojson(const Json& value) {
  const std::string_view type = type_of(value);
  return type == "Feature" || type.ends_with("Collection") || type.ends_with("Polygon") ||
         (!type.empty() && type[0] < 'a' && value.find("coordinates"));
}

// An object on each line becomes a list of them, on the same lines.
std::optional<std::string> lines_as_list(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
  const std::size_t start = text.find_first_not_of(" \t\n\x1E");
  const std::size_t end = text.find('\n', start);
  if (end == std::string_view::npos || text[start] != '{' ||
      !trimmed(text.substr(0, end)).ends_with('}') ||
      std::count(text.begin(), text.begin() + end, '{') !=
          std::count(text.begin(), text.begin() + end, '}'))
    return std::nullopt;
  std::string list = "[";
  char last = 0;
  for (const char c : text) {
    if (c == '\n' && last == '}') list += last = ',';
    if (c != '\x1E') list += c;
    if (c > ' ') last = c;
  }
  return list + "]";
}

}  // namespace

Geometry parse_geojson(std::string_view text, const ReadOptions& options, Wanted wanted) {
  const std::optional<std::string> list = lines_as_list(text);
  const JsonDocument document(list ? *list : text.substr(text.starts_with('\x1E') ? 1 : 0));
  const Json root = document.root();
  if (type_of(root) == "Topology") return parse_topojson(text, options, wanted);
  bool geojson = is_geojson(root);
  if (root.kind() == Json::Kind::kArray) {
    root.for_each([&](const Json& item) { geojson = geojson || is_geojson(item); });
  } else if (!geojson && root.find("format") && root.find("claims")) {
    root.fail("this looks like a certificate, not GeoJSON");
  }
  return geojson ? GeoJsonReader(options, wanted == Wanted::kDiscs).read(root)
                 : parse_json_records(root, options, wanted);
}

}  // namespace disccover::detail
