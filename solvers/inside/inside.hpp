// Kaplan, Katz, Morgenstern and Sharir, "Optimal cover of points by disks in a simple polygon".
#pragma once

#include <disccover/algebra/error.hpp>
#include <disccover/solvers/result.hpp>

namespace disccover {

class PointOutside : public InputError {
 public:
  PointOutside(std::size_t index, const std::string& message)
      : InputError(message), index_(index) {}
  /// From 0.
  [[nodiscard]] std::size_t index() const { return index_; }

 private:
  std::size_t index_;
};

/// The fewest homothets of `shape` that cover the points and lie in the container: polygons
/// without holes, or for discs an annulus. The shape is an ellipse or a convex polygon.
Cover inside(const Container& container, const PointSet& points,
             const Region& shape = Region(Ellipse{1, 1}));

}  // namespace disccover
