#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/json_records.hpp>
#include <disccover/io/detail/lengths.hpp>
#include <disccover/io/detail/point_weights.hpp>
#include <disccover/io/detail/sky.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/detail/topology.hpp>

namespace disccover::detail {
namespace {

bool is_text(const std::optional<Json>& value) {
  return value && (value->kind() == Json::Kind::kString || value->kind() == Json::Kind::kNumber);
}

// TopoJSON has the same geometries, with arcs in place of lists of positions. Each is a feature
// too.
class GeoJsonReader {
 public:
  GeoJsonReader(const ReadOptions& options, Wanted wanted, const Topology* topology = nullptr)
      : options_(options), wanted_(wanted), topology_(topology) {
    // Features repeat their properties' names, and one note on those is enough.
    once_.note = [this, said = std::set<std::string>()](const std::string& text) mutable {
      if (said.insert(text).second) note(options_, text);
    };
    once_.geographic = options.geographic;
    once_.on_sky = options.on_sky;
  }

  Geometry read(const Json& root) {
    result_.geographic = true;
    if (root.kind() == Json::Kind::kArray) {
      root.for_each([&](const Json& item) { object(item); });
    } else {
      object(root);
      if (const auto ground = root.find("ground");
          ground && ground->kind() == Json::Kind::kBool && ground->boolean()) {
        name_crs(result_, kWgs84);
        result_.radii_in_metres = true;
      }
      if (const auto sky = root.find("sky"); is_text(sky) && notation_named(sky->text()))
        result_.sky = sky->text() == "longitude" ? SkyNotation::kLongitude : SkyNotation::kDegrees;
      if (wanted_ == Wanted::kDiscs && topology_ == nullptr)
        read_common_radius(root, options_, result_);
    }
    return std::move(result_);
  }

 private:
  void point(const Json& value) {
    PointTable& table = result_.table;
    if (topology_ != nullptr) {
      table.points.push_back(topology_->point(value));
    } else {
      const std::vector<Json> items = position_of(value);
      for (const int axis : {0, 1}) PointSetAccess::append_text(table.points, items[axis].text());
    }
    check_limit(table.points.size(), kMaxPoints, "points");
    if (radius_text_) radius_->add(*radius_text_, unit_, result_);
    if (options_.with_ids) table.ids.push_back(id_);
  }

  Ring path(const Json& positions) {
    Ring ring;
    if (topology_ != nullptr) {
      ring = topology_->path(positions);
    } else {
      check_limit(vertices_ + positions.size(), kMaxVertices, "vertices in a region");
      positions.for_each([&](const Json& item) {
        const std::vector<Json> items = position_of(item);
        ring.push_back({items[0].number(), items[1].number()});
      });
    }
    check_limit(vertices_ += ring.size(), kMaxVertices, "vertices in a region");
    return ring;
  }

  void line(const Json& positions) {
    result_.paths.push_back(wanted_ == Wanted::kRegion ? path(positions) : Ring());
  }

  void polygon(const Json& value) {
    Polygon& part = result_.polygons.emplace_back();
    value.for_each([&](const Json& positions) {
      const Ring& ring = part.rings.emplace_back(path(positions));
      if (!ring.empty() && ring.front() != ring.back())
        positions.fail("the ring is not closed: its last position must repeat its first");
    });
  }

  void read_radius(const Json& properties) {
    Fields keys;
    std::vector<std::optional<Json>> values;
    properties.for_each_member([&](std::string_view key, const Json& value) {
      keys.push_back(key);
      values.emplace_back(value);
    });
    if (keys != keys_) radius_ = RadiusField::among(keys_ = keys, once_);
    result_.is_ground_output = keys == Fields{"disc", "r"};
    if (!radius_ || !is_text(values[radius_->index])) return;
    radius_text_ = values[radius_->index]->text();
    unit_ = radius_->unit_index && is_text(values[*radius_->unit_index])
                ? values[*radius_->unit_index]->text()
                : "";
  }

  void read_properties(const Json& value) {
    std::optional<Json> properties = value.find("properties");
    if (properties && properties->kind() != Json::Kind::kObject) properties.reset();
    const auto property = [&](std::string_view key) {
      return properties ? properties->find(key) : std::nullopt;
    };
    radius_text_.reset();
    if (properties && wanted_ == Wanted::kDiscs) read_radius(*properties);
    const std::string key = !options_.id_column.empty()          ? options_.id_column
                            : value.find("id") || property("id") ? "id"
                                                                 : "name";
    const std::optional<Json> id = property(key) ? property(key) : value.find(key);
    id_ = is_text(id) ? id->text() : "";
    if (is_text(id) && options_.with_ids) result_.table.id_name = key;
  }

