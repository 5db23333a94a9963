#pragma once

#include <disccover/solvers/regions/detail/free/domain.hpp>
#include <disccover/solvers/regions/detail/free/joints.hpp>

namespace disccover::detail {

/// Moves centres to the nearest local minimum of the covering radius, in a frame's coordinates.
class Polisher {
 public:
  Polisher(const Region& region, const Frame& frame);

  /// The centres and, roughly, their radius.
  [[nodiscard]] std::pair<std::vector<Point>, double> polish(Points2d centres, int digits) const;

 private:
  [[nodiscard]] Linkage linkage(const Points2d& centres, Random& random) const;

  std::vector<Ring> rings_;
  Real rim_;
  Domain domain_;
};

}  // namespace disccover::detail
