// Gavril's greedy on the medial axis: take the point whose subtree has the lowest top, and the
// maximal homothet there, which holds every point that shares a homothet with that one.
// See NOTES.md, "Inside a container".
#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/solvers/inside/detail/anchors.hpp>
#include <disccover/solvers/inside/detail/solution.hpp>
#include <disccover/solvers/inside/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::inside;

class Greedy {
 public:
  explicit Greedy(const Enclosed& problem)
      : points_(problem.points),
        axis_(std::get<Region>(problem.container), problem.shape),
        gauge_(problem.shape),
        rings_{outline(exact_polygons(std::get<Region>(problem.container)).value())},
        boundary_({&rings_, 1}),
        tree_(tree_of(points_)),
        covered_(points_.size()) {}

  InsideSolution run() {
    const Anchors anchors(axis_);
    tops_.resize(points_.size());
    std::vector<std::vector<std::uint32_t>> on_branch(axis_.branches().size());
    std::size_t outside = points_.size();
    // In the tree's order, so that neighbours in space share the cache.
    tree_.search([](const Box<double>&) { return true; },
                 [&](std::size_t i) {
                   const std::optional<Axis::Top> top =
                       outside < points_.size() ? std::nullopt : anchors.top(point(i));
                   if (top) {
                     tops_[i] = *top;
                     on_branch[top->branch].push_back(static_cast<std::uint32_t>(i));
                   } else if (i < outside && !boundary_.contains(point(i))) {
                     outside = i;
                   }
                 });
    if (outside < points_.size()) refuse_point(points_, outside);
    for (std::size_t branch = on_branch.size(); branch-- > 0;)
      cover_branch(std::move(on_branch[branch]));
    drop_shared_witnesses();
    return std::move(solution_);
  }

 private:
  [[nodiscard]] LazyPoint point(std::size_t i) const { return lazy_point(points_, i); }

  void cover_branch(std::vector<std::uint32_t> waiting) {
    std::erase_if(waiting, [&](std::uint32_t i) { return covered_[i]; });
    std::stable_sort(waiting.begin(), waiting.end(), [&](std::uint32_t i, std::uint32_t j) {
      return tops_[i].time.upper() > tops_[j].time.upper();
    });
    for (auto first = waiting.begin(); first != waiting.end();) {
      if (covered_[*first]) {
        ++first;
        continue;
      }
      std::uint32_t lowest = *first;
      for (auto other = first + 1;
           other != waiting.end() && tops_[*other].time.upper() >= tops_[lowest].time.lower();
           ++other) {
        if (!covered_[*other] &&
            axis_.compare(tops_[*other], point(*other), tops_[lowest], point(lowest)) > 0)
          lowest = *other;
      }
      take(lowest);
    }
  }

  void take(std::size_t witness) {
    const Axis::Top& top = tops_[witness];
    const LazyPoint q = point(witness);
    const Copy<Ball> copy = axis_.branches()[top.branch].curve.copy(top.time, gauge_.round());
    const Homothet near(axis_.gauge(), LazyPoint(copy.centre, nullptr),
                        LazyNumber(gauge_.round() ? sqrt(copy.size) : copy.size, nullptr));
    std::vector<std::size_t> group;
    tree_.take_if([&](const Box<double>& box) { return near.may_reach(box); },
                  [&](std::size_t i) {
                    const LazyPoint p = point(i);
                    if (i != witness && !near.surely_holds(p.ball()) && !axis_.holds(top, q, p))
                      return false;
                    group.push_back(i);
                    covered_[i] = true;
                    return true;
                  });
    solution_.proof.indices.push_back(witness);
    solution_.discs.push_back(disc_for(group, witness));
  }

  [[nodiscard]] bool serves(const Disc& disc, const std::vector<std::size_t>& group) const {
    const Homothet homothet(gauge_, disc);
    return std::all_of(group.begin(), group.end(),
                       [&](std::size_t i) {
                         return homothet.holds(PointAt{points_, i});
                       }) &&
           homothet.lies_in(boundary_);
  }

