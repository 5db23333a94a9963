// L-BFGS on the uncovered area (Nocedal, "Updating quasi-Newton matrices with limited storage").
#pragma once

#include <array>

#include <disccover/solvers/regions/detail/free/uncovered_area.hpp>

namespace disccover::detail {

struct Layout {
  Points2d centres;
  std::size_t fixed = 0;  ///< The first so many never move.
  double area = 0;        ///< Uncovered.
  double arcs = 0;
};

struct Descent {
  double radius = 1;
  double enough = 0;        ///< Stops at this area.
  double hopeless = 1e300;  ///< Gives up once it is unlikely to get below this.
  double tolerance = 1e-3;  ///< Stops when ten steps gain less than this part of the area.
  int steps = 1000;
};

/// Keeps its storage between calls.
class Lbfgs {
 public:
  explicit Lbfgs(const Domain& domain) : uncovered_(domain) {}

  void descend(Layout& layout, const Descent& descent);
  UncoveredArea& uncovered() { return uncovered_; }

 private:
  static constexpr int kMemory = 7;
  struct Pair {
    Points2d step;
    Points2d change;  // Of the gradient.
    double curvature = 0;
    double weight = 0;
  };

  void find_direction(int pairs);

  UncoveredArea uncovered_;
  std::array<Pair, kMemory> memory_;
  Points2d gradient_;
  Points2d direction_;
  Points2d trial_;
};

}  // namespace disccover::detail
