// Covering a region: the fewest discs of one radius, or the least radius for a number of discs.
#pragma once

#include <string_view>

#include <disccover/core/options.hpp>
#include <disccover/core/proof_log.hpp>
#include <disccover/search/tile.hpp>
#include <disccover/solvers/result.hpp>

namespace disccover {

struct CoverOptions : Options {
  /// Coordinates are WGS 84 longitude and latitude, and the radius is metres on the ground.
  bool on_ground = false;
  /// For `best`: centres to continue from. They need not cover.
  PointSet start;
  /// For `lattice`.
  Tile tile;
  ProofOptions proof = {};
  /// These centres come first in the result, and are counted.
  PointSet keep = {};
  /// For `best`: every other centre lies in the region.
  bool centres_inside = false;
  /// Coordinates are right ascension and declination, or longitude and latitude, on a sphere. They
  /// and the radius are degrees, whatever the notation in which the cover is to be exported.
  bool on_sky = false;
  SkyNotation sky_notation = SkyNotation::kDegrees;
  /// For `best`: every other centre is one of these.
  std::optional<PointSet> sites = {};
};

/// `method` is `best`, `lattice`, `aligned`, `row`, `stretched` or `strips`: see docs/commands.md.
/// Throws `InputError` for any other, and for `row` on a region that is too wide.
Cover cover(const Region& region, const Real& radius, std::string_view method = "best",
            const CoverOptions& options = {});

struct RadiusOptions : Options {
  bool on_ground = false;
  /// Centres to polish, and to continue from.
  PointSet start;
  /// Significant digits of the radius, from 1 to 100.
  int digits = 12;
  /// Gives the centres and the radius as algebraic numbers, where they can be recognised.
  bool exact = false;
  ProofOptions proof = {};
  /// Every centre lies in the region.
  bool centres_inside = false;
  /// Improves `start` locally, and searches no further. It must have one centre for each disc.
  bool polish = false;
  /// As in `CoverOptions`.
  bool on_sky = false;
  SkyNotation sky_notation = SkyNotation::kDegrees;
};

/// A cover by that many equal discs. Its radius is the exact covering radius of its centres,
/// rounded up unless it is `exact`. Throws `InputError` for an empty region or no discs.
Cover radius(const Region& region, std::size_t discs, const RadiusOptions& options = {});

}  // namespace disccover
