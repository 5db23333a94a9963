#pragma once

#include <string>

#include <disccover/core/certificate.hpp>

namespace disccover {

/// A cover that has passed `verify`.
struct Cover {
  Certificate certificate;
  std::string method;
  /// Proved by the certificate: no cover at this radius, or in this container, has fewer discs.
  std::size_t lower_bound = 0;
  /// Proved by the certificate, under the restrictions that it claims. For `radius` it says instead
  /// that no smaller radius does, and for a number of discs on points that as many hold no more.
  bool optimal = false;
  /// Where the discs are equal.
  std::optional<Real> radius;

  /// For the methods that place a tiling. These rest on the search, not on the certificate.
  struct Search {
    bool optimal = false;         ///< No placement meets fewer hexagons.
    std::size_t lower_bound = 0;  ///< Every placement meets this many; 0 for an enclosed region.
    Real half_tangent;            ///< tan(θ/2), where the region is turned by θ onto the tiling.
  };
  std::optional<Search> lattice;

  /// For `exact` on points: the floating-point integer solver found that no cover is smaller.
  std::optional<bool> solver_optimal;
  /// For `grid` and `shifting` on points: the count is at most this many times the least.
  std::optional<Real> guarantee;
  /// For `radius`, proved by the certificate: that many discs cover at no smaller radius.
  std::optional<Real> radius_lower = {};
  /// What a proof or an exact form fell short of, or took from a log.
  std::vector<std::string> notes = {};
  /// For points with sites, a share or a number of discs: how many the discs hold.
  std::optional<std::size_t> covered_points = {};
  /// For a number of discs, proved by the certificate: that many hold no more points.
  std::optional<std::size_t> covered_points_upper = {};
  /// The indices of the other points, rising.
  std::vector<std::size_t> uncovered = {};
  /// For `radius` on a convex polygon or a disc: a name of the cover's combinatorial type, which
  /// symmetries and the order of the discs do not change. It is not part of the certificate.
  std::optional<std::string> cover_type = {};
  /// For points with weights: the weight that the discs hold. For a number of discs, the
  /// certificate proves that so many hold no more than the second, which replaces
  /// `covered_points_upper`.
  std::optional<Real> covered_weight = {};
  std::optional<Real> covered_weight_upper = {};

  [[nodiscard]] std::size_t count() const { return certificate.discs.size(); }
  [[nodiscard]] const Discs& discs() const { return certificate.discs; }
};

}  // namespace disccover
