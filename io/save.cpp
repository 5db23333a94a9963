#include <filesystem>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/claim_of.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/detail/crs.hpp>
#include <disccover/io/detail/features.hpp>
#include <disccover/io/detail/gis.hpp>
#include <disccover/io/detail/json.hpp>
#include <disccover/io/detail/map_page.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/io/detail/printed_discs.hpp>
#include <disccover/io/detail/save_drawing.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/save.hpp>
#include <disccover/search/detail/types/cover_structure.hpp>

namespace disccover {
namespace {

bool is_map(std::string_view format) {
  return format == "geojson" || format == "kml" || format == "gpkg";
}

// GDAL writes 15 digits to KML, and may take the last two for noise.
constexpr double kKmlDegrees = 1e-10;

struct Rendering {
  Export result;
  double growth = 0;  // Of the radii, for a format that stores doubles.
};

Rendering to_map(const Certificate& certificate, std::string_view format,
                 const SaveOptions& options) {
  if (format == "kml" && !certificate.ground)
    throw InputError("KML holds longitude and latitude, so it needs a radius with a unit");
  const bool on_sky = certificate.ground && certificate.ground->sky;
  if (on_sky) detail::check_format_on_sky(format);
  const std::string crs = on_sky ? "" : certificate.ground ? detail::kWgs84 : options.crs;
  if (format == "geojson") {
    Export result = to_geojson(certificate, options.circles);
    const std::string name =
        detail::is_crs_code(crs) ? "urn:ogc:def:crs:" + crs.substr(0, 5) + crs.substr(4) : crs;
    if (!crs.empty() && crs != detail::kWgs84)
      result.text.insert(1, R"("crs": {"type": "name", "properties": {"name": )" +
                                detail::json_string(name) + "}}, ");
    return {std::move(result)};
  }
  detail::DiscFeatures features(certificate, options.circles);
  const double growth = detail::print_discs_for_doubles(
      certificate, format == "kml" ? kKmlDegrees : 0, std::ref(features));
  return {{detail::translated(std::move(features).collection(), format, crs,
                              certificate.ground.has_value()),
           growth > 0},
          growth};
}

// A figure for a paper gets its caption there. Only a partial cover holds in spite of a witness.
detail::CoverView view_for(const Certificate& certificate, std::string_view format,
                           const SaveOptions& options) {
  const bool is_partial = detail::claim_of<PartialCoverClaim>(certificate.claims) != nullptr;
  return {.uncovered = options.witness,
          .show_type = options.show_type,
          .captioned = format != "tex",
          .holds = options.holds && (is_partial || !options.witness)};
}

Rendering rendered(const Certificate& certificate, std::string_view format,
                   const SaveOptions& options) {
  if (format == "json") return {{to_json(certificate)}};
  if (std::holds_alternative<Grid>(certificate.input))
    throw InputError("a grid certificate holds no discs, and is saved as .json only");
  if (format == "csv") return {to_csv(certificate)};
  if (is_map(format)) return to_map(certificate, format, options);
  if (format == "html")
    return {{detail::to_html(certificate, view_for(certificate, format, options))}};
  if (format == "svg") return {{to_svg(draw(certificate, view_for(certificate, format, options)))}};
  if (format == "tex")
    return {{to_tikz(draw(certificate, view_for(certificate, format, options)))}};
  throw InputError("unknown format '" + detail::excerpt(format) +
                   "'; there are json, csv, geojson, kml, gpkg, html, svg, tex");
}

}  // namespace

std::string detail::format_of(const std::string& path) {
  const std::string extension = std::filesystem::path(path).extension().string();
  return lower_case(extension.empty() ? extension : extension.substr(1));
}

Export render(const Certificate& certificate, std::string_view format, const SaveOptions& options) {
  return rendered(certificate, format, options).result;
}

bool save(const Certificate& certificate, const std::string& path, const SaveOptions& options) {
  const Export result = render(certificate, detail::format_of(path), options);
  write_text(path, result.text);
  return result.rounded;
}

void detail::check_format_on_sky(std::string_view format) {
  if (format == "kml" || format == "gpkg")
    throw InputError(
        fmt::format("{} is not supported on the sky, since it holds places on the Earth; write "
                    ".csv or .geojson",
                    format == "kml" ? "KML" : "GeoPackage"));
}

bool detail::takes_circles(const std::string& path) { return is_map(format_of(path)); }

bool detail::is_drawing(const std::string& path) {
  return format_of(path) == "svg" || format_of(path) == "tex";
}

bool detail::may_save(const std::string& path, bool holds) {
  return holds || format_of(path) == "html" || is_drawing(path);
}

std::vector<std::string> detail::save_drawing(const Drawing& drawing, const std::string& path) {
  const bool tex = format_of(path) == "tex";
  write_text(path, tex ? to_tikz(drawing) : to_svg(drawing));
  if (!tex || fits_tex(drawing)) return {};
  return {path + ": an outline may be too long for TeX's memory; .svg has no such limit"};
}

std::vector<std::string> detail::save_with_notes(const Certificate& certificate,
                                                 const std::string& path,
                                                 const SaveOptions& options) {
  if (is_drawing(path) && !std::holds_alternative<Grid>(certificate.input)) {
    std::vector<std::string> notes =
        save_drawing(draw(certificate, view_for(certificate, format_of(path), options)), path);
    if (options.show_type && !structure_of(certificate))
      notes.push_back(path +
                      ": no type is shown, since that takes at most 300 equal discs on a convex "
                      "polygon or a disc, in the plane");
    return notes;
  }
  const auto [result, growth] = rendered(certificate, format_of(path), options);
  write_text(path, result.text);
  if (!result.rounded) return {};
  if (growth > 0)
    return {fmt::format("{}: this format rounds the centres, so r is rounded up, by about {:.1g}{}",
                        path, growth, certificate.ground ? " m" : "")};
  return {path + (std::holds_alternative<Enclosed>(certificate.input)
                      ? ": numbers are rounded, within 1e-12; the .json certificate is exact"
                      : ": centres are rounded, so r is rounded up, by at most 1e-12 of itself")};
}

}  // namespace disccover
