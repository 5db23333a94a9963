#include <set>

#include <disccover/solvers/regions/detail/gaps.hpp>

namespace disccover::detail {
namespace {

// Corners are found for discs that are this much larger, so they are outside the true ones.
constexpr double kMargin = 1e-7;
// In radii: one vertex of the boundary is taken in each square of this side.
constexpr double kVertexSpacing = 0.25;

class GapFinder {
 public:
  GapFinder(const Domain& domain, Points2d centres, double radius)
      : domain_(domain), grown_(radius + kMargin), centres_(std::move(centres)) {
    std::erase_if(centres_, [&](const Point2d& c) {
      return !(squared_gap(domain.box(), c) < 2 * radius * radius);
    });
    std::vector<Box<double>> boxes;
    for (const Point2d& c : centres_) boxes.push_back({c, c});
    tree_ = BoxTree(boxes);
  }

  Points2d run() {
    for (std::size_t k = 0; k < centres_.size(); ++k) add_corners_on_circle(k);
    std::set<std::pair<double, double>> seen;
    for (const Domain::Side& side : domain_.sides()) {
      const std::pair square = {std::floor(side.a.x / kVertexSpacing),
                                std::floor(side.a.y / kVertexSpacing)};
      if (seen.contains(square)) continue;
      find_near(side.a, grown_);
      if (is_exposed(side.a)) seen.insert(square), found_.push_back(side.a);
    }
    return std::move(found_);
  }

 private:
  void find_near(const Point2d& p, double reach) {
    near_.clear();
    tree_.search([&](const Box<double>& box) { return squared_gap(box, p) <= reach * reach; },
                 [&](std::size_t k) { near_.push_back(k); });
  }

  [[nodiscard]] bool is_exposed(const Point2d& p) const {
    return std::ranges::none_of(near_, [&](std::size_t k) {
      return squared_length(p - centres_[k]) < grown_ * grown_ - kMargin;
    });
  }

  void add_corners_on_circle(std::size_t k) {
    const Point2d& centre = centres_[k];
    find_near(centre, 2 * grown_);
    for (const std::size_t other : near_) {
      const Point2d half = (centres_[other] - centre) / 2.0;
      if (squared_length(half) == 0) continue;
      // The other circle gives the crossing on the other side.
      const Point2d p = centre + half +
                        perpendicular(half) *
                            std::sqrt(std::max(0.0, grown_ * grown_ / squared_length(half) - 1));
      if (is_exposed(p) && domain_.winding(p) > 0) found_.push_back(p);
    }
    sides_.clear();
    domain_.sides_near(centre, grown_, sides_);
    for (const std::uint32_t s : sides_) {
      const Domain::Side& side = domain_.sides()[s];
      const double height = cross(side.along, centre - side.a);
      const double half_chord = std::sqrt(std::max(0.0, grown_ * grown_ - height * height));
      for (const double way : {-1.0, 1.0}) {
        const double along = dot(side.along, centre - side.a) + way * half_chord;
        const Point2d p = side.a + side.along * along;
        if (along >= 0 && along <= side.length && is_exposed(p)) found_.push_back(p);
      }
    }
  }

  const Domain& domain_;
  double grown_;
  Points2d centres_;
  BoxTree tree_;
  std::vector<std::size_t> near_;
  std::vector<std::uint32_t> sides_;
  Points2d found_;
};

}  // namespace

Points2d corners_of_gaps(const Domain& domain, Points2d centres, double radius) {
  return GapFinder(domain, std::move(centres), radius).run();
}

}  // namespace disccover::detail
