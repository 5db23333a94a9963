// Reads a table's rows strictly, once its layout is known. A row is a place, or is named in a note,
// or is an error.
#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/cells.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/layout.hpp>
#include <disccover/io/detail/point_weights.hpp>
#include <disccover/io/detail/records.hpp>
#include <disccover/io/detail/sky.hpp>

namespace disccover::detail {
namespace {

using Form = TableLayout::Form;

bool is_total(std::string_view field) {
  const std::string text = lower_case(field);
  return text == "total" || text == "totals" || text == "sum" || text == "grand total";
}

std::string_view cell(const Fields& fields, std::size_t column) {
  return column < fields.size() ? fields[column] : std::string_view();
}

// As in 132.012.
bool may_mark_thousands(std::string_view field) {
  if (field.starts_with('-')) field.remove_prefix(1);
  const std::size_t mark = field.find_first_not_of("0123456789");
  return mark >= 1 && mark <= 3 && field.size() == mark + 4 && field[0] != '0' &&
         (field[mark] == '.' || field[mark] == ',');
}

// Counts rows of one kind, and names the first few.
class Tally {
 public:
  void add(std::size_t line) {
    if (++count_ <= kNamed) lines_ += fmt::format("{}{}", count_ > 1 ? ", " : "", line);
  }
  void report(const ReadOptions& options, std::string_view what) const {
    if (count_ > 0)
      note(options, fmt::format("{} row(s) {}: line {}{}", count_, what, lines_,
                                count_ > kNamed ? " and more" : ""));
  }

 private:
  static constexpr std::size_t kNamed = 10;
  std::size_t count_ = 0;
  std::string lines_;
};

// Whether the first of three columns may be an id: it counts the rows, or it alone is whole.
class Numbering {
 public:
  void add(std::string_view first, std::string_view second, std::string_view third) {
    if (++rows_ == 1) std::tie(start_, third_) = std::pair(first == "0" ? 0 : 1, third);
    counts_ = counts_ && first == std::to_string(start_ + rows_ - 1);
    whole_ = whole_ && first.find_first_not_of("0123456789") == kNowhere;
    fractions_ = fractions_ ||
                 (second.find_first_of(".,") != kNowhere && third.find_first_of(".,") != kNowhere);
    varies_ = varies_ || third != third_;
  }
  [[nodiscard]] bool open() const { return counts_ || whole_; }
  [[nodiscard]] bool counts() const { return counts_ && rows_ > 1; }
  [[nodiscard]] bool likely() const {
    return varies_ && ((counts_ && rows_ >= 3) || (whole_ && fractions_));
  }

 private:
  std::size_t rows_ = 0;
  std::size_t start_ = 0;
  std::string third_;
  bool counts_ = true;
  bool whole_ = true;
  bool fractions_ = false;
  bool varies_ = false;
};

class TableReader {
 public:
  TableReader(TableLayout layout, const ReadOptions& options, Wanted wanted)
      : layout_(std::move(layout)), options_(options), wanted_(wanted) {
    result_.is_table = layout_.form != Form::kGeometry;
    result_.geographic = layout_.geographic;
    result_.is_ground_output = layout_.header == std::vector<std::string>{"lon", "lat", "r"};
    if (std::max(layout_.x, layout_.y) < layout_.header.size() && layout_.geographic != true) {
      result_.metres = unit_in_name(layout_.header[layout_.x]);
      const std::optional<Real> other = unit_in_name(layout_.header[layout_.y]);
      if (result_.metres && other && result_.metres != other)
        throw InputError("the columns of the two coordinates name different units");
      if (other) result_.metres = other;
    }
    result_.origin = layout_.x == layout_.y
                         ? "the column " + layout_.name_of(layout_.x)
                         : fmt::format("the columns {} and {}", layout_.name_of(layout_.x),
                                       layout_.name_of(layout_.y));
    if (options_.on_sky)
      sky_.emplace(layout_.form == Form::kTwoColumns && layout_.x < layout_.header.size()
                       ? layout_.header[layout_.x]
                       : "");
    if (layout_.id && options_.with_ids)
      result_.table.id_name =
          *layout_.id < layout_.header.size() ? layout_.header[*layout_.id] : "id";
  }

