// Scaled copies of one convex shape, as `inside` uses them.
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/core/detail/boundary.hpp>

namespace disccover::detail {

/// The unit disc, or a convex polygon.
class Gauge {
 public:
  /// The side from `corners()[k]` to the next: normal·x <= level inside.
  struct Side {
    LazyPoint normal;
    LazyNumber level;
  };
  /// An ellipse gives the unit disc: see `with_round_shape`. Throws `InputError` unless the shape
  /// is convex.
  explicit Gauge(const Region& shape);
  explicit Gauge(Ring corners);

  [[nodiscard]] bool round() const { return corners_.empty(); }
  [[nodiscard]] const Ring& corners() const { return corners_; }
  [[nodiscard]] const std::vector<Side>& sides() const { return sides_; }
  /// A point of the interior.
  [[nodiscard]] const Point& inner() const { return inner_; }

 private:
  Ring corners_;
  std::vector<Side> sides_;
  Point inner_;
};

/// centre + scale·gauge, closed.
struct Homothet {
  const Gauge& gauge;
  LazyPoint centre;
  LazyNumber scale;

  Homothet(const Gauge& shape, LazyPoint at, LazyNumber size)
      : gauge(shape), centre(std::move(at)), scale(std::move(size)) {}
  Homothet(const Gauge& shape, const Disc& disc);

  /// False only where the box surely misses it.
  [[nodiscard]] bool may_reach(const Box<double>& box) const;
  /// By intervals alone.
  [[nodiscard]] bool surely_holds(const Vec<Ball>& p) const;
  template <class P>
  [[nodiscard]] bool holds(const P& p) const {
    if (gauge.round()) {
      return filtered_sign([&](auto as) {
               return squared_length(as(p) - as(centre)) - as(scale) * as(scale);
             }) <= 0;
    }
    return std::all_of(gauge.sides().begin(), gauge.sides().end(),
                       [&](const Gauge::Side& side) { return beyond(side, p) <= 0; });
  }
  /// Whether it lies in the closed set that an outline bounds.
  [[nodiscard]] bool lies_in(const Boundary& outline) const;
  [[nodiscard]] bool lies_in(const Annulus& annulus) const;

 private:
  template <class P>
  [[nodiscard]] int beyond(const Gauge::Side& side, const P& p) const {
    return filtered_sign([&](auto as) {
      return dot(as(side.normal), as(p) - as(centre)) - as(scale) * as(side.level);
    });
  }
  [[nodiscard]] bool is_entered_by(const Edge& edge) const;
};

/// Throws `InputError` for a container or shape that `inside` does not take.
void validate(const Enclosed& problem);

/// For an ellipse other than the unit disc: the problem with x and y divided by its semi-axes.
std::optional<Enclosed> with_round_shape(const Enclosed& problem);

}  // namespace disccover::detail
