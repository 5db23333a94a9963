#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/encoding.hpp>
#include <disccover/io/detail/layers.hpp>
#include <disccover/io/detail/lengths.hpp>
#include <disccover/io/detail/point_weights.hpp>

namespace disccover::detail {
namespace {

using Layers = MapFormat::Layers;

// OGR's numbers for the kinds of geometry.
constexpr unsigned kPoint = 1;
constexpr unsigned kLine = 2;
constexpr unsigned kPolygon = 3;
constexpr unsigned kCollection = 7;
constexpr unsigned kLastCurved = 12;
constexpr int kRealField = 2;

// The shortest decimal that gives the double, which is what its author typed.
Real decimal_of(double x) {
  if (!std::isfinite(x)) throw InputError("a number is not finite");
  return parse_number(fmt::format("{}", x));
}

// A workbook stores 8.7 as 8.6999999999999993.
std::string as_typed(std::string_view cell) {
  double x = 0;
  const bool is_double = cell.size() > 16 && cell.find('.') != std::string_view::npos &&
                         std::from_chars(cell.begin(), cell.end(), x).ptr == cell.end();
  return is_double ? fmt::format("{}", x) : std::string(cell);
}

class LayerReader {
 public:
  using Handle = Gdal::Handle;

  LayerReader(const Gdal& gdal, const ReadOptions& options, Wanted wanted, Geometry& result)
      : gdal_(gdal),
        options_(options),
        wanted_(wanted),
        result_(result),
        x_(gdal.function<double, Handle, int>("OGR_G_GetX")),
        y_(gdal.function<double, Handle, int>("OGR_G_GetY")) {}

  template <class Visit>
  void for_each_feature(Handle layer, const Visit& visit) const {
    gdal_.call<void>("OGR_L_ResetReading", layer);
    while (Handle feature = gdal_.call("OGR_L_GetNextFeature", layer))
      visit(gdal_.own(feature, "OGR_F_Destroy").get());
    gdal_.check();
  }

  void read(Handle layer) {
    name_crs(result_, crs_of(gdal_.call("OGR_L_GetSpatialRef", layer)));
    list_fields(layer);
    std::set<std::string> drawn;
    std::size_t labels = 0;
    std::size_t count = 0;
    for_each_feature(layer, [&](Handle feature) {
      ++count;
      if (result_.is_drawing) {
        drawn.insert(text_of(feature, "Layer"));
        if (!options_.layer.empty() && text_of(feature, "Layer") != options_.layer) return;
        if (!text_of(feature, "Text").empty()) return void(++labels);
      }
      const std::size_t before = result_.table.points.size();
      Handle shape = gdal_.call("OGR_F_GetGeometryRef", feature);
      if (shape == nullptr || gdal_.call<int>("OGR_G_IsEmpty", shape) != 0)
        return void(++result_.empty_features);
      add(shape);
      for (std::size_t k = before; k < result_.table.points.size(); ++k) add_fields(feature);
      if (has_weights(options_, wanted_) && result_.table.points.size() > before)
        located([&] { return fmt::format("feature {}", count); }, [&] { weigh(feature); });
    });
    if (!drawn.empty()) choose_layers({drawn.begin(), drawn.end()}, {}, true, options_, wanted_);
    if (labels > 0) note(options_, fmt::format("skipped {} text(s) of the drawing", labels));
  }

  [[nodiscard]] std::string sheet(Handle layer) const {
    std::string text;
    for_each_feature(layer, [&](Handle feature) {
      std::vector<std::string> cells(gdal_.call<int>("OGR_F_GetFieldCount", feature));
      for (int k = 0; k < std::ssize(cells); ++k)
        cells[k] = as_typed(gdal_.call<const char*>("OGR_F_GetFieldAsString", feature, k));
      text += table_row(cells);
    });
    return text;
  }

 private:
  [[nodiscard]] std::string crs_of(Handle system) const {
    if (system == nullptr && Gdal::met_unreadable_system() && options_.crs.empty())
      throw InputError("the layer's coordinate system cannot be read; name it with --crs");
    if (system == nullptr) return {};
    const auto* name = gdal_.call<const char*>("OSRGetName", system);
    if (name != nullptr && std::string_view(name).starts_with("Undefined")) return {};
    // Of a compound system, that is the horizontal part.
    const char* const part = gdal_.call<int>("OSRIsProjected", system) != 0 ? "PROJCS" : "GEOGCS";
    const auto* authority = gdal_.call<const char*>("OSRGetAuthorityName", system, part);
    const auto* number = gdal_.call<const char*>("OSRGetAuthorityCode", system, part);
    if (authority != nullptr && number != nullptr) {
      if (std::string code = crs_code(fmt::format("{}:{}", authority, number)); is_crs_code(code))
        return code;
    }
    char* wkt = nullptr;
    const std::array<const char*, 2> form = {"FORMAT=WKT2_2019"};
    gdal_.call<int>("OSRExportToWktEx", system, &wkt, form.data());
    return static_cast<const char*>(gdal_.own(wkt, "VSIFree").get());
  }

