#include <disccover/core/convex.hpp>
#include <disccover/core/detail/types/shape.hpp>

namespace disccover::detail {

std::optional<TypeShape> shape_for_types(const Measures& measures) {
  if (const std::optional<Real> radius = measures.disc_radius()) return *radius;
  if (!measures.convex() || measures.outline().empty()) return std::nullopt;
  return convex_hull(measures.outline()[0]);
}

}  // namespace disccover::detail
