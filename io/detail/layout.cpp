#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/io/detail/cells.hpp>
#include <disccover/io/detail/layout.hpp>
#include <disccover/io/detail/point_weights.hpp>
#include <disccover/io/detail/records.hpp>
#include <disccover/io/detail/sky.hpp>
#include <disccover/io/detail/table_top.hpp>

namespace disccover::detail {
namespace {

using Form = TableLayout::Form;
constexpr std::size_t kMostShown = 20;

template <class Test>
std::vector<std::size_t> columns_where(const Fields& row, const Test& test) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (test(row[i])) found.push_back(i);
  }
  return found;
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

  TableLayout run() {
    top_ = top_of(text_, asked_, options_, wanted_);
    layout_.delimiter = top_.delimiter;
    layout_.top_ends = top_.ends;
    layout_.header = top_.header;
    header_.assign(top_.header.begin(), top_.header.end());
    row_.assign(top_.row.begin(), top_.row.end());
    layout_.width = header_.empty() ? row_.size() : header_.size();
    if (has_weights(options_, wanted_)) take_weight();
    const std::optional<NamedPair> named = named_pair(header_, options_);
    const std::vector<std::size_t> cells = cells_with_both();
    const bool land = wanted_ == Wanted::kRegion && !cells.empty() && has_polygon(row_[cells[0]]);
    if (!asked_.empty()) {
      take_asked();
    } else if (named && top_.named_line != 0 && !land) {
      take_named(*named);
    } else if (!cells.empty()) {
      if (cells.size() > 1) refuse("more than one column holds places");
      take_cell(cells[0]);
    } else {
      take_unnamed();
    }
    if (const auto weight = layout_.weight;
        weight && (weight == layout_.x || weight == layout_.y || weight == layout_.r))
      refuse(fmt::format("the column {} cannot be both the weight and {}", layout_.name_of(*weight),
                         weight == layout_.r ? "the radius" : "a coordinate"));
    choose_extras();
    return std::move(layout_);
  }

 private:
  [[nodiscard]] std::string with_columns(std::string_view cause) const {
    std::vector<std::string> shown;
    for (const std::string_view name : header_.empty() ? top_.row : top_.header) {
      if (shown.size() < kMostShown)
        shown.push_back(fmt::format("{} '{}'", shown.size() + 1, excerpt(name, 24)));
    }
    return fmt::format("line {}: {}. The columns are {}",
                       header_.empty() ? top_.row_line : layout_.top_ends, cause,
                       fmt::join(shown, ", "));
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(with_columns(cause) +
                     "; name the coordinates with --columns X,Y, the longitude first");
  }

  // Its cell is blanked, so that it is no evidence of a coordinate.
  void take_weight() {
    layout_.weight = column_asked(header_, options_.weight_column);
    if (!layout_.weight || *layout_.weight >= layout_.width)
      throw InputError(with_columns(fmt::format("the table has no column '{}' for --weight-column",
                                                excerpt(options_.weight_column))));
    if (*layout_.weight < row_.size()) row_[*layout_.weight] = {};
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
    find_hemispheres();
    for (const int axis : {0, 1}) {
      const std::size_t column = axis == 0 ? x : y;
      if (column >= header_.size() || !(names_a_place(header_[column]) || options_.on_sky))
        continue;
      const std::string_view name = header_[column];
      if (has_word(name, {"rad", "radians"}) ||
          (has_word(name, {"deg", "degrees"}) && column + 1 < header_.size() &&
           ends_with_word(header_[column + 1], {"min", "minutes"})))
        throw InputError(fmt::format("the column {} does not hold the whole angle in degrees",
                                     layout_.name_of(column)));
      layout_.reversed[axis] =
          names_a_place(name) && !layout_.hemispheres[axis] &&
          !has_word(name, {"e", "east", "n", "north"}) &&
          (axis == 0 ? ends_with_word(name, {"w", "west", "°w", "oeste", "ouest"})
                     : ends_with_word(name, {"s", "south", "°s", "sur", "sud"}));
      if (layout_.reversed[axis])
        note(options_, fmt::format("the column {} is taken to count towards the {}",
                                   layout_.name_of(column), axis == 0 ? "west" : "south"));
    }
  }

