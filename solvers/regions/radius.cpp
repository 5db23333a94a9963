// The least radius: a global search in doubles, a polish, and the exact covering radius of the
// rounded centres. See NOTES.md, "Free centres".
#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/solvers/bounds/detail/extent.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/detail/certify.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/solvers/regions/detail/free/least_radius.hpp>
#include <disccover/solvers/regions/detail/free/polish.hpp>
#include <disccover/solvers/regions/detail/methods.hpp>
#include <disccover/solvers/regions/detail/planar.hpp>
#include <disccover/solvers/regions/detail/tuning.hpp>
#include <disccover/verify/discs.hpp>

namespace disccover {
namespace {

using namespace detail::tuning::regions;

using detail::Domain;
using detail::Frame;
using detail::Points2d;

// A limit, stated in docs/limits.md.
constexpr std::size_t kMostDiscs = 1'000'000;

// Keeps the centres of least covering radius among those offered.
class BestCentres {
 public:
  BestCentres(Region region, int digits) : region_(std::move(region)), digits_(digits) {}

  void offer(PointSet centres) {
    const Real radius = detail::root_rounded_up(
        detail::covering_radius_squared(region_, centres, digits_), digits_);
    if (!centres_.empty() && radius >= radius_) return;
    radius_ = radius;
    centres_ = std::move(centres);
  }

  // Short decimals come first, since they often are the exact answer.
  void offer_rounded(const std::vector<Point>& centres, const Real& unit) {
    for (const int digits : {std::min(4, digits_ + 2), digits_ + 2}) {
      const Rational step = power(10, -detail::places_for(unit * power(10, -digits)));
      PointSet points;
      for (const Point& centre : centres) points.push_back(detail::rounded(centre, step));
      offer(std::move(points));
    }
  }

  [[nodiscard]] const Real& radius() const { return radius_; }
  [[nodiscard]] const PointSet& centres() const { return centres_; }

 private:
  Region region_;
  int digits_;
  Real radius_;
  PointSet centres_;
};

// A short number near the least radius.
Real unit_for(const Region& region, std::size_t count) {
  const Box<Real> box = bounding_box(region);
  const Frame frame(
      region, detail::power_of_two_below(box.upper.x - box.lower.x + box.upper.y - box.lower.y));
  const Domain domain = frame.domain(region, 1e-4);
  const auto n = static_cast<double>(count);
  double estimate = std::sqrt(domain.area() / (2.3 * n));
  if (count <= 1000) {
    estimate = std::max(estimate, 0.55 * detail::farthest_first(domain, count).second);
  } else {
    estimate = std::max(std::sqrt(domain.area() / (2.58 * n)), domain.perimeter() / (8 * n));
  }
  if (!(estimate > 1e-9))
    throw LimitError("the region is more than a billion times as wide as its discs would be");
  return frame.unit() * Real(simplest_between(Rational(estimate), Rational(1.001 * estimate)));
}

void search(const Region& region, std::size_t count, const RadiusOptions& options,
            BestCentres& best_centres) {
  const auto n = static_cast<double>(count);
  detail::Budget budget(options,
                        std::min(kLeastWork + n * n / kSquaredDiscsPerRadiusWork, kMostRadiusWork));
  const Frame frame(region, unit_for(region, count));
  const Domain full = frame.domain(region, kRadiusTolerance);
  const Domain domain =
      full.sides().size() > kSidesKeptForRadius + 4 * count ? full.simplified() : full;
  Points2d start;
  for (std::size_t i = 0; i < options.start.size(); ++i) {
    start.push_back(frame.local(options.start[i]));
    if (!(detail::length(start.back()) < 1e9))
      throw InputError("the start's centre in row " + std::to_string(i + 1) +
                       " is far from the region");
  }
  budget.reserve(kRadiusReserve + (count <= kMostPolished ? n * kPolishPerDisc : 0) +
                 n * kCheckPerDisc +
                 (options.digits > 12 ? kWidePolishPerDigit * n * options.digits : 0));
  std::vector<Points2d> layouts = least_radius_layouts(domain, count, start, budget);
  if (start.size() == count) layouts.push_back(start);
  if (count > kMostPolished) {
    const long places = detail::places_for(frame.unit() * power(10, -6));
    for (const Points2d& layout : layouts) best_centres.offer(frame.global(layout, places));
    return;
  }
  const detail::Polisher polisher(region, frame);
  std::vector<std::pair<std::vector<Point>, double>> polished(layouts.size());
  budget.for_each(layouts.size(),
                  [&](std::size_t k) { polished[k] = polisher.polish(layouts[k], 12); });
  auto& best = *std::min_element(polished.begin(), polished.end(),
                                 [](const auto& a, const auto& b) { return a.second < b.second; });
  if (options.digits > 12) {
    Points2d centres;
    for (const Point& p : best.first) centres.push_back(to_double(p));
    best = polisher.polish(std::move(centres), options.digits);
  }
  for (Point& p : best.first) p = frame.global(p);
  best_centres.offer_rounded(best.first, frame.unit());
}

}  // namespace

void detail::check_request(const Region& region, std::size_t discs, const RadiusOptions& options) {
  if (region.empty()) throw InputError("the region is empty, so it has no least radius");
  if (discs == 0) throw InputError("the number of discs must be at least 1");
  detail::check_limit(discs, kMostDiscs, "discs for a least radius");
  if (options.digits < 1 || options.digits > 100)
    throw InputError("the number of digits must be from 1 to 100");
}

detail::LeastRadius detail::search_radius(const Region& region, std::size_t discs,
                                          const RadiusOptions& options) {
  BestCentres best_centres(region, options.digits);
  const std::optional<std::vector<Polygon>> parts = exact_polygons(region);
  const Circle circle = parts ? least_enclosing_circle(convex_hull(*parts)) : Circle();
  const Box<Real> box = bounding_box(region);
  if (discs <= 2)
    best_centres.offer_rounded(std::vector(discs, circle.centre), box.upper.x - box.lower.x);
  if (discs > 1) search(region, discs, options, best_centres);
  if (options.start.size() == discs) best_centres.offer(options.start);

  const Real& r = best_centres.radius();
  const auto* ellipse = std::get_if<Ellipse>(&region.shape());
  return {best_centres.centres(), r,
          discs == 1 && (ellipse != nullptr ? r == std::max(ellipse->a, ellipse->b)
                                            : r * r == circle.radius_squared)};
}

Cover detail::radius_in_plane(const Region& region, std::size_t discs,
                              const RadiusOptions& options) {
  const auto [centres, r, least] = search_radius(region, discs, options);
  Cover result = certified({region, Discs(centres, r), {}, {}}, r, lower_bound(region, r), "best");
  result.optimal = least;
  return result;
}

}  // namespace disccover
