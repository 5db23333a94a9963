#pragma once

#include <disccover/algebra/detail/ball.hpp>
#include <disccover/core/detail/types/adviser.hpp>

namespace disccover::detail {

/// The net force on each cell's centre.
template <class T>
using CellForces = std::array<Vec<T>, PartialType::kMostVertices>;

/// In radii, neighbours' centres a and b have f·(a - b) - 2|f| <= 0. Adds f and -f to their forces,
/// and returns -2|f|.
inline Ball add_link(const Link& link, CellForces<Ball>& on_cell) {
  const Vec<Ball> force = {link.force.x, link.force.y};
  on_cell.at(link.cells.first) = on_cell.at(link.cells.first) + force;
  on_cell.at(link.cells.second) = on_cell.at(link.cells.second) - force;
  return sqrt(squared_length(force)) * -2;
}

}  // namespace disccover::detail