  // A column of letters may as well be a heading or a district, so its name or its place must
  // agree.
  void find_hemispheres() {
    const std::array<std::size_t, 2> own = {layout_.x, layout_.y};
    const auto fits = [&](int axis, std::size_t i) {
      return i < row_.size() &&
             std::string_view(axis == 0 ? "EWO" : "NS").find(hemisphere_of(row_[i])) !=
                 std::string_view::npos;
    };
    const std::size_t after = std::max(own[0], own[1]) + 1;
    for (const int axis : {0, 1}) {
      if (fits(0, own[0] + 1) && fits(1, own[1] + 1)) layout_.hemispheres[axis] = own[axis] + 1;
      for (std::size_t i = 0; i < header_.size(); ++i) {
        if (fits(axis, i) &&
            (names_a_place(header_[i]) ||
             has_word(header_[i], {"ns", "ew", "n s", "e w", "hem", "hemisphere"})))
          layout_.hemispheres[axis] = i;
      }
      if (!layout_.hemispheres[axis] && fits(axis, after) && fits(1 - axis, after + 1))
        note(options_,
             fmt::format("the column {} and the next may be hemispheres, but are not read "
                         "unless they are named 'ns' and 'ew'",
                         layout_.name_of(after)));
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
    if (!named.geographic && options_.geographic && options_.crs.empty() && !options_.on_sky) {
      note(options_, fmt::format("the radius has a unit, so {} and {} are taken as longitude and "
                                 "latitude in degrees; for plane coordinates leave the unit out",
                                 layout_.name_of(named.x), layout_.name_of(named.y)));
    } else if (named.affixed || (!named.geographic && options_.on_sky)) {
      note_columns();
    }
  }

  void note_columns() const {
    note(options_,
         fmt::format("took the columns {} and {} as {}", layout_.name_of(layout_.x),
                     layout_.name_of(layout_.y),
                     options_.on_sky ? "right ascension or longitude, and declination or latitude"
                     : options_.geographic && options_.crs.empty() ? "longitude and latitude"
                                                                   : "x and y"));
  }

  void take_cell(std::size_t column) {
    layout_.x = layout_.y = column;
    const std::string_view cell = column < row_.size() ? row_[column] : "";
    layout_.form = is_geometry(cell) ? Form::kGeometry : Form::kPair;
    if (layout_.form == Form::kGeometry) return;
    const std::optional<bool> said =
        column < header_.size() ? latitude_first(header_[column]) : std::nullopt;
    // People write "lat, lon". A JSON array is in GeoJSON's order.
    layout_.y_first = said.value_or(options_.geographic && options_.crs.empty() &&
                                    !options_.on_sky && !cell.starts_with('['));
    if (said || cell.find_first_of("NS") != std::string_view::npos) return;
    note(options_, fmt::format("took the pairs in the column {} as {}; a header such as 'lat_lon' "
                               "or 'lon_lat' says which comes first",
                               layout_.name_of(column),
                               layout_.y_first       ? "latitude, longitude"
                               : options_.geographic ? "longitude, latitude"
                                                     : "x, y"));
  }

  void take_unnamed() {
    const std::vector<std::size_t> columns = columns_where(
        row_, [&](std::string_view cell) { return looks_like_coordinate(cell, options_); });
    if (std::max(layout_.width, row_.size()) > (layout_.weight ? 4 : 3) || columns.size() < 2 ||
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
    layout_.maybe_numbered = columns.size() == 3;
    layout_.order_open = degrees && !options_.on_sky && !header_.empty();
    if (layout_.maybe_numbered && wanted_ != Wanted::kDiscs)
      note(options_,
           fmt::format("the {} column is not read", columns[2] == 2 ? "third" : "fourth"));
    if (!header_.empty()) return note_columns();
    if (degrees)
      note(options_,
           fmt::format("the table has no header, and is read as {}; if "
                       "the {} comes first, pass --columns {},{}",
                       options_.on_sky ? "right ascension, declination" : "longitude, latitude",
                       options_.on_sky ? "declination" : "latitude", layout_.y + 1, layout_.x + 1));
  }

  void choose_extras() {
    // A weight may be called "r" or "units".
    Fields names = header_;
    if (layout_.weight && !names.empty()) names[*layout_.weight] = {};
    const ReadOptions unheard = {.on_sky = options_.on_sky};
    const ReadOptions& options = wanted_ == Wanted::kDiscs ? options_ : unheard;
    const std::optional<RadiusField> radius = layout_.r
                                                  ? RadiusField::at(names, *layout_.r, options)
                                                  : RadiusField::among(names, options);
    if (radius) layout_.r = radius->index;
    if (wanted_ == Wanted::kDiscs) layout_.radius = radius;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (words_of(names[i]).size() <= 2 && has_word(names[i], {"epsg", "crs", "srid", "srs"}) &&
          i != layout_.x && i != layout_.y)
        layout_.crs = i;
    }
    // Beside a radius, a column `unit` is the radius's.
    if (!radius && layout_.geographic != true && !(options_.geographic && options_.crs.empty()))
      layout_.unit = unit_field(names, "xy coordinate coordinates coord");
    if (!options_.with_ids) return;
    if (!options_.id_column.empty()) {
      layout_.id = column_asked(header_, options_.id_column);
      if (!layout_.id)
        throw InputError(fmt::format("the table has no column '{}'", excerpt(options_.id_column)));
    }
    for (const Names& usual : {Names{"id"}, Names{"name", "label"}}) {
      if (const auto found = columns_named(names, usual); !layout_.id && !found.empty())
        layout_.id = found[0];
    }
    for (std::size_t i = 0; i < layout_.width && !layout_.id; ++i) {
      if (i != layout_.x && i != layout_.y && i != layout_.r && i != layout_.weight) layout_.id = i;
    }
  }

  std::string_view text_;
  const ReadOptions& options_;
  Wanted wanted_;
  std::vector<std::string> asked_;
  TableLayout layout_;
  TableTop top_;
  Fields header_;
  Fields row_;
};

}  // namespace

std::string TableLayout::name_of(std::size_t column) const {
  return column < header.size() && !header[column].empty() ? "'" + excerpt(header[column]) + "'"
                                                           : std::to_string(column + 1);
}

TableLayout layout_of(std::string_view text, const ReadOptions& options, Wanted wanted) {
  return Surveyor(text, options, wanted).run();
}

}  // namespace disccover::detail
