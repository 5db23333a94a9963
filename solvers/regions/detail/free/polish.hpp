#pragma once

#include <disccover/solvers/regions/detail/free/joints.hpp>
#include <disccover/solvers/regions/detail/free/terrain.hpp>

namespace disccover::detail {

/// Moves centres to the nearest local minimum of the covering radius, in a frame's coordinates.
class Polisher {
 public:
  Polisher(const Region& region, const Frame& frame);

  /// The centres and, roughly, their radius.
  [[nodiscard]] std::pair<std::vector<Point>, double> polish(Spots centres, int digits) const;

 private:
  [[nodiscard]] Linkage linkage(const Spots& centres, Random& random) const;

  std::vector<Ring> rings_;
  Real rim_;
  Terrain terrain_;
};

}  // namespace disccover::detail
