#pragma once

#include <disccover/search/detail/axis/axis.hpp>

namespace disccover::detail {

/// Proposes anchors in floating point: a homothet grown from the nearest site through a point holds
/// the point, so the branch where it stops is in the point's subtree.
class Anchors {
 public:
  explicit Anchors(const Axis& axis);

  /// The top of q's subtree, decided exactly; nothing where q is outside. Where no proposal holds,
  /// as for a point outside, it tries every branch.
  [[nodiscard]] std::optional<Axis::Top> top(const LazyPoint& q) const;

 private:
  struct Site {
    Vec<double> from;
    Vec<double> along;  // Of length 1.
    double length;
    Vec<double> back;  // The gauge's corners that touch.
    Vec<double> front;
  };
  [[nodiscard]] double distance(const Box<double>& box, const Vec<double>& q) const;
  [[nodiscard]] double distance(std::size_t site, const Vec<double>& q) const;
  /// Whether q is past the spoke from the site to that homothet's centre.
  [[nodiscard]] bool is_ahead(std::size_t site, const Copy<Ball>& copy, const Vec<double>& q) const;

  const Axis& axis_;
  std::vector<Site> sites_;
  std::vector<Vec<double>> polar_;  // Each side's normal over its level.
  BoxTree tree_;
};

}  // namespace disccover::detail
