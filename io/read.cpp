#include <algorithm>
#include <cctype>
#include <filesystem>

#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/named_shape.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/encoding.hpp>
#include <disccover/io/detail/gis.hpp>
#include <disccover/io/detail/input.hpp>
#include <disccover/io/detail/sky.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/file.hpp>

namespace disccover {

namespace {

using detail::Geometry;
using detail::Wanted;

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
};

Geometry parse(std::string_view text, const ReadOptions& options, Wanted wanted) {
  const std::string_view start = detail::trimmed(text);
  if (start.empty()) throw InputError("the input is empty");
  const auto from_table = [&](std::string_view table) {
    Geometry geometry = detail::parse_table(table, options, wanted);
    if (wanted == Wanted::kDiscs) detail::note_remarks(text, geometry, options);
    return geometry;
  };
  if (start[0] != '<' && !start.starts_with("{\"") && !detail::is_wkt(start)) {
    if (const std::optional<std::string> table = detail::pasted_table(text, options))
      return from_table(*table);
  }
  // "[Old town]" is a title.
  const std::string_view inner = detail::trimmed(start.substr(1));
  if (start[0] == '{' || start[0] == '\x1E' ||
      (start[0] == '[' && (inner.empty() || std::isalpha(inner[0] & 0x7F) == 0)))
    return detail::parse_geojson(text, options, wanted);
  if (start[0] == '<') return detail::parse_xml_map(text, options, wanted);
  if (detail::is_poly(start)) return detail::parse_poly(start, options);
  if (detail::is_dxf(start)) return detail::parse_dxf(text, options, wanted);
  if (detail::is_wkt(start)) return detail::parse_wkt(text);
  return from_table(text);
}

std::optional<Geometry> discs_of_certificate(std::string_view text, Wanted wanted) {
  if ((wanted != Wanted::kDiscs && wanted != Wanted::kSites) ||
      text.find("\"disccover-certificate\"") == std::string_view::npos)
    return std::nullopt;
  const Certificate certificate = parse_certificate(text);
  Geometry result;
  for (std::size_t i = 0; i < certificate.discs.size(); ++i) {
    Disc disc = certificate.discs[i];
    result.table.points.push_back(disc.centre);
    result.table.radii.push_back(std::move(disc.radius));
  }
  if (certificate.ground) result.table.sky = certificate.ground->sky;
  result.radii_in_metres = certificate.ground && !certificate.ground->sky;
  if (result.radii_in_metres) result.crs = detail::kWgs84;
  return result;
}

Geometry read_file(const std::string& path, const std::function<std::string()>& place,
                   const ReadOptions& options, Wanted wanted) {
  if (std::optional<Geometry> map =
          detail::located(place, [&] { return detail::read_binary_map(path, options, wanted); }))
    return std::move(*map);
  std::string bytes = detail::read_bytes(path);
  return detail::located(place, [&] {
    detail::refuse_other_formats(bytes);
    const std::string text = detail::decode_text(std::move(bytes), options);
    std::optional<Geometry> discs = discs_of_certificate(text, wanted);
    return discs ? std::move(*discs) : parse(text, options, wanted);
  });
}

ReadOptions completed(ReadOptions options) {
  options.geographic = options.geographic || options.on_sky;
  return options;
}

detail::Input from_text(std::string_view text, const ReadOptions& given, Wanted wanted) {
  const ReadOptions options = completed(given);
  return input_of(parse(text, options, wanted), options, wanted);
}

detail::Input alone(detail::Input input) {
  detail::bring_into_one_frame(std::array{&input});
  return input;
}

}  // namespace

detail::Input detail::load(const std::string& source, const ReadOptions& given, Wanted wanted) {
  const ReadOptions options = completed(given);
  const std::optional<Region> shape =
      located([&] { return excerpt(source); },
              [&] {
                const std::optional<Named> named =
                    wanted == Wanted::kRegion ? Named::of(source) : std::nullopt;
                return named ? std::optional(named_shape(named->name, named->sizes)) : std::nullopt;
              });
  if (shape) {
    note_unused(options, {});
    return {.options = options, .wanted = wanted, .shape = shape};
  }
  if (!is_file(source) && is_wkt(trimmed(source))) return from_text(source, options, wanted);
  const auto place = [&] { return source == "-" ? "standard input" : source; };
  Geometry geometry = read_file(source, place, options, wanted);
  Input input = located(place, [&] { return input_of(std::move(geometry), options, wanted); });
  input.file = place();
  return input;
}

Region parse_region(std::string_view text, const ReadOptions& options) {
  return region_of(alone(from_text(text, options, Wanted::kRegion)));
}

PointTable parse_points(std::string_view text, const ReadOptions& options) {
  return points_of(alone(from_text(text, options, Wanted::kPoints)));
}

Region read_region(const std::string& source, const ReadOptions& options) {
  return region_of(alone(load(source, options, Wanted::kRegion)));
}

bool detail::is_annulus(const std::string& source) {
  return lower_case(source).starts_with("annulus:") && !is_file(source);
}

Container read_container(const std::string& source, const ReadOptions& options) {
  if (!detail::is_annulus(source)) return read_region(source, options);
  std::vector<Real> sizes = Named::of(source).value().sizes;
  if (sizes.size() != 2 && sizes.size() != 4)
    throw InputError("expected annulus:INNER,OUTER or annulus:INNER,OUTER,DX,DY");
  sizes.resize(4);
  return Annulus{sizes[0], sizes[1], {sizes[2], sizes[3]}};
}

PointTable read_points(const std::string& source, const ReadOptions& options) {
  return points_of(alone(load(source, options, Wanted::kPoints)));
}

PointTable read_discs(const std::string& source, const ReadOptions& options) {
  return points_of(alone(load(source, options, Wanted::kDiscs)));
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
        const std::size_t end = number.find_last_of("0123456789.)") + 1;
        if (const auto degrees = detail::degrees_in(detail::trimmed(number.substr(end)));
            degrees && !radius.on_ground) {
          radius = {.value = *degrees, .on_sky = true};
          number = number.substr(0, end);
        }
        radius.value *= parse_number(detail::trimmed(number));
        if (radius.value <= 0) throw InputError("it must be positive");
        return radius;
      });
}

Real detail::parse_share(std::string_view text) {
  return text.ends_with('%') ? parse_number(text.substr(0, text.size() - 1)) / 100
                             : parse_number(text);
}

}  // namespace disccover
