#include <fmt/format.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/solvers/points/detail/listing.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/points/detail/witnesses.hpp>
#include <disccover/solvers/regions/detail/gaps.hpp>

namespace disccover::detail {

Witnesses::Witnesses(const Request& request, const PointSurface& surface, const PointSet& sites,
                     const Flattening& flattening)
    : request_(request),
      sites_(sites),
      reach_(surface.reach(flattening.sure_radius, true)),
      site_index_(sites, reach_.body),
      region_(*request.region),
      step_(power(10, -places_for(flattening.radius_in_coordinates) - 9)),
      holders_(sites.size()) {
  for (const Flattening::Sheet& sheet : flattening.sheets) {
    const Frame frame(sheet.region, sheet.radius);
    Plane& plane =
        planes_.emplace_back(Plane{sheet, frame, frame.domain(sheet.region, 1e-5), {}, {}});
    plane.sites.resize(sites.size());
    for (std::size_t k = 0; k < request.keep.size(); ++k)
      plane.kept.push_back(frame.local(sheet.to_plane(request.keep[k])));
  }
  // Without some points in the interior, the gaps would be followed inward one disc at a time.
  PointSet inside;
  for (std::size_t k = 0; k < sites.size();
       k += sites.size() / tuning::points::kMostFirstWitnesses + 1) {
    if (region_.holds(sites[k])) inside.push_back(sites[k]);
  }
  add_missed(inside, {});
}

// A point that the sites miss by less than the projection may lose is of no use to a lower bound.
// So points that they miss by more come first.
std::size_t Witnesses::add_gaps(const Group& chosen, Budget& budget) {
  const double loss = to_double(request_.radius / reach_.radius - 1);
  const std::size_t clearly_missed = loss > 0 ? add_corners(chosen, 1 + 2 * loss, budget) : 0;
  return clearly_missed > 0 ? clearly_missed : add_corners(chosen, 1, budget);
}

std::size_t Witnesses::add_corners(const Group& chosen, double growth, Budget& budget) {
  PointSet candidates;
  for (Plane& plane : planes_) {
    Points2d centres = plane.kept;
    for (const std::uint32_t k : chosen) {
      if (!plane.sites[k]) plane.sites[k] = plane.frame.local(plane.sheet.to_plane(sites_[k]));
      centres.push_back(*plane.sites[k]);
    }
    budget.charge(2e-6 * static_cast<double>(centres.size()) +
                  2e-7 * static_cast<double>(plane.domain.sides().size()));
    for (const Point2d& p : corners_of_gaps(plane.domain, std::move(centres), growth)) {
      const Point near = plane.sheet.from_plane(plane.frame.global(from_doubles(p)));
      candidates.push_back(region_.nearest(rounded(near, step_.rational()), step_));
    }
  }
  budget.charge(1e-4 + 5e-5 * static_cast<double>(candidates.size()));
  return add_missed(candidates, chosen);
}

bool Witnesses::add_if_missed(const Point& point, const Group& chosen) {
  return region_.holds(point) && add_missed(std::vector{point}, chosen) > 0;
}

std::size_t Witnesses::add_missed(const PointSet& candidates, const Group& chosen) {
  const std::vector<std::size_t> missed =
      unserved_points(candidates, after_kept(&request_.keep, subset(sites_, chosen)), reach_, {},
                      {}, Held::kSurely);
  for (const std::size_t i : missed) {
    const Group sites = site_index_.held(candidates[i], reach_, Held::kSurely);
    if (sites.empty()) refuse(candidates[i]);
    holders_.add(sites);
    PointSetAccess::append_point(points_, candidates, i);
  }
  if (holders_.entries() > tuning::points::kMostListedEntries)
    throw LimitError("the sites are too dense: too many of them reach each point of the region");
  return missed.size();
}

void Witnesses::refuse(const Point& point) const {
  Reach whole = reach_;
  whole.radius = request_.radius;
  const PointSet centres = after_kept(&request_.keep, sites_);
  if (unserved_points(std::vector{point}, centres, whole, {}, {}, Held::kPossibly).empty())
    throw LimitError(
        fmt::format("undecided: the sites reach the point {} of the region by less than the "
                    "{:.2g}% of the radius "
                    "that the proof's projection may lose; try a slightly larger radius",
                    describe(point), 100 * to_double(1 - reach_.radius / request_.radius)));
  throw InputError(
      fmt::format("the sites cannot cover the region: none is within the radius of its point {}",
                  describe(point)));
}

void Witnesses::complete(Group& chosen) const {
  std::vector<char> is_chosen(sites_.size());
  for (const std::uint32_t k : chosen) is_chosen[k] = 1;
  SetSystem missed(sites_.size());
  for (std::size_t i = 0; i < holders_.size(); ++i) {
    if (std::ranges::none_of(holders_[i], [&](std::uint32_t k) { return is_chosen[k] != 0; }))
      missed.add(holders_[i]);
  }
  for (const std::uint32_t k : greedy_cover(missed.transposed())) chosen.push_back(k);
}

}  // namespace disccover::detail
