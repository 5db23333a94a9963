// L-BFGS on the uncovered area (Nocedal, "Updating quasi-Newton matrices with limited storage").
#pragma once

#include <array>

#include <disccover/solvers/regions/detail/free/gaps.hpp>

namespace disccover::detail {

struct Layout {
  Spots centres;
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
class Minimiser {
 public:
  explicit Minimiser(const Terrain& terrain) : gaps_(terrain) {}

  void descend(Layout& layout, const Descent& descent);
  Gaps& gaps() { return gaps_; }

 private:
  static constexpr int kMemory = 7;
  struct Pair {
    Spots step;
    Spots change;  // Of the gradient.
    double curvature = 0;
    double weight = 0;
  };

  void find_direction(int pairs);

  Gaps gaps_;
  std::array<Pair, kMemory> memory_;
  Spots gradient_;
  Spots direction_;
  Spots trial_;
};

}  // namespace disccover::detail
