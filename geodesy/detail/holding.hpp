// Which discs hold which points, in the plane, on the ground and on the sky.
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/core/detail/box_tree.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>

namespace disccover::detail {

/// Discs of the radius if `inclusive`, and else of any smaller one.
struct Reach {
  Real radius;
  bool inclusive = true;
  std::optional<Body> body = {};  ///< None for the plane.
};

/// On a body most distances are known only to `kRounding`. In the plane the two are the same.
enum class Held { kSurely, kPossibly };

class PointIndex {
 public:
  /// The points must outlive this, and each `Reach` must have the same body.
  PointIndex(const PointSet& points, std::optional<Body> body);

  /// The points in the disc about `centre`, rising.
  [[nodiscard]] std::vector<std::uint32_t> held(const Point& centre, const Reach& reach,
                                                Held how) const;
  /// The same, of those that no earlier call has taken, in any order.
  std::vector<std::uint32_t> take(const Point& centre, const Reach& reach, Held how);

  /// On a body: whether every other point is surely farther than that from point i.
  [[nodiscard]] bool is_alone_within(std::size_t i, const Real& length) const;

  struct Nearest {
    std::size_t index = 0;
    double metres = 0;
  };
  /// On a body, where there are points.
  [[nodiscard]] Nearest nearest(const Vec<double>& degrees) const;

 private:
  template <class Search>
  std::vector<std::uint32_t> find(const Point& centre, const Reach& reach, Held how,
                                  const Search& search) const;

  const PointSet& points_;
  std::optional<Body> body_;
  std::vector<std::array<double, 3>> places_;  // On a body.
  std::array<int, 2> axes_ = {0, 1};           // Of space, which the tree has.
  BoxTree tree_;
};

/// The points that no disc holds, rising.
std::vector<std::size_t> uncovered_points(const PointSet& points, const Discs& discs,
                                          std::optional<Body> body, Held how = Held::kSurely);

/// A radius at which the centres surely hold the points. It is the least multiple of
/// 1/`parts` of a metre that leaves room for rounding.
Real covering_length(const Body& body, const PointSet& points, const PointSet& centres, long parts);

}  // namespace disccover::detail
