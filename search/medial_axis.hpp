#pragma once

#include <disccover/core/discs.hpp>
#include <disccover/core/region.hpp>

namespace disccover {

namespace detail {
class Axis;
}

/// The exact medial axis of polygons without holes, under the distance of a convex shape: the
/// centres of the maximal homothets. It is a forest, with one tree for each part, rooted at a
/// convex corner. Where parallel sides make it ambiguous, one valid tree is chosen. Each node but a
/// root is joined to its parent by a segment, or for an ellipse perhaps by a parabolic arc.
///
/// Coordinates are computed when first asked for, so one object belongs to one thread.
class MedialAxis {
 public:
  /// Throws `InputError` for a curved region, a hole, or a shape that is not convex.
  explicit MedialAxis(const Region& region, const Region& shape = Region(Ellipse{1, 1}));

  /// The number of nodes. Parents come before their children.
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::optional<std::size_t> parent(std::size_t node) const {
    return nodes_.at(node).parent;
  }
  /// The maximal homothet there: centre + radius·shape.
  [[nodiscard]] Disc disc(std::size_t node) const;
  /// Points along the edge from the parent, for drawing; empty at a root.
  [[nodiscard]] std::vector<Vec<double>> path(std::size_t node) const;

 private:
  struct Node {
    std::optional<std::size_t> parent;
    std::size_t branch;
  };
  std::shared_ptr<const detail::Axis> axis_;
  Point stretch_ = {1, 1};
  std::vector<Node> nodes_;
};

}  // namespace disccover