  // `ends` may stop it early.
  template <class Ends>
  Geometry read(std::string_view text, const Ends& ends) {
    Records rows(text, layout_.delimiter);
    rows.show_comments(true);
    if (result_.is_table) {
      const auto lines = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
      PointSetAccess::reserve(result_.table.points, std::min({lines, text.size() / 4, kMaxPoints}));
    }
    located([&] { return fmt::format("line {}", rows.line()); },
            [&] {
              while (rows.next()) {
                if (rows.line() <= layout_.top_ends || (rows.is_comment() && !is_data(rows)))
                  continue;
                if (ends(rows.fields())) break;
                add(rows);
                if (is_bare())
                  rows.take_lines([&](std::string_view line) { return add_bare(line); });
              }
            });
    conclude();
    return std::move(result_);
  }

 private:
  // Two columns of plain decimals, of which nothing more is asked. Large inputs are mostly so.
  [[nodiscard]] bool is_bare() const {
    return layout_.form == Form::kTwoColumns && layout_.width == 2 && layout_.x == 0 &&
           layout_.y == 1 && !layout_.reversed[0] && !layout_.reversed[1] && !layout_.r &&
           !layout_.maybe_numbered && !options_.with_ids && points_ && !may_be_grouped_;
  }

  bool add_bare(std::string_view line) {
    const std::size_t gap = line.find(layout_.delimiter);
    if (gap == kNowhere || result_.table.points.size() == kMaxPoints) return false;
    const std::optional<Decimal> x = parse_decimal(line.substr(0, gap));
    const std::optional<Decimal> y = parse_decimal(line.substr(gap + 1));
    if (!x || !y) return false;
    PointSetAccess::append(result_.table.points, *x);
    PointSetAccess::append(result_.table.points, *y);
    return true;
  }

  [[nodiscard]] bool has_place(const Fields& fields) const {
    const std::string_view x = cell(fields, layout_.x);
    if (layout_.form != Form::kTwoColumns) return is_geometry(x) || is_pair(x);
    return looks_like_coordinate(x, options_) &&
           looks_like_coordinate(cell(fields, layout_.y), options_);
  }

  // "#2" is an id where the rest of the row fits the table.
  bool is_data(Records& rows) {
    const bool switched_off = has_place(rows.fields()) ||
                              (rows.fields().size() == layout_.width && layout_.delimiter != ' ' &&
                               (looks_numeric(cell(rows.fields(), layout_.x)) ||
                                looks_numeric(cell(rows.fields(), layout_.y))));
    rows.keep_comment_mark();
    if (has_place(rows.fields())) return marked_.add(rows.line()), true;
    if (switched_off) commented_.add(rows.line());
    return false;
  }

  void conclude() {
    const PointSet& points = result_.table.points;
    if (sky_) result_.sky = sky_->notation(points.size());
    if (commas_ && thousands_ && layout_.delimiter != ';' && (!in_degrees() || grouped_weight_))
      throw InputError(
          "the commas in the numbers may mark thousands or decimals; leave them out, or write "
          "points");
    if (layout_.maybe_numbered && numbering_.likely()) {
      throw InputError(
          "the first of three columns may number the rows, so they may be id, x, y or x, y, r; "
          "name the coordinates with --columns X,Y");
    }
    if (layout_.maybe_numbered && wanted_ == Wanted::kDiscs && numbering_.counts())
      note(options_,
           "the three columns are read as x, y and r; if the first numbers the rows, pass "
           "--columns 2,3");
    if (may_be_grouped_ && !points.empty() && !in_degrees())
      note(options_,
           fmt::format(
               "each {0} in the coordinates is taken as a decimal mark, though three digits follow "
               "it; if the {0}s mark thousands, leave them out",
               commas_ ? "comma" : "full stop"));
    if (grouped_weight_ && !decimal_mark_ && layout_.delimiter != ',' && layout_.delimiter != ' ')
      note(options_,
           fmt::format("each {0} in the weights is taken as a decimal mark, though three digits "
                       "follow it; if the {0}s mark thousands, leave them out",
                       commas_ ? "comma" : "full stop"));
    for (std::size_t i = 0; i < points.size() && layout_.order_open; ++i)
      layout_.order_open = abs(PointSetAccess::exact(points, i, 0)) <= 90;
    if (layout_.order_open) {
      throw InputError(fmt::format(
          "nothing says which of {} is the longitude; pass --columns {},{} if it is the first, and "
          "--columns {},{} if the second",
          result_.origin, layout_.x + 1, layout_.y + 1, layout_.y + 1, layout_.x + 1));
    }
    missing_.report(options_, "have no coordinates, and are skipped");
    marked_.report(options_, "start like a comment but fit the table, and are read");
    commented_.report(options_, "of numbers are marked as comments, and are skipped");
    unknown_crs_.report(options_, "name a coordinate system by no code, which is not used");
    totals_.report(options_, "look like totals, and are taken as points");
  }

