// The proof of a claim for every real value of a parameter. docs/range-certificate.md specifies it.
#pragma once

#include <string>

#include <disccover/core/certificate.hpp>

namespace disccover::detail {

/// Something at the two ends of an interval. Between them it is interpolated linearly.
template <class T>
using Ends = std::array<T, 2>;

/// A shape, one of whose parameters runs through an interval.
struct MovingShape {
  /// A named shape, of which the parameters are the sizes, or else `polygons`.
  std::string shape;
  std::vector<Real> parameters;  ///< The moving one's entry is not read.
  std::size_t moving = 0;
  Ends<Real> interval;
  Ends<std::vector<Polygon>> polygons = {};  ///< With the interior to the left of every edge.
};

/// A realised type of cover, on a convex polygon whose sides keep their directions.
struct MovingCover {
  struct Joint {
    std::array<int, 3> triangle = {};  ///< Anticlockwise. Sides are numbered first, then cells.
    Ends<Point> place;
  };
  Ends<Real> radius;
  std::vector<Ends<Point>> centres;
  std::vector<Joint> joints;
};

struct RangePiece {
  Ends<Real> interval;
  std::optional<bool> outcome = {};  ///< Of the claim throughout; nothing where it is undecided.
  std::optional<MovingCover> cover = {};
  /// With `cover`: a proof by types shows that the least radius is above this line.
  std::optional<Ends<Real>> radius_lower = {};
};

/// Discs and claims for the shape at one value. The certificate's own input is not read.
struct RangeSample {
  Real at;
  Certificate certificate;
};

struct RangeCertificate {
  MovingShape motion;
  /// If empty, the claim is that the least radius is bracketed to the tolerance.
  std::string claim;
  Real tolerance;
  std::size_t discs = 0;  ///< For `least_radius`.
  Real radius;            ///< For `optimum`.
  std::vector<RangeSample> samples = {};
  std::vector<RangePiece> pieces = {};  ///< In order, and end to end.
};

}  // namespace disccover::detail
