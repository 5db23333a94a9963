// Tables as people save them: finds the delimiter, the header and the columns, then reads strictly.
#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/records.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {
namespace {

using Fields = std::vector<std::string_view>;
using Names = std::initializer_list<std::string_view>;
constexpr int kSampleRows = 60;
constexpr std::string_view kHint = "name them with --columns X,Y";

// By its characters alone, so that a bad number is reported and not taken for a heading.
bool looks_numeric(std::string_view field) {
  std::string text = lower_case(field);
  const std::string_view bare =
      std::string_view(text).substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  if (bare == "nan" || bare == "inf" || bare == "infinity" ||
      text.find("root(") != std::string::npos)
    return true;
  if (text.starts_with('e') || text.starts_with(',') || text.ends_with(',')) return false;
  for (std::size_t at = 0; (at = text.find("sqrt(", at)) != std::string::npos;)
    text.replace(at, 4, "0000");
  return text.find_first_of("0123456789") != std::string::npos &&
         text.find_first_not_of("0123456789+-.,e*/^()") == std::string::npos;
}

bool is_total(std::string_view field) {
  const std::string text = lower_case(field);
  return text == "total" || text == "totals" || text == "sum" || text == "grand total";
}

std::size_t count_numeric(const Fields& fields) {
  return std::count_if(fields.begin(), fields.end(), looks_numeric);
}

// "Longitude (deg)" and "lon_dd" are both found by their first word.
std::vector<std::size_t> columns_named(const Fields& header, Names names) {
  for (const bool whole : {true, false}) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < header.size(); ++i) {
      std::string name = lower_case(header[i]);
      if (!whole) name.resize(std::min(name.size(), name.find_first_of(" _([")));
      if (std::find(names.begin(), names.end(), name) != names.end()) found.push_back(i);
    }
    if (!found.empty()) return found;
  }
  return {};
}

std::optional<std::size_t> column_asked(const Fields& header, std::string_view name) {
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (lower_case(header[i]) == lower_case(name)) return i;
  }
  const std::optional<Decimal> number = parse_decimal(name);
  if (number && number->places == 0 && number->mantissa >= 1) return number->mantissa - 1;
  return std::nullopt;
}

struct Layout {
  std::size_t x = 0;
  std::size_t y = 1;
  std::optional<std::size_t> r;
  std::optional<std::size_t> id;
  std::optional<bool> geographic;
  std::size_t width = 0;
  bool maybe_numbered = false;
};

class TableReader {
 public:
  TableReader(std::string_view text, const ReadOptions& options, bool with_radii)
      : text_(text), options_(options), with_radii_(with_radii) {
    Records asked(options.columns, ',');
    if (asked.next()) asked_.assign(asked.fields().begin(), asked.fields().end());
    if (!options.columns.empty() && asked_.size() != 2 && asked_.size() != 3)
      throw InputError("--columns takes X,Y or X,Y,R");
    result_.is_table = true;
  }

  Geometry read() {
    if (const std::size_t section = text_.substr(0, 5000).find("NODE_COORD_SECTION");
        section != std::string_view::npos)
      return read_tsplib(section);
    if (text_.substr(0, 5000).find("EDGE_WEIGHT_SECTION") != std::string_view::npos)
      throw InputError("this TSPLIB file has no NODE_COORD_SECTION");
    const auto [delimiter, header_line] = dialect();
    Records rows(text_, delimiter);
    bool more = start(rows, header_line);
    located([&] { return fmt::format("line {}", rows.line()); },
            [&] {
              for (; more; more = rows.next()) add(rows);
            });
    if (layout_.maybe_numbered && result_.table.points.size() >= 3 && third_varies_) {
      throw InputError(fmt::format(
          "the first of three columns counts the rows, so they may be id, x, y or x, y, r; {}",
          kHint));
    }
    result_.geographic = layout_.geographic;
    return std::move(result_);
  }

 private:
  [[nodiscard]] std::optional<Layout> layout_of_header(const Fields& header) const {
    Layout layout;
    if (!asked_.empty()) {
      std::vector<std::size_t> found;
      for (const std::string& name : asked_) {
        if (const auto column = column_asked(header, name)) found.push_back(*column);
      }
      if (found.size() < asked_.size() || (looks_numeric(asked_[0]) && looks_numeric(asked_[1])))
        return std::nullopt;
      return Layout{
          found[0], found[1], found.size() > 2 ? std::optional(found[2]) : std::nullopt, {}, {}};
    }
    const std::array<std::array<std::vector<std::size_t>, 2>, 3> kinds = {{
        {columns_named(header, {"lon", "lng", "long", "longitude"}),
         columns_named(header, {"lat", "latitude"})},
        {columns_named(header, {"x"}), columns_named(header, {"y"})},
        {columns_named(header, {"easting", "east"}), columns_named(header, {"northing", "north"})},
    }};
    int pairs = 0;
    for (std::size_t kind = 0;
         kind < kinds.size() && !(options_.geographic && layout.geographic == true); ++kind) {
      const auto& [xs, ys] = kinds[kind];
      if (xs.empty() || ys.empty()) continue;
      pairs += static_cast<int>(xs.size() * ys.size());
      layout = {xs[0], ys[0], {}, {}, kind == 1 ? std::nullopt : std::optional(kind == 0)};
    }
    if (pairs > 1) layout.x = layout.y;  // Marks the ambiguity.
    return pairs == 0 ? std::nullopt : std::optional(layout);
  }

