
#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/claim_of.hpp>
#include <disccover/core/detail/homothet.hpp>
#include <disccover/core/detail/homothet_groups.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/solvers/detail/centres.hpp>
#include <disccover/solvers/points/points.hpp>
#include <disccover/verify/detail/diagram.hpp>

namespace disccover {
namespace {

using detail::PointAt;
using Assignment = std::vector<std::size_t>;

Assignment in_plane(const PointSet& points, const Discs& discs) {
  const auto at = [&](std::size_t i) { return PointAt{points, i}; };
  const detail::Sites sites(discs, detail::outer_box(points.size(), at));
  const detail::Diagram diagram(sites);
  Assignment result(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) result[i] = diagram.nearest(at(i));
  return result;
}

Assignment on_body(const detail::Body& body, const PointSet& points, const Discs& discs) {
  const PointSet centres = detail::centres_of(discs);
  const detail::PointIndex index(centres, body);
  Assignment result(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    result[i] = index.nearest(middle(PointAt{points, i}.ball())).index;
  return result;
}

Assignment in_container(const Enclosed& given, const Discs& discs) {
  const std::optional<Enclosed> round = detail::with_round_shape(given);
  const Enclosed& problem = round ? *round : given;
  std::vector<Disc> scaled;
  for (std::size_t k = 0; round && k < discs.size(); ++k) {
    const Point axes = bounding_box(given.shape).upper;
    scaled.push_back({{discs[k].centre.x / axes.x, discs[k].centre.y / axes.y}, discs[k].radius});
  }
  Assignment result(problem.points.size());
  detail::for_each_held(problem.shape, problem.points, round ? Discs(scaled) : discs,
                        [&](std::size_t i, std::size_t k) { result[i] = k; });
  return result;
}

}  // namespace

std::vector<std::size_t> assignment(const Cover& cover) {
  if (const auto* enclosed = std::get_if<Enclosed>(&cover.certificate.input))
    return in_container(*enclosed, cover.discs());
  const auto* points = std::get_if<PointSet>(&cover.certificate.input);
  if (points == nullptr) throw InputError("only a cover of points has an assignment");
  if (const auto* capacity = detail::claim_of<CapacityClaim>(cover.certificate.claims))
    return capacity->assignment;
  if (points->empty()) return {};
  if (cover.count() == 0) return Assignment(points->size(), kUncovered);
  const std::optional<detail::Body> body = detail::body_of(cover.certificate);
  Assignment result =
      body ? on_body(*body, *points, cover.discs()) : in_plane(*points, cover.discs());
  for (const std::size_t i : detail::left_out(cover.certificate)) result[i] = kUncovered;
  return result;
}

}  // namespace disccover
