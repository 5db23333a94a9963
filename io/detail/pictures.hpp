// The engine's results as drawings.
#pragma once

#include <disccover/io/detail/drawing.hpp>
#include <disccover/search/arrangement.hpp>

namespace disccover::detail {

struct CoverView {
  std::optional<Point> uncovered = {};  ///< Gets a ring around it.
  bool show_type = false;
  bool captioned = true;
  bool holds = true;  ///< Otherwise nothing is said to be proved.
};
/// A region, points or a container, with the discs.
Drawing draw(const Certificate& certificate, const CoverView& view = {});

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