  // Weighs the points that a feature has added.
  void weigh(const Json& feature) {
    Fields keys;
    std::vector<Json> values;
    if (const auto all = feature.find("properties"); all && all->kind() == Json::Kind::kObject) {
      all->for_each_member([&](std::string_view key, const Json& value) {
        keys.push_back(key);
        values.push_back(value);
      });
    }
    try {
      const Json& value = values[weight_property(keys, options_)];
      if (!is_text(value) && value.kind() != Json::Kind::kNull)
        throw InputError("the weight is not a number");
      const std::string_view text = is_text(value) ? value.text() : "null";
      add_weight(parse_weight(text, text), result_);
    } catch (const InputError& error) {
      feature.fail(error.what());
    }
  }

  void object(const Json& value) {
    const PointTable& table = result_.table;
    shapes(value);
    if (depth_ == 0 && has_weights(options_, wanted_) && table.weights.size() < table.points.size())
      weigh(value);
  }

  // Within a feature, whose weight its points take.
  void geometry(const Json& value) {
    ++depth_;
    object(value);
    --depth_;
  }

  void shapes(const Json& value) {
    if (value.kind() == Json::Kind::kNull || value["type"].kind() == Json::Kind::kNull)
      return void(++result_.empty_features);
    read_crs(value, result_);
    const std::string_view type = value["type"].string();
    if (type == "Feature" || topology_ != nullptr) read_properties(value);
    const auto each = [&](const char* key, void (GeoJsonReader::*take)(const Json&)) {
      value[key].for_each([&](const Json& item) { (this->*take)(item); });
    };
    const char* const paths = topology_ != nullptr ? "arcs" : "coordinates";
    if (type == "FeatureCollection") return each("features", &GeoJsonReader::object);
    if (type == "GeometryCollection") return each("geometries", &GeoJsonReader::object);
    if (type == "Feature") return geometry(value["geometry"]);
    if (type == "Polygon") return polygon(value[paths]);
    if (type == "MultiPolygon") return each(paths, &GeoJsonReader::polygon);
    if (type == "LineString") return line(value[paths]);
    if (type == "MultiLineString") return each(paths, &GeoJsonReader::line);
    if (type == "MultiPoint") return each("coordinates", &GeoJsonReader::point);
    if (type != "Point")
      value.fail(
          fmt::format("expected polygons or points, and found the type \"{}\"", excerpt(type)));
    point(value["coordinates"]);
  }

  const ReadOptions& options_;
  ReadOptions once_;
  Wanted wanted_;
  const Topology* topology_;
  std::size_t vertices_ = 0;
  std::size_t depth_ = 0;  // The features that are open.

  // Of the feature that is being read.
  Fields keys_;
  std::optional<RadiusField> radius_;
  std::optional<std::string_view> radius_text_;
  std::string_view unit_;
  std::string id_;

  Geometry result_;
};

// Each of its objects is a layer.
Geometry read_topology(const Json& root, const ReadOptions& options, Wanted wanted) {
  const Topology topology(root);
  std::vector<std::string> names;
  std::vector<Json> objects;
  root["objects"].for_each_member([&](std::string_view name, const Json& object) {
    names.emplace_back(name);
    objects.push_back(object);
  });
  const auto holds_wanted = [&](std::size_t k) {
    return holds(GeoJsonReader({}, wanted, &topology).read(objects[k]), wanted);
  };
  const std::size_t layer = choose_layers(names, holds_wanted, false, options, wanted)[0];
  Geometry result = GeoJsonReader(options, wanted, &topology).read(objects[layer]);
  read_crs(root, result);
  result.has_layers = true;
  result.origin = fmt::format("the layer '{}'", excerpt(names[layer]));
  return result;
}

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
  if (type_of(root) == "Topology") return read_topology(root, options, wanted);
  bool geojson = is_geojson(root);
  if (root.kind() == Json::Kind::kArray) {
    root.for_each([&](const Json& item) { geojson = geojson || is_geojson(item); });
  } else if (!geojson && root.find("format") && root.find("claims")) {
    root.fail("this looks like a certificate, not GeoJSON");
  }
  return geojson ? GeoJsonReader(options, wanted).read(root)
                 : parse_json_records(root, options, wanted);
}

}  // namespace disccover::detail
