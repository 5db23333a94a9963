#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include "experiments/benchmarks/rivals.hpp"

namespace disccover::rivals {

std::size_t delaunay(const std::vector<Vec<double>>& points) {
  using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
  std::vector<Kernel::Point_2> sites;
  sites.reserve(points.size());
  for (const Vec<double>& p : points) sites.emplace_back(p.x, p.y);
  return CGAL::Delaunay_triangulation_2<Kernel>(sites.begin(), sites.end()).number_of_faces();
}

}  // namespace disccover::rivals
