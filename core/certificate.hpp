// What a certificate holds. docs/certificate.md specifies the file, and what each claim means.
#pragma once

#include <array>

#include <disccover/core/discs.hpp>
#include <disccover/core/region.hpp>

namespace disccover {

/// The closed disc of radius `outer` at the origin, less the open one of radius `inner` at `hole`.
struct Annulus {
  Real inner;
  Real outer;
  Point hole;
};
using Container = std::variant<Region, Annulus>;

/// Points to cover by homothets of a convex shape that stay in a container. The "disc" with centre
/// c and radius r then stands for c + r·shape.
struct Enclosed {
  Container container;
  PointSet points;
  Region shape = Region(Ellipse{1, 1});
};

/// A lattice up to congruence: u·u, u·v and v·v for a basis u, v. All are rational.
struct Gram {
  Real uu = 1;
  Real uv = 0;
  Real vv = 1;
};

/// The grid theorem's lattice, and the basis of it in which the claims are written.
struct Grid {
  Gram gram;
  std::array<LatticeIndex, 2> basis = {{{1, 0}, {0, 1}}};
};

/// Says that coordinates are WGS 84 longitude and latitude, and radii are metres on the ground.
struct Ground {
  /// A box of longitude and latitude, and the centre of its azimuthal equidistant projection.
  struct Patch {
    Box<Real> box;
    Point centre;
  };
  std::vector<Patch> patches;
  Real margin;  ///< Metres taken off each radius in the plane.
};

/// The `count` discs cover the input. Where `radius` is given, they all have it.
struct CoverClaim {
  std::size_t count = 0;
  std::optional<Real> radius;
};

/// Every homothet lies in the container.
struct ContainedClaim {};

/// Points of the input with weights, such that no allowed disc holds more than `unit`.
struct Weights {
  PointSet points;                    ///< For a region.
  std::vector<std::size_t> indices;   ///< For a point set.
  std::vector<std::int64_t> weights;  ///< Empty where each weighs 1.
  std::int64_t unit = 1;
};

/// Bounds from a region's area A and perimeter L, at radius 1.
enum class Inequality {
  kArea,             ///< A/π, for any region.
  kHexagon,          ///< 2A/(3√3), for a convex polygon of six sides or fewer.
  kConvexArea,       ///< 2(A - 2π³/3)/(3√3), for a convex region.
  kConvexPerimeter,  ///< L/4 - π, for a convex region.
};

/// Every cover takes `count` discs or more: of that radius, or in the container.
struct LowerBoundClaim {
  std::size_t count = 0;
  std::optional<Real> radius;
  std::variant<Weights, Inequality> proof;
};

/// A cover claim and a lower bound have the same count and radius.
struct OptimalClaim {};

/// From this squared radius on, `discs` grid discs cover any disc: one of `sets`, moved.
struct GridSufficientClaim {
  std::size_t discs = 0;
  Real radius_squared;
  std::vector<std::vector<LatticeIndex>> sets;
};

/// Up to this squared radius, some disc needs `discs` grid discs or more.
struct GridNecessaryClaim {
  std::optional<std::size_t> discs;  ///< Nothing where no number suffices.
  Real radius_squared;
  bool inclusive = true;  ///< Whether that radius itself is claimed.
  /// The disc at centre + ε·direction, in the basis's coordinates, for all small ε > 0.
  Point centre;
  Point direction;
};

using Claim = std::variant<CoverClaim, ContainedClaim, LowerBoundClaim, OptimalClaim,
                           GridSufficientClaim, GridNecessaryClaim>;

struct Certificate {
  using Input = std::variant<Region, PointSet, Enclosed, Grid>;
  Input input;
  Discs discs;
  std::vector<Claim> claims;
  std::optional<Ground> ground;
};

}  // namespace disccover
