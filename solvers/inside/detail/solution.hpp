#pragma once

#include <disccover/core/certificate.hpp>

namespace disccover::detail {

struct InsideSolution {
  std::vector<Disc> discs;
  Weights proof;
};

/// Theorems 1 to 3. The shape is the unit disc or a polygon.
InsideSolution cover_in_polygon(const Enclosed& problem);
/// Theorem 4, at any width.
InsideSolution cover_in_annulus(const Annulus& annulus, const PointSet& points);

[[noreturn]] void refuse_point(const PointSet& points, std::size_t index);

}  // namespace disccover::detail
