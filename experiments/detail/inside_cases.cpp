#include <bit>
#include <numbers>

#include <disccover/core/detail/annulus.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/homothet.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/experiments/detail/inside_cases.hpp>
#include <disccover/verify/detail/claims.hpp>
#include <disccover/verify/detail/pencils.hpp>

namespace disccover::detail {

Region wavy_polygon(std::size_t corners, Random& random) {
  const auto n = static_cast<double>(corners);
  Ring ring;
  for (std::size_t k = 0; k < corners; ++k) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(k) / n;
    const double reach = 800 + 120 * std::sin(7 * angle) + 60 * std::sin(31 * angle) +
                         random.uniform(0, std::min(60.0, 20'000 / n));
    ring.push_back(rounded(from_doubles(Vec<double>{std::cos(angle), std::sin(angle)} * reach),
                           ratio(1, 1000)));
  }
  return Region(ring);
}

PointSet points_in(const Container& container, std::size_t count, long denominator,
                   Random& random) {
  const auto* annulus = std::get_if<Annulus>(&container);
  const Region around = annulus != nullptr ? Region(Ellipse{annulus->outer, annulus->outer})
                                           : std::get<Region>(container);
  const auto in_region = membership(around);
  const Box<Real> box = bounding_box(around);
  const Vec<double> lower = to_double(box.lower * Real(denominator));
  const Vec<double> upper = to_double(box.upper * Real(denominator));
  PointSet points;
  while (points.size() < count) {
    const Point p = {ratio(std::lround(random.uniform(lower.x, upper.x)), denominator),
                     ratio(std::lround(random.uniform(lower.y, upper.y)), denominator)};
    if (annulus != nullptr ? contains(*annulus, p) : in_region(p)) points.push_back(p);
  }
  return points;
}

std::size_t largest_independent_set(const Enclosed& given) {
  const Enclosed problem = with_round_shape(given).value_or(given);
  const Polygon polygon = {outline(exact_polygons(std::get<Region>(problem.container)).value())};
  const Boundary boundary({&polygon, 1});
  const Gauge gauge(problem.shape);
  const Box<Real> box = bounding_box(std::get<Region>(problem.container));
  const Box<Real> shape = bounding_box(problem.shape);
  const LazyNumber largest = known((box.upper.x - box.lower.x) / (shape.upper.x - shape.lower.x));
  const std::size_t n = problem.points.size();
  std::vector<unsigned> sharers(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const LazyPoint p = known(problem.points[i]);
      const LazyPoint q = known(problem.points[j]);
      if (p.exact() == q.exact() ||
          (gauge.round() ? share_disc(boundary, p, q)
                         : share_homothet(boundary, gauge, largest, p, q, false)))
        sharers[i] |= 1U << j;
    }
  }
  std::vector<char> sizes(std::size_t{1} << n);
  for (unsigned set = 1; set < sizes.size(); ++set) {
    const unsigned last = std::bit_width(set) - 1;
    const unsigned rest = set ^ 1U << last;
    sizes[set] = std::max(sizes[rest], static_cast<char>(1 + sizes[rest & ~sharers[last]]));
  }
  return static_cast<std::size_t>(sizes.back());
}

std::size_t fewest_in_annulus(const Annulus& annulus, const PointSet& points) {
  std::vector<unsigned> sets;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Disc disc =
        maximal_disc(annulus, end_of(holding_arc(AsExact{}, annulus, points[i]), true));
    unsigned& set = sets.emplace_back();
    for (std::size_t j = 0; j < points.size(); ++j)
      set |= squared_length(points[j] - disc.centre) <= disc.radius * disc.radius ? 1U << j : 0;
  }
  std::vector<std::size_t> fewest(std::size_t{1} << points.size(), points.size());
  fewest[0] = 0;
  for (unsigned open = 1; open < fewest.size(); ++open) {
    for (const unsigned set : sets) fewest[open] = std::min(fewest[open], 1 + fewest[open & ~set]);
  }
  return fewest.back();
}

}  // namespace disccover::detail
