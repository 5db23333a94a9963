#include <algorithm>

#include <fmt/format.h>

#include <disccover/io/detail/cells.hpp>
#include <disccover/io/detail/header.hpp>
#include <disccover/io/detail/records.hpp>
#include <disccover/io/detail/sky.hpp>
#include <disccover/io/detail/table_top.hpp>

namespace disccover::detail {
namespace {

constexpr int kSampleRows = 60;

bool holds_both(std::string_view cell) { return is_geometry(cell) || is_pair(cell); }

class TopReader {
 public:
  TopReader(std::string_view text, const std::vector<std::string>& asked,
            const ReadOptions& options)
      : text_(text), asked_(asked), options_(options) {}

  TableTop run(Wanted wanted) {
    choose_delimiter();
    read_top();
    if (wanted == Wanted::kRegion) seek_polygon();
    return std::move(top_);
  }

 private:
  [[nodiscard]] bool is_number(std::string_view cell) const {
    return looks_like_coordinate(cell, options_);
  }
  [[nodiscard]] bool has_coordinates(const Fields& row) const {
    return std::ranges::count_if(row, [&](std::string_view cell) { return is_number(cell); }) >=
               2 ||
           std::ranges::any_of(row, holds_both);
  }

  [[nodiscard]] bool is_header(const Fields& row) const {
    if (asked_.empty()) return named_pair(row, options_).has_value();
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
        const bool may_be_header = rows.is_comment() ? row.size() <= 3 && header == 0
                                                     : header == 0 || !has_coordinates(row);
        if (data == 0 && may_be_header && is_header(row)) {
          header = rows.line();
          width =
              delimiter == ' ' || std::count(row.begin() + 1, row.end(), "") > 0 ? 0 : row.size();
        }
        if (data == 0 && header == 0 && delimiter != ' ' && !rows.is_comment() &&
            !has_coordinates(row) && std::any_of(row.begin(), row.end(), names_a_place))
          width = row.size();
        if (!rows.is_comment() && (row.size() > width || rows.width() < 2)) width = 0;
        if (rows.is_comment() || header == rows.line() || !has_coordinates(row) ||
            (header != 0 && asked_.size() != 1 && rows.width() < 2))
          continue;
        ++data;
        pairs += std::any_of(row.begin(), row.end(), is_pair) ? 1 : 0;
        others += std::count_if(row.begin(), row.end(), [&](std::string_view cell) {
          return !is_number(cell) && !holds_both(cell);
        });
      }
      if (const std::tuple merit(width > 0 && data > 0, data, header != 0, -pairs,
                                 width > 0 ? 0 : -others);
          merit > best) {
        best = merit;
        top_.delimiter = delimiter;
        top_.named_line = header;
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
    if (!row.empty() && is_number(row[0])) return true;
    if (top_.delimiter == ' ' && row.size() != top_.row.size()) return false;
    for (std::size_t i = 0; i < std::min(row.size(), top_.row.size()); ++i) {
      if (is_geometry(top_.row[i])
              ? row[i].find('(') != std::string::npos && is_wkt(row[i])
              : (is_number(top_.row[i]) || is_pair(top_.row[i])) && starts_as_number(row[i]))
        return true;
    }
    return false;
  }

  void read_top() {
    std::vector<std::pair<std::size_t, std::vector<std::string>>> above;
    Records rows(text_, top_.delimiter);
    rows.show_comments(true);
    while (top_.row_line == 0 && rows.next()) {
      const Fields& row = rows.fields();
      if (rows.is_comment() && rows.line() != top_.named_line) continue;
      if (rows.line() > top_.named_line && has_coordinates(row)) {
        top_.row.assign(row.begin(), row.end());
        top_.row_line = rows.line();
      } else if (top_.named_line == 0 || rows.line() <= top_.named_line) {
        above.emplace_back(rows.line(), std::vector<std::string>(row.begin(), row.end()));
      }
    }
    if (top_.named_line == 0) {
      if (top_.row_line == 0)
        throw InputError("found no coordinates: this is no map format, and no table of numbers");
      above.erase(std::find_if(above.begin(), above.end(),
                               [&](const auto& row) { return could_be_data(row.second); }),
                  above.end());
      // Rows without coordinates may stand between the header and the first good one.
      const auto widest = std::max_element(above.rbegin(), above.rend(), [](auto& a, auto& b) {
        return a.second.size() < b.second.size();
      });
      if (widest != above.rend() && top_.delimiter != ' ' &&
          widest->second.size() >= top_.row.size())
        above.erase(widest.base(), above.end());
    }
    if (above.empty()) return;
    top_.ends = above.back().first;
    const std::size_t width = above.back().second.size();
    if (top_.named_line != 0 || width == top_.row.size() || (top_.delimiter != ' ' && width > 1)) {
      top_.header = std::move(above.back().second);
      above.pop_back();
    }
    if (!above.empty())
      note(options_, fmt::format("took {} line(s) above the table as its title, from '{}'",
                                 above.size(), excerpt(above[0].second[0])));
  }

  // The first rows may have a point's coordinates and no outline.
  void seek_polygon() {
    if (text_.find("olygon") == std::string_view::npos &&
        text_.find("OLYGON") == std::string_view::npos)
      return;
    for (Records rows(text_, top_.delimiter); rows.next();) {
      const Fields& row = rows.fields();
      if (std::none_of(row.begin(), row.end(), [](std::string_view cell) {
            return is_geometry(cell) && has_polygon(cell);
          }))
        continue;
      top_.row.assign(row.begin(), row.end());
      return;
    }
  }

  std::string_view text_;
  const std::vector<std::string>& asked_;
  const ReadOptions& options_;
  TableTop top_;
};

}  // namespace

TableTop top_of(std::string_view text, const std::vector<std::string>& asked,
                const ReadOptions& options, Wanted wanted) {
  return TopReader(text, asked, options).run(wanted);
}

}  // namespace disccover::detail
