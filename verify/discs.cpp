

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/verify/detail/ground.hpp>
#include <disccover/verify/discs.hpp>
#include <disccover/verify/ground.hpp>

namespace disccover {
namespace {

CoverCheck check_input(const Certificate::Input& input, const Discs& discs, bool on_ground) {
  const auto check = [&](const auto& set) {
    return on_ground ? check_ground_cover(set, discs) : check_cover(set, discs);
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
          : check_input(input, Discs(centres, 0), false).covering_radius_squared.value_or(0),
      17);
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
  DiscsCheck result;
  if (radii.empty() && !centres.empty())
    result.least_radius = on_ground ? detail::least_on_ground(detail::GeoSet::of(input), centres)
                                    : least_in_plane(input, centres);
  Discs discs;
  if (!centres.empty())
    discs.add(
        ListedDiscs{centres, result.least_radius ? std::vector{*result.least_radius} : radii});
  result.check = check_input(input, discs, on_ground);
  const CoverClaim claim = {discs.size(), discs.common_radius()};
  result.certificate = {input, std::move(discs), {claim}, {}};
  if (on_ground) result.certificate.ground.emplace();
  return result;
}

DiscsCheck verify(const Certificate::Input& input, const PointSet& centres,
                  const std::vector<Real>& radii, bool on_ground, const Options& options) {
  const detail::Deadline deadline(options.time_limit, options.cancel);
  return verify(input, centres, radii, on_ground);
}

}  // namespace disccover
