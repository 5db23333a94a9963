#include <algorithm>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/verify/detail/ground.hpp>
#include <disccover/verify/discs.hpp>

namespace disccover {
namespace {

using detail::Body;

CoverCheck check_input(const Certificate::Input& input, const Discs& discs,
                       std::optional<Body> body) {
  const auto check = [&](const auto& set) {
    return body ? detail::check_cover_on(*body, set, discs) : check_cover(set, discs);
  };
  if (const auto* region = std::get_if<Region>(&input)) return check(*region);
  if (const auto* points = std::get_if<PointSet>(&input)) return check(*points);
  throw InputError("discs are checked against a region or a point set");
}

Real least_in_plane(const Certificate::Input& input, const PointSet& centres) {
  const auto* region = std::get_if<Region>(&input);
  return detail::root_rounded_up(
      region != nullptr
          ? detail::covering_radius_squared(*region, centres, 17)
          : check_input(input, Discs(centres, 0), std::nullopt).covering_radius_squared.value_or(0),
      17);
}

// The squared factor at which some disc first reaches the point.
Real squared_factor_to_reach(const Point& p, const PointSet& centres,
                             const std::vector<Real>& radii) {
  std::optional<Real> least;
  for (std::size_t k = 0; k < radii.size(); ++k) {
    if (radii[k] == 0) continue;
    const Real factor = squared_length(p - centres[k]) / (radii[k] * radii[k]);
    least = std::min(least.value_or(factor), factor);
  }
  return least.value();
}

// By bisection. In the plane each uncovered point raises the lower end, which is then often the
// answer, so it is tried on every other turn. Requires that the discs fail, and are not all points.
Real least_growth(const Certificate::Input& input, const PointSet& centres,
                  const std::vector<Real>& radii, std::optional<Body> body) {
  const int digits = body || radii.size() > 1000 ? 5 : 12;
  const auto above = [&](const Real& x) {
    return detail::root_rounded_up(x * x * (1 + Real(power(10, -2 * digits))), digits);
  };
  Real lower = above(1);  // Every smaller factor with that many digits fails.
  std::optional<Real> upper;
  for (int turn = 0; upper != lower; ++turn) {
    Real factor = upper ? above((lower + *upper) / 2) : 2 * lower;
    if ((turn % 2 == 0 && !body) || factor == upper) factor = lower;
    factor = detail::root_rounded_up(factor * factor, digits);
    std::vector<Real> grown = radii;
    for (Real& radius : grown) radius *= factor;
    Discs discs;
    discs.add(ListedDiscs{centres, grown});
    const CoverCheck check = check_input(input, discs, body);
    if (check.covered) {
      upper = factor;
      continue;
    }
    lower = above(factor);
    if (!body && check.witness)
      lower = std::max(lower, detail::root_rounded_up(
                                  squared_factor_to_reach(*check.witness, centres, radii), digits));
  }
  return lower;
}

DiscsCheck verify_on(const Certificate::Input& input, const PointSet& centres,
                     const std::vector<Real>& radii, std::optional<Body> body) {
  DiscsCheck result;
  if (radii.empty() && !centres.empty())
    result.least_radius = body ? detail::least_on_ground(*body, detail::GeoSet::of(input), centres)
                               : least_in_plane(input, centres);
  Discs discs;
  if (!centres.empty())
    discs.add(
        ListedDiscs{centres, result.least_radius ? std::vector{*result.least_radius} : radii});
  result.check = check_input(input, discs, body);
  try {
    if (!result.check.covered && discs.size() > 0 && !discs.common_radius())
      result.growth_factor = least_growth(input, centres, radii, body);
  } catch (const InputError&) {
    result.growth_factor.reset();  // The verdict stands, though larger discs pass some limit.
  }
  const CoverClaim claim = {discs.size(), discs.common_radius()};
  result.certificate = {input, std::move(discs), {claim}, {}};
  if (body) result.certificate.ground = body->ground();
  return result;
}

}  // namespace

Real detail::root_rounded_up(const Real& squared, int digits) {
  if (squared == 0) return 0;
  const auto size = [](const Real& x) { return static_cast<long>(floor(x).get_str().size()); };
  long exponent = squared >= 1 ? size(squared) / 2 : -size(1 / squared) / 2;  // Of the first digit.
  while (squared >= power(100, exponent + 1)) ++exponent;
  while (squared < power(100, exponent)) --exponent;
  const Real step = power(10, exponent + 1 - digits);
  return Real(Integer(sqrt(Integer(ceil(squared / (step * step)) - 1)) + 1)) * step;
}

Real detail::covering_radius_squared(const Region& region, const PointSet& centres, int digits) {
  const auto* regular = std::get_if<RegularPolygon>(&region.shape());
  const Region measured = regular != nullptr && !exact_polygons(region)
                              ? Region(outer_ring(*regular, power(10, -std::min(digits, 80) - 4)))
                              : region;
  return check_cover(measured, Discs(centres, 0)).covering_radius_squared.value_or(0);
}

DiscsCheck verify(const Certificate::Input& input, const PointSet& centres,
                  const std::vector<Real>& radii, bool on_ground) {
  return verify_on(input, centres, radii, on_ground ? std::optional(Body::earth()) : std::nullopt);
}

DiscsCheck verify(const Certificate::Input& input, const PointSet& centres,
                  const std::vector<Real>& radii, bool on_ground, const Options& options) {
  const detail::Deadline deadline(options.time_limit, options.cancel);
  return verify(input, centres, radii, on_ground);
}

DiscsCheck verify(const Certificate::Input& input, const PointSet& centres,
                  const std::vector<Real>& radii, SkyNotation on_sky, const Options& options) {
  const detail::Deadline deadline(options.time_limit, options.cancel);
  return verify_on(input, centres, radii, Body::sky(on_sky));
}

}  // namespace disccover