  // A maximal homothet, shrunk halfway to the group and rounded to short decimals.
  [[nodiscard]] std::optional<Disc> with_slack(const Copy<Ball>& copy,
                                               const std::vector<std::size_t>& group) const {
    const Vec<double> centre = middle(copy.centre);
    const double scale = gauge_.round() ? std::sqrt(copy.size.mid) : copy.size.mid;
    double needed = 0;
    double steepest = 1;
    for (const Gauge::Side& side : axis_.gauge().sides()) {
      steepest = std::max(
          steepest, std::sqrt(squared_length(middle(side.normal.ball()))) / side.level.ball().mid);
    }
    for (const std::size_t i : group) {
      const Vec<double> offset = middle(PointAt{points_, i}.ball()) - centre;
      if (gauge_.round()) needed = std::max(needed, std::sqrt(squared_length(offset)));
      for (const Gauge::Side& side : axis_.gauge().sides())
        needed = std::max(needed, dot(middle(side.normal.ball()), offset) / side.level.ball().mid);
      if (!(needed < scale * (1 - kLeastSlack))) return std::nullopt;
    }
    if (!std::isfinite(scale + centre.x + centre.y)) return std::nullopt;
    const Rational step = power(
        10, -places_for(Real::from_double((scale - needed) / 8) / Real::from_double(steepest)));
    const Real radius = rounded(Real::from_double((scale + needed) / 2), step);
    Disc disc = {rounded(from_doubles(centre) + axis_.offset() * radius, step), radius};
    return serves(disc, group) ? std::optional(std::move(disc)) : std::nullopt;
  }

  [[nodiscard]] Disc disc_for(const std::vector<std::size_t>& group, std::size_t witness) const {
    const Axis::Top& top = tops_[witness];
    // A little below the top every point of the group is well inside, unless there is no slack.
    const auto below = [&](const Axis::Branch& branch, double from) -> std::optional<Disc> {
      const double length = branch.curve.time_of(branch.end.centre).mid - from;
      for (int halvings = 1; halvings < kMostHalvings; halvings += 2) {
        if (auto disc = with_slack(
                branch.curve.copy(from + std::ldexp(length, -halvings), gauge_.round()), group))
          return disc;
      }
      return std::nullopt;
    };
    const std::vector<Axis::Branch>& branches = axis_.branches();
    if (auto disc = below(branches[top.branch], top.time.mid)) return *disc;
    const Axis::Branch& own = branches[top.branch];
    for (std::uint32_t side = 0; side < 2 && own.stop != Axis::kNone; ++side) {
      const std::vector<std::uint32_t>& list = axis_.sites()[own.stop].branches[side];
      if (list.empty()) continue;
      if (auto disc = below(branches[list[0]], branches[list[0]].curve.time_of(own.end.centre).mid))
        return *disc;
    }
    const Point alone = points_[witness];
    if (std::all_of(group.begin(), group.end(), [&](std::size_t i) { return points_[i] == alone; }))
      return {alone, 0};
    if (gauge_.round() && group.size() <= kMostForLeastCircle) {
      Ring corners;
      for (const std::size_t i : group) corners.push_back(points_[i]);
      const Circle least = least_enclosing_circle(convex_hull(std::move(corners)));
      if (Disc disc = {least.centre, sqrt(least.radius_squared)}; serves(disc, group)) return disc;
    }
    return axis_.exact_disc(top, point(witness));
  }

  // A point where two parts touch is on both trees, but was solved on one. It proves nothing there.
  void drop_shared_witnesses() {
    if (rings_.rings.size() < 2) return;
    std::erase_if(solution_.proof.indices, [&](std::size_t i) {
      const LazyPoint q = point(i);
      std::optional<std::uint32_t> ring;
      bool shared = false;
      boundary_.tree().search(
          [&](const Box<double>& box) { return overlap(box, box_around(q.ball())); },
          [&](std::size_t index) {
            const Edge& edge = boundary_.edges()[index];
            if (orientation(edge.a, edge.b, q) != 0 || side_of_diameter(edge.a, edge.b, q) > 0)
              return;
            shared = shared || ring.value_or(edge.ring) != edge.ring;
            ring = edge.ring;
          });
      return shared;
    });
  }

  const PointSet& points_;
  Axis axis_;
  Gauge gauge_;
  Polygon rings_;
  Boundary boundary_;
  BoxTree tree_;
  std::vector<bool> covered_;
  std::vector<Axis::Top> tops_;
  InsideSolution solution_;
};

}  // namespace

InsideSolution cover_in_polygon(const Enclosed& problem) { return Greedy(problem).run(); }

}  // namespace disccover::detail