  [[nodiscard]] Point vertex(Handle shape, int k) const {
    return {decimal_of(x_(shape, k)), decimal_of(y_(shape, k))};
  }

  Ring path(Handle line) {
    const int count = gdal_.call<int>("OGR_G_GetPointCount", line);
    check_limit(vertices_ += count, kMaxVertices, "vertices in a region");
    Ring ring;
    for (int j = 0; j < count; ++j) ring.push_back(vertex(line, j));
    return ring;
  }

  void add(Handle shape) {
    if (gdal_.call<int>("OGR_G_IsEmpty", shape) != 0) return;
    const auto kind = gdal_.call<unsigned>("OGR_GT_Flatten",
                                           gdal_.call<unsigned>("OGR_G_GetGeometryType", shape));
    if (kind > kLastCurved)
      throw InputError(fmt::format("a geometry of the type {} cannot be read",
                                   gdal_.call<const char*>("OGR_G_GetGeometryName", shape)));
    if (kind > kCollection) {
      char* wkt = nullptr;
      gdal_.call<int>("OGR_G_ExportToIsoWkt", shape, &wkt);
      return append(result_, parse_wkt(static_cast<const char*>(gdal_.own(wkt, "VSIFree").get())));
    }
    if (kind == kLine)
      return result_.paths.push_back(wanted_ == Wanted::kRegion ? path(shape) : Ring());
    if (kind == kPoint) {
      result_.table.points.push_back(vertex(shape, 0));
      return check_limit(result_.table.points.size(), kMaxPoints, "points");
    }
    if (kind == kPolygon) result_.polygons.emplace_back();
    for (int k = 0; k < gdal_.call<int>("OGR_G_GetGeometryCount", shape); ++k) {
      Handle member = gdal_.call("OGR_G_GetGeometryRef", shape, k);
      kind == kPolygon ? result_.polygons.back().rings.push_back(path(member)) : add(member);
    }
  }

  void list_fields(Handle layer) {
    Handle definition = gdal_.call("OGR_L_GetLayerDefn", layer);
    fields_.clear();
    weight_.reset();
    for (int k = 0; k < gdal_.call<int>("OGR_FD_GetFieldCount", definition); ++k)
      fields_.emplace_back(gdal_.call<const char*>(
          "OGR_Fld_GetNameRef", gdal_.call("OGR_FD_GetFieldDefn", definition, k)));
    if (wanted_ == Wanted::kDiscs) radius_ = RadiusField::among(fields_, options_);
    key_ = gdal_.call<const char*>("OGR_L_GetFIDColumn", layer);
  }

  // Empty where the field is not set.
  [[nodiscard]] std::string text_at(Handle feature, int k) const {
    if (k < 0 || gdal_.call<int>("OGR_F_IsFieldSetAndNotNull", feature, k) == 0) return {};
    if (gdal_.call<int>("OGR_Fld_GetType", gdal_.call("OGR_F_GetFieldDefnRef", feature, k)) ==
        kRealField)
      return fmt::format("{}", gdal_.call<double>("OGR_F_GetFieldAsDouble", feature, k));
    return gdal_.call<const char*>("OGR_F_GetFieldAsString", feature, k);
  }
  [[nodiscard]] std::string text_of(Handle feature, const std::string& name) const {
    if (lower_case(name) == lower_case(key_))
      return std::to_string(gdal_.call<long long>("OGR_F_GetFID", feature));
    return text_at(feature, gdal_.call<int>("OGR_F_GetFieldIndex", feature, name.c_str()));
  }

  void weigh(Handle feature) {
    if (!weight_) weight_ = weight_property(fields_, options_);
    const std::string text = text_at(feature, static_cast<int>(*weight_));
    add_weight(parse_weight(text, text), result_);
  }

  void add_fields(Handle feature) {
    const auto text = [&](std::optional<std::size_t> k) {
      return k ? text_at(feature, static_cast<int>(*k)) : "";
    };
    if (radius_ && !text(radius_->index).empty())
      radius_->add(text(radius_->index), text(radius_->unit_index), result_);
    if (!options_.with_ids) return;
    PointTable& table = result_.table;
    std::string& id = table.ids.emplace_back();
    for (const std::string& name : options_.id_column.empty()
                                       ? std::vector<std::string>{"id", "name", "label"}
                                       : std::vector{options_.id_column}) {
      if (id.empty() && !(id = text_of(feature, name)).empty()) table.id_name = name;
    }
  }

