// CGAL's own answers: the oracle for the verifier's tests, and the yardstick for its benchmark.
#pragma once

#include <disccover/core/discs.hpp>
#include <disccover/core/region.hpp>

namespace disccover::rivals {

/// Whether the difference of the polygons and the discs' union is empty, by CGAL's Boolean
/// operations on circles. All numbers must be rational, and each polygon strictly simple.
bool boolean_cover(const std::vector<Polygon>& parts, const Discs& discs);

/// Builds the Delaunay triangulation, and returns its number of triangles.
std::size_t delaunay(const std::vector<Vec<double>>& points);

}  // namespace disccover::rivals
