// Lower bounds on the ground. docs/notes/ground.md proves them.
#pragma once

#include <disccover/geodesy/detail/geo_set.hpp>
#include <disccover/search/detail/budget.hpp>
#include <disccover/solvers/bounds/detail/bounding.hpp>
#include <disccover/verify/detail/ground.hpp>

namespace disccover::detail {

/// Points of the land, among its corners and the centres, that share no disc.
Bounding far_apart(const Body& body, const Discs& discs, const GeoSet& land, const Real& radius);

/// For one region, at any radius.
class GroundBounds {
 public:
  /// The region must not be empty, and must outlive this.
  GroundBounds(const Body& body, const Region& region, PointSet kept = {})
      : body_(body), region_(region), kept_(std::move(kept)), sphere_(SphereSizes::of(region)) {}

  /// By the inequality of sectors on the sphere.
  [[nodiscard]] Bounding on_sphere(const Real& radius) const;
  /// The best of that, of the same on a smoother subset, and of the plane's bounds on the region
  /// flattened. If it `searches`, those that need a budget are tried too, up to `most`.
  [[nodiscard]] Bounding best(const Real& radius, std::size_t most, const ProofOptions& options,
                              Budget& budget, bool searches) const;

 private:
  Body body_;
  const Region& region_;
  PointSet kept_;
  std::optional<SphereSizes> sphere_;
};

/// From the covering programme's dual in each patch.
Bounding weights_on_ground(const Body& body, const PointSet& points,
                           const std::vector<Ground::Patch>& patches, const Real& radius,
                           Budget& budget);

}  // namespace disccover::detail
