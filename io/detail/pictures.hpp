// The engine's results as drawings.
#pragma once

#include <disccover/io/detail/drawing.hpp>
#include <disccover/search/arrangement.hpp>

namespace disccover::detail {

/// A region, points or a container, with the discs, and a ring around the uncovered point if given.
Drawing draw(const Certificate& certificate, const std::optional<Point>& uncovered = {});

Drawing draw(const Slice& slice);
/// The least depth against θ.
Drawing draw(const Arrangement& arrangement);
double degrees_of(const Real& half_tangent);

/// In true lengths. The cell spanned by u and v is coloured by `needed`, a square table in rows.
struct GridPicture {
  std::string title;
  Vec<double> u;
  Vec<double> v;
  double radius = 1;
  Vec<double> centre;
  Path discs;
  std::vector<std::vector<std::size_t>> needed;  ///< 0 where no number suffices.
};
Drawing draw(const GridPicture& picture);

}  // namespace disccover::detail
