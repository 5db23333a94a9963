// Covering a point set with the fewest discs of one radius.
#pragma once

#include <string_view>

#include <disccover/core/options.hpp>
#include <disccover/solvers/result.hpp>

namespace disccover {

struct PointsOptions : Options {
  /// Coordinates are WGS 84 longitude and latitude, and the radius is metres on the ground.
  bool on_ground = false;
  /// For `grid` and `shifting`: the shifting parameter l, from 1 to 8.
  int shifts = 2;
  /// For `grid`: how many grid discs cover any disc, from 3 to 6.
  int alpha = 4;
  /// For `grid`: `square`, or `hex`, on which `alpha` is at most 5.
  std::string lattice = "square";
  /// Search on for a proof that the answer is best, until the time limit or a large budget.
  bool prove = false;
  /// Centres are chosen among these. Points that none reaches are left uncovered.
  std::optional<PointSet> sites = {};
  /// These centres come first in the result, and are counted.
  PointSet keep = {};
  /// One of these two asks for the most points in that many discs, or for the fewest discs that
  /// hold that share of the points, above 0 and up to 1.
  std::optional<std::size_t> discs = {};
  std::optional<Real> share = {};
  /// Coordinates are right ascension and declination, or longitude and latitude, on a sphere. They
  /// and the radius are degrees, whatever the notation in which the cover is to be exported.
  bool on_sky = false;
  SkyNotation sky_notation = SkyNotation::kDegrees;
  /// One for each point, rational and not negative. `discs`, `share` and `capacity` then go by
  /// weight.
  std::optional<std::vector<Real>> weights = {};
  /// A point must lie in that many discs. Free centres may coincide, but a site takes one disc.
  std::size_t times = 1;
  /// Each point is assigned to one disc, which serves that many points or that weight at most.
  std::optional<Real> capacity = {};
};

/// `method` is `best`, `fast`, `exact`, `grid`, `shifting` or `greedy`: see docs/commands.md.
/// `exact`, `shifting` and `greedy` throw `LimitError` where the candidate discs are too many.
Cover points(const PointSet& points, const Real& radius, std::string_view method = "best",
             const PointsOptions& options = {});

struct PointsRadiusOptions : Options {
  /// As in `PointsOptions`.
  bool on_ground = false;
  bool prove = false;
  std::optional<PointSet> sites = {};
  PointSet keep = {};
  /// As in `PointsOptions`.
  bool on_sky = false;
  SkyNotation sky_notation = SkyNotation::kDegrees;
};

/// The p-centre problem: a small radius at which that many discs cover the points, and a proved
/// `radius_lower`. In the plane the radius is exact, and so in general a square root. Throws
/// `InputError` for no points or no discs.
Cover radius_of_points(const PointSet& points, std::size_t discs,
                       const PointsRadiusOptions& options = {});

/// For a cover of points, by `points` or `inside`: the index of a disc that holds each point, or
/// `kUncovered` for one that a partial cover leaves out. Under a capacity it is the certified one.
std::vector<std::size_t> assignment(const Cover& cover);

}  // namespace disccover
