#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/geo_set.hpp>
#include <disccover/geodesy/detail/holding.hpp>
#include <disccover/verify/cover.hpp>
#include <disccover/verify/detail/claims.hpp>
#include <disccover/verify/detail/farthest.hpp>

namespace disccover {
namespace {

using detail::AsExact;
using detail::Boundary;
using detail::check_polygons;
using detail::Diagram;
using detail::Farthest;
using Contains = std::function<bool(const Point&)>;

// The uncovered part of a region is open in it, so rational points of it lie near the farthest.
Point rational_witness(const Diagram& diagram, const Farthest& farthest, const Real& limit,
                       const Contains& contains) {
  if (farthest.point.x.is_rational() && farthest.point.y.is_rational()) return farthest.point;
  const Real length = abs(farthest.across.x) + abs(farthest.across.y);
  const Point across = length == 0 ? Point() : farthest.across / length;
  for (long digits = 4; digits <= 1024; digits *= 2) {
    const Rational grid = power(10, -2 * digits);
    const Point base = detail::rounded(farthest.point, grid);
    const Point step = detail::rounded(across * power(10, -digits), grid);
    for (const Point& p : {base, base + step, base - step}) {
      if (contains(p) && diagram.sites().power(AsExact{}, diagram.nearest(p), p) > limit) return p;
    }
  }
  return farthest.point;  // As where a hole touches the very corner.
}

// `contains` is empty for a point set, whose witness is one of its own points.
template <class Input>
CoverCheck check(const Input& input, const Box<Real>& extent, const Discs& discs,
                 const Contains& contains) {
  const detail::Sites sites(discs, extent);
  const Diagram diagram(sites);
  const Farthest farthest = farthest_point(diagram, input);
  const std::optional<Real> radius = discs.common_radius();
  const Real limit = radius ? *radius * *radius : Real(0);
  CoverCheck result;
  result.covered = farthest.power <= limit;
  if (radius) result.covering_radius_squared = farthest.power;
  if (!result.covered) {
    result.witness =
        contains ? rational_witness(diagram, farthest, limit, contains) : farthest.point;
  }
  return result;
}

CoverCheck check_enclosures(const RegularPolygon& polygon, const Discs& discs) {
  const Region circumscribed(Ellipse{polygon.circumradius, polygon.circumradius});
  const auto& disc = std::get<Ellipse>(circumscribed.shape());
  if (check(disc, bounding_box(circumscribed), discs, nullptr).covered) return {true, {}, {}};
  for (const long bits : {40, 300}) {
    const Real gap = power(2, -bits);
    if (check_polygons({Polygon{{detail::outer_ring(polygon, gap)}}}, discs).covered)
      return {true, {}, {}};
    const CoverCheck inner = check_polygons({Polygon{{detail::inner_ring(polygon, gap)}}}, discs);
    if (!inner.covered) return {false, inner.witness, {}};
  }
  throw LimitError(
      "undecided: the discs come within 2^-300 of the regular polygon's boundary, whose "
      "coordinates have a degree above 8");
}

}  // namespace

CoverCheck detail::check_polygons(const std::vector<Polygon>& parts, const Discs& discs) {
  const Boundary boundary(parts);
  const Box<Real> extent =
      outer_box(boundary.edges().size(), [&](std::size_t k) { return boundary.edges()[k].a; });
  return check(boundary, extent, discs, [&](const Point& p) { return boundary.contains(p); });
}

CoverCheck check_cover(const Region& region, const Discs& discs) {
  if (region.empty()) return {true, {}, {}};
  if (discs.size() == 0) {  // A disc outside the region finds a witness just as well.
    const Discs outside(PointSet({bounding_box(region).lower - Point{1, 1}}), 0);
    return {false, check_cover(region, outside).witness, {}};
  }
  if (const auto* ellipse = std::get_if<Ellipse>(&region.shape())) {
    return check(*ellipse, bounding_box(region), discs,
                 [&](const Point& p) { return detail::contains(*ellipse, p); });
  }
  if (region.curves() != nullptr) {
    const detail::Curves curves(*region.curves());
    // An edge may lie outside the polygons, where no area is beside it.
    Box<Real> extent = bounding_box(region);
    for (const detail::Curve& edge : curves.edges()) {
      const Real reach =
          edge.way == 0 ? Real(0) : Real(Integer(sqrt(ceil(edge.radius_squared.exact())) + 1));
      for (const int way : {-1, 1})
        extent.include((edge.way == 0 ? edge.from : edge.centre).exact() +
                       Point{reach, reach} * Real(way));
    }
    return check(curves, extent, discs,
                 [&](const Point& p) { return curves.contains(detail::known(p)); });
  }
  if (const auto* parts = std::get_if<std::vector<Polygon>>(&region.shape()))
    return check_polygons(*parts, discs);
  if (const auto parts = exact_polygons(region)) return check_polygons(*parts, discs);
  return check_enclosures(std::get<RegularPolygon>(region.shape()), discs);
}

CoverCheck detail::check_one_by_one(const PointSet& points, const Discs& discs,
                                    std::optional<Body> body) {
  if (body) GeoSet::of(points);  // Refuses what cannot be degrees.
  for (std::size_t k = 0; body && k < discs.size(); ++k) check_degrees(to_double(discs[k].centre));
  CoverCheck result = {true, {}, {}, uncovered_points(points, discs, body)};
  result.covered = result.uncovered.empty();
  if (!result.covered) result.witness = points[result.uncovered[0]];
  return result;
}

CoverCheck check_cover(const PointSet& points, const Discs& discs) {
  if (points.empty() || discs.size() == 0)
    return detail::check_one_by_one(points, discs, std::nullopt);
  const auto at = [&](std::size_t i) { return detail::PointAt{points, i}; };
  CoverCheck result = check(points, detail::outer_box(points.size(), at), discs, nullptr);
  if (!result.covered) result.uncovered = detail::uncovered_points(points, discs, std::nullopt);
  return result;
}

}  // namespace disccover