  [[nodiscard]] bool in_degrees() const {
    return layout_.geographic.value_or(options_.geographic && options_.crs.empty());
  }

  // The field with a decimal point and a plain sign.
  std::string_view number(std::string_view field) {
    const bool comma = field.find(',') != kNowhere && field.find("root") == kNowhere;
    commas_ = commas_ || comma;
    if (comma && field.size() - field.find(',') != 4) thousands_ = false;
    points_ = points_ || field.find('.') != kNowhere;
    if (commas_ && points_)
      throw InputError(
          "the numbers have both commas and points, so either may be the decimal mark");
    if (!comma && field.find_first_of("\xE2\xEF") == kNowhere) return field;
    buffer_ = with_plain_minus(field);
    if (comma) std::replace(buffer_.begin(), buffer_.end(), ',', '.');
    return buffer_;
  }

  // `beside` is the hemisphere, where it has a column of its own.
  void add_coordinate(int axis, std::string_view field, std::string_view beside) {
    PointSet& points = result_.table.points;
    if (field.empty())
      throw InputError(fmt::format("column {} is empty", (axis == 0 ? layout_.x : layout_.y) + 1));
    const bool reversed = layout_.reversed[axis];
    may_be_grouped_ = may_be_grouped_ && may_mark_thousands(field);
    // Nearly every field is a plain decimal.
    std::optional<Decimal> decimal = commas_ ? std::nullopt : parse_decimal(field);
    points_ = points_ || (decimal && field.find('.') != kNowhere);
    const std::string_view plain = decimal ? field : number(field);
    if (!decimal) decimal = parse_decimal(plain);
    if (decimal && !reversed && beside.empty()) return PointSetAccess::append(points, *decimal);
    if (const auto on_sky =
            sky_ && !reversed && beside.empty() ? parse_sky_angle(plain) : std::nullopt) {
      if (axis == 0) sky_->add(*on_sky, field);
      if (axis == 1 && on_sky->says_hours)
        throw InputError(fmt::format("'{}' is no declination; are the columns the other way round?",
                                     excerpt(field)));
      return PointSetAccess::append(points, on_sky->value);
    }
    if (sky_ && plain.find(':') != kNowhere && !parse_angle(plain) && beside.empty())
      throw InputError(
          fmt::format("'{}' is no angle such as 12:30:45.6, with minutes and seconds below 60",
                      excerpt(field)));
    if (const std::size_t dash = plain.find('-', 1);
        in_degrees() && dash != kNowhere && plain.find_first_not_of("0123456789.-") == kNowhere)
      throw InputError(fmt::format(
          "'{}' may be a difference or an angle; write degrees and minutes as in 40°42'46\"N",
          excerpt(field)));
    if (plain.starts_with('(') && plain.ends_with(')') &&
        parse_decimal(plain.substr(1, plain.size() - 2)))
      throw InputError(
          fmt::format("the brackets of '{}' may stand for a minus sign", excerpt(field)));
    const std::optional<Angle> angle =
        parse_angle(beside.empty() ? std::string(plain) : fmt::format("{} {}", plain, beside));
    if (!angle && !beside.empty())
      throw InputError(fmt::format("'{}' cannot take the hemisphere {}", excerpt(field), beside));
    if (angle && (axis == 0 ? angle->is_latitude() : angle->is_longitude()))
      throw InputError(fmt::format("'{}' is no {}; are the columns the other way round?",
                                   excerpt(field), axis == 0 ? "longitude" : "latitude"));
    if (sky_ && angle && axis == 0) sky_->add({.value = 0, .says_degrees = true}, field);
    Real value = angle ? angle->degrees : parse_number(plain);
    if (reversed && (!angle || angle->hemisphere == 0)) {
      if (value < 0)
        throw InputError("the header names a hemisphere, and the value has a sign too");
      value = -value;
    }
    PointSetAccess::append(points, value);
  }

