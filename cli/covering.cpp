// The commands that find covers.
#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/covering.hpp>
#include <disccover/commands/detail/point_lists.hpp>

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
        fmt::format(" of radius {}{}", shown(*cover.radius), detail::unit_of(cover.certificate));
  text += fmt::format(", certified (method: {})\n", cover.method);
  text += restrictions_of(cover.certificate);
  if (cover.covered_points) {
    const std::size_t all = *cover.covered_points + cover.uncovered.size();
    text += fmt::format("They hold {} of the {} points.\n", *cover.covered_points, all);
  }
  if (cover.covered_weight)
    text += fmt::format("They hold a weight of {}.\n", shown(*cover.covered_weight));
  if (cover.covered_weight_upper && !cover.optimal)
    return text + fmt::format("That many discs hold a weight of at most {}{}.\n",
                              shown(*cover.covered_weight_upper),
                              gap(cover.covered_weight.value(), *cover.covered_weight_upper));
  if (cover.covered_points_upper || cover.covered_weight_upper) {
    if (cover.optimal) return text + "Optimal: that many discs hold no more.\n";
    return text + fmt::format("That many discs hold at most {}{}.\n", *cover.covered_points_upper,
                              gap(*cover.covered_points, *cover.covered_points_upper));
  }
  if (cover.radius_lower) {
    if (cover.cover_type) text += fmt::format("Type of cover: {}\n", *cover.cover_type);
    if (!cover.radius->is_rational())
      text += fmt::format("The radius is exactly {}, or about {:.12g}\n", to_string(*cover.radius),
                          to_double(*cover.radius));
    if (cover.optimal) return text + "Optimal: no smaller radius covers.\n";
    return text + fmt::format("No radius below {}{} covers{}.\n", shown(*cover.radius_lower),
                              detail::unit_of(cover.certificate),
                              gap(*cover.radius_lower, *cover.radius));
  }
  text += cover.optimal ? (cover.uncovered.empty() ? "Optimal: no cover has fewer.\n"
                           : cover.covered_weight  ? "Optimal: no fewer discs hold enough.\n"
                                                  : "Optimal: no fewer discs hold enough points.\n")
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

int finish(Session& session, const detail::FoundCover& found) {
  const auto& [scene, cover] = found;
  session.describe(scene);
  for (const std::string& note : cover.notes) session.note(note);
  write_assignment(session.arguments, scene.points, cover);
  write_uncovered(session.arguments, scene.points, cover.uncovered, cover.certificate.ground);
  session.write(cover.certificate);
  session.print(summary(cover), described(cover));
  return 0;
}

}  // namespace

int run_cover(Session& session) {
  const Arguments& a = session.arguments;
  session.check_disc_outputs();
  return finish(session, find_cover(a, session.front()));
}

int run_inside(Session& session) {
  session.check_disc_outputs();
  return finish(session, find_cover_inside(session.arguments, session.front()));
}

}  // namespace disccover::cli
