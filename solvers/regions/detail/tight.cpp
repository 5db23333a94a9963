#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/detail/out_of_time.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/solvers/regions/detail/free/polish.hpp>
#include <disccover/solvers/regions/detail/tight.hpp>
#include <disccover/solvers/regions/detail/tuning.hpp>
#include <disccover/verify/cover.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::regions;

PointSet in_region(const Frame& frame, const std::vector<Point>& centres) {
  PointSet result;
  for (const Point& centre : centres) result.push_back(frame.global(centre));
  return result;
}

// False too where the numbers pass a limit.
template <class Call>
bool within_limits(const Call& call) {
  try {
    return call();
  } catch (const OutOfTime&) {
    throw;
  } catch (const LimitError&) {
    return false;
  }
}

// Where the radius grows only to second order, Newton's method fails. Such a minimum comes from a
// coincidence, and its centres are often simple fractions of the polygon's sides.
std::vector<PointSet> snapped(const Region& region, const PointSet& centres) {
  const std::optional<std::vector<Polygon>> parts = exact_polygons(region);
  if (!parts) return {};
  const Ring corners = convex_hull(*parts);
  const Point u = corners[1] - corners[0];
  const Point v = corners.back() - corners[0];
  std::vector<PointSet> result;
  for (const long places : kSnapPlaces) {
    const auto simplest = [&](const Real& x) {
      const Rational near(to_double(x / cross(u, v)));
      return Real(simplest_between(near - power(10, -places), near + power(10, -places)));
    };
    PointSet& points = result.emplace_back();
    for (std::size_t k = 0; k < centres.size(); ++k) {
      const Point p = centres[k] - corners[0];
      points.push_back(corners[0] + u * simplest(cross(p, v)) + v * simplest(cross(u, p)));
    }
  }
  return result;
}

}  // namespace

std::optional<PointSet> tight_cover(const Region& region, const Real& radius,
                                    const std::vector<Point>& centres) {
  const Frame frame(region, radius);
  const Polisher polisher(region, frame);
  Points2d near;
  for (const Point& centre : centres) near.push_back(frame.local(centre));
  auto [polished, least] = polisher.polish(near, 12);
  if (!(least < 1 + kTie)) return std::nullopt;
  std::optional<PointSet> result;
  const auto offer = [&](PointSet points) {
    if (within_limits([&] { return check_cover(region, Discs(points, radius)).covered; }))
      result = std::move(points);
    return result.has_value();
  };
  const auto offer_rounded = [&](const std::vector<Point>& points, long places) {
    PointSet decimals;
    for (const Point& p : points)
      decimals.push_back(rounded(frame.global(p), power(10, -places_for(radius) - places)));
    return offer(std::move(decimals));
  };
  for (const long places : {2, 4, 6, 9, 13}) {
    if (offer_rounded(polished, places)) return result;
  }
  for (std::size_t k = 0; k < near.size(); ++k) near[k] = to_double(polished[k]);
  bool tied = false;
  bool refined = false;
  for (const bool taut_too : {false, true}) {
    const std::optional<Equilibrium> fine = polisher.refined(near, kTieBits, taut_too);
    if (!fine) continue;
    refined = true;
    const Real excess = fine->longest_squared - 1;
    tied = abs(excess) <= power(2, 16 - kTieBits);
    if (tied) break;
    if (excess > 0 || offer_rounded(fine->centres, places_for(-excess) + 2)) return result;
  }
  for (PointSet& points : snapped(region, in_region(frame, polished))) {
    if (offer(std::move(points))) return result;
  }
  if (refined && !tied) return result;
  within_limits([&] {
    return polisher.offer_exact(near, kMostTightDegree, [&](const ExactOptimum& optimum) {
      return offer(in_region(frame, optimum.centres));
    });
  });
  return result;
}

std::optional<ExactCover> exact_cover(const Region& region, const Real& unit,
                                      const PointSet& centres, int most_degree) {
  const Frame frame(region, unit);
  Points2d near;
  for (std::size_t k = 0; k < centres.size(); ++k) near.push_back(frame.local(centres[k]));
  std::optional<ExactCover> result;
  within_limits([&] {
    return Polisher(region, frame).offer_exact(near, most_degree, [&](const ExactOptimum& optimum) {
      // Read back from its text, the radius is known to be within the limits on files.
      ExactCover cover = {in_region(frame, optimum.centres),
                          sqrt(optimum.radius_squared * unit * unit)};
      parse_number(to_string(cover.radius));
      if (check_cover(region, Discs(cover.centres, cover.radius)).covered)
        result = std::move(cover);
      return result.has_value();
    });
  });
  if (result) return result;
  within_limits([&] {
    const auto least = [&](const PointSet& points) {
      return check_cover(region, Discs(points, unit)).covering_radius_squared;
    };
    for (PointSet& points : snapped(region, centres)) {
      const std::optional<Real> squared = least(points);
      if (!squared || *squared > least(centres)) continue;
      result = {std::move(points), sqrt(*squared)};
      return true;
    }
    return false;
  });
  return result;
}

}  // namespace disccover::detail
