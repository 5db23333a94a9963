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
};

/// `method` is `best`, `fast`, `exact`, `grid`, `shifting` or `greedy`: see docs/commands.md.
/// `exact`, `shifting` and `greedy` throw `LimitError` where the candidate discs are too many.
Cover points(const PointSet& points, const Real& radius, std::string_view method = "best",
             const PointsOptions& options = {});

/// For a cover of points, by `points` or `inside`: the index of a disc that holds each point.
std::vector<std::size_t> assignment(const Cover& cover);

}  // namespace disccover
