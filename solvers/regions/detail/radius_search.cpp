// The least radius: a global search in doubles, a polish, and the exact covering radius of the
// rounded centres. See docs/notes/free.md.
#include <algorithm>
#include <cmath>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/measure.hpp>
#include <disccover/solvers/bounds/detail/inscribed.hpp>
#include <disccover/solvers/regions/detail/free/least_radius.hpp>
#include <disccover/solvers/regions/detail/free/polish.hpp>
#include <disccover/solvers/regions/detail/radius_search.hpp>
#include <disccover/solvers/regions/detail/schedule.hpp>
#include <disccover/solvers/regions/detail/tuning.hpp>
#include <disccover/verify/discs.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::regions;

// The best of those layouts whose polish ends in time.
std::optional<std::vector<Point>> polished(const Polisher& polisher,
                                           const std::vector<Points2d>& layouts, int digits,
                                           const Budget& budget) {
  std::vector<std::pair<std::vector<Point>, double>> found(layouts.size(), {{}, HUGE_VAL});
  budget.for_each(layouts.size(), [&](std::size_t k) {
    finishes_within(budget.options(), [&] { found[k] = polisher.polish(layouts[k], 12); });
  });
  auto& best = *std::min_element(found.begin(), found.end(),
                                 [](const auto& a, const auto& b) { return a.second < b.second; });
  if (best.first.empty()) return std::nullopt;
  if (digits > 12) {
    Points2d centres;
    for (const Point& p : best.first) centres.push_back(to_double(p));
    finishes_within(budget.options(), [&] { best = polisher.polish(std::move(centres), digits); });
  }
  return std::move(best.first);
}

void search_and_polish(const Region& region, const RadiusSearch& asked, const Options& options,
                       BestCentres& best_centres) {
  const std::size_t count = asked.discs;
  const auto n = static_cast<double>(count);
  Budget budget(options, radius_work(count));
  const Budget polishing = polish_budget(options);
  const Frame frame(region, unit_for(region, count));
  const Domain full = frame.domain(region, kRadiusTolerance);
  Domain domain = full.sides().size() > kSidesKeptForRadius + 4 * count ? full.simplified() : full;
  const AllowedCentres* allowed = best_centres.allowed();
  if (allowed != nullptr) domain.confine_to(allowed->domain(frame));
  Points2d start;
  for (std::size_t i = 0; i < asked.start.size(); ++i) {
    start.push_back(frame.local(asked.start[i]));
    if (!(length(start.back()) < 1e9))
      throw InputError("the start's centre in row " + std::to_string(i + 1) +
                       " is far from the region");
  }
  budget.reserve(kRadiusReserve + (count <= kMostPolished ? n * kPolishPerDisc : 0) +
                 n * kCheckPerDisc +
                 (asked.digits > 12 ? kWidePolishPerDigit * n * asked.digits : 0));
  std::vector<Points2d> layouts;
  if (!asked.polish) {
    layouts = least_radius_layouts(domain, count, start, budget);
  } else if (count > kMostPolished || allowed != nullptr) {
    layouts = {descended(domain, start, budget)};
  }
  if (start.size() == count) layouts.push_back(start);
  const std::optional<std::vector<Point>> best =
      count <= kMostPolished ? polished(Polisher(region, frame), layouts, asked.digits, polishing)
                             : std::nullopt;
  // The polish may move centres out of the region, and be worse than these once they are moved
  // back.
  for (std::size_t k = 0; k < layouts.size() && (!best || allowed != nullptr); ++k) {
    best_centres.offer(frame.global(layouts[k], places_for(frame.unit() * power(10, -6))));
    if (polishing.interrupted()) break;
  }
  if (!best) return;
  std::vector<Point> centres;
  for (const Point& p : *best) centres.push_back(frame.global(p));
  best_centres.offer_rounded(centres, frame.unit());
}

}  // namespace

void BestCentres::offer(PointSet centres) {
  if (allowed_) {
    const Box<Real> box = bounding_box(region_);
    centres = allowed_->nearest(
        centres, (box.upper.x - box.lower.x) * power(10, -digits_ - 4) / centres.size());
  }
  const Real radius = root_rounded_up(covering_radius_squared(region_, centres, digits_), digits_);
  if (!centres_.empty() && radius >= radius_) return;
  radius_ = radius;
  centres_ = std::move(centres);
}

// Short decimals come first, since they often are the exact answer.
void BestCentres::offer_rounded(const std::vector<Point>& centres, const Real& unit,
                                int spare_digits) {
  for (const int digits : {std::min(4, digits_ + spare_digits), digits_ + spare_digits}) {
    const Rational step = power(10, -places_for(unit * power(10, -digits)));
    PointSet points;
    for (const Point& centre : centres) points.push_back(rounded(centre, step));
    offer(std::move(points));
  }
}

Real unit_for(const Region& region, std::size_t count) {
  const Box<Real> box = bounding_box(region);
  const Frame frame(region,
                    power_of_two_below(box.upper.x - box.lower.x + box.upper.y - box.lower.y));
  const Domain domain = frame.domain(region, 1e-4);
  const auto n = static_cast<double>(count);
  double estimate = std::sqrt(domain.area() / (2.3 * n));
  if (count <= 1000) {
    estimate = std::max(estimate, 0.55 * farthest_first(domain, count).second);
  } else {
    estimate = std::max(std::sqrt(domain.area() / (2.58 * n)), domain.perimeter() / (8 * n));
  }
  if (!(estimate > 1e-9))
    throw LimitError("the region is more than a billion times as wide as its discs would be");
  return frame.unit() * Real(simplest_between(Rational(estimate), Rational(1.001 * estimate)));
}

double radius_work(std::size_t discs) {
  const auto n = static_cast<double>(discs);
  return std::min(kLeastWork + n * n / kSquaredDiscsPerRadiusWork, kMostRadiusWork);
}

RadiusSearch radius_search_for(const Request& request) {
  return {.discs = request.discs,
          .digits = request.digits.value_or(RadiusSearch().digits),
          .start = request.start,
          .centres_inside = request.centres_inside,
          .polish = request.polish};
}

BestCentres search_radius(const Region& region, const RadiusSearch& asked, const Options& options) {
  const std::size_t discs = asked.discs;
  BestCentres best(region, asked.digits, asked.centres_inside);
  if (discs <= (asked.polish ? 1 : 2)) {
    const bool has_corners = region.curves() != nullptr || exact_polygons(region);
    const Circle circle =
        has_corners ? least_enclosing_circle(convex_hull(inner_polygons(region))) : Circle();
    const Box<Real> box = bounding_box(region);
    best.offer_rounded(std::vector(discs, circle.centre), box.upper.x - box.lower.x);
  }
  if (discs > 1 || region.curves() != nullptr ||
      (asked.centres_inside && !Measures(region).convex()))
    search_and_polish(region, asked, options, best);
  if (asked.start.size() == discs) best.offer(asked.start);
  return best;
}

}  // namespace disccover::detail