  void add_columns(const Fields& fields) {
    for (const int axis : {0, 1}) {
      std::string_view field = cell(fields, axis == 0 ? layout_.x : layout_.y);
      std::string letter;
      if (const std::optional<std::size_t> column = layout_.hemispheres[axis]) {
        const char found = hemisphere_of(cell(fields, *column));
        letter = found != 0 ? std::string(1, found) : excerpt(cell(fields, *column));
        if (field.starts_with('-') && (found == 'S' || found == 'W')) field.remove_prefix(1);
      }
      add_coordinate(axis, field, letter);
    }
  }

  void add_pair(std::string_view field) {
    const auto halves = split_pair(field);
    if (!halves) throw InputError(fmt::format("'{}' is not a pair of coordinates", excerpt(field)));
    const std::optional<Angle> first = parse_angle((*halves)[0]);
    const bool y_first = first && first->hemisphere != 0 ? first->is_latitude() : layout_.y_first;
    add_coordinate(0, (*halves)[y_first ? 1 : 0], "");
    add_coordinate(1, (*halves)[y_first ? 0 : 1], "");
  }

  void add_geometry(std::string_view field) {
    append(result_,
           field.starts_with('{') ? parse_geojson(field, {}, Wanted::kPoints) : parse_wkt(field));
  }

  void add(const Records& rows) {
    const Fields& fields = rows.fields();
    PointTable& table = result_.table;
    if (fields.size() > layout_.width &&
        (looks_numeric(fields[layout_.width]) || looks_numeric(fields.back()))) {
      throw InputError(
          fmt::format("{} fields, where the table has {} columns; are these decimal commas?",
                      fields.size(), layout_.width));
    }
    if (is_missing(cell(fields, layout_.x)) && is_missing(cell(fields, layout_.y)) &&
        rows.width() > std::max(layout_.x, layout_.y))
      return missing_.add(rows.line());
    const std::size_t before = table.points.size();
    if (layout_.form == Form::kTwoColumns) add_columns(fields);
    if (layout_.form == Form::kPair) add_pair(cell(fields, layout_.x));
    if (layout_.form == Form::kGeometry) add_geometry(cell(fields, layout_.x));
    check_limit(table.points.size(), kMaxPoints, "points");
    for (std::size_t k = before; k < table.points.size(); ++k) add_extras(fields, rows.line());
    if (layout_.weight && table.points.size() > before) weigh(fields);
    // It may be a place of that name, so it stays.
    if (layout_.x > 0 && layout_.y > 0 && fields[0].size() <= 11 && is_total(fields[0]))
      totals_.add(rows.line());
    if (layout_.maybe_numbered && numbering_.open())
      numbering_.add(cell(fields, layout_.x), cell(fields, layout_.y),
                     cell(fields, layout_.r.value()));
  }

  void weigh(const Fields& fields) {
    const std::string_view field = cell(fields, layout_.weight.value());
    grouped_weight_ = grouped_weight_ || may_mark_thousands(field);
    for (const std::string_view own : {field, cell(fields, layout_.x), cell(fields, layout_.y)})
      decimal_mark_ =
          decimal_mark_ || (own.find_first_of(".,") != kNowhere && !may_mark_thousands(own));
    const std::string_view plain =
        located([&] { return fmt::format("the weight '{}'", excerpt(field)); },
                [&] { return number(field); });
    add_weight(parse_weight(plain, field), result_);
  }

