// The checks on the ground and the sky. Radii and scales are lengths, in the sense of `Body`.
// docs/notes/ground.md has the argument.
#pragma once

#include <disccover/geodesy/detail/geo_set.hpp>
#include <disccover/verify/detail/disc_sets.hpp>
#include <disccover/verify/detail/proofs.hpp>

namespace disccover::detail {

/// Where the planar check fails, the witness is near the input but may be covered on the ground.
CoverCheck check_patches(const GeoSet& land, const Discs& discs, const Ground& ground);

/// As `for_each_disc_set`, by orthogonal projections to planes. The sets are too large by a part
/// that grows as the square of the radius.
bool for_each_set_in_views(const Body& body, const PointSet& points, const Real& radius,
                           const SetVisitor& visit);

Fault check_apart_on_ground(const Body& body, const PointSet& points, const Real& radius);
Fault check_weights_on_ground(const Body& body, const PointSet& points,
                              const std::vector<std::int64_t>& weights, std::int64_t unit,
                              const Real& radius);
/// For any proof but weights.
Fault check_proof_on_ground(const Body& body, const Region& region, const Need& need,
                            const Proof& proof, const ProofContext& context);

/// A region's image on the unit sphere, at the same longitudes and latitudes.
struct SphereSizes {
  Box<Real> box;
  Interval area;
  Interval length;  ///< At most.

  /// For polygons that are not empty. Nothing if they span over 360°, and so may overlap.
  static std::optional<SphereSizes> of(const Region& region);
  /// By the inequality of sectors.
  [[nodiscard]] std::size_t least_count(const Body& body, const Real& radius) const;
};

/// The least true lengths of a degree of longitude and of latitude, within the radius of the box.
/// Nothing near a pole.
std::optional<Point> greatest_scale(const Body& body, const Box<Real>& box, const Real& radius);
/// The region at that scale, or why a cover on the ground need not give one of it.
std::variant<Region, std::string> flattened(const Body& body, const Region& region,
                                            const Point& scale, const Real& radius);

/// Anyone's discs, as in `check_ground_cover`.
CoverCheck check_cover_on(const Body& body, const Region& region, const Discs& discs);
CoverCheck check_cover_on(const Body& body, const PointSet& points, const Discs& discs);

/// The least radius at which the centres cover, rounded up to a centimetre.
Real least_on_ground(const Body& body, const GeoSet& land, const PointSet& centres);

}  // namespace disccover::detail
