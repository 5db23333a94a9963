#include <fmt/format.h>

#include <disccover/core/detail/validity.hpp>
#include <disccover/verify/detail/proofs.hpp>
#include <disccover/verify/detail/restrictions.hpp>

namespace disccover::detail {

PointSet flattened_centres(const PointSet& centres, const Point& scale) {
  PointSet result;
  for (std::size_t k = 0; k < centres.size(); ++k) {
    // Longitudes lie within 720° of 0, and a disc reaches at most 180° farther.
    const Point c = centres[k];
    const Real east = c.x - 360 * Real(floor(c.x / 360));
    for (int turns = -3; turns <= 2; ++turns)
      result.push_back({(east + 360 * turns) * scale.x, c.y * scale.y});
  }
  return result;
}

std::size_t Restrictions::kept_apart(const PointSet& points, const Reach& reach) const {
  if (kept_count() == 0) return 0;
  const PointIndex index(points, reach.body);
  for (std::size_t k = 0; k < kept->size(); ++k) {
    if (!index.held((*kept)[k], reach, Held::kPossibly).empty()) return 0;
  }
  return kept->size();
}

std::size_t Restrictions::kept_apart(const Proof& proof, const Reach& reach) const {
  if (const auto* weights = std::get_if<Weights>(&proof)) return kept_apart(weights->points, reach);
  const auto* parts = std::get_if<Parts>(&proof);
  if (kept_count() == 0 || parts == nullptr || parts->scale.has_value() != reach.body.has_value())
    return 0;
  const PointSet centres = parts->scale ? flattened_centres(*kept, *parts->scale) : *kept;
  for (const Part& part : parts->parts) {
    const std::optional<std::vector<Polygon>> polygons = exact_polygons(part.region);
    if (!polygons || any_disc_meets(*polygons, centres, reach.radius)) return 0;
  }
  return kept->size();
}

Fault check_kept(const Discs& discs, const PointSet& kept) {
  for (std::size_t k = 0; k < kept.size(); ++k) {
    if (k >= discs.size() || discs[k].centre != kept[k])
      return fmt::format("disc {} is not at the kept centre {}", k + 1, describe(kept[k]));
  }
  return std::nullopt;
}

bool FreeSites::take(const Point& centre) {
  for (const std::uint32_t site : index_.held(centre, {0}, Held::kSurely)) {
    if (std::exchange(is_taken_[site], 1) == 0) return true;
  }
  return false;
}

Fault check_sites(const Discs& discs, std::size_t kept, const PointSet& sites, bool once) {
  const PointIndex index(sites, std::nullopt);
  for (std::size_t k = kept; k < discs.size(); ++k) {
    if (index.held(discs[k].centre, {0}, Held::kSurely).empty())
      return fmt::format("the centre {} is not a site", describe(discs[k].centre));
  }
  if (!once) return std::nullopt;
  FreeSites free(sites);
  for (std::size_t k = 0; k < discs.size(); ++k) {
    if (!free.take(discs[k].centre) && k >= kept)
      return fmt::format("the site {} takes more than one disc", describe(discs[k].centre));
  }
  return std::nullopt;
}

Fault check_capacity(std::size_t discs, const std::vector<std::size_t>& assignment,
                     const Demand& demand) {
  std::vector<Amount> loads(discs);
  for (std::size_t i = 0; i < assignment.size(); ++i) {
    const std::size_t k = assignment[i];
    if (k == kUncovered) continue;
    if (k >= discs) return fmt::format("there is no disc with index {}", k);
    if ((loads[k] += demand.weight(i)) > demand.capacity.value())
      return fmt::format("disc {} is assigned more than its capacity", k + 1);
  }
  return std::nullopt;
}

Fault check_centres_inside(const Discs& discs, std::size_t kept, const Region& region) {
  PointSet centres;
  for (std::size_t k = kept; k < discs.size(); ++k) centres.push_back(discs[k].centre);
  return check_within(region, centres);
}

}  // namespace disccover::detail
