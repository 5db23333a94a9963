// JSON that is not GeoJSON: a list of records becomes a table, so that one rule finds its columns.
#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/text.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/json_records.hpp>
#include <disccover/io/detail/lengths.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {
namespace {

using Kind = Json::Kind;
constexpr std::size_t kMostKeys = 2000;

std::string text_of(const Json& value) {
  std::vector<std::string> items;
  if (value.kind() == Kind::kArray) {
    value.for_each([&](const Json& item) { items.push_back(text_of(item)); });
    return fmt::format("[{}]", fmt::join(items, ", "));
  }
  if (value.kind() == Kind::kObject) {
    value.for_each_member([&](std::string_view key, const Json& item) {
      items.push_back(json_string(key) + ": " + text_of(item));
    });
    return fmt::format("{{{}}}", fmt::join(items, ", "));
  }
  if (value.kind() == Kind::kNumber) return std::string(value.text());
  return value.kind() == Kind::kString ? json_string(value.text()) : "null";
}

std::string_view text_of_unit(const Json& value) {
  return value.kind() == Kind::kString ? value.text() : "";
}

class Flattener {
 public:
  void add(const Json& record) {
    rows_.emplace_back();
    if (record.kind() != Kind::kArray) return add_members(record, "");
    record.for_each([&](const Json& item) { rows_.back().push_back(cell(item)); });
  }

  [[nodiscard]] std::string table() {
    std::string text;
    for (std::vector<std::string>& row : rows_) {
      row.resize(std::max(row.size(), names_.size()));
      text += table_row(row);
    }
    return (names_.empty() ? "\n" : table_row(names_)) + text;
  }

 private:
  static std::string cell(const Json& value) {
    return value.kind() == Kind::kString ? std::string(value.text()) : text_of(value);
  }

  // {"location": {"lat": 1}} has the column location_lat.
  void add_members(const Json& record, const std::string& prefix) {
    record.for_each_member([&](std::string_view key, const Json& value) {
      const std::string name = prefix + std::string(key);
      if (value.kind() == Kind::kObject && !(value.find("type") && value.find("coordinates")))
        return add_members(value, name + "_");
      const auto [entry, is_new] = columns_.try_emplace(name, names_.size());
      if (is_new) names_.push_back(name);
      if (names_.size() > kMostKeys)
        throw LimitError(fmt::format("the records have over {} keys", kMostKeys));
      rows_.back().resize(std::max(rows_.back().size(), entry->second + 1));
      rows_.back()[entry->second] = cell(value);
    });
  }

  std::map<std::string, std::size_t> columns_;
  std::vector<std::string> names_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace

std::string table_row(const std::vector<std::string>& cells) {
  std::string row;
  for (const std::string& cell : cells) {
    row += row.empty() ? "\"" : "\t\"";
    for (const char c : cell) row.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
    row += '"';
  }
  return row + "\n";
}

Geometry parse_json_records(const Json& root, const ReadOptions& options, Wanted wanted) {
  std::vector<Json> lists;
  const auto offer = [&](std::string_view /*key*/, const Json& value) {
    if (value.kind() != Kind::kArray) return;
    bool records = value.size() > 0;
    value.for_each([&](const Json& item) {
      records = records && (item.kind() == Kind::kObject || item.kind() == Kind::kArray);
    });
    if (records) lists.push_back(value);
  };
  root.kind() == Kind::kArray ? offer("", root) : root.for_each_member(offer);
  if (lists.size() != 1) root.fail("expected GeoJSON, or one list of records");
  Flattener flattener;
  lists[0].for_each([&](const Json& record) { flattener.add(record); });
  Geometry result =
      located([] { return std::string("as a table, whose line 2 is the first record"); },
              [&] { return parse_table(flattener.table(), options, wanted); });
  if (root.kind() == Kind::kObject) read_crs(root, result);
  if (wanted == Wanted::kDiscs && root.kind() == Kind::kObject)
    read_common_radius(root, options, result);
  return result;
}

void read_crs(const Json& object, Geometry& geometry) {
  for (const char* key : {"crs", "coordRefSys", "spatialReference", "srs", "srid", "epsg"}) {
    std::optional<Json> value = object.find(key);
    for (const char* inner : {"properties", "name", "code", "href", "latestWkid", "wkid", "wkt"}) {
      if (value && value->kind() == Kind::kObject && value->find(inner)) value = value->find(inner);
    }
    if (!value || value->kind() == Kind::kNull) continue;
    if (value->kind() == Kind::kString || value->kind() == Kind::kNumber) {
      name_crs(geometry, crs_code(value->text()));
    } else {
      value->fail("this coordinate system cannot be read");
    }
  }
}

void read_common_radius(const Json& object, const ReadOptions& options, Geometry& geometry) {
  Fields keys;
  std::vector<Json> values;
  object.for_each_member([&](std::string_view key, const Json& value) {
    keys.push_back(key);
    values.push_back(value);
  });
  const std::optional<RadiusField> field = RadiusField::among(keys, options);
  if (const auto k = unit_field(keys, "radius");
      k && !geometry.table.radii.empty() && !geometry.radii_in_metres) {
    const RadiusField common = {.may_be_other_unit = true,
                                .degrees = options.on_sky ? std::optional(Real(1)) : std::nullopt};
    for (const Real& r : std::exchange(geometry.table.radii, {}))
      common.add(to_string(r), text_of_unit(values[*k]), geometry);
  }
  if (!field) return;
  if (!geometry.table.radii.empty())
    return note(options, fmt::format("the discs have their own radii, so '{}' is not read",
                                     excerpt(keys[field->index])));
  const Json& value = values[field->index];
  const std::size_t count = geometry.table.points.size();
  const std::string_view unit = field->unit_index ? text_of_unit(values[*field->unit_index]) : "";
  for (const Json& item :
       value.kind() == Kind::kArray ? value.items(count) : std::vector(count, value))
    field->add(item.text(), unit, geometry);
}

}  // namespace disccover::detail
