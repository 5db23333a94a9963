#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/unwrap.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/file.hpp>

namespace disccover {

std::string detail::lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::string_view detail::trimmed(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string detail::excerpt(std::string_view text, std::size_t most) {
  while (most > 0 && most < text.size() && (text[most] & 0xC0) == 0x80) --most;
  std::string result(text.substr(0, most));
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return text.size() > most ? result + "..." : result;
}

namespace {

using detail::Geometry;

constexpr std::string_view kShapes =
    "square:S, rect:W,H, triangle:S, disc:R, ellipse:A,B and ngon:K,R";

bool is_file(const std::string& source) {
  std::error_code ignored;
  return source == "-" || std::filesystem::exists(source, ignored);
}

// "name:a,b". Commas inside brackets belong to a number.
struct Named {
  std::string name;
  std::vector<Real> sizes;

  static std::optional<Named> of(const std::string& source) {
    const std::size_t colon =
        source.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (colon == std::string::npos || colon < 2 || source[colon] != ':' || is_file(source))
      return std::nullopt;
    Named named = {detail::lower_case(source.substr(0, colon)), {}};
    int depth = 0;
    for (std::size_t start = colon + 1, at = start; at <= source.size(); ++at) {
      depth += static_cast<int>(source[at] == '(') - static_cast<int>(source[at] == ')');
      if (at < source.size() && (source[at] != ',' || depth > 0)) continue;
      named.sizes.push_back(
          parse_number(detail::trimmed(std::string_view(source).substr(start, at - start))));
      start = at + 1;
    }
    return named;
  }

  [[nodiscard]] bool is(std::string_view wanted, std::string_view form) const {
    if (name != wanted) return false;
    if (std::ssize(sizes) != std::count(form.begin(), form.end(), ',') + 1)
      throw InputError(fmt::format("expected {}:{}", wanted, form));
    return true;
  }

  [[nodiscard]] Region region() const {
    if (is("square", "S")) return rectangle(sizes[0], sizes[0]);
    if (is("rect", "W,H")) return rectangle(sizes[0], sizes[1]);
    if (is("triangle", "S")) return equilateral_triangle(sizes[0]);
    if (is("disc", "R")) return Region(Ellipse{sizes[0], sizes[0]});
    if (is("ellipse", "A,B")) return Region(Ellipse{sizes[0], sizes[1]});
    if (name == "annulus") throw InputError("an annulus is a container for `inside`, not a region");
    if (!is("ngon", "K,R")) throw InputError(fmt::format("unknown shape; there are {}", kShapes));
    if (sizes[0] != floor(sizes[0])) throw InputError("the number of sides must be a whole number");
    if (sizes[0] > detail::kMaxRegularSides)
      throw LimitError(
          fmt::format("a regular polygon has at most {} sides", detail::kMaxRegularSides));
    return Region(
        RegularPolygon{static_cast<int>(floor(std::max(sizes[0], Real(0))).get_si()), sizes[1]});
  }
};

Geometry parse(std::string_view text, const ReadOptions& options, bool with_radii) {
  const std::string_view start = detail::trimmed(text);
  if (start.empty()) throw InputError("the input is empty");
  Geometry geometry = start[0] == '{' || start[0] == '['
                          ? detail::parse_geojson(text, options, with_radii)
                      : detail::is_wkt(start) ? detail::parse_wkt(text)
                                              : detail::parse_table(text, options, with_radii);
  if (options.geographic && geometry.geographic == false) {
    throw InputError(
        "a radius with a unit needs longitude and latitude, and this input names another "
        "coordinate system");
  }
  return geometry;
}

// Planar covers of degrees are seldom meant. Without a label, long decimals in a small range of
// valid degrees away from the origin are the sign.
void note_if_geographic(const Geometry& geometry, const ReadOptions& options) {
  if (options.geographic || !options.note || geometry.geographic == false) return;
  std::optional<Box<double>> box;
  bool long_decimals = false;
  const auto add = [&](const Vec<double>& p) {
    box = detail::merged(box.value_or(Box<double>{p, p}), {p, p});
    long_decimals = long_decimals || std::fabs(std::remainder(p.x, 0.01)) > 1e-9;
  };
  for (std::size_t i = 0; i < geometry.table.points.size(); ++i)
    add(middle(detail::PointAt{geometry.table.points, i}.ball()));
  for (const Polygon& part : geometry.polygons) {
    for (const Ring& ring : part.rings)
      std::for_each(ring.begin(), ring.end(), [&](const Point& p) { add(to_double(p)); });
  }
  if (!box || box->lower.x < -180 || box->upper.x > 360 || box->lower.y < -90 || box->upper.y > 90)
    return;
  if (geometry.geographic ||
      (long_decimals && squared_length(box->lower + box->upper) >
                            9 * squared_length(box->upper - box->lower) + 400)) {
    options.note(
        "the coordinates look like longitude and latitude, but are taken as plane ones; for ground "
        "distance give the radius a unit, as in 25km, or where there is no radius add --ground");
  }
}

PointTable points_of(Geometry geometry) {
  if (!geometry.polygons.empty()) throw InputError("expected points, and found a polygon");
  return std::move(geometry.table);
}

template <class Parse>
auto from_source(const std::string& source, const Parse& parse_text) {
  if (!is_file(source) && detail::is_wkt(detail::trimmed(source))) return parse_text(source);
  const std::string text = read_text(source);
  return detail::located([&] { return source == "-" ? "standard input" : source; },
                         [&] { return parse_text(text); });
}

}  // namespace

Region parse_region(std::string_view text, const ReadOptions& options) {
  Geometry geometry = parse(text, options, false);
  note_if_geographic(geometry, options);
  const PointSet& points = geometry.table.points;
  if (geometry.is_table) {
    if (points.empty()) throw InputError("the table has no vertices");
    detail::check_limit(points.size(), detail::kMaxVertices, "vertices in a region");
    Ring& ring = geometry.polygons.emplace_back().rings.emplace_back();
    for (std::size_t i = 0; i < points.size(); ++i) ring.push_back(points[i]);
  } else if (!points.empty()) {
    throw InputError("expected polygons, and found a point; `points` covers point sets");
  }
  if (options.geographic) geometry.polygons = detail::unwrapped(std::move(geometry.polygons));
  return detail::mended(std::move(geometry.polygons), options);
}

PointTable parse_points(std::string_view text, const ReadOptions& options) {
  Geometry geometry = parse(text, options, false);
  note_if_geographic(geometry, options);
  return points_of(std::move(geometry));
}

Region read_region(const std::string& source, const ReadOptions& options) {
  const std::optional<Region> named =
      detail::located([&] { return detail::excerpt(source); },
                      [&] {
                        const std::optional<Named> shape = Named::of(source);
                        return shape ? std::optional(shape->region()) : std::nullopt;
                      });
  return named ? *named : from_source(source, [&](std::string_view text) {
    return parse_region(text, options);
  });
}

Container read_container(const std::string& source, const ReadOptions& options) {
  if (!detail::lower_case(source).starts_with("annulus:") || is_file(source))
    return read_region(source, options);
  std::vector<Real> sizes = Named::of(source).value().sizes;
  if (sizes.size() != 2 && sizes.size() != 4)
    throw InputError("expected annulus:INNER,OUTER or annulus:INNER,OUTER,DX,DY");
  sizes.resize(4);
  return Annulus{sizes[0], sizes[1], {sizes[2], sizes[3]}};
}

PointTable read_points(const std::string& source, const ReadOptions& options) {
  return from_source(source, [&](std::string_view text) { return parse_points(text, options); });
}

PointTable read_discs(const std::string& source, const ReadOptions& options) {
  return from_source(source, [&](std::string_view text) {
    if (text.find("\"disccover-certificate\"") == std::string_view::npos)
      return points_of(parse(text, options, true));
    const Discs discs = parse_certificate(text).discs;
    PointTable table;
    for (std::size_t i = 0; i < discs.size(); ++i) {
      Disc disc = discs[i];
      table.points.push_back(disc.centre);
      table.radii.push_back(std::move(disc.radius));
    }
    return table;
  });
}

Radius parse_radius(std::string_view text) {
  return detail::located(
      [&] { return fmt::format("radius '{}'", detail::excerpt(text)); },
      [&] {
        const std::string lower = detail::lower_case(detail::trimmed(text));
        Radius radius = {1, false};
        std::string_view number = lower;
        for (const auto& [unit, metres] : {std::pair<std::string_view, const char*>{"km", "1000"},
                                           {"nmi", "1852"},
                                           {"mi", "1609.344"},
                                           {"ft", "0.3048"},
                                           {"m", "1"}}) {
          if (radius.on_ground || !number.ends_with(unit)) continue;
          radius = {parse_number(metres), true};
          number.remove_suffix(unit.size());
        }
        radius.value *= parse_number(detail::trimmed(number));
        if (radius.value <= 0) throw InputError("it must be positive");
        return radius;
      });
}

}  // namespace disccover
