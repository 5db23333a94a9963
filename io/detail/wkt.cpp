#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/gis.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {
namespace {

bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

class WktReader {
 public:
  explicit WktReader(std::string_view text) : text_(text) {}

  Geometry read() {
    located([&] { return place(); },
            [&] {
              while (peek() != '\0') {
                geometry(0);
                accept(';');
              }
            });
    return std::move(result_);
  }

  // The type's name, without the Z and M that may follow it.
  std::string type() {
    std::string name = word();
    for (const std::string_view suffix : {"zm", "z", "m"}) {
      if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
      accept_word(suffix);
    }
    return name;
  }
  bool starts_body() { return peek() == '(' || peek() == '\0' || accept_word("empty"); }

 private:
  [[nodiscard]] std::string place() const {
    const std::string_view before = text_.substr(0, at_);
    return fmt::format("WKT line {}, column {}", std::count(before.begin(), before.end(), '\n') + 1,
                       at_ - before.rfind('\n'));
  }
  char peek() {
    while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }
  bool accept(char c) { return peek() == c && ++at_ > 0; }
  [[noreturn]] void expected(std::string_view what) {
    throw InputError(peek() == '\0' ? fmt::format("the text ends where {} is expected", what)
                                    : fmt::format("expected {}, and found '{}'", what,
                                                  excerpt(text_.substr(at_), 20)));
  }
  std::string word() {
    peek();
    const std::size_t start = at_;
    while (at_ < text_.size() && is_letter(text_[at_])) ++at_;
    return lower_case(text_.substr(start, at_ - start));
  }
  bool accept_word(std::string_view wanted) {
    const std::size_t start = at_;
    if (word() == wanted) return true;
    at_ = start;
    return false;
  }

  // Brackets inside a number are its own.
  std::string_view ordinate() {
    peek();
    const std::size_t start = at_;
    for (int depth = 0; at_ < text_.size() && !is_blank(text_[at_]); ++at_) {
      if (depth == 0 && (text_[at_] == ',' || text_[at_] == ')')) break;
      depth += static_cast<int>(text_[at_] == '(') - static_cast<int>(text_[at_] == ')');
    }
    if (at_ == start) expected("a coordinate");
    return text_.substr(start, at_ - start);
  }
  void skip_z_and_m() {
    for (int k = 0; k < 2 && peek() != ',' && peek() != ')' && peek() != '\0'; ++k) {
      const std::string_view extra = ordinate();
      if (lower_case(extra) != "nan") parse_number(extra);
      ++extras_;
    }
    // A missing comma would otherwise turn a vertex into Z and M values.
    if (dimensions_.value_or(extras_) != extras_)
      throw InputError(
          "this position has another number of coordinates than the first; is a comma missing?");
    dimensions_ = std::exchange(extras_, 0);
  }

  template <class Item>
  void list(const Item& item) {
    if (accept_word("empty")) return;
    if (!accept('(')) expected("'('");
    do {
      item();
    } while (accept(','));
    if (!accept(')')) expected("',' or ')'");
  }

  void point() {
    for (int axis = 0; axis < 2; ++axis)
      PointSetAccess::append_text(result_.table.points, ordinate());
    skip_z_and_m();
    check_limit(result_.table.points.size(), kMaxPoints, "points");
  }

  // In a MULTIPOINT, '(' opens either a point or the first coordinate's own expression.
  bool at_bracketed_point() {
    if (peek() != '(') return false;
    int depth = 0;
    for (std::size_t k = at_; k < text_.size() && !is_blank(text_[k]); ++k) {
      depth += static_cast<int>(text_[k] == '(') - static_cast<int>(text_[k] == ')');
      if (depth == 0) return false;
    }
    return true;
  }

  void line() {
    ++result_.lines;
    list([&] {
      for (int axis = 0; axis < 2; ++axis) parse_number(ordinate());
      skip_z_and_m();
    });
  }

  void polygon() {
    Polygon& part = result_.polygons.emplace_back();
    list([&] {
      Ring& ring = part.rings.emplace_back();
      list([&] {
        Real x = parse_number(ordinate());
        ring.push_back({std::move(x), parse_number(ordinate())});
        skip_z_and_m();
        check_limit(++vertices_, kMaxVertices, "vertices in a region");
      });
    });
  }

  void geometry(std::size_t depth) {
    if (depth > kMaxNesting)
      throw LimitError(fmt::format("collections are nested more than {} deep", kMaxNesting));
    if (accept_word("srid")) {
      const std::size_t end = text_.find(';', at_);
      if (!accept('=') || end == std::string_view::npos) expected("SRID=number;");
      const std::string_view code = trimmed(text_.substr(at_, end - at_));
      if (code != "0") name_crs(result_, crs_code(code));
      at_ = end + 1;
    }
    dimensions_.reset();
    const std::size_t start = at_;
    const std::string name = type();
    if (name == "point") return list([&] { point(); });
    if (name == "linestring") return line();
    if (name == "multilinestring") return list([&] { line(); });
    if (name == "polygon") return polygon();
    if (name == "multipolygon") return list([&] { polygon(); });
    if (name == "geometrycollection") return list([&] { geometry(depth + 1); });
    if (name == "multipoint") {
      return list([&] {
        if (accept_word("empty")) return;
        at_bracketed_point() ? list([&] { point(); }) : point();
      });
    }
    at_ = start;
    expected("POLYGON, MULTIPOLYGON, POINT, MULTIPOINT or GEOMETRYCOLLECTION");
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t vertices_ = 0;
  int extras_ = 0;
  std::optional<int> dimensions_;
  Geometry result_;
};

}  // namespace

bool is_wkt(std::string_view text) {
  if (lower_case(text.substr(0, 5)) == "srid=") return true;
  WktReader reader(text);
  std::string name = reader.type();
  if (name.starts_with("multi")) name.erase(0, 5);
  return (name == "point" || name == "polygon" || name == "linestring" ||
          name == "geometrycollection") &&
         reader.starts_body();
}

Geometry parse_wkt(std::string_view text) { return WktReader(text).read(); }

}  // namespace disccover::detail
