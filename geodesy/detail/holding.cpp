#include <bit>
#include <numeric>

#include <disccover/core/detail/pages.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/geodesy/detail/holding.hpp>

namespace disccover::detail {
namespace {

// Equal discs, listed in each square of a grid that they reach. It only suggests a disc for a
// point, so a poor suggestion costs time alone.
class DiscGrid {
 public:
  DiscGrid(const Discs& discs, const Real& radius)
      : radius_(to_ball(radius)),
        scale_(0.5 / radius_.mid),
        starts_(std::bit_ceil(discs.size()) + 1) {
    std::vector<Vec<double>> centres;
    const auto add = [&](const Vec<Ball>& centre) {
      if (!(centre.x.rad + centre.y.rad < radius_.mid * 1e-3)) return;
      error_ = std::max({error_, centre.x.rad, centre.y.rad});
      centres.push_back(middle(centre));
    };
    for (const Discs::Group& group : discs.groups()) {
      const auto* listed = std::get_if<ListedDiscs>(&group);
      for (std::size_t k = 0; listed != nullptr && k < listed->centres.size(); ++k)
        add(PointAt{listed->centres, k}.ball());
    }
    const auto for_each_square = [&](const auto& visit) {
      for (const Vec<double>& c : centres) {
        for (const int corner : {0, 1, 2, 3})
          visit(bucket(c + Vec<double>{corner % 2 == 0 ? 1.0 : -1.0, corner < 2 ? 1.0 : -1.0} *
                               radius_.mid),
                c);
      }
    };
    for_each_square([&](std::size_t at, const Vec<double>&) { ++starts_[at]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    reserve_large(centres_, starts_.back());
    centres_.resize(starts_.back());
    for_each_square([&](std::size_t at, const Vec<double>& c) { centres_[--starts_[at]] = c; });
  }

  // The points that it does not show to be covered. Batches let the reads of memory overlap.
  [[nodiscard]] std::vector<std::size_t> others(const PointSet& points) const {
    constexpr std::size_t kBatch = 64;
    std::vector<std::size_t> result;
    std::array<Vec<Ball>, kBatch> places;
    std::array<std::size_t, kBatch> buckets = {};
    for (std::size_t first = 0; first < points.size(); first += kBatch) {
      const std::size_t count = std::min(kBatch, points.size() - first);
      for (std::size_t k = 0; k < count; ++k) {
        places[k] = PointAt{points, first + k}.ball();
        buckets[k] = bucket(middle(places[k]));
        __builtin_prefetch(&starts_[buckets[k]]);
      }
      for (std::size_t k = 0; k < count; ++k)
        __builtin_prefetch(centres_.data() + starts_[buckets[k]]);
      for (std::size_t k = 0; k < count; ++k) {
        if (!holds(buckets[k], places[k])) result.push_back(first + k);
      }
    }
    return result;
  }

 private:
  [[nodiscard]] std::size_t bucket(const Vec<double>& p) const {
    const auto whole = [&](double x) {
      return std::fabs(x * scale_) < 0x1p51 ? static_cast<std::uint64_t>(x * scale_ + 0x1p52) : 0;
    };
    return (whole(p.x) + whole(p.y) * 0x9E3779B1U) & (starts_.size() - 2);
  }

  [[nodiscard]] bool holds(std::size_t at, const Vec<Ball>& p) const {
    for (std::size_t k = starts_[at]; k < starts_[at + 1]; ++k) {
      const Vec<double>& c = centres_[k];
      if (squared_length(c - middle(p)) < radius_.mid * radius_.mid &&
          certain_sign(squared_length(Vec<Ball>{{c.x, error_}, {c.y, error_}} - p) -
                       radius_ * radius_) == -1)
        return true;
    }
    return false;
  }

  Ball radius_;
  double scale_;
  double error_ = 0;  // Of any coordinate of a centre.
  std::vector<std::uint32_t> starts_;
  std::vector<Vec<double>> centres_;
};

}  // namespace

PointIndex::PointIndex(const PointSet& points, std::optional<Body> body)
    : points_(points), body_(body) {
  if (!body) {
    tree_ = tree_of(points);
    return;
  }
  std::array<double, 3> sums = {};
  for (std::size_t i = 0; i < points.size(); ++i) {
    places_.push_back(body->in_space(middle(PointAt{points, i}.ball())));
    for (int k = 0; k < 3; ++k) sums[k] += std::fabs(places_[i][k]);
  }
  // Dropping a coordinate lengthens no chord, and the one nearest the vertical loses least.
  const auto up = static_cast<int>(std::max_element(sums.begin(), sums.end()) - sums.begin());
  axes_ = {(up + 1) % 3, (up + 2) % 3};
  std::vector<Box<double>> boxes;
  for (const auto& p : places_)
    boxes.push_back({{p[axes_[0]], p[axes_[1]]}, {p[axes_[0]], p[axes_[1]]}});
  tree_ = BoxTree(boxes);
}

template <class Search>
std::vector<std::uint32_t> PointIndex::find(const Point& centre, const Reach& reach, Held how,
                                            const Search& search) const {
  std::vector<std::uint32_t> found;
  const auto collect = [&](const Vec<Ball>& at, Ball radius, const auto& holds) {
    search([&, squared =
                   radius * radius](const Box<double>& box) { return may_reach(box, at, squared); },
           [&](std::size_t i) {
             if (!holds(PointAt{points_, i})) return false;
             return found.push_back(static_cast<std::uint32_t>(i)), true;
           });
  };
  if (!body_) {
    const Ball r = to_ball(reach.radius);
    const PointRef c(centre);
    const LazyNumber radius(r, reach.radius);
    collect(c.ball(), r, [&](const PointAt& p) {
      return filtered_sign([&](auto as) {
               return squared_length(as(p) - as(c)) - as(radius) * as(radius);
             }) < (reach.inclusive ? 1 : 0);
    });
    return found;
  }
  // No place is that far, and a greater radius might overflow.
  const Ball r = reach.radius > 1'000'000'000 ? Ball(1e9) : to_ball(body_->metres(reach.radius));
  const Vec<double> degrees = to_double(centre);
  const std::array<double, 3> c = body_->in_space(degrees);
  const double surely = (r - kRounding).lower();
  const double possibly = (r + kRounding).upper();
  collect({c[axes_[0]], c[axes_[1]]}, r + 2 * kRounding, [&](const PointAt& p) {
    if (chord_lower(c, places_[p.index]) > possibly) return false;
    const double metres = body_->metres_between(degrees, middle(p.ball()));
    if (metres <= surely || metres > possibly) return metres <= surely;
    const std::optional<Real> length = body_->exact_length(centre, p.exact());
    if (!length) return how == Held::kPossibly;
    return reach.inclusive ? *length <= reach.radius : *length < reach.radius;
  });
  return found;
}

std::vector<std::uint32_t> PointIndex::held(const Point& centre, const Reach& reach,
                                            Held how) const {
  std::vector<std::uint32_t> found =
      find(centre, reach, how,
           [&](const auto& wanted, const auto& visit) { tree_.search(wanted, visit); });
  std::sort(found.begin(), found.end());
  return found;
}

std::vector<std::uint32_t> PointIndex::take(const Point& centre, const Reach& reach, Held how) {
  return find(centre, reach, how,
              [&](const auto& wanted, const auto& visit) { tree_.take_if(wanted, visit); });
}

bool PointIndex::is_alone_within(std::size_t i, const Real& length) const {
  const double apart = std::min(to_ball(body_.value().metres(length)).upper(), 1e9);
  const std::vector<std::uint32_t> near =
      held(points_[i], {.radius = length, .body = body_}, Held::kPossibly);
  // `chord_lower` has its own allowance for rounding.
  return std::ranges::all_of(
      near, [&](std::uint32_t j) { return j == i || chord_lower(places_[i], places_[j]) > apart; });
}

PointIndex::Nearest PointIndex::nearest(const Vec<double>& degrees) const {
  const Body& body = body_.value();
  const std::array<double, 3> place = body.in_space(degrees);
  const Vec<double> seen = {place[axes_[0]], place[axes_[1]]};
  Nearest best = {.metres = std::numeric_limits<double>::infinity()};
  tree_.search_in_order(
      [&](const Box<double>& box) { return squared_gap(box, seen); },
      [&](const Box<double>&, double squared) { return squared <= best.metres * best.metres; },
      [&](std::size_t k) {
        if (chord_lower(place, places_[k]) >= best.metres) return;
        const double metres = body.metres_between(middle(PointAt{points_, k}.ball()), degrees);
        if (metres < best.metres) best = {.index = k, .metres = metres};
      });
  return best;
}

Real covering_length(const Body& body, const PointSet& points, const PointSet& centres,
                     long parts) {
  const PointIndex index(centres, body);
  double farthest = 0;
  for (std::size_t i = 0; i < points.size(); ++i)
    farthest = std::max(farthest, index.nearest(middle(PointAt{points, i}.ball())).metres);
  return body.length(ratio(
      std::lround(std::ceil((farthest + 3 * kRounding) * static_cast<double>(parts))), parts));
}

std::vector<std::size_t> uncovered_points(const PointSet& points, const Discs& discs,
                                          std::optional<Body> body, Held how) {
  std::vector<std::size_t> open;
  const std::optional<Real> radius = discs.common_radius();
  if (radius && *radius > 0 && !body) {
    open = DiscGrid(discs, *radius).others(points);
  } else {
    open.resize(points.size());
    std::iota(open.begin(), open.end(), 0);
  }
  const PointSet rest = subset(points, open);
  PointIndex index(rest, body);
  std::size_t left = open.size();
  for (std::size_t k = 0; k < discs.size() && left > 0; ++k) {
    const Disc disc = discs[k];
    for (const std::uint32_t i : index.take(disc.centre, {disc.radius, true, body}, how)) {
      open[i] = points.size();
      --left;
    }
  }
  std::erase(open, points.size());
  return open;
}

}  // namespace disccover::detail