  // The delimiter under which the first rows have a known header, or else the most numbers.
  [[nodiscard]] std::pair<char, std::size_t> dialect() const {
    std::tuple<std::size_t, bool, std::ptrdiff_t> best = {0, false,
                                                          std::numeric_limits<int>::min()};
    std::pair<char, std::size_t> result;
    for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
      Records rows(text_, delimiter);
      rows.show_comments(true);
      std::size_t header = 0;
      std::size_t data = 0;
      std::ptrdiff_t others = 0;
      for (int k = 0; k < kSampleRows && rows.next(); k += rows.is_comment() ? 0 : 1) {
        const Fields& fields = rows.fields();
        const std::size_t numeric = count_numeric(fields);
        // A heading in a comment counts only if it is as terse as one.
        if (data == 0 && numeric < 2 &&
            (!rows.is_comment() || (fields.size() <= 3 && header == 0)) && layout_of_header(fields))
          header = rows.line();
        if (rows.is_comment() || numeric < 2) continue;
        ++data;
        others += std::ssize(fields) - static_cast<std::ptrdiff_t>(numeric);
      }
      if (std::tuple(data, header != 0, -others) > best) {
        best = {data, header != 0, -others};
        result = {delimiter, header};
      }
    }
    return result;
  }

  // Reads the titles and the header, and stops on the first row of data, if there is one.
  bool start(Records& rows, std::size_t header_line) {
    std::vector<std::string> header;
    std::size_t titles = 0;
    rows.show_comments(true);
    bool more = rows.next();
    for (; more; more = rows.next()) {
      if (rows.is_comment() && rows.line() != header_line) continue;
      const std::size_t numeric = count_numeric(rows.fields());
      if (header_line != 0 ? rows.line() > header_line
                           : numeric >= 2 || (numeric == 1 && (rows.fields().size() <= 2 ||
                                                               looks_numeric(rows.fields()[0]))))
        break;
      titles += header.empty() ? 0 : 1;
      header.assign(rows.fields().begin(), rows.fields().end());
    }
    rows.show_comments(false);
    if (header_line == 0 && !more && !header.empty())
      throw InputError(
          "found no coordinates: this is not WKT, GeoJSON, TSPLIB or a table of numbers");
    if (header_line == 0 && !header.empty() && header.size() != rows.fields().size()) {
      ++titles;
      header.clear();
    }
    const Fields names(header.begin(), header.end());
    if (header_line != 0) {
      layout_ = layout_of_header(names).value();
      if (layout_.x == layout_.y)
        throw InputError(fmt::format(
            "line {}: the header has more than one pair of coordinates; {}", header_line, kHint));
      layout_.width = names.size();
    } else if (more) {
      layout_ = layout_of_row(rows.fields(), names, rows.line());
    }
    if (titles > 0 && options_.note)
      options_.note(fmt::format("took {} line(s) above the table as its title", titles));
    choose_extras(names);
    return more;
  }

  [[nodiscard]] Layout layout_of_row(const Fields& row, const Fields& header,
                                     std::size_t line) const {
    std::vector<std::size_t> columns;
    for (const std::string& name : asked_) {
      const std::optional<std::size_t> column = column_asked(header, name);
      if (!column) throw InputError(fmt::format("the table has no column '{}'", excerpt(name)));
      columns.push_back(*column);
    }
    for (std::size_t i = 0; i < row.size() && asked_.empty(); ++i) {
      if (looks_numeric(row[i])) columns.push_back(i);
    }
    if (columns.size() < 2)
      throw InputError(fmt::format("line {}: expected two coordinates", line));
    if (asked_.empty() && columns.size() > (header.empty() ? 3U : 2U)) {
      throw InputError(fmt::format(
          "line {}: cannot tell which of {} numeric columns are the coordinates; {}{}", line,
          columns.size(), kHint,
          columns.size() == 4 ? ", or use semicolons if these are decimal commas" : ""));
    }
    if (asked_.empty() && !header.empty() && options_.note) {
      options_.note(fmt::format("took the columns '{}' and '{}' as x and y",
                                excerpt(header[columns[0]]), excerpt(header[columns[1]])));
    }
    return {
        columns[0], columns[1], columns.size() > 2 ? std::optional(columns[2]) : std::nullopt, {},
        {},         row.size(), asked_.empty() && !with_radii_ && columns.size() == 3};
  }

  void choose_extras(const Fields& header) {
    const std::vector<std::size_t> radii = columns_named(header, {"r", "radius"});
    if (!layout_.r && !radii.empty()) layout_.r = radii[0];
    if (!options_.with_ids) return;
    if (!options_.id_column.empty()) {
      layout_.id = column_asked(header, options_.id_column);
      if (!layout_.id)
        throw InputError(fmt::format("the table has no column '{}'", excerpt(options_.id_column)));
    }
    for (const Names& names : {Names{"id"}, Names{"name", "label"}}) {
      if (const auto found = columns_named(header, names); !layout_.id && !found.empty())
        layout_.id = found[0];
    }
    for (std::size_t i = 0; i < layout_.width && !layout_.id; ++i) {
      if (i != layout_.x && i != layout_.y && i != layout_.r) layout_.id = i;
    }
    if (layout_.id)
      result_.table.id_name = *layout_.id < header.size() ? header[*layout_.id] : "id";
  }

  // The field with a decimal point.
  std::string_view number(const Fields& fields, std::size_t column) {
    if (column >= fields.size() || fields[column].empty())
      throw InputError(fmt::format("column {} is empty", column + 1));
    const std::string_view field = fields[column];
    const bool comma =
        field.find(',') != std::string_view::npos && field.find("root") == std::string_view::npos;
    commas_ = commas_ || comma;
    points_ = points_ || field.find('.') != std::string_view::npos;
    if (commas_ && points_)
      throw InputError(
          "the numbers have both commas and points, so either may be the decimal mark");
    if (!comma) return field;
    buffer_ = field;
    std::replace(buffer_.begin(), buffer_.end(), ',', '.');
    return buffer_;
  }

  void add(const Records& rows) {
    const Fields& fields = rows.fields();
    PointTable& table = result_.table;
    if (fields.size() > layout_.width && looks_numeric(fields[layout_.width])) {
      throw InputError(
          fmt::format("{} fields, where the table has {} columns; are these decimal commas?",
                      fields.size(), layout_.width));
    }
    for (const std::size_t column : {layout_.x, layout_.y})
      PointSetAccess::append_text(table.points, number(fields, column));
    check_limit(table.points.size(), kMaxPoints, "points");
    if (with_radii_ && layout_.r) {
      table.radii.push_back(parse_number(number(fields, *layout_.r)));
      if (table.radii.back() < 0) throw InputError("the radius is negative");
    }
    // It may be a place of that name, so it stays.
    if (options_.note && layout_.x > 0 && layout_.y > 0 && fields[0].size() <= 11 &&
        is_total(fields[0]))
      options_.note(
          fmt::format("line {} looks like a row of totals, and is taken as a point", rows.line()));
    if (layout_.maybe_numbered) follow_numbering(fields);
    if (!options_.with_ids) return;
    table.lines.push_back(rows.line());
    if (layout_.id) table.ids.emplace_back(*layout_.id < fields.size() ? fields[*layout_.id] : "");
  }

  void follow_numbering(const Fields& fields) {
    const std::size_t count = result_.table.points.size();
    const std::string_view third = *layout_.r < fields.size() ? fields[*layout_.r] : "";
    if (count == 1) first_row_ = {fields[layout_.x] == "0" ? 0 : 1, std::string(third)};
    layout_.maybe_numbered = fields[layout_.x] == std::to_string(first_row_.first + count - 1);
    third_varies_ = third_varies_ || third != first_row_.second;
  }

  Geometry read_tsplib(std::size_t section) {
    const std::string_view head = text_.substr(0, section);
    const std::size_t first_line = std::count(head.begin(), head.end(), '\n') + 1;
    layout_ = {1, 2, {}, 0, false, 4};
    if (options_.with_ids) result_.table.id_name = "id";
    Records rows(text_, ' ');
    std::optional<Decimal> dimension;
    while (rows.next() && rows.line() < first_line) {
      const std::string_view last = rows.fields().back();
      if (rows.fields()[0].starts_with("DIMENSION"))
        dimension = parse_decimal(last.substr(last.find(':') + 1));
      if (rows.fields()[0].starts_with("EDGE_WEIGHT_TYPE") && last.ends_with("GEO") &&
          options_.note) {
        options_.note(
            "TSPLIB's GEO coordinates are degrees and minutes; they are taken as plane "
            "coordinates");
      }
    }
    located([&] { return fmt::format("line {}", rows.line()); },
            [&] {
              while (rows.next() && rows.fields()[0] != "EOF" &&
                     rows.fields()[0].find("_SECTION") == std::string_view::npos)
                add(rows);
            });
    if (dimension &&
        dimension->mantissa != static_cast<std::int64_t>(result_.table.points.size())) {
      throw InputError(fmt::format("DIMENSION is {}, but there are {} nodes", dimension->mantissa,
                                   result_.table.points.size()));
    }
    result_.geographic = false;
    return std::move(result_);
  }

  std::string_view text_;
  const ReadOptions& options_;
  bool with_radii_;
  std::vector<std::string> asked_;
  Layout layout_;
  bool commas_ = false;
  bool points_ = false;
  bool third_varies_ = false;
  std::pair<std::size_t, std::string> first_row_;
  std::string buffer_;
  Geometry result_;
};

}  // namespace

Geometry parse_table(std::string_view text, const ReadOptions& options, bool with_radii) {
  return TableReader(text, options, with_radii).read();
}

}  // namespace disccover::detail