  const Gdal& gdal_;
  const ReadOptions& options_;
  Wanted wanted_;
  Geometry& result_;
  double (*x_)(Handle, int);
  double (*y_)(Handle, int);
  std::size_t vertices_ = 0;

  // Of the layer that is being read.
  Fields fields_;
  std::optional<RadiusField> radius_;
  std::optional<std::size_t> weight_;
  std::string key_;  // The name of its primary key.
};

// GDAL passes text on as it is where a file names no code page, as a DBF need not.
void decode_ids(std::vector<std::string>& ids, const ReadOptions& options) {
  if (std::ranges::all_of(ids, is_utf8)) return;
  constexpr char kSeparator = '\x1F';
  for (std::string& id : ids) std::erase(id, kSeparator);
  const std::string all =
      decode_text(fmt::format("{}", fmt::join(ids, std::string(1, kSeparator))), options);
  std::size_t at = 0;
  for (std::string& id : ids) {
    id = all.substr(at, all.find(kSeparator, at) - at);
    at += id.size() + 1;
  }
}

}  // namespace

Geometry read_layers(const Gdal& gdal, const std::vector<std::string>& paths,
                     const MapFormat& format, const ReadOptions& options, Wanted wanted) {
  std::vector<Gdal::Owned> datasets;
  std::vector<Gdal::Handle> layers;
  std::vector<std::string> names;
  for (const std::string& path : paths) {
    Gdal::Handle dataset =
        datasets.emplace_back(gdal.open(path, format.drivers.data(), format.settings.data())).get();
    for (int k = 0; k < gdal.call<int>("GDALDatasetGetLayerCount", dataset); ++k)
      names.emplace_back(gdal.call<const char*>(
          "OGR_L_GetName", layers.emplace_back(gdal.call("GDALDatasetGetLayer", dataset, k))));
  }
  const auto holds_wanted = [&](std::size_t k, bool as_paths) {
    Geometry own;
    const ReadOptions quiet = {.crs = options.crs};
    LayerReader reader(gdal, quiet, wanted == Wanted::kRegion ? wanted : Wanted::kPoints, own);
    if (format.layers == Layers::kSheets) return !reader.sheet(layers[k]).empty();
    reader.read(layers[k]);
    return as_paths ? !take_closed(own.paths).empty() : holds(own, wanted);
  };
  // Closed paths count only where no layer has polygons.
  std::vector<bool> has(layers.size());
  const bool chooses =
      layers.size() > 1 && options.layer.empty() && format.layers != Layers::kFolders;
  for (const bool as_paths : {false, true}) {
    if (!chooses || std::ranges::count(has, true) > 0) break;
    for (std::size_t k = 0; k < layers.size(); ++k) has[k] = holds_wanted(k, as_paths);
  }
  Geometry result;
  result.is_drawing = format.layers == Layers::kDrawing;
  const std::vector<std::size_t> chosen = choose_layers(
      names, [&](std::size_t k) { return has[k]; }, format.layers == Layers::kFolders,
      result.is_drawing ? ReadOptions() : options, wanted);
  LayerReader reader(gdal, options, wanted, result);
  if (format.layers == Layers::kSheets) {
    result = parse_table(reader.sheet(layers[chosen[0]]), options, wanted);
  } else {
    for (const std::size_t k : chosen) reader.read(layers[k]);
    decode_ids(result.table.ids, options);
    // KML is always on the ground, and a GeoPackage of ours says if it is.
    const auto* about = gdal.call<const char*>("GDALGetMetadataItem", layers[chosen.at(0)],
                                               "DESCRIPTION", Gdal::Handle());
    if (format.layers == Layers::kFolders || (about != nullptr && about == kOnGround))
      result.radii_in_metres = true;
  }
  if (format.layers == Layers::kSeparate)
    result.origin = fmt::format("the layer '{}'", excerpt(names[chosen[0]]));
  result.has_layers = true;
  return result;
}

Geometry read_in_memory(std::string_view bytes, const char* extension, const MapFormat& format,
                        const ReadOptions& options, Wanted wanted) {
  const Gdal gdal(fmt::format("reading {}", format.name));
  const std::string path = Gdal::memory_path(extension);
  const Gdal::Owned file = gdal.memory_file(path, bytes);
  return read_layers(gdal, {path}, format, options, wanted);
}

}  // namespace disccover::detail
