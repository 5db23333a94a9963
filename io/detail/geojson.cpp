#include <fmt/format.h>

#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/json.hpp>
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
    if (root.find("format")) root.fail("this looks like a certificate, not GeoJSON");
    result_.geographic = true;
    if (const auto crs = root.find("crs"); crs && crs->kind() == Json::Kind::kObject) {
      const auto properties = crs->find("properties");
      const auto name = properties ? properties->find("name") : std::nullopt;
      const std::string_view text = name ? name->string() : "CRS84";
      const std::string_view code = text.substr(text.rfind(':') + 1);
      result_.geographic = code.starts_with("CRS") || (code.size() == 4 && code[0] == '4');
    }
    object(root);
    if (!result_.table.radii.empty() && result_.table.radii.size() != result_.table.points.size()) {
      throw InputError("some points have the property \"r\", and some have not");
    }
    if (skipped_ > 0 && options_.note)
      options_.note(fmt::format("{} feature(s) have no geometry", skipped_));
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
      ++skipped_;
    } else {
      object(geometry);
    }
  }

  void object(const Json& value) {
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
  std::size_t skipped_ = 0;
  Geometry result_;
};

}  // namespace

Geometry parse_geojson(std::string_view text, const ReadOptions& options, bool with_radii) {
  return GeoJsonReader(options, with_radii).read(JsonDocument(text).root());
}

}  // namespace disccover::detail
