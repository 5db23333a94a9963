#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/io/detail/cells.hpp>
#include <disccover/io/detail/layout.hpp>
#include <disccover/io/detail/records.hpp>

namespace disccover::detail {
namespace {

using Form = Layout::Form;
constexpr int kSampleRows = 60;
constexpr std::size_t kMostShown = 20;

template <class Test>
std::vector<std::size_t> columns_where(const Fields& row, const Test& test) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (test(row[i])) found.push_back(i);
  }
  return found;
}

bool holds_both(std::string_view cell) { return is_geometry(cell) || is_pair(cell); }

bool has_coordinates(const Fields& row) {
  return std::count_if(row.begin(), row.end(), looks_numeric) >= 2 ||
         std::any_of(row.begin(), row.end(), holds_both);
}

class Surveyor {
 public:
  Surveyor(std::string_view text, const ReadOptions& options, Wanted wanted)
      : text_(text), options_(options), wanted_(wanted) {
    Records asked(options.columns, ',');
    if (asked.next()) asked_.assign(asked.fields().begin(), asked.fields().end());
    if (!options.columns.empty() && (asked_.empty() || asked_.size() > 3))
      throw InputError("--columns takes X,Y or X,Y,R, or one column that holds both");
  }

  Layout run() {
    choose_delimiter();
    read_head();
    layout_.width = header_.empty() ? row_.size() : header_.size();
    const std::optional<NamedPair> named = named_pair(header_, options_.geographic);
    const std::vector<std::size_t> cells = cells_with_both();
    const bool land = wanted_ == Wanted::kRegion && !cells.empty() && has_polygon(row_[cells[0]]);
    if (!asked_.empty()) {
      take_asked();
    } else if (named && header_line_ != 0 && !land) {
      take_named(*named);
    } else if (!cells.empty()) {
      if (cells.size() > 1) refuse("more than one column holds places");
      take_cell(cells[0]);
    } else {
      take_unnamed();
    }
    choose_extras();
    return std::move(layout_);
  }

 private:
  static bool has_polygon(std::string_view cell) {
    return lower_case(cell).find("polygon") != std::string::npos;
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    std::vector<std::string> shown;
    for (const std::string_view name : header_.empty() ? row_ : header_) {
      if (shown.size() < kMostShown)
        shown.push_back(fmt::format("{} '{}'", shown.size() + 1, excerpt(name, 24)));
    }
    throw InputError(fmt::format(
        "line {}: {}. The columns are {}; name the coordinates with --columns X,Y, the longitude "
        "first",
        header_.empty() ? row_line_ : layout_.head_ends, cause, fmt::join(shown, ", ")));
  }

  [[nodiscard]] bool is_header(const Fields& row) const {
    if (asked_.empty()) return named_pair(row, options_.geographic).has_value();
    return !std::all_of(asked_.begin(), asked_.end(), looks_numeric) &&
           std::all_of(asked_.begin(), asked_.end(),
                       [&](const std::string& name) { return column_asked(row, name); });
  }

