#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/verify/detail/grid_plane.hpp>

namespace disccover::detail {
namespace {

constexpr std::size_t kMaxCircles = 600;

bool surely_outside(Ball x, double lower, double upper) {
  return x.upper() < lower || x.lower() > upper;
}

// A rational between each two neighbours among 0, `upper` and the values between those.
std::vector<Real> gaps(std::vector<LazyNumber> values, const Real& upper) {
  values.push_back(known(Real(0)));
  values.push_back(known(upper));
  std::erase_if(values, [&](const LazyNumber& x) {
    return compare(x, Real(0)) < 0 || compare(x, upper) > 0;
  });
  std::vector<const LazyNumber*> order;
  order.reserve(values.size());
  for (const LazyNumber& x : values) order.push_back(&x);
  std::sort(order.begin(), order.end(),
            [](const LazyNumber* a, const LazyNumber* b) { return a != b && compare(*a, *b) < 0; });
  std::vector<Real> result;
  for (std::size_t k = 1; k < order.size(); ++k) {
    const double from = order[k - 1]->ball().upper();
    const double to = order[k]->ball().lower();
    if (from < to) {
      result.emplace_back(rational_between(Real::from_double(from), Real::from_double(to)));
    } else if (order[k - 1]->exact() != order[k]->exact()) {
      result.emplace_back(rational_between(order[k - 1]->exact(), order[k]->exact()));
    }
  }
  return result;
}

}  // namespace

GridPlane::GridPlane(const Grid& grid) {
  const Gram& g = grid.gram;
  if (!g.uu.is_rational() || !g.uv.is_rational() || !g.vv.is_rational())
    throw InputError("the Gram matrix must be rational");
  if (g.uu <= 0 || g.uu * g.vv <= g.uv * g.uv)
    throw InputError("the Gram matrix must have A > 0 and A*C > B^2");
  const Point u = {grid.basis[0].i, grid.basis[0].j};
  const Point v = {grid.basis[1].i, grid.basis[1].j};
  if (abs(cross(u, v)) != 1) throw InputError("the grid's basis does not span the lattice");
  const auto form = [&](const Point& a, const Point& b) {
    return g.uu * a.x * b.x + g.uv * (a.x * b.y + a.y * b.x) + g.vv * a.y * b.y;
  };
  unit_ = form(u, u);
  shear_ = form(u, v) / unit_;
  height_ = known(form(v, v) / unit_ - shear_ * shear_);
}

std::vector<Point> GridPlane::points_near(const Point& p, const Real& reach,
                                          std::size_t most) const {
  const Integer rows = sqrt(ceil(reach / height_.exact())) + 1;
  const Integer columns = sqrt(ceil(reach)) + 1;
  if (rows * columns > 100 * most) throw LimitError("too many grid discs come near one centre");
  std::vector<Point> result;
  for (Integer j = floor(p.y) - rows; j <= floor(p.y) + rows + 1; ++j) {
    const Integer nearest = floor(p.x - shear_ * j);
    for (Integer i = nearest - columns; i <= nearest + columns + 1; ++i) {
      const Point site = place(Point{i, j});
      if (filtered_sign([&](auto as) { return norm(as, as(site) - as(p)) - as(reach); }) <= 0)
        result.push_back(site);
    }
  }
  check_limit(result.size(), most, "grid discs near one centre");
  return result;
}

GridCells::GridCells(const GridPlane& plane, const Real& radius_squared,
                     const std::vector<std::vector<Point>>& sets)
    : plane_(plane), radius_squared_(known(radius_squared)) {
  for (const std::vector<Point>& set : sets) add_circles(set);
  for (const Circle& circle : circles_) add_vertices(circle);
  std::erase_if(vertices_, [](const LazyPoint& p) {
    return surely_outside(p.ball().x, 0, 1) || surely_outside(p.ball().y, 0, 0.5);
  });
}

// Requires a != b. The results refer to both.
std::vector<LazyPoint> GridCells::at_radius_from(const LazyPoint& a, const LazyPoint& b) const {
  const auto room = [this, &a, &b](auto as) {
    using T = NumberOf<decltype(as)>;
    return (as(radius_squared_) / plane_.norm(as, as(b) - as(a)) - T(1) / T(4)) /
           as(plane_.height());
  };
  const int meets = filtered_sign(room);
  std::vector<LazyPoint> result;
  for (int side = 1; side >= -meets && meets >= 0; side -= 2) {
    result.push_back(LazyPoint::of([this, &a, &b, room, side](auto as) {
      using T = NumberOf<decltype(as)>;
      const Vec<T> d = as(b) - as(a);
      return (as(a) + as(b)) / T(2) +
             Vec<T>{-d.y * as(plane_.height()), d.x} * (sqrt(room(as)) * T(side));
    }));
  }
  return result;
}

// The disc at c is first uncovered at a corner of the union: a point on two rims and in no disc.
void GridCells::add_circles(const std::vector<Point>& set) {
  const AsBall as;
  for (std::size_t i = 0; i < set.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (set[i] == set[j]) continue;
      const LazyPoint a = known(set[i]);
      const LazyPoint b = known(set[j]);
      for (const LazyPoint& corner : at_radius_from(a, b)) {
        const auto covers = [&](const Vec<Ball>& p) {
          return certain_sign(plane_.norm(as, corner.ball() - p) - radius_squared_.ball());
        };
        if (covers(any_of({{0, 0}, {1, 0.5}})) ||
            std::any_of(set.begin(), set.end(),
                        [&](const Point& s) { return covers(as(s)) == -1; }))
          continue;
        if (std::any_of(circles_.begin(), circles_.end(),
                        [&](const Circle& c) { return c.centre.exact() == corner.exact(); }))
          continue;
        circles_.push_back({known(corner.exact()), {set[i], set[j]}});
        check_limit(circles_.size(), kMaxCircles, "circles in a grid certificate");
      }
    }
  }
}