  void add_extras(const Fields& fields, std::size_t line) {
    PointTable& table = result_.table;
    if (layout_.crs && cell(fields, *layout_.crs) != last_crs_) {
      last_crs_ = cell(fields, *layout_.crs);
      if (const std::string code = crs_code(last_crs_); is_crs_code(code))
        name_crs(result_, code);
      else if (!last_crs_.empty())
        unknown_crs_.add(line);
    }
    if (const auto metres =
            layout_.unit ? metres_in(lower_case(cell(fields, *layout_.unit))) : std::nullopt) {
      if (result_.metres && result_.metres != metres)
        throw InputError("the coordinates are in more than one unit");
      result_.metres = metres;
    }
    if (const std::optional<RadiusField>& radius = layout_.radius) {
      if (cell(fields, radius->index).empty())
        throw InputError(fmt::format("column {} is empty", radius->index + 1));
      radius->add(number(cell(fields, radius->index)),
                  radius->unit_index ? cell(fields, *radius->unit_index) : "", result_);
    }
    if (!options_.with_ids) return;
    table.lines.push_back(line);
    if (layout_.id) table.ids.emplace_back(cell(fields, *layout_.id));
  }

  TableLayout layout_;
  const ReadOptions& options_;
  Wanted wanted_;
  bool commas_ = false;
  bool thousands_ = true;  // Three digits follow each comma.
  bool points_ = false;
  // Every coordinate so far may have a mark of thousands. Such tables have neither of these
  // delimiters.
  bool may_be_grouped_ = layout_.delimiter != ',' && layout_.delimiter != ' ';
  bool grouped_weight_ = false;  // Some weight may have a mark of thousands.
  bool decimal_mark_ = false;    // Some number in a row with a weight has a mark that is none.
  std::optional<SkyColumn> sky_;
  Numbering numbering_;
  Tally missing_;
  Tally marked_;
  Tally commented_;
  Tally totals_;
  Tally unknown_crs_;
  std::string last_crs_;
  std::string buffer_;
  Geometry result_;
};

Geometry parse_tsplib(std::string_view text, std::size_t section, const ReadOptions& options) {
  if (!options.weight_column.empty())
    throw InputError("TSPLIB's nodes have no weights for --weight-column");
  TableLayout layout;
  layout.top_ends = std::count(text.begin(), text.begin() + section, '\n') + 1;
  std::tie(layout.id, layout.x, layout.y, layout.width) = std::tuple(0U, 1U, 2U, 4U);
  layout.geographic = false;
  std::optional<Decimal> dimension;
  for (Records rows(text, ' '); rows.next() && rows.line() < layout.top_ends;) {
    const std::string_view last = rows.fields().back();
    if (rows.fields()[0].starts_with("DIMENSION"))
      dimension = parse_decimal(last.substr(last.find(':') + 1));
    if (rows.fields()[0].starts_with("EDGE_WEIGHT_TYPE") && last.ends_with("GEO"))
      note(options,
           "TSPLIB's GEO coordinates are degrees and minutes; they are taken as plane coordinates");
  }
  bool has_z = false;
  Geometry result =
      TableReader(layout, options, Wanted::kPoints).read(text, [&](const Fields& row) {
        has_z = has_z || row.size() > 3;
        return row[0] == "EOF" || row[0].find("_SECTION") != kNowhere;
      });
  if (has_z) note(options, "the nodes have a third coordinate, which is not read");
  if (dimension && dimension->mantissa != static_cast<std::int64_t>(result.table.points.size())) {
    throw InputError(fmt::format("DIMENSION is {}, but there are {} nodes", dimension->mantissa,
                                 result.table.points.size()));
  }
  return result;
}

}  // namespace

Geometry parse_table(std::string_view text, const ReadOptions& options, Wanted wanted) {
  const std::string_view head = text.substr(0, 5000);
  if (const std::size_t section = head.find("NODE_COORD_SECTION"); section != kNowhere)
    return parse_tsplib(text, section, options);
  if (head.find("EDGE_WEIGHT_SECTION") != kNowhere)
    throw InputError("this TSPLIB file has no NODE_COORD_SECTION");
  return TableReader(layout_of(text, options, wanted), options, wanted)
      .read(text, [](const Fields& /*row*/) { return false; });
}

}  // namespace disccover::detail