  // One under which the first rows fit a known header, or else most of them have coordinates.
  // Blanks would also split a table of tabs, and shift its columns at each empty cell.
  void choose_delimiter() {
    std::tuple<bool, int, bool, int, std::ptrdiff_t> best = {false, -1, false, 0, 0};
    for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
      Records rows(text_, delimiter);
      rows.show_comments(true);
      std::size_t header = 0;
      std::size_t width = 0;  // Of a header that every row so far fits.
      int data = 0;
      int pairs = 0;
      std::ptrdiff_t others = 0;
      for (int k = 0; k < kSampleRows && rows.next(); k += rows.is_comment() ? 0 : 1) {
        const Fields& row = rows.fields();
        // A heading in a comment counts only if it is as terse as one.
        const bool may_head = rows.is_comment() ? row.size() <= 3 && header == 0
                                                : header == 0 || !has_coordinates(row);
        if (data == 0 && may_head && is_header(row)) {
          header = rows.line();
          width =
              delimiter == ' ' || std::count(row.begin() + 1, row.end(), "") > 0 ? 0 : row.size();
        }
        if (data == 0 && header == 0 && delimiter != ' ' && !rows.is_comment() &&
            !has_coordinates(row) && std::any_of(row.begin(), row.end(), names_a_place))
          width = row.size();
        if (!rows.is_comment() && (row.size() > width || rows.width() < 2)) width = 0;
        if (rows.is_comment() || header == rows.line() || !has_coordinates(row)) continue;
        ++data;
        pairs += std::any_of(row.begin(), row.end(), is_pair) ? 1 : 0;
        others += std::count_if(row.begin(), row.end(), [](std::string_view cell) {
          return !looks_numeric(cell) && !holds_both(cell);
        });
      }
      if (const std::tuple merit(width > 0 && data > 0, data, header != 0, -pairs,
                                 width > 0 ? 0 : -others);
          merit > best) {
        best = merit;
        layout_.delimiter = delimiter;
        header_line_ = header;
      }
    }
  }

  // A row above the first good one that is half like it is data, and will be reported.
  [[nodiscard]] bool could_be_data(const std::vector<std::string>& row) const {
    const auto starts_as_number = [](std::string_view cell) {
      const std::string text = with_plain_minus(cell);
      const std::size_t at = text.find_first_not_of("+-.");
      return at != std::string::npos && text[at] >= '0' && text[at] <= '9';
    };
    if (!row.empty() && looks_numeric(row[0])) return true;
    if (layout_.delimiter == ' ' && row.size() != row_.size()) return false;
    for (std::size_t i = 0; i < std::min(row.size(), row_.size()); ++i) {
      if (is_geometry(row_[i])
              ? row[i].find('(') != std::string::npos && is_wkt(row[i])
              : (looks_numeric(row_[i]) || is_pair(row_[i])) && starts_as_number(row[i]))
        return true;
    }
    return false;
  }

  void read_head() {
    std::vector<std::pair<std::size_t, std::vector<std::string>>> above;
    Records rows(text_, layout_.delimiter);
    rows.show_comments(true);
    while (row_line_ == 0 && rows.next()) {
      const Fields& row = rows.fields();
      if (rows.is_comment() && rows.line() != header_line_) continue;
      if (rows.line() > header_line_ && has_coordinates(row)) {
        first_row_.assign(row.begin(), row.end());
        row_.assign(first_row_.begin(), first_row_.end());
        row_line_ = rows.line();
      } else if (header_line_ == 0 || rows.line() <= header_line_) {
        above.emplace_back(rows.line(), std::vector<std::string>(row.begin(), row.end()));
      }
    }
    if (header_line_ == 0) {
      if (row_line_ == 0)
        throw InputError("found no coordinates: this is no map format, and no table of numbers");
      above.erase(std::find_if(above.begin(), above.end(),
                               [&](const auto& row) { return could_be_data(row.second); }),
                  above.end());
      // Rows without coordinates may stand between the header and the first good one.
      const auto widest = std::max_element(above.rbegin(), above.rend(), [](auto& a, auto& b) {
        return a.second.size() < b.second.size();
      });
      if (widest != above.rend() && layout_.delimiter != ' ' &&
          widest->second.size() >= row_.size())
        above.erase(widest.base(), above.end());
    }
    if (above.empty()) return;
    layout_.head_ends = above.back().first;
    const std::size_t width = above.back().second.size();
    if (header_line_ != 0 || width == row_.size() || (layout_.delimiter != ' ' && width > 1)) {
      layout_.header = std::move(above.back().second);
      header_.assign(layout_.header.begin(), layout_.header.end());
      above.pop_back();
    }
    if (!above.empty())
      note(options_, fmt::format("took {} line(s) above the table as its title, from '{}'",
                                 above.size(), excerpt(above[0].second[0])));
  }

  // Geometries of the wanted kind come before others, and those before pairs.
  [[nodiscard]] std::vector<std::size_t> cells_with_both() const {
    std::vector<std::size_t> found = columns_where(row_, [&](std::string_view cell) {
      return is_geometry(cell) && has_polygon(cell) == (wanted_ == Wanted::kRegion);
    });
    if (found.empty()) found = columns_where(row_, is_geometry);
    if (!found.empty()) return found;
    found = columns_where(row_, is_pair);
    std::erase_if(found, [&](std::size_t i) {
      return layout_.width > 3 &&
             (i >= header_.size() ||
              !(names_a_place(header_[i]) ||
                has_word(header_[i], {"geo", "gps", "location", "geolocation", "position", "point",
                                      "coordinate", "coord", "xy"})));
    });
    return found;
  }

  void take_columns(std::size_t x, std::size_t y) {
    layout_.x = x;
    layout_.y = y;
    layout_.reversed = {x < header_.size() && has_word(header_[x], {"w", "west", "°w"}) &&
                            !has_word(header_[x], {"e", "east"}),
                        y < header_.size() && has_word(header_[y], {"s", "south", "°s"}) &&
                            !has_word(header_[y], {"n", "north"})};
    for (const int axis : {0, 1}) {
      const std::size_t column = axis == 0 ? x : y;
      layout_.reversed[axis] = layout_.reversed[axis] && names_a_place(header_[column]) &&
                               !has_word(header_[column], {"bound", "bounding"});
      if (layout_.reversed[axis])
        note(options_, fmt::format("the column {} is taken to count towards the {}",
                                   layout_.name_of(column), axis == 0 ? "west" : "south"));
    }
  }

  void take_asked() {
    std::vector<std::size_t> columns;
    for (const std::string& name : asked_) {
      const std::optional<std::size_t> column = column_asked(header_, name);
      if (!column) refuse(fmt::format("the table has no column '{}'", excerpt(name)));
      columns.push_back(*column);
    }
    if (columns.size() == 1) return take_cell(columns[0]);
    if (columns[0] == columns[1]) refuse("--columns names one column twice");
    take_columns(columns[0], columns[1]);
    if (columns.size() > 2) layout_.r = columns[2];
  }

  void take_named(const NamedPair& named) {
    if (named.ambiguous) refuse("the header has more than one pair of coordinates");
    take_columns(named.x, named.y);
    layout_.geographic = named.geographic;
    if (!named.geographic && options_.geographic && options_.crs.empty()) {
      note(options_, fmt::format("the radius has a unit, so {} and {} are taken as longitude and "
                                 "latitude in degrees; for plane coordinates leave the unit out",
                                 layout_.name_of(named.x), layout_.name_of(named.y)));
    } else if (named.affixed) {
      note_columns();
    }
  }

  void note_columns() const {
    note(options_,
         fmt::format(
             "took the columns {} and {} as {}", layout_.name_of(layout_.x),
             layout_.name_of(layout_.y),
             options_.geographic && options_.crs.empty() ? "longitude and latitude" : "x and y"));
  }

  void take_cell(std::size_t column) {
    layout_.x = layout_.y = column;
    const std::string_view cell = column < row_.size() ? row_[column] : "";
    layout_.form = is_geometry(cell) ? Form::kGeometry : Form::kPair;
    if (layout_.form == Form::kGeometry) return;
    const std::optional<bool> said =
        column < header_.size() ? latitude_first(header_[column]) : std::nullopt;
    // People write "lat, lon". A JSON array is in GeoJSON's order.
    layout_.y_first =
        said.value_or(options_.geographic && options_.crs.empty() && !cell.starts_with('['));
    if (said || cell.find_first_of("NS") != std::string_view::npos) return;
    note(options_, fmt::format("took the pairs in the column {} as {}; a header such as 'lat_lon' "
                               "or 'lon_lat' says which comes first",
                               layout_.name_of(column),
                               layout_.y_first       ? "latitude, longitude"
                               : options_.geographic ? "longitude, latitude"
                                                     : "x, y"));
  }

  void take_unnamed() {
    const std::vector<std::size_t> columns = columns_where(row_, looks_numeric);
    if (std::max(layout_.width, row_.size()) > 3 || columns.size() < 2 ||
        (columns.size() > 2 && !header_.empty())) {
      refuse(columns.size() == 4 && layout_.delimiter == ',' && row_.size() == 4
                 ? "nothing says which columns are the coordinates (decimal commas need semicolons "
                   "between the columns)"
                 : "nothing says which columns are the coordinates");
    }
    layout_.x = columns[0];
    layout_.y = columns[1];
    if (columns.size() > 2) layout_.r = columns[2];
    const std::optional<Angle> first = parse_angle(row_[layout_.x]);
    if (first && first->hemisphere != 0) {
      if (first->is_latitude()) std::swap(layout_.x, layout_.y);
      layout_.geographic = true;
      return;
    }
    for (std::size_t i = 0; i < header_.size(); ++i) {
      const bool taken = i == layout_.x || i == layout_.y;
      if (names_a_place(header_[i]) || (taken && has_word(header_[i], {"id"})))
        refuse("the header does not name a pair of coordinates that can be read");
    }
    const bool degrees = options_.geographic && options_.crs.empty();
    layout_.maybe_numbered = wanted_ != Wanted::kDiscs && columns.size() == 3;
    layout_.order_open = degrees && !header_.empty();
    if (layout_.maybe_numbered) note(options_, "the third column is not read");
    if (!header_.empty()) return note_columns();
    if (degrees)
      note(options_, fmt::format("the table has no header, and is read as longitude, latitude; if "
                                 "the latitude comes first, pass --columns {},{}",
                                 layout_.y + 1, layout_.x + 1));
  }

  void choose_extras() {
    const std::vector<std::size_t> radii = columns_named(header_, {"r", "radius"});
    if (!layout_.r && !radii.empty()) layout_.r = radii[0];
    if (!options_.with_ids) return;
    if (!options_.id_column.empty()) {
      layout_.id = column_asked(header_, options_.id_column);
      if (!layout_.id)
        throw InputError(fmt::format("the table has no column '{}'", excerpt(options_.id_column)));
    }
    for (const Names& names : {Names{"id"}, Names{"name", "label"}}) {
      if (const auto found = columns_named(header_, names); !layout_.id && !found.empty())
        layout_.id = found[0];
    }
    for (std::size_t i = 0; i < layout_.width && !layout_.id; ++i) {
      if (i != layout_.x && i != layout_.y && i != layout_.r) layout_.id = i;
    }
  }

  std::string_view text_;
  const ReadOptions& options_;
  Wanted wanted_;
  std::vector<std::string> asked_;
  Layout layout_;
  std::size_t header_line_ = 0;  // Of a header that names the coordinates.
  Fields header_;
  std::vector<std::string> first_row_;  // The first that has coordinates.
  Fields row_;
  std::size_t row_line_ = 0;
};

}  // namespace

std::string Layout::name_of(std::size_t column) const {
  return column < header.size() && !header[column].empty() ? "'" + excerpt(header[column]) + "'"
                                                           : std::to_string(column + 1);
}

Layout layout_of(std::string_view text, const ReadOptions& options, Wanted wanted) {
  return Surveyor(text, options, wanted).run();
}

}  // namespace disccover::detail
