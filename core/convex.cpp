#include <algorithm>
#include <random>

#include <disccover/core/convex.hpp>
#include <disccover/core/detail/filter.hpp>

namespace disccover {

using detail::filtered_sign;

Ring convex_hull(std::vector<Point> points) {
  std::sort(points.begin(), points.end(),
            [](const Point& a, const Point& b) { return std::tie(a.y, a.x) < std::tie(b.y, b.x); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) return points;
  Ring hull;
  for (int side = 0; side < 2; ++side) {
    const std::size_t start = hull.size();
    for (const Point& p : points) {
      while (hull.size() >= start + 2 &&
             detail::orientation(hull[hull.size() - 2], hull.back(), p) <= 0) {
        hull.pop_back();
      }
      hull.push_back(p);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

Ring convex_hull(const std::vector<Polygon>& parts) {
  std::vector<Point> points;
  for (const Polygon& part : parts)
    points.insert(points.end(), part.rings[0].begin(), part.rings[0].end());
  return convex_hull(std::move(points));
}

const Point& extreme_point(const Ring& hull, const Point& direction) {
  // Edge angles rise from 0 to 2π along the ring. The extreme corner starts the first edge whose
  // angle is not below that of the tangent.
  const Point tangent = perpendicular(direction);
  const bool tangent_falls = tangent.y < 0 || (tangent.y == 0 && tangent.x < 0);
  const auto before_tangent = [&](const Point& a) {
    const Point& b = &a == &hull.back() ? hull.front() : *(&a + 1);
    const bool falls = std::tie(b.y, b.x) < std::tie(a.y, a.x);
    if (falls != tangent_falls) return tangent_falls;
    return filtered_sign([&](auto as) { return cross(as(b) - as(a), as(tangent)); }) > 0;
  };
  const auto found = std::partition_point(hull.begin(), hull.end(), before_tangent);
  return found == hull.end() ? hull.at(0) : *found;
}

Real width(const Ring& hull, const Point& direction) {
  return dot(extreme_point(hull, direction) - extreme_point(hull, -direction), direction);
}

std::pair<Point, Point> diameter(const Ring& hull) {
  std::pair<const Point*, const Point*> best = {&hull.at(0), &hull.back()};
  // Every antipodal pair joins an end of some edge to a corner opposite that edge.
  for (std::size_t i = 0; i < hull.size() && hull.size() > 2; ++i) {
    const Point& next = hull[(i + 1) % hull.size()];
    const std::size_t far = &extreme_point(hull, perpendicular(next - hull[i])) - hull.data();
    for (const Point* a : {&hull[i], &next}) {
      for (const Point* b : {&hull[far], &hull[(far + 1) % hull.size()]}) {
        const int order = filtered_sign([&](auto as) {
          return squared_length(as(*a) - as(*b)) -
                 squared_length(as(*best.first) - as(*best.second));
        });
        if (order > 0) best = {a, b};
      }
    }
  }
  return {*best.first, *best.second};
}

Circle least_enclosing_circle(const Ring& hull) {
  // Welzl's incremental method, in expected linear time.
  Ring points = hull;
  std::mt19937 random(1);  // NOLINT(cert-msc51-cpp): the result does not depend on the order.
  std::shuffle(points.begin(), points.end(), random);
  Circle circle = {points.at(0), 0};
  const auto outside = [&](const Point& p) {
    return filtered_sign([&](auto as) {
             return squared_length(as(p) - as(circle.centre)) - as(circle.radius_squared);
           }) > 0;
  };
  const auto through = [](const Point& p, const Point& offset) {
    return Circle{p + offset, squared_length(offset)};
  };
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (!outside(points[i])) continue;
    circle = {points[i], 0};
    for (std::size_t j = 0; j < i; ++j) {
      if (!outside(points[j])) continue;
      const Point b = points[j] - points[i];
      circle = through(points[i], b / 2);
      for (std::size_t k = 0; k < j; ++k) {
        if (!outside(points[k])) continue;
        const Point c = points[k] - points[i];
        circle = through(points[i], detail::radical_centre(b, dot(b, b), c, dot(c, c)));
      }
    }
  }
  return circle;
}

}  // namespace disccover
