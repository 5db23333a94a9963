#include <fmt/format.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/io/detail/features.hpp>
#include <disccover/io/detail/printed_discs.hpp>
#include <disccover/io/detail/sky.hpp>
#include <disccover/io/export.hpp>

namespace disccover {

namespace {

// The centres are rounded in the unit in which they are written.
Export sky_csv(const Certificate& certificate, SkyNotation notation) {
  ListedDiscs listed;
  const bool are_equal = certificate.discs.common_radius().has_value();
  for (std::size_t k = 0; k < certificate.discs.size(); ++k) {
    const Disc disc = certificate.discs[k];
    listed.centres.push_back(detail::in_written_units(disc.centre, notation));
    if (k == 0 || !are_equal) listed.radii.push_back(disc.radius);
  }
  Certificate written = {PointSet(), {}, {}, certificate.ground};
  if (!listed.radii.empty()) written.discs.add(std::move(listed));
  // `lon,lat,r` would be metres.
  Export result = {fmt::format("{},{}\n", detail::sky_header(notation),
                               notation == SkyNotation::kLongitude ? "r_deg" : "r")};
  result.rounded = detail::print_discs(written, [&](const auto& x, const auto& y, const auto& r) {
    fmt::format_to(std::back_inserter(result.text), "{},{},{}\n", detail::sky_cell(x, 0, notation),
                   detail::sky_cell(y, 1, notation), r);
  });
  return result;
}

}  // namespace

Export to_csv(const Certificate& certificate) {
  if (certificate.ground && certificate.ground->sky)
    return sky_csv(certificate, *certificate.ground->sky);
  Export result = {certificate.ground ? "lon,lat,r\n" : "x,y,r\n"};
  result.rounded =
      detail::print_discs(certificate, [&](const auto& x, const auto& y, const auto& r) {
        fmt::format_to(std::back_inserter(result.text), "{},{},{}\n", x, y, r);
      });
  return result;
}

Export to_geojson(const Certificate& certificate, bool outlines) {
  detail::DiscFeatures features(certificate, outlines);
  const bool rounded = detail::print_discs(certificate, std::ref(features));
  return {std::move(features).collection(), rounded};
}

std::string csv_field(std::string_view text) {
  const bool formula = !text.empty() &&
                       std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos &&
                       !detail::parse_decimal(text);
  std::string field = formula ? "'" : "";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field.find_first_of(",;\"\n\r\t") == std::string::npos ? field : '"' + field + '"';
}

}  // namespace disccover
