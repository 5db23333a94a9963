#pragma once

#include <functional>
#include <string>

#include <disccover/core/region.hpp>

namespace disccover::detail {

struct Unwrapping {
  /// An edge that spans more degrees of longitude takes the short way.
  int longest_drawn = 180;
  /// Hears of each edge over 180°, and of whether it took the short way.
  std::function<void(const Point& from, const Point& to, bool is_short)> on_long_edge = {};
  /// The outline of a ring of the plane. Without it, a ring must be simple.
  std::function<std::vector<Ring>(Ring)> outline_of = {};
};

/// Takes long edges the short way round in longitude, and closes rings that go round a pole.
std::vector<Polygon> unwrapped(std::vector<Polygon> parts, const Unwrapping& how = {});

}  // namespace disccover::detail
