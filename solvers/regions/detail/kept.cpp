#include <numbers>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/holding.hpp>
#include <disccover/solvers/bounds/detail/inscribed.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/regions/detail/kept.hpp>
#include <disccover/solvers/regions/detail/schedule.hpp>
#include <disccover/solvers/regions/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::regions;

// The polygons less a regular one about each centre, just within its disc or just around it.
std::vector<Polygon> without_discs(const std::vector<Polygon>& parts, const PointSet& centres,
                                   const Real& radius, bool around) {
  Polygon all = {outline(parts)};
  const Box<Real> box = bounding_box(Region(parts));
  const Box<Real> reach = {box.lower - Point{radius, radius} * 2,
                           box.upper + Point{radius, radius} * 2};
  std::vector<Point> near;
  const Rational step = power(10, -places_for(radius / 1'000'000));
  for (std::size_t k = 0; k < centres.size(); ++k) {
    if (box_holds(reach, PointAt{centres, k})) near.push_back(rounded(centres[k], step));
  }
  std::sort(near.begin(), near.end());
  near.erase(std::unique(near.begin(), near.end()), near.end());
  const int sides = near.size() > kManyKept ? kFewKeptSides : kKeptSides;
  // Two roundings move a corner by under 2e-6 radii.
  const double size = around ? 1 / std::cos(std::numbers::pi / sides) + 1e-5 : 1 - 1e-5;
  Ring clockwise;
  for (int k = sides; k > 0; --k) {
    const double angle = 2 * std::numbers::pi * k / sides;
    clockwise.push_back(
        rounded(from_doubles({size * std::cos(angle), size * std::sin(angle)}) * radius, step));
  }
  for (const Point& centre : near) {
    for (Point& corner : all.rings.emplace_back(clockwise)) corner = corner + centre;
  }
  return parts_of(outline({&all, 1}));
}

Region not_covered_by(const Region& region, const PointSet& kept, const Real& radius) {
  if (check_cover(region, Discs(kept, radius)).covered) return {};
  std::optional<std::vector<Polygon>> parts = exact_polygons(region);
  if (!parts) parts = outer_polygons(region, radius / 10'000);
  parts = without_discs(*parts, kept, radius, false);
  // The polygons leave slivers where the discs themselves only just meet.
  const PointIndex index(kept, std::nullopt);
  std::erase_if(*parts, [&](const Polygon& part) {
    const Region own(std::vector{part});
    const Box<Real> box = bounding_box(own);
    const Point span = box.upper - box.lower;
    const auto near = index.held(box.lower, {radius + span.x + span.y}, Held::kSurely);
    return !near.empty() && check_cover(own, Discs(subset(kept, near), radius)).covered;
  });
  return Region(std::move(*parts));
}

}  // namespace

Region left_to_cover(const Region& region, const PointSet& kept, const Real& radius,
                     const Budget& budget, std::vector<std::string>& notes) {
  Region left = region;
  if (kept.empty() || region.empty()) return left;
  if (!finishes_in_time(budget, [&] { left = not_covered_by(region, kept, radius); }))
    notes.emplace_back(
        "there was no time to cut the kept discs out of the region, so the others cover all of it");
  return left;
}

Region surely_left(const Region& region, const PointSet& kept, const Real& radius) {
  const std::vector<Polygon> inner =
      region.empty() ? std::vector<Polygon>() : inner_polygons(region);
  return inner.empty() ? Region() : Region(without_discs(inner, kept, radius, true));
}

Bounding bound_on_added(const Region& left, const Real& radius, std::size_t most,
                        const ProofOptions& options, Budget* budget) {
  if (most == 0 || left.empty()) return {};
  Bounding best = budget != nullptr ? searched_bound(left, radius, most, options, *budget)
                                    : lower_bound(left, radius);
  if (!std::holds_alternative<Parts>(best.proof))
    best.proof = within(left, best.count, std::move(best.proof));
  return best;
}

}  // namespace disccover::detail
