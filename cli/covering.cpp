// The commands that find covers.
#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/io/export.hpp>
#include <disccover/io/file.hpp>
#include <disccover/solvers/inside/inside.hpp>
#include <disccover/solvers/points/points.hpp>
#include <disccover/solvers/regions/cover.hpp>

#include "cli/session.hpp"

namespace disccover::cli {
namespace {

std::string gap(const Real& lower, const Real& upper) {
  if (lower <= 0) return {};
  const double percent = upper.is_rational() ? to_double(100 * (upper - lower) / lower)
                                             : 100 * (to_double(upper) / to_double(lower) - 1);
  return fmt::format(": a gap of {}%", percent < 0.1 ? fmt::format("{:.1g}", percent)
                                                     : fmt::format("{:.1f}", percent));
}

std::string described(const Cover& cover) {
  const std::size_t count = cover.count();
  std::string text =
      fmt::format("{} {}{}", count, cover.radius ? "disc" : "shape", count == 1 ? "" : "s");
  if (cover.radius)
    text +=
        fmt::format(" of radius {}{}", shown(*cover.radius), cover.certificate.ground ? " m" : "");
  text += fmt::format(", certified (method: {})\n", cover.method);
  if (cover.radius_lower) {
    if (!cover.radius->is_rational())
      text += "The radius is exactly " + to_string(*cover.radius) + "\n";
    if (cover.optimal) return text + "Optimal: no smaller radius covers.\n";
    return text + fmt::format("No radius below {}{} covers{}.\n", shown(*cover.radius_lower),
                              cover.certificate.ground ? " m" : "",
                              gap(*cover.radius_lower, *cover.radius));
  }
  text += cover.optimal ? "Optimal: no cover has fewer.\n"
                        : fmt::format("Every cover needs at least {}{}.\n", cover.lower_bound,
                                      gap(cover.lower_bound, count));
  if (cover.lattice && cover.lattice->optimal) {
    text += fmt::format("No placement{} meets fewer hexagons.\n",
                        cover.method == "aligned" ? " at this angle" : "");
  } else if (cover.lattice && cover.lattice->lower_bound > 0) {
    text += fmt::format("The search did not close: every placement meets at least {} hexagons.\n",
                        cover.lattice->lower_bound);
  }
  if (!cover.optimal && cover.solver_optimal.value_or(false))
    text +=
        "The floating-point solver found no smaller cover; the certificate does not prove that.\n";
  if (cover.guarantee)
    text += fmt::format("At most {} times the least, by the method's guarantee.\n",
                        shown(*cover.guarantee));
  return text;
}

int finish(Session& session, const Cover& cover) {
  for (const std::string& note : cover.notes) session.note(note);
  session.write(cover.certificate);
  session.print(summary(cover), described(cover));
  return 0;
}

void write_assignment(const Session& session, const PointTable& table, const Cover& cover) {
  if (session.arguments.assign.empty()) return;
  std::string text = csv_field(table.id_name.empty() ? "row" : table.id_name) + ",disc\n";
  const std::vector<std::size_t> discs = assignment(cover);
  for (std::size_t i = 0; i < discs.size(); ++i)
    text += fmt::format("{},{}\n",
                        table.id_name.empty() ? std::to_string(i + 1) : csv_field(table.ids[i]),
                        discs[i] + 1);
  write_text(session.arguments.assign, text);
}

PointSet start_of(Session& session, bool on_ground) {
  if (session.arguments.start.empty()) return {};
  return read_discs(session.arguments.start, session.side_reading(on_ground)).points;
}

}  // namespace

int run_cover(Session& session) {
  const Arguments& a = session.arguments;
  const Radius radius = session.radius();
  session.check_disc_outputs();
  const Region region = read_region(a.input, session.reading(radius.on_ground));
  PointSet start = start_of(session, radius.on_ground);
  auto options = session.options<CoverOptions>();
  options.on_ground = radius.on_ground;
  options.start = std::move(start);
  options.proof = session.proof_options();
  return finish(session, cover(region, radius.value, a.method, options));
}

int run_radius(Session& session) {
  const Arguments& a = session.arguments;
  session.check_disc_outputs();
  const Region region = read_region(a.input, session.reading(a.ground));
  PointSet start = start_of(session, a.ground);
  auto options = session.options<RadiusOptions>();
  options.on_ground = a.ground;
  options.start = std::move(start);
  options.proof = session.proof_options();
  options.digits = a.digits;
  options.exact = a.exact;
  return finish(session, radius(region, a.count, options));
}

int run_points(Session& session) {
  const Arguments& a = session.arguments;
  const Radius radius = session.radius();
  session.check_disc_outputs();
  const PointTable table = read_points(a.input, session.reading(radius.on_ground));
  auto options = session.options<PointsOptions>();
  options.on_ground = radius.on_ground;
  options.shifts = a.shifts;
  options.alpha = a.alpha;
  const Cover result = points(table.points, radius.value, a.method, options);
  write_assignment(session, table, result);
  return finish(session, result);
}

int run_inside(Session& session) {
  const Arguments& a = session.arguments;
  session.check_disc_outputs();
  const ReadOptions plain = session.side_reading(false);
  const Container container = read_container(a.input, plain);
  const Region shape = read_region(a.shape, plain);
  ReadOptions reading = session.reading(false);
  reading.with_ids = true;
  const PointTable table = read_points(a.points, reading);
  try {
    const Cover result = inside(container, table.points, shape);
    write_assignment(session, table, result);
    return finish(session, result);
  } catch (const PointOutside& error) {
    if (table.lines.empty()) throw;
    throw InputError(
        fmt::format("{}: line {}: {}", a.points, table.lines[error.index()], error.what()));
  }
}

}  // namespace disccover::cli
