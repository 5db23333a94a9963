#pragma once

#include <span>

#include <disccover/core/detail/box_tree.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/region.hpp>

namespace disccover::detail {

struct Edge {
  PointRef a;
  PointRef b;
  std::uint32_t part;
  std::uint32_t ring;
  std::uint32_t next;  ///< The edge that starts at b.
};

/// The edges of some polygons, in ring order, indexed for exact queries. The polygons must outlive
/// it.
class Boundary {
 public:
  explicit Boundary(std::span<const Polygon> parts);

  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] const BoxTree& tree() const { return tree_; }

  /// The sum of the winding numbers about p of the rings whose edges pass `counts`; nothing where
  /// p is on such an edge.
  template <class P, class Counts>
  [[nodiscard]] std::optional<int> winding(const P& p, const Counts& counts) const {
    Box<double> ray = box_around(AsBall{}(p));
    ray.upper.x = std::numeric_limits<double>::infinity();
    const auto height = [&](const PointRef& q) {
      return filtered_sign([&](auto as) { return as(q).y - as(p).y; });
    };
    int total = 0;
    bool on_edge = false;
    tree_.search([&](const Box<double>& box) { return !on_edge && overlap(box, ray); },
                 [&](std::size_t index) {
                   const Edge& edge = edges_[index];
                   if (!counts(edge)) return;
                   const int from = height(edge.a);
                   const int to = height(edge.b);
                   if (from * to > 0) return;
                   const int side = orientation(edge.a, edge.b, p);
                   on_edge = side == 0 && side_of_diameter(edge.a, edge.b, p) <= 0;
                   if (from <= 0 && to > 0 && side > 0) ++total;
                   if (to <= 0 && from > 0 && side < 0) --total;
                 });
    return on_edge ? std::nullopt : std::optional(total);
  }

  /// For a region's polygons: whether the closed region holds p.
  template <class P>
  [[nodiscard]] bool contains(const P& p) const {
    return winding(p, [](const Edge&) { return true; }).value_or(1) > 0;
  }

  /// Calls `visit(index)` for every edge that meets `edge`, and for some that come near.
  void for_each_near(const Edge& edge, const std::function<void(std::size_t)>& visit) const;

 private:
  std::vector<Edge> edges_;
  BoxTree tree_;
};

}  // namespace disccover::detail
