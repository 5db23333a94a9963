// Where points are crowded, the region that they fill is covered by discs that are a little too
// large. At their true size they leave small gaps with few points, and moving the discs one by one
// closes those. Each try stretches further, or less far. See docs/notes/points.md.
#include <map>

#include <fmt/format.h>

#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/solvers/points/detail/crowded.hpp>
#include <disccover/solvers/points/detail/point_grid.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>
#include <disccover/solvers/regions/detail/methods.hpp>
#include <disccover/solvers/setcover/detail/pool.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

// Each step brings an uncovered point into a disc, at the least loss of weight. A point grows
// heavier whenever it is picked, which leads the search out of local minima.
class Mover {
 public:
  Mover(const Points2d& positions, const PointGrid& grid, Points2d centres, Random random)
      : positions_(positions),
        grid_(grid),
        centres_(std::move(centres)),
        anchors_(centres_),
        random_(random),
        counts_(positions.size()),
        weights_(positions.size(), 1),
        missed_(positions.size()) {
    for (const Point2d& c : centres_) count(c, 1);
  }

  // Returns the layout that missed fewest, with that number.
  std::pair<std::size_t, Points2d> run(double most_work, const Budget& budget) {
    std::pair best(missed_.members().size(), centres_);
    while (best.first > 0 && work() < most_work && !budget.interrupted()) {
      for (std::size_t k = 0; k < centres_.size() / 8 + 10 && !missed_.members().empty(); ++k)
        step();
      if (missed_.members().size() < best.first) best = {missed_.members().size(), centres_};
      anchors_ = PointGrid(centres_);
      looked_ += 40 * centres_.size();
    }
    return best;
  }

  [[nodiscard]] double work() const { return 3e-9 * static_cast<double>(looked_); }

 private:
  void count(const Point2d& centre, int change) {
    looked_ += grid_.within(centre, kReach, [&](std::uint32_t i, const Point2d&) {
      if (counts_[i] == 0) missed_.remove(i);
      if ((counts_[i] += change) == 0) missed_.add(i);
    });
  }

  // The best of some places for the disc with p just inside its rim, and the weight gained there.
  std::pair<double, Point2d> best_place(const Point2d& centre, const Point2d& p) {
    const double distance = length(centre - p);
    const double farthest = distance - kReach + 0.12;
    stakes_.clear();
    double held = 0;
    looked_ += grid_.within(centre, kReach + farthest, [&](std::uint32_t i, const Point2d& q) {
      const double squared = squared_length(q - centre);
      const int own = squared <= kReach * kReach ? 1 : 0;
      if (counts_[i] != own ||
          (farthest < kReach && squared < (kReach - farthest) * (kReach - farthest)))
        return;
      stakes_.emplace_back(q, weights_[i]);
      held += own * weights_[i];
    });
    std::pair<double, Point2d> best = {-1e300, {}};
    for (int k = 0; k < kPlacesTried; ++k) {
      const double spread = k * 0.1 / kPlacesTried;
      const Point2d way = rotate((centre - p) / distance,
                                 turn_from_half_tangent(random_.uniform(-spread, spread) / 2));
      const Point2d place = p + way * (kReach - 1e-7 - spread * random_.uniform(0, 0.15));
      double weight = -held - spread;
      for (const auto& [q, stake] : stakes_)
        weight += squared_length(q - place) <= kReach * kReach ? stake : 0;
      best = std::max(best, {weight, place});
    }
    looked_ += kPlacesTried * (8 + stakes_.size() / 3);
    return best;
  }

  void step() {
    const std::uint32_t i = missed_.members()[random_.below(missed_.members().size())];
    weights_[i] += 1;
    std::pair<double, Point2d> best = {0, {}};
    std::optional<std::uint32_t> moved;
    looked_ += anchors_.within(positions_[i], 1.5, [&](std::uint32_t k, const Point2d&) {
      const auto own = best_place(centres_[k], positions_[i]);
      if (own.first <= best.first) return;
      best = own;
      moved = k;
    });
    if (!moved) return;
    count(best.second, 1);
    count(std::exchange(centres_[*moved], best.second), -1);
  }

  const Points2d& positions_;
  const PointGrid& grid_;
  Points2d centres_;
  PointGrid anchors_;  // The centres, as they lately were.
  Random random_;
  std::vector<int> counts_;
  std::vector<float> weights_;
  Pool missed_;
  std::vector<std::pair<Point2d, float>> stakes_;
  std::size_t looked_ = 0;
};

// Points that the centres miss stay with their discs of `first`.
Clustering completed(const Points2d& positions, const Points2d& centres, const Clustering& first) {
  const PointGrid grid(centres);
  std::vector<std::int64_t> numbers(centres.size() + first.centres.size(), -1);
  Clustering result;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    std::pair<double, std::size_t> nearest = {2, centres.size() + first.owners[i]};
    grid.within(positions[i], kReach, [&](std::uint32_t k, const Point2d& c) {
      nearest = std::min(nearest, {squared_length(c - positions[i]), k});
    });
    const std::size_t k = nearest.second;
    if (numbers[k] < 0) {
      numbers[k] = std::ssize(result.centres);
      result.centres.push_back(k < centres.size() ? centres[k] : first.centres[k - centres.size()]);
    }
    result.owners.push_back(static_cast<std::uint32_t>(numbers[k]));
  }
  return result;
}

}  // namespace

