#include <disccover/solvers/regions/detail/free/lbfgs.hpp>

namespace disccover::detail {
namespace {

// Two sums, one for each coordinate, fill a vector register without reordering either.
double inner(const Points2d& a, const Points2d& b) {
  Point2d sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum = sum + Point2d{a[i].x * b[i].x, a[i].y * b[i].y};
  return sum.x + sum.y;
}

void add(Points2d& to, const Points2d& from, double factor) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = to[i] + from[i] * factor;
}

}  // namespace

void Lbfgs::find_direction(int pairs) {
  direction_ = gradient_;
  const int first = std::max(0, pairs - kMemory);
  for (int k = pairs - 1; k >= first; --k) {
    Pair& pair = memory_[k % kMemory];
    pair.weight = inner(pair.step, direction_) / pair.curvature;
    add(direction_, pair.change, -pair.weight);
  }
  const Pair& last = memory_[(pairs + kMemory - 1) % kMemory];
  const double scale = pairs == 0 ? 0.2 : last.curvature / inner(last.change, last.change);
  for (Point2d& d : direction_) d = d * scale;
  for (int k = first; k < pairs; ++k) {
    const Pair& pair = memory_[k % kMemory];
    add(direction_, pair.step, pair.weight - inner(pair.change, direction_) / pair.curvature);
  }
}

void Lbfgs::descend(Layout& layout, const Descent& descent) {
  const auto fixed = static_cast<long>(layout.fixed);
  const auto read_gradient = [&](Points2d& into) {
    into.assign(uncovered_.gradient().begin() + fixed, uncovered_.gradient().end());
  };
  layout.area = uncovered_.area(layout.centres, descent.radius);
  layout.arcs = uncovered_.arcs();
  read_gradient(gradient_);
  double earlier = layout.area;
  int pairs = 0;
  for (int step = 1; step <= descent.steps && layout.area > descent.enough; ++step) {
    find_direction(pairs);
    const double slope = inner(direction_, gradient_);
    if (!(slope > 0)) break;
    double longest = 0;
    for (const Point2d& d : direction_) longest = std::max(longest, squared_length(d));
    double size = std::min(1.0, 0.5 * descent.radius / std::sqrt(longest));
    double area = 0;
    for (int attempt = 0; attempt < 8; ++attempt, size *= 0.3) {
      trial_ = layout.centres;
      for (std::size_t i = 0; i < direction_.size(); ++i)
        trial_[fixed + i] = trial_[fixed + i] - direction_[i] * size;
      area = uncovered_.area(trial_, descent.radius);
      if (area <= layout.area - 1e-4 * size * slope) break;
    }
    if (!(area < layout.area) || area < -1e-9) break;
    Pair& pair = memory_[pairs % kMemory];
    pair.step = direction_;
    for (Point2d& d : pair.step) d = d * -size;
    read_gradient(pair.change);
    add(pair.change, gradient_, -1);
    read_gradient(gradient_);
    pair.curvature = inner(pair.step, pair.change);
    pairs = pair.curvature > 0 ? pairs + 1 : 0;
    layout.centres.swap(trial_);
    layout.area = area;
    layout.arcs = uncovered_.arcs();
    if (step % 10 != 0) continue;
    const double gain = std::exchange(earlier, area) - area;
    if (gain < descent.tolerance * area || area - 8 * gain > descent.hopeless) break;
  }
}

}  // namespace disccover::detail
