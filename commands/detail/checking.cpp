#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/commands/detail/checking.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/detail/range_file.hpp>
#include <disccover/io/file.hpp>
#include <disccover/solvers/detail/request.hpp>
#include <disccover/verify/detail/ranges/check.hpp>

namespace disccover::detail {

void check_beside_certificate(const Command& c, const Front& front) {
  if (c.region || c.points || c.discs || c.radius)
    throw OptionError(
        "a certificate holds its own input and discs, so it excludes --region, --points, --discs "
        "and --radius");
  for (const auto& [name, is_given] : {std::pair{"--ground", c.ground},
                                       {"--sky", c.sky},
                                       {"--ra-unit", !c.ra_unit.empty()},
                                       {"--columns", !c.columns.empty()},
                                       {"--layer", !c.layer.empty()},
                                       {"--id-column", !c.id_column.empty()},
                                       {"--edges", !c.edges.empty()},
                                       {"--crs", !c.crs.empty()},
                                       {"--encoding", !c.encoding.empty()},
                                       {"--repair", c.repair}}) {
    if (is_given)
      front.note(
          fmt::format("{} has no effect, since a certificate describes its own input", name));
  }
  if (std::ranges::any_of(kSources,
                          [&](const auto& named) { return (c.*named.second).has_options(); }))
    front.note(
        "a file's columns, layer and encoding have no effect, since a certificate describes its "
        "own input");
}

Verdict check_certificate(const Certificate& certificate, const std::string& proof_file,
                          const Options& options) {
  if (proof_file.empty()) return verify(certificate, options);
  Verdict verdict;
  const auto produce = [&](const TextSink& sink) {
    verdict = export_proof(certificate, sink, options);
    return verdict.holds;
  };
  if (proof_file != "-") return write_pieces(proof_file, produce), verdict;
  produce([](std::string_view text) { write_stream(stdout, text); });
  return verdict;
}

CheckedCertificate check_certificate_text(const std::string& text, const std::string& place,
                                          const std::string& proof_file, const Options& options) {
  const auto in_place = [&](const auto& read) { return located([&] { return place; }, read); };
  if (is_range_certificate(text)) {
    if (!proof_file.empty())
      throw OptionError("--export-proof does not take the certificate of a continuous sweep");
    return {{}, verify_range(in_place([&] { return parse_range_certificate(text); }), options)};
  }
  CheckedCertificate result = {in_place([&] { return parse_certificate(text); }), {}};
  result.verdict = check_certificate(result.certificate, proof_file, options);
  return result;
}

CheckedDiscs check_discs(const Command& command, const Front& front) {
  if (!command.discs || static_cast<bool>(command.region) == static_cast<bool>(command.points))
    throw OptionError("verify needs a certificate, or --discs with --region or --points");
  if (!command.uncovered.empty() && !command.points)
    throw OptionError("--uncovered needs --points");
  Scene scene = read_scene(command, front);
  std::vector<Real>& radii = scene.discs.radii;
  if (scene.radius) {
    if (std::ranges::any_of(radii, [&](const Real& r) { return r != scene.radius; }))
      front.note("--radius replaces the radii in the file");
    radii = {*scene.radius};
  }
  const Certificate::Input input =
      command.region ? Certificate::Input(scene.region) : scene.points.points;
  const std::optional<SkyNotation> sky = scene.body ? scene.body->ground().sky : std::nullopt;
  DiscsCheck result =
      sky ? verify(input, scene.discs.points, radii, *sky, front.options())
          : verify(input, scene.discs.points, radii, scene.body.has_value(), front.options());
  return {std::move(scene), std::move(result)};
}

}  // namespace disccover::detail
