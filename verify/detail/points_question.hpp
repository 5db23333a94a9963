// A question on a point set, and what it asks of each point.
#pragma once

#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/verify/detail/restrictions.hpp>
#include <disccover/verify/detail/rows.hpp>

namespace disccover::detail {

inline const Demand kPlainDemand;

/// Discs that are to serve at least `wanted` of the points, or of their weight in units. What it
/// refers to must outlive it.
struct PointsQuestion {
  const PointSet& points;
  Reach reach;
  Restrictions restrictions;
  Amount wanted = 0;
  const Demand* demand = &kPlainDemand;
  bool by_weight = false;

  /// What a point counts for.
  [[nodiscard]] Amount cost(std::size_t i) const { return by_weight ? demand->weight(i) : 1; }
  [[nodiscard]] bool uses_sites_once() const {
    return restrictions.sites != nullptr && !demand->is_plain();
  }
};

/// The numbers of the sites at which a disc may be added, rising. There must be sites.
std::vector<std::uint32_t> open_sites(const PointsQuestion& question);

/// For each point, whether enough kept discs and sites hold it, and it fits in one disc.
std::vector<char> in_reach(const PointsQuestion& question, Held how);

/// For the points at these indices. Under a plain demand the kept discs play no part in them.
Terms terms_of(const PointsQuestion& question, const std::vector<std::size_t>& indices, Held how);

}  // namespace disccover::detail
