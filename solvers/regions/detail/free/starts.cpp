// Starting layouts. Good covers are lattices with a few defects, or symmetric, so most starts are.
// See docs/notes/free.md.
#include <numbers>

#include <disccover/solvers/regions/detail/free/starts.hpp>
#include <disccover/solvers/regions/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::regions;

using std::numbers::pi;

Point2d direction(double angle) { return {std::cos(angle), std::sin(angle)}; }

// The `count` deepest points of a lattice of about the right density.
Points2d lattice_start(const Domain& domain, std::size_t count, Random& random) {
  const auto n = static_cast<double>(count);
  const double cell = (domain.area() + domain.perimeter() * random.uniform(0.02, 0.35)) / n;
  // The more discs there are, the less a lattice can stray from the regular one and still pay.
  const bool many = count > kManyForStarts;
  const double spread = std::min(0.35, (many ? 0.7 : 1.5) / std::sqrt(n));
  const double step =
      std::sqrt(cell / 0.866) * std::exp(random.uniform(-spread, many ? spread / 2 : spread));
  const double rise = cell / step;
  const Domain::Side& side = domain.any_side(random);
  Point2d turn = direction(random.uniform(0, pi));
  Point2d origin = side.a + rotate(Point2d{random.uniform(0, step), random.uniform(0, rise)}, turn);
  if (random.chance(many ? 0.85 : 0.7)) {  // Rows along a side.
    turn = side.along;
    origin = side.a + rotate(Point2d{random.uniform(0, step), rise / 3}, turn);
  }
  const double shear = many || random.chance(0.8) ? 0.5 : random.uniform();
  Box<double> box = {{}, {}};
  for (const Domain::Side& s : domain.sides()) box.include(unrotate(s.a - origin, turn));
  const Point2d size = box.upper - box.lower;
  if ((size.x / step + 3) * (size.y / rise + 3) > 200 * n + 1000) return {};
  std::vector<std::pair<double, Point2d>> ranked;
  for (int j = static_cast<int>(box.lower.y / rise) - 1; (j - 1) * rise <= box.upper.y; ++j) {
    for (int i = static_cast<int>(box.lower.x / step - j * shear) - 1;
         (i - 1 + j * shear) * step <= box.upper.x; ++i) {
      const Point2d p = origin + rotate(Point2d{(i + j * shear) * step, j * rise}, turn);
      const double depth = domain.depth(p, step);
      if (depth > -0.99 * step) ranked.emplace_back(random.uniform(0, 0.1) * step - depth, p);
    }
  }
  std::sort(ranked.begin(), ranked.end());
  Points2d centres;
  for (std::size_t k = 0; k < std::min(count, ranked.size()); ++k)
    centres.push_back(ranked[k].second);
  return centres;
}

// Descent keeps a symmetry that the region shares, and so searches a far smaller space.
Points2d symmetric_start(const Domain& domain, std::size_t count, Random& random) {
  const Point2d& middle = domain.centroid();
  Points2d centres;
  if (random.chance(0.5)) {
    std::size_t order = 2 + random.below(9);
    while (count % order > 1) --order;
    if (count % order == 1) centres.push_back(middle);
    while (centres.size() < count) {
      const Point2d p = domain.sample(random) - middle;
      for (std::size_t k = 0; k < order; ++k)
        centres.push_back(middle + rotate(p, direction(2 * pi * static_cast<double>(k) /
                                                       static_cast<double>(order))));
    }
    return centres;
  }
  const Domain::Side& side = domain.any_side(random);
  const Point2d towards = (random.chance(0.5) ? side.a : (side.a + side.b) / 2.0) - middle;
  const Point2d axis = direction(std::atan2(towards.y, towards.x));
  const std::size_t on_axis = random.below(2 + static_cast<std::size_t>(1.3 * std::sqrt(count)));
  while (centres.size() < count) {
    const Point2d p = unrotate(domain.sample(random) - middle, axis);
    const bool single = centres.size() < on_axis || centres.size() + 1 == count;
    centres.push_back(middle + rotate(Point2d{p.x, single ? 0 : p.y}, axis));
    if (!single) centres.push_back(middle + rotate(Point2d{p.x, -p.y}, axis));
  }
  return centres;
}

}  // namespace

Points2d random_start(const Domain& domain, std::size_t count, Random& random) {
  Points2d centres;
  if (count > kManyForStarts || random.chance(kLatticeChance)) {
    centres = lattice_start(domain, count, random);
  } else if (random.chance(kSymmetricChance)) {
    centres = symmetric_start(domain, count, random);
  }
  while (centres.size() < count) centres.push_back(domain.sample(random));
  jitter(centres, 0, 1e-6, random);
  return centres;
}

void jitter(Points2d& centres, std::size_t first, double size, Random& random) {
  for (std::size_t i = first; i < centres.size(); ++i)
    centres[i] = centres[i] + Point2d{random.uniform(-size, size), random.uniform(-size, size)};
}

}  // namespace disccover::detail
