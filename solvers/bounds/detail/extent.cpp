#include <algorithm>
#include <numbers>
#include <stdexcept>

#include <disccover/algebra/polynomial.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/box_tree.hpp>
#include <disccover/core/detail/disjoint_sets.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/solvers/bounds/detail/extent.hpp>

namespace disccover::detail {
namespace {

Point edge(const Ring& hull, std::size_t k) { return hull[(k + 1) % hull.size()] - hull[k]; }

// The hull in doubles, at a size near 1, to pick the few directions that are compared exactly.
class RoughHull {
 public:
  explicit RoughHull(const Ring& hull) {
    for (const Point& p : hull) scale_ = std::max({scale_, abs(p.x - hull[0].x), p.y - hull[0].y});
    for (std::size_t k = 0; k < hull.size(); ++k) {
      corners_.push_back(to_double((hull[k] - hull[0]) / scale_));
      const Point along = edge(hull, k);
      const Vec<double> d = to_double(along / (abs(along.x) + abs(along.y)));
      angles_.push_back(std::atan2(d.y, d.x) + (d.y < 0 ? 2 * kPi : 0));
    }
  }

  [[nodiscard]] const Real& scale() const { return scale_; }
  [[nodiscard]] double angle(std::size_t k) const { return angles_[k]; }

  // Across the direction at this angle.
  [[nodiscard]] double width(double angle) const {
    const auto corner = [&](double a) {
      a -= 2 * kPi * std::floor(a / (2 * kPi));
      return corners_[(std::lower_bound(angles_.begin(), angles_.end(), a) - angles_.begin()) %
                      corners_.size()];
    };
    return cross({std::cos(angle), std::sin(angle)}, corner(angle + kPi) - corner(angle));
  }

  // The edges at which `cost` is least, up to rounding.
  template <class Cost>
  [[nodiscard]] std::vector<std::size_t> least(const Cost& cost) const {
    std::vector<double> costs;
    costs.reserve(angles_.size());
    for (const double angle : angles_) costs.push_back(cost(angle));
    const double bound = *std::min_element(costs.begin(), costs.end()) + 1e-12;
    std::vector<std::size_t> result;
    for (std::size_t k = 0; k < costs.size(); ++k) {
      if (costs[k] <= bound) result.push_back(k);
    }
    return result;
  }

  static constexpr double kPi = std::numbers::pi;

