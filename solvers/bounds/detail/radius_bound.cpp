#include <cmath>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/solvers/bounds/detail/inscribed.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/bounds/detail/radius_bound.hpp>
#include <disccover/solvers/bounds/detail/tuning.hpp>
#include <disccover/solvers/bounds/detail/types.hpp>
#include <disccover/verify/detail/types/rules.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::bounds;

RadiusBound by_least_circle(const Region& region, const Real& upper, int digits) {
  const auto* ellipse = std::get_if<Ellipse>(&region.shape());
  Ring hull;
  if (ellipse != nullptr)
    hull = convex_hull({{ellipse->a, 0}, {0, ellipse->b}, {-ellipse->a, 0}, {0, -ellipse->b}});
  if (ellipse == nullptr) hull = convex_hull(inner_polygons(region));
  const Ring points = points_on_least_circle(hull);
  const Real squared = least_enclosing_circle(convex_hull(points)).radius_squared;
  const bool tight = upper * upper == squared;
  return {tight ? upper : rounded_down(sqrt(Interval(squared, 64 + 4 * digits)).lower(), digits),
          {2, Enclosing{points}}};
}

// All the strides that remain, if they clearly fit the budget. Else a whole step, unless that would
// clearly outlast the budget and a shorter one would not. The last proof took `cost`, whose
// logarithm grows by `rate` with each stride.
long strides_that_fit(double rate, double cost, double left, long remaining) {
  if (rate > 0 && cost * std::exp(rate * static_cast<double>(remaining)) < kLeapShare * left)
    return std::max(remaining, 1L);
  const long whole = std::min(kStridesInStep, remaining);
  if (!(rate > 0 && cost > 0 && left > 0) ||
      cost * std::exp(rate * static_cast<double>(whole)) < kMostStepOverrun * left)
    return kStridesInStep;
  const double fit = std::log(kShortStepShare * left / cost) / rate;
  return fit >= 1 ? static_cast<long>(fit) : 1;
}

}  // namespace

Real rounded_down(const Real& x, long digits) {
  const Real rough = Interval(x, 64 + 4 * digits).lower();
  const Rational step = power(
      10,
      -digits -
          (rough < 1 ? places_for(rough) : 1 - static_cast<long>(floor(rough).get_str().size())) +
          1);
  return Real(floor((x.is_rational() ? x : rough) / step)) * step;
}

Real greatest_passing(const Real& upper, const std::function<bool(const Real&)>& passes) {
  const Real top = rounded_down(upper, 9);
  Real high = top;
  Real low = top / 2;
  for (long shift = 1; !passes(low); shift *= 2) {
    high = low;
    low = rounded_down(low * power(2, -shift), 1);
  }
  for (int step = 0; step < 200 && high - low > low * power(10, -6); ++step) {
    const Real middle = rounded_down(
        high > 4 * low ? Real(sqrt(Interval(low * high, 32)).lower()) : (low + high) / 2, 8);
    (passes(middle) ? low : high) = middle;
  }
  return low;
}

RadiusBound quick_radius_bound(const Region& region, std::size_t discs, const Real& upper,
                               int digits) {
  if (discs == 1) return by_least_circle(region, upper, digits);
  const Measures measures(region);
  RadiusBound best;
  for (const Inequality inequality :
       {Inequality::kArea, Inequality::kSectors, Inequality::kConvexPerimeter,
        Inequality::kConvexBoundary, Inequality::kRim}) {
    if (!applies(inequality, measures)) continue;
    const Sizes sizes(measures, inequality, 128);
    if (sizes.area.lower() <= 0) continue;
    // The rim's check may fail at any radius, so the search must not rely on it near zero.
    const Real radius = greatest_passing(upper, [&](const Real& r) {
      return r <= best.radius || least_discs(inequality, sizes, r).lower() > discs;
    });
    if (radius > best.radius) best = {radius, {discs + 1, inequality}};
  }
  return best;
}

void bisect_radius(RadiusBound& best, std::size_t discs, const Real& upper, Budget& budget,
                   const std::function<Bounding(const Real&, Budget&)>& bound_at) {
  if (discs > kMostToBisect) return;
  Real high = rounded_down(upper, 9);
  // Far-apart points alone give about half of the least radius.
  Real low = std::max(best.radius, high / 5);
  for (int step = 0; step < kRadiusBisections && !budget.interrupted(); ++step) {
    const Real middle = rounded_down((low + high) / 2, 6);
    if (middle <= best.radius) break;
    Budget share = budget.share(2.0 / (kRadiusBisections + 1 - step));
    Bounding found = bound_at(middle, share);
    (found.count > discs ? low : high) = middle;
    found.notes.clear();
    if (found.count > discs) best = {middle, std::move(found)};
  }
}

std::optional<TypeShape> whole_shape_for_types(const Region& region, std::size_t discs) {
  std::optional<TypeShape> shape = shape_for_types(Measures(region));
  if (!shape || discs > PartialType::kMostVertices) return std::nullopt;
  TypeQuestion question = {*shape, static_cast<int>(discs), 1};
  if (question.is_disc()) {
    const double part = std::sqrt(kLikelyDensity / std::max(2.0, static_cast<double>(discs)));
    question.radius = question.disc_radius() * Real::from_double(part);
  } else if (question.polygon().size() > kMostSides) {
    return std::nullopt;
  }
  return types_can_take(question) ? shape : std::nullopt;
}

std::optional<std::vector<Point>> raise_by_types(RadiusBound& best, const TypeShape& shape,
                                                 std::size_t discs, const Real& target,
                                                 const ProofOptions& options, Budget& budget) {
  if (target <= best.radius) return std::nullopt;
  const Real step = ratio(std::lround(kRadiusStep * 1000), 1000 * discs);
  const Real top = rounded_down(target, 9);
  // A shard works on the last step alone.
  const Integer first =
      options.shards > 1 ? 0 : std::min(floor((1 - best.radius / top) / step), Integer(5));
  std::optional<Exhaustion> last;
  std::optional<std::vector<Point>> centres;
  long stride = kStridesInStep;
  for (long k = std::max(first.get_si(), 0L) * kStridesInStep, done = 0; !budget.spent();
       k = std::max(k - stride, 0L)) {
    const Real radius =
        k == 0 ? target : rounded_down(top * (1 - step * ratio(k, kStridesInStep)), 5);
    if (radius <= best.radius) continue;
    const TypeQuestion question = {shape, static_cast<int>(discs), radius, false};
    if (!types_can_take(question)) break;
    const double before = budget.left();
    Exhaustion found = refute(question, options, best.bounding, budget);
    if (found.standing) centres = centres_of(found);
    if (!found.closed()) break;
    // A journal serves only the radii that it was written for, so with one the steps stay whole.
    if (last && found.parts > 0 && options.log == nullptr) {
      const double growth = static_cast<double>(found.nodes) / static_cast<double>(last->nodes + 1);
      stride = strides_that_fit(std::log(growth) / static_cast<double>(done - k),
                                before - budget.left(), budget.left(), k);
    }
    last = std::move(found);
    done = k;
    if (k == 0) break;
  }
  if (!last) return centres;
  best.radius = last->question().radius;
  best.bounding.proof = proof_of(*last, options);
  return centres;
}

}  // namespace disccover::detail
