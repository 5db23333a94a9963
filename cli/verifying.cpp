#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/commands/detail/checking.hpp>
#include <disccover/commands/detail/point_lists.hpp>
#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/io/file.hpp>

#include "cli/session.hpp"
#include "cli/watchdog.hpp"

namespace disccover::cli {
namespace {

std::string described(const CoverCheck& check, const Certificate& certificate) {
  std::string text;
  if (const auto box = certificate.ground ? detail::extent_of(certificate.input) : std::nullopt) {
    const bool is_ra =
        certificate.ground->sky.value_or(SkyNotation::kLongitude) != SkyNotation::kLongitude;
    text +=
        fmt::format("Extent checked: {} {:.9g} to {:.9g} ({:.9g} degrees), {} {:.9g} to {:.9g}\n",
                    is_ra ? "right ascensions" : "longitudes", box->lower.x, box->upper.x,
                    box->upper.x - box->lower.x, is_ra ? "declinations" : "latitudes", box->lower.y,
                    box->upper.y);
  }
  text += restrictions_of(certificate);
  const bool is_doubtful =
      certificate.ground && !check.uncovered.empty() &&
      detail::unserved_points(certificate, detail::Held::kPossibly) != check.uncovered;
  if (const auto* points = std::get_if<PointSet>(&certificate.input);
      points != nullptr && !check.covered)
    text += fmt::format("{} of the {} points are {}.\n", check.uncovered.size(), points->size(),
                        is_doubtful ? "uncovered, or too near a rim to tell" : "uncovered");
  if (check.witness && !is_doubtful)
    text += fmt::format("Uncovered point: ({}, {}){}\n", shown(check.witness->x),
                        shown(check.witness->y),
                        certificate.ground && certificate.ground->sky ? ", in degrees" : "");
  if (check.covering_radius_squared) {
    text += fmt::format("Covering radius: {}, rounded up; its square is {}\n",
                        shown(detail::root_rounded_up(*check.covering_radius_squared, 17)),
                        shown(*check.covering_radius_squared));
  }
  return text;
}

int verify_certificate(Session& session) {
  check_beside_certificate(session.arguments, session.front());
  const Options options = session.checking();
  std::optional<Watchdog> watchdog(options);
  const Arguments& a = session.arguments;
  const auto [certificate, verdict] = detail::check_certificate_text(
      read_text(a.certificate), a.certificate, a.export_proof, options);
  watchdog.reset();
  const auto* points = std::get_if<PointSet>(&certificate.input);
  if (points == nullptr && !a.uncovered.empty())
    throw InputError("--uncovered needs a certificate of a point set");
  if (certificate.claims.empty() && !a.outputs.empty())
    throw InputError("the certificate of a continuous sweep has no one set of discs to write");
  const CoverCheck check = verdict.cover.value_or(CoverCheck());
  if (!session.arguments.uncovered.empty())
    write_uncovered(session.arguments, {*points, {}, {}, {}, {}}, check.uncovered,
                    certificate.ground);
  session.write(certificate, verdict.holds, check.witness);
  std::string text = !verdict.holds               ? "Rejected: " + verdict.reason + "\n"
                     : certificate.claims.empty() ? "The certificate of the sweep is valid.\n"
                                                  : fmt::format("Every claim holds ({} checked).\n",
                                                                verdict.statements.size());
  for (const Statement& statement : verdict.statements) text += statement.text + "\n";
  session.print(summary(certificate, verdict), text + described(check, certificate));
  return verdict.holds ? 0 : 1;
}

}  // namespace

int run_verify(Session& session) {
  const Arguments& a = session.arguments;
  session.check_disc_outputs();
  if (!a.certificate.empty()) return verify_certificate(session);
  if (!a.export_proof.empty()) throw InputError("--export-proof needs a certificate");
  if (detail::body_of(a))
    session.check_outputs({"csv", "geojson", "kml", "gpkg", "html", "svg", "tex"});
  const Options options = session.checking();
  std::optional<Watchdog> watchdog(options);
  const auto [scene, result] =
      check_discs(a, {session.front().note, [&] { return Options(options); }});
  watchdog.reset();
  const bool covered = result.check.covered;
  const std::size_t count = scene.discs.points.size();
  session.describe(scene);
  write_uncovered(session.arguments, scene.points, result.check.uncovered,
                  result.certificate.ground);
  session.write(result.certificate, covered, result.check.witness);
  const std::string verdict =
      result.least_radius
          ? fmt::format("The centres ({} in all) cover at radius {}{}.\n", count,
                        shown(*result.least_radius), detail::unit_of(result.certificate))
          : fmt::format("{} by the discs ({} in all).\n", covered ? "Covered" : "Not covered",
                        count);
  const std::string growth =
      result.growth_factor ? fmt::format("They cover once every radius is multiplied by {}.\n",
                                         shown(*result.growth_factor))
                           : "";
  session.print(summary(result), verdict + described(result.check, result.certificate) + growth);
  return covered ? 0 : 1;
}

}  // namespace disccover::cli