 private:
  Real scale_;
  std::vector<Vec<double>> corners_;
  std::vector<double> angles_;
};

Point sixth_turn(const Point& p) { return rotate(p, {ratio(1, 2), sqrt3() / 2}); }

}  // namespace

bool has_workable_hull(const Region& region) {
  const std::optional<std::vector<Polygon>> parts = exact_polygons(region);
  if (!parts) return false;
  std::vector<Real> irrational = {sqrt3()};
  for (const Polygon& part : *parts) {
    for (const Point& p : part.rings[0]) {
      if (!p.x.is_rational() || !p.y.is_rational()) irrational.insert(irrational.end(), {p.x, p.y});
    }
  }
  return in_common_field(irrational, 4).has_value();
}

Ring hull_around(const Region& region) {
  if (has_workable_hull(region)) return convex_hull(exact_polygons(region).value());
  const Box<Real> box = bounding_box(region);
  const Point size = box.upper - box.lower;
  Ring hull = convex_hull(
      outer_polygons(region, Real(power_of_two_below(std::min(size.x, size.y))) / 65'536));
  if (!std::holds_alternative<Ellipse>(region.shape())) return hull;
  // Moving a corner onto the box keeps the ellipse inside, since the ellipse is in the box.
  for (Point& p : hull)
    p = {std::clamp(p.x, box.lower.x, box.upper.x), std::clamp(p.y, box.lower.y, box.upper.y)};
  return convex_hull(std::move(hull));
}

Slab::Slab(const Ring& hull, Point along) : direction(std::move(along)) {
  const auto reach = [&](const Point& d) {
    return dot(extreme_point(hull, d), d) / squared_length(d);
  };
  const Point across = perpendicular(direction);
  box = {{-reach(-direction), -reach(-across)}, {reach(direction), reach(across)}};
}

Real Slab::length_squared() const {
  return squared_length(direction * (box.upper.x - box.lower.x));
}
Real Slab::width_squared() const { return squared_length(direction * (box.upper.y - box.lower.y)); }

std::optional<Integer> Slab::row_count(const Real& radius) const {
  const Real chord_squared = 4 * radius * radius - width_squared();
  if (chord_squared <= 0) return std::nullopt;
  // The least n with n² >= m is one more than the integer root of m - 1.
  return Integer(sqrt(Integer(ceil(length_squared() / chord_squared) - 1)) + 1);
}

Slab narrowest(const Ring& hull) {
  const RoughHull rough(hull);
  std::optional<Slab> best;
  for (const std::size_t k : rough.least([&](double angle) { return rough.width(angle); })) {
    const Slab slab(hull, edge(hull, k));
    if (!best || slab.width_squared() < best->width_squared()) best = slab;
  }
  return best.value();
}

std::optional<Slab> best_row(const Ring& hull, const Real& radius) {
  Slab best = narrowest(hull);
  if (!best.row_count(radius)) return std::nullopt;
  const auto offer = [&](const Point& direction) {
    const Slab slab(hull, direction);
    const std::optional<Integer> count = slab.row_count(radius);
    if (count && *count < best.row_count(radius).value()) best = slab;
  };
  const RoughHull rough(hull);
  const double r = to_double(radius / rough.scale());
  const auto cost = [&](double angle) {
    const double room = 4 * r * r - rough.width(angle) * rough.width(angle);
    return room > 0 ? rough.width(angle + RoughHull::kPi / 2) / std::sqrt(room) : 1e300;
  };
  const std::size_t k = rough.least(cost).front();
  offer(edge(hull, k));
  const auto [from, to] = diameter(hull);
  offer(to - from);
  double angle = rough.angle(k);
  for (int level = 0; level < 4; ++level) {
    const double centre = angle;
    for (int j = -256; j <= 256; ++j) {
      const double other = centre + j * RoughHull::kPi * std::exp2(-9 - 7 * level);
      if (cost(other) < cost(angle)) angle = other;
    }
  }
  offer(rounded(from_doubles({std::cos(angle), std::sin(angle)}), power(10, -10)));
  return best;
}

Real three_widths(const Ring& hull, const Point& normal) {
  const Point second = sixth_turn(normal);
  return width(hull, normal) + width(hull, second) + width(hull, second - normal);
}

std::vector<Point> least_three_widths(const Ring& hull) {
  const RoughHull rough(hull);
  const auto f = [&](double angle) {
    return rough.width(angle) + rough.width(angle + RoughHull::kPi / 3) +
           rough.width(angle - RoughHull::kPi / 3);
  };
  std::vector<Point> best;
  Real least;
  for (const std::size_t k : rough.least(f)) {
    const Point normal = perpendicular(edge(hull, k));
    const auto alike = [&](const Point& other) {
      const Point relative = unrotate(normal, other);
      return relative.y == 0 || relative.y * relative.y == 3 * relative.x * relative.x;
    };
    if (std::any_of(best.begin(), best.end(), alike)) continue;
    const Real sum = three_widths(hull, normal);
    const Real squared = sum * sum / squared_length(normal);
    if (!best.empty() && squared > least) continue;
    if (squared < least) best.clear();
    least = squared;
    best.push_back(normal);
  }
  return best;
}

Real half_tangent_onto_x(const Point& direction) {
  const Point d = direction.x < 0 ? -direction : direction;
  return -d.y / (sqrt(squared_length(d)) + d.x);
}

Real sine_of_beta(const Real& width) {
  const Real& a = width;
  // Before squaring, the equation is 2s³ + 2as² - a = a·cos β.
  const Polynomial unsquared({-a, 0, 2 * a, 2});
  for (const Real& s : real_roots(Polynomial({-3 * a * a, -4 * a, 4 * a * a, 8 * a, 4}), 0, 1)) {
    if (sign_at(unsquared, s) >= 0) return s;
  }
  throw std::invalid_argument("sine_of_beta: the width is not positive");
}

std::vector<Region> clusters(const Region& region, const Real& radius) {
  const auto* parts = std::get_if<std::vector<Polygon>>(&region.shape());
  if (parts == nullptr || parts->size() < 2 || region.curves() != nullptr) return {region};
  std::vector<Box<double>> boxes;
  for (const Polygon& part : *parts) {
    Box<Real> box = {part.rings[0][0], part.rings[0][0]};
    for (const Point& p : part.rings[0]) box.include(p);
    const auto scaled = [&](const Point& p, int pad) {
      return box_around(AsBall{}((p - (*parts)[0].rings[0][0]) / radius + Point{pad, pad}));
    };
    boxes.push_back(merged(scaled(box.lower, -1), scaled(box.upper, 1)));
  }
  BoxTree tree(boxes);
  DisjointSets sets(boxes.size());
  // A flood through the tree takes each box once, however many overlap.
  for (std::size_t seed = 0; seed < boxes.size(); ++seed) {
    if (sets.find(seed) != seed) continue;
    for (std::vector<std::size_t> stack = {seed}; !stack.empty();) {
      const Box<double> box = boxes[stack.back()];
      stack.pop_back();
      tree.take_if([&](const Box<double>& other) { return overlap(box, other); },
                   [&](std::size_t k) { return sets.join(seed, k), stack.push_back(k), true; });
    }
  }
  const auto groups = sets.groups();
  if (groups.size() == 1) return {region};
  std::vector<Region> result;
  for (const auto& group : groups) {
    std::vector<Polygon> members;
    members.reserve(group.size());
    for (const std::uint32_t k : group) members.push_back((*parts)[k]);
    result.emplace_back(std::move(members));
  }
  return result;
}

Size size_of(const Region& region, const Real& radius) {
  const auto* parts = std::get_if<std::vector<Polygon>>(&region.shape());
  if (parts == nullptr) {
    const Box<Real> box = bounding_box(region);
    const Vec<double> size = to_double((box.upper - box.lower) / radius);
    return {0.3 * size.x * size.y, 0.5 * std::hypot(size.x, size.y)};
  }
  Size size;
  for (const Polygon& part : *parts) {
    Real area;
    for (const Ring& ring : part.rings) {
      area += signed_area(ring);
      size.vertices += static_cast<double>(ring.size());
      for (std::size_t k = 0; k < ring.size(); ++k) {
        const Vec<double> d = to_double(edge(ring, k) / radius);
        size.by_perimeter += std::hypot(d.x, d.y) / 4;
      }
    }
    size.by_area += to_double(area / (radius * radius)) / 2.598;
  }
  return size;
}

}  // namespace disccover::detail
