// Convex hulls and their measures, all exact.
#pragma once

#include <utility>

#include <disccover/core/region.hpp>

namespace disccover {

/// The hull's corners, anticlockwise from the lowest (then leftmost). Fewer than three where the
/// points are collinear. The functions below take such a ring, which must not be empty.
Ring convex_hull(std::vector<Point> points);
Ring convex_hull(const std::vector<Polygon>& parts);

/// A corner that lies farthest in a non-zero direction, in logarithmic time.
const Point& extreme_point(const Ring& hull, const Point& direction);

/// The width function: the width along `direction`, times that vector's length.
Real width(const Ring& hull, const Point& direction);

/// Two corners that are farthest apart.
std::pair<Point, Point> diameter(const Ring& hull);

Circle least_enclosing_circle(const Ring& hull);

}  // namespace disccover
