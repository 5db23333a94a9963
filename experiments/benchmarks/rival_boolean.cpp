#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/General_polygon_set_2.h>
#include <CGAL/Gps_circle_segment_traits_2.h>

#include "experiments/benchmarks/rivals.hpp"

namespace disccover::rivals {
namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Traits = CGAL::Gps_circle_segment_traits_2<Kernel>;
using Curved = Traits::Polygon_2;
using Set = CGAL::General_polygon_set_2<Traits>;

Kernel::FT number(const Real& x) { return {Kernel::FT::ET(x.rational().get_str())}; }
Kernel::Point_2 point(const Point& p) { return {number(p.x), number(p.y)}; }

Curved polygon_of(Ring ring) {
  if (signed_area(ring) < 0) std::reverse(ring.begin(), ring.end());
  Curved result;
  for (std::size_t k = 0; k < ring.size(); ++k)
    result.push_back({point(ring[k]), point(ring[(k + 1) % ring.size()])});
  return result;
}

Curved polygon_of(const Disc& disc) {
  const Kernel::Circle_2 circle(point(disc.centre), number(disc.radius * disc.radius));
  const auto end = [&](int way) {
    return Traits::Point_2(number(disc.centre.x + disc.radius * way), number(disc.centre.y));
  };
  Curved result;
  for (const int way : {1, -1})
    result.push_back({circle, end(way), end(-way), CGAL::COUNTERCLOCKWISE});
  return result;
}

}  // namespace

bool boolean_cover(const std::vector<Polygon>& parts, const Discs& discs) {
  std::vector<Curved> circles;
  for (std::size_t k = 0; k < discs.size(); ++k) {
    if (discs[k].radius > 0) circles.push_back(polygon_of(discs[k]));
  }
  Set covered;
  covered.join(circles.begin(), circles.end());
  for (const Polygon& part : parts) {
    Set rest(polygon_of(part.rings[0]));
    for (std::size_t k = 1; k < part.rings.size(); ++k) rest.difference(polygon_of(part.rings[k]));
    rest.difference(covered);
    if (!rest.is_empty()) return false;
  }
  return true;
}

}  // namespace disccover::rivals