void GridCells::add_vertices(const Circle& circle) {
  const LazyPoint& centre = circle.centre;
  for (const std::optional<int> wall : {std::optional<int>(), std::optional(0), std::optional(1)}) {
    const auto x = [&centre, wall](auto as) {
      return wall ? NumberOf<decltype(as)>(*wall) : as(centre).x;
    };
    const auto room = [this, &centre, x](auto as) {
      return (as(radius_squared_) - (x(as) - as(centre).x) * (x(as) - as(centre).x)) /
             as(plane_.height());
    };
    if (filtered_sign(room) < 0) continue;
    for (const int side : {-1, 1}) {
      vertices_.push_back(LazyPoint::of([&centre, x, room, side](auto as) {
        return Vec<NumberOf<decltype(as)>>{x(as), as(centre).y + sqrt(room(as)) * side};
      }));
    }
  }
  for (const Circle* other = circles_.data(); other != &circle; ++other) {
    const auto* const shared = std::find_first_of(circle.through.begin(), circle.through.end(),
                                                  other->through.begin(), other->through.end());
    if (shared == circle.through.end()) {
      for (LazyPoint& p : at_radius_from(centre, other->centre)) vertices_.push_back(std::move(p));
      continue;
    }
    // Equal circles through one point meet again at the fourth corner of a rhombus.
    vertices_.push_back(known(*shared));
    vertices_.push_back(LazyPoint::of([&centre, other, shared](auto as) {
      return as(centre) + as(other->centre) - as(*shared);
    }));
  }
}

std::vector<std::pair<Point, Point>> GridCells::tangents() const {
  std::vector<std::pair<Point, Point>> result;
  for (const Circle& circle : circles_) {
    for (const Point& site : circle.through) {
      const Point d = circle.centre.exact() - site;
      result.emplace_back(site, Point{-d.y * plane_.height().exact(), d.x});
    }
  }
  return result;
}

std::vector<Point> GridCells::samples() const {
  std::vector<LazyNumber> levels;
  for (const LazyPoint& p : vertices_)
    levels.push_back(LazyNumber::of([&p](auto as) { return as(p).y; }));
  std::vector<Point> result;
  for (const Real& y : gaps(std::move(levels), ratio(1, 2))) {
    std::vector<LazyNumber> crossings;
    for (const Circle& circle : circles_) {
      const auto room = [this, &circle, &y](auto as) {
        const auto rise = as(y) - as(circle.centre).y;
        return as(radius_squared_) - as(plane_.height()) * rise * rise;
      };
      if (filtered_sign(room) < 0) continue;
      for (const int side : {-1, 1}) {
        crossings.push_back(LazyNumber::of([&circle, room, side](auto as) {
          return as(circle.centre).x + sqrt(room(as)) * side;
        }));
      }
    }
    for (const Real& x : gaps(std::move(crossings), 1)) result.push_back({x, y});
  }
  return result;
}

}  // namespace disccover::detail
