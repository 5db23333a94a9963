#pragma once

#include <cstdint>
#include <vector>

#include <disccover/core/point.hpp>

namespace disccover {

namespace detail {
struct PointSetAccess;
}

/// A sequence of exact points; repeats are allowed. A point of two decimals with up to 18
/// significant digits takes 18 bytes.
class PointSet {
 public:
  PointSet() = default;
  PointSet(const std::vector<Point>& points);

  void push_back(const Point& point);
  [[nodiscard]] std::size_t size() const { return mantissas_.size() / 2; }
  [[nodiscard]] bool empty() const { return mantissas_.empty(); }
  /// Requires index < size().
  Point operator[](std::size_t index) const;

 private:
  friend struct detail::PointSetAccess;
  // x and y in turn. Negative places mark an index into `others_`.
  std::vector<std::int64_t> mantissas_;
  std::vector<std::int8_t> places_;
  std::vector<Real> others_;
};

}  // namespace disccover
