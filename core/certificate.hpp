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

/// How files write a place on the sky. In memory and in a certificate it is always in degrees.
enum class SkyNotation {
  kDegrees,      ///< Right ascension and declination.
  kHours,        ///< The same, with right ascension in decimal hours.
  kSexagesimal,  ///< As in 12:30:45.6 and +41:16:09.
  kLongitude,    ///< Longitude and latitude.
};

/// Says that coordinates are WGS 84 longitude and latitude, and radii are metres on the ground.
struct Ground {
  /// A box of longitude and latitude, and the centre of its azimuthal equidistant projection.
  struct Patch {
    Box<Real> box;
    Point centre;
  };
  /// Points need none: each is then measured along its geodesic to a centre.
  std::vector<Patch> patches;
  Real margin;  ///< Metres taken off each radius in the plane.
  /// Says that the ground is a sphere, on which radii and the margin are degrees of arc.
  std::optional<SkyNotation> sky = {};
};

/// The `count` discs cover the input. Where `radius` is given, they all have it.
struct CoverClaim {
  std::size_t count = 0;
  std::optional<Real> radius;
};

/// The `count` discs all have the radius, and hold at least that many of the input's points. Lower
/// bounds in the certificate are then on discs that hold as many.
struct PartialCoverClaim {
  std::size_t count = 0;
  Real radius;
  std::size_t points = 0;
  std::optional<Real> weight = {};  ///< If given, they hold this weight, and `points` is not used.
};

/// One weight for each of the input's points. None is negative or irrational.
struct PointWeightsClaim {
  std::vector<Real> weights;
};

// Either of these two changes what it means, in every claim, for discs to hold a point. A site then
// takes one disc at most.

/// The point lies in that many discs.
struct TimesClaim {
  std::size_t times = 1;
};
/// The point lies in the disc that it is assigned to. No disc is assigned more points than the
/// capacity, or where they have weights, more weight.
struct CapacityClaim {
  Real capacity;
  std::vector<std::size_t> assignment;  ///< A disc's index for each point, or `kUncovered`.
};
inline constexpr std::size_t kUncovered = -1;

// Three restrictions. Each holds of the discs, and every bound is on the covers that obey it.

/// The first discs have these centres. The next two restrictions do not apply to them.
struct KeptClaim {
  PointSet centres;
};
/// Every centre is one of these.
struct SitesClaim {
  PointSet sites;
};
/// Every centre lies in the region.
struct CentresInsideClaim {};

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
  kConvexBoundary,  ///< 1 + 2(A + 0.2045·L - K)/(3√3), for a convex region; K is for its corners.
  kSectors,         ///< 1 + 2(A - L/4 - π/2)/(3√3), for any region, also on the ground.
  kRim,             ///< For a disc of radius 2 or more: see docs/notes/disc.md.
};

/// Two or three points of the region that no one disc holds.
struct Enclosing {
  PointSet points;
};

/// Parallel segments in a convex region, such that no disc holds more than one unit of weight.
struct Lines {
  struct Segment {
    Point from;
    Point to;
    Real weight;  ///< For each radius of its length.
  };
  std::vector<Segment> segments;
};

/// Refutes a partial type of cover. docs/notes/types.md has the
/// terms.
struct Stress {
  std::vector<Point> forces;  ///< One for each bar.
  /// Empty, or one for each bar. Each force is then its tension times the vector listed.
  std::vector<Real> tensions;
  /// For a stress under pressure: where each joint's bound on area touches.
  std::optional<std::vector<Real>> tangents;
};

/// The edge of a hole from one vertex of a partial type to the next.
struct HoleEdge {
  int from = 0;
  int to = 0;
};

/// For a convex polygon or a disc: every type of cover by fewer discs is refuted.
struct Types {
  bool symmetry = true;  ///< Whether images under the shape's symmetries are left out.
  /// In preorder: the edge that a node branches on, or its stress. Empty where the checker is to
  /// find a tree for itself, as it always does on a disc.
  std::vector<std::variant<HoleEdge, Stress>> tree;
};

struct Part;
/// Subsets of the region that are more than two radii apart, whose bounds add.
struct Parts {
  std::vector<Part> parts;
  /// On the ground: the parts lie in the plane where a degree of longitude and one of latitude have
  /// these lengths, which are no more than the true ones near the region.
  std::optional<Point> scale;
};

/// For points: set cover problems that no disc joins, each refuted by a tree of sums of rows.
struct BranchAndCut {
  struct Step {
    enum class Kind { kBranch, kCut, kExclude, kRefute, kServe };
    Kind kind = Kind::kRefute;
    /// Columns for a branch, places in `indices` for `kServe`, and otherwise rows.
    std::vector<std::uint32_t> numbers;
    std::vector<std::int64_t> weights;  ///< One for each row or place.
    std::int64_t divisor = 1;           ///< For a cut.
    std::int32_t least = 1;             ///< For a branch: its first child takes so many.
  };
  struct Problem {
    std::size_t count = 0;                         ///< Of the discs that it needs.
    std::vector<std::size_t> indices;              ///< Into the input's points.
    std::vector<std::vector<std::uint32_t>> sets;  ///< Of places in `indices`, each rising.
    std::vector<Step> steps;                       ///< In preorder.
    /// Where a site takes one disc at most: the index of each set's site.
    std::vector<std::size_t> sites = {};
  };
  std::vector<Problem> problems;
  PointSet points = {};  ///< For a region: points of it, to which the `indices` refer.
};

/// Later releases may add kinds of proof, and kinds of `Claim`.
using Proof = std::variant<Weights, Inequality, Enclosing, Lines, Types, Parts, BranchAndCut>;

struct Part {
  Region region;
  std::size_t count = 0;
  Proof proof;
};

/// Every cover takes `count` discs or more: of that radius, or in the container.
struct LowerBoundClaim {
  std::size_t count = 0;
  std::optional<Real> radius;
  Proof proof;
};

/// That many discs cover at no smaller radius.
struct RadiusBoundClaim {
  std::size_t discs = 0;
  Real radius;
  Proof proof;
};

/// A cover claim and a bound on the radius have the same count and radius.
struct LeastRadiusClaim {};

/// That many discs of the radius hold at most that many points.
struct PointsBoundClaim {
  std::size_t discs = 0;
  Real radius;
  std::size_t points = 0;
  Proof proof;
  std::optional<Real> weight = {};  ///< If given, it is this weight, and `points` is not used.
};

/// The discs hold as many points, or as much weight, as a bound for their count and radius allows.
struct MostPointsClaim {};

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

using Claim =
    std::variant<CoverClaim, ContainedClaim, LowerBoundClaim, OptimalClaim, GridSufficientClaim,
                 GridNecessaryClaim, RadiusBoundClaim, LeastRadiusClaim, PartialCoverClaim,
                 KeptClaim, SitesClaim, CentresInsideClaim, PointsBoundClaim, MostPointsClaim,
                 PointWeightsClaim, TimesClaim, CapacityClaim>;

struct Certificate {
  using Input = std::variant<Region, PointSet, Enclosed, Grid>;
  Input input;
  Discs discs;
  std::vector<Claim> claims;
  std::optional<Ground> ground;
};

}  // namespace disccover
