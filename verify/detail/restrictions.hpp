// Kept centres, sites, centres in the region, and capacities.
#pragma once

#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/verify/detail/claims.hpp>

namespace disccover::detail {

/// The restrictions that a bound can use. What they point to must outlive them.
struct Restrictions {
  const PointSet* kept = nullptr;
  const PointSet* sites = nullptr;

  [[nodiscard]] std::size_t kept_count() const { return kept != nullptr ? kept->size() : 0; }
  /// All the kept discs if none may hold one of the points, which then need discs of their own.
  /// Otherwise 0.
  [[nodiscard]] std::size_t kept_apart(const PointSet& points, const Reach& reach) const;
  /// The same for a proof on a region.
  [[nodiscard]] std::size_t kept_apart(const Proof& proof, const Reach& reach) const;
};

/// Sites that each take one disc. A site that is listed twice takes two.
class FreeSites {
 public:
  /// The sites must outlive this.
  explicit FreeSites(const PointSet& sites)
      : index_(sites, std::nullopt), is_taken_(sites.size()) {}

  /// Takes the first free site at that centre, and returns whether there was one.
  bool take(const Point& centre);
  [[nodiscard]] bool is_taken(std::size_t site) const { return is_taken_[site] != 0; }

 private:
  PointIndex index_;
  std::vector<char> is_taken_;
};

Fault check_kept(const Discs& discs, const PointSet& kept);
/// Both skip the first `kept` discs. With `once`, those and the others each use up their site.
Fault check_sites(const Discs& discs, std::size_t kept, const PointSet& sites, bool once);
Fault check_centres_inside(const Discs& discs, std::size_t kept, const Region& region);
/// That each disc's assigned points weigh no more than the demand's capacity.
Fault check_capacity(std::size_t discs, const std::vector<std::size_t>& assignment,
                     const Demand& demand);

/// The places in the plane of a proof on the ground, at that scale, from which a kept disc may
/// reach the region.
PointSet flattened_centres(const PointSet& centres, const Point& scale);

}  // namespace disccover::detail