std::optional<Crowd> crowd_of(const Points2d& positions, const Clustering& first) {
  std::vector<double> sizes(first.centres.size());
  for (const std::uint32_t owner : first.owners) ++sizes[owner];
  std::erase_if(sizes, [](double size) { return size < kCrowdedForRegion; });
  if (sizes.size() < 8 || 2 * sizes.size() < first.centres.size()) return std::nullopt;
  std::nth_element(sizes.begin(), sizes.begin() + std::ssize(sizes) / 2, sizes.end());
  Crowd crowd;
  crowd.density = sizes[sizes.size() / 2] / 2.3;

  // The cells divide the points' box evenly, so that a rectangle keeps its straight sides.
  Box<double> box = {positions[0], positions[0]};
  for (const Point2d& p : positions) box.include(p);
  const double side = std::max(0.1, std::sqrt(kPointsInCell / crowd.density));
  const Point2d span = box.upper - box.lower + Point2d{1e-3, 1e-3};
  const Point2d cell = {span.x / std::ceil(span.x / side), span.y / std::ceil(span.y / side)};
  using Cell = std::pair<long, long>;  // The row, then the column.
  const auto cell_of = [&](const Point2d& p) {
    return Cell(std::lround(std::floor((p.y - box.lower.y) / cell.y)),
                std::lround(std::floor((p.x - box.lower.x) / cell.x)));
  };
  std::map<Cell, int> counts;
  for (const Point2d& p : positions) ++counts[cell_of(p)];
  const auto corner = [&](long row, long column) {
    const Point2d p = box.lower + Point2d{cell.x * static_cast<double>(column),
                                          cell.y * static_cast<double>(row)};
    return from_doubles(Point2d{std::round(p.x * 0x1p14), std::round(p.y * 0x1p14)} / 0x1p14);
  };
  // A run of cells bridges single ones that happen to be empty.
  Polygon runs;
  std::vector<Cell> full;
  for (const auto& [at, count] : counts) {
    if (count > 1) full.push_back(at);
  }
  for (std::size_t from = 0, to = 0; from < full.size(); from = ++to) {
    const long row = full[from].first;
    while (to + 1 < full.size() && full[to + 1] <= Cell(row, full[to].second + 2)) ++to;
    const long left = full[from].second - (full[from].second == 1 ? 1 : 0);
    const long right = full[to].second + (full[to].second + 1 == cell_of(box.upper).second ? 2 : 1);
    runs.rings.push_back(
        {corner(row, left), corner(row, right), corner(row + 1, right), corner(row + 1, left)});
  }
  crowd.region = Region(parts_of(outline({&runs, 1})));
  for (const Point2d& p : positions) {
    if (counts[cell_of(p)] > 1 ||
        std::ranges::binary_search(full, Cell(cell_of(p).first, cell_of(p).second + 1)) ||
        std::ranges::binary_search(full, Cell(cell_of(p).first, cell_of(p).second - 1)))
      crowd.positions.push_back(p);
  }
  return crowd.region.empty() ? std::nullopt : std::optional(std::move(crowd));
}

Clustering crowded_cover(const Points2d& positions, const Crowd& crowd, const Clustering& first,
                         Budget& budget) {
  const PointGrid grid(crowd.positions);
  Clustering best = first;
  // Between three discs that are short by δ lies an area of 3√3·δ².
  double stretch = std::sqrt(kFirstPointsInGap / (5.2 * crowd.density));
  double growth = kStretchGrowth;
  double work = 1 + 2.5e-3 * static_cast<double>(first.centres.size());
  for (std::uint64_t round = 0; !budget.spent(); ++round, work *= 1.2) {
    Budget attempt = budget.share(budget.left() < 1.5 * work ? 1 : work / budget.left());
    Budget for_region = attempt.share(kRegionShare);
    const Discs discs = detail::best(crowd.region, ratio(std::lround(1e4 * (1 + stretch)), 10'000),
                                     {}, 0, for_region);
    Points2d centres;
    for (std::size_t k = 0; k < discs.size(); ++k) centres.push_back(to_double(discs[k].centre));
    std::array<std::pair<std::size_t, Points2d>, 2> found;
    std::array<double, 2> spent = {};
    const double each = attempt.work_limit() / 2;
    attempt.for_each(2, [&](std::size_t k) {
      Mover mover(crowd.positions, grid, centres, Random(budget.seed(), 2 * round + k));
      found[k] = mover.run(each, attempt);
      spent[k] = mover.work();
    });
    attempt.charge(spent[0] + spent[1] + 0.02 + 2e-7 * static_cast<double>(positions.size()));
    const auto& [missed, moved] = std::min(found[0], found[1]);
    Clustering other = completed(positions, moved, first);
    if (other.centres.size() < best.centres.size()) best = std::move(other);
    if (missed > 0) growth = std::sqrt(growth);
    stretch = missed == 0 ? stretch * growth : stretch / growth;
    budget.report(fmt::format("crowded points: {} discs", best.centres.size()));
  }
  return best;
}

}  // namespace disccover::detail
