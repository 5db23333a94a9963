// Strip stabbing, after Liu and Lu, "A fast 25/6-approximation for the minimum unit disk cover
// problem", where a strip skips the points that the one below has covered. Crowded blocks take a
// hexagonal lattice instead.
#include <numeric>
#include <unordered_map>

#include <disccover/core/detail/pages.hpp>
#include <disccover/solvers/points/detail/methods.hpp>
#include <disccover/solvers/points/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::points;

constexpr std::uint32_t kNone = -1;

struct Item {
  Point2d at;
  double end;  // The last place on the strip's middle line from which a disc holds it.
  std::uint32_t index;
};

// By `end`: into buckets first, where that pays.
void sort_row(Item* first, Item* last, std::vector<Item>& spare, std::vector<std::uint32_t>& ends) {
  const auto less = [](const Item& a, const Item& b) {
    return a.end < b.end || (a.end == b.end && a.index < b.index);
  };
  const auto count = static_cast<std::size_t>(last - first);
  if (count < 64) return std::sort(first, last, less);
  const auto [low, high] = std::minmax_element(first, last, less);
  const double from = low->end;
  const double scale = static_cast<double>(count - 1) / (high->end - from + 1e-9);
  const auto bucket = [&](const Item& item) {
    return static_cast<std::size_t>((item.end - from) * scale);
  };
  spare.assign(first, last);
  ends.assign(count + 1, 0);
  for (const Item& item : spare) ++ends[bucket(item) + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  for (const Item& item : spare) first[ends[bucket(item)]++] = item;
  for (std::size_t k = 0, begin = 0; k < count; begin = ends[k++]) {
    if (ends[k] > begin + 1) std::sort(first + begin, first + ends[k], less);
  }
}

class Strips {
 public:
  Strips(const Points2d& positions, const Budget& budget) : positions_(positions), budget_(budget) {
    for (const Point2d& p : positions) {
      low_ = std::min(low_, p.y);
      high_ = std::max(high_, p.y);
    }
  }

  // Covers the points that have no owner in `cover`.
  Clustering finish(Clustering cover, double width, double shift) {
    width_ = width;
    base_ = low_ - shift * width - 1e-6;
    order_by_row(cover.owners);
    // Bands are independent. Their number depends on the input alone.
    std::vector<std::size_t> cuts = {0};
    const std::size_t band = std::max<std::size_t>(order_.size() / 8, kLeastBand);
    while (cuts.back() < order_.size()) {
      std::size_t end = std::min(cuts.back() + band, order_.size());
      while (end < order_.size() && row_of(order_[end]) == row_of(order_[end - 1])) ++end;
      cuts.push_back(end);
    }
    std::vector<Points2d> found(cuts.size() - 1);
    budget_.for_each(found.size(),
                     [&](std::size_t k) { found[k] = stab(cuts[k], cuts[k + 1], cover.owners); });
    for (std::size_t k = 0; k < found.size(); ++k) {
      const auto offset = static_cast<std::uint32_t>(cover.centres.size());
      for (std::size_t i = cuts[k]; i < cuts[k + 1]; ++i) cover.owners[order_[i]] += offset;
      cover.centres.insert(cover.centres.end(), found[k].begin(), found[k].end());
    }
    return cover;
  }

 private:
  [[nodiscard]] std::int64_t row_of(std::size_t i) const {
    return static_cast<std::int64_t>((positions_[i].y - base_) / width_);
  }

  // Only indices are moved: fresh memory costs more here than scattered reads do.
  void order_by_row(const std::vector<std::uint32_t>& owners) {
    const auto rows = static_cast<std::size_t>((high_ - base_) / width_) + 1;
    const bool counted = rows <= 4 * positions_.size();
    std::vector<std::uint32_t> next(counted ? rows + 1 : 2);
    const auto slot = [&](std::size_t i) { return counted ? row_of(i) : 0; };
    for (std::size_t i = 0; i < positions_.size(); ++i)
      next[slot(i) + 1] += owners[i] == kNone ? 1 : 0;
    std::partial_sum(next.begin(), next.end(), next.begin());
    reserve_large(order_, next.back());
    order_.resize(next.back());
    for (std::uint32_t i = 0; i < positions_.size(); ++i) {
      if (owners[i] == kNone) order_[next[slot(i)]++] = i;
    }
    if (!counted)
      std::sort(order_.begin(), order_.end(),
                [&](auto a, auto b) { return positions_[a].y < positions_[b].y; });
  }

  // Numbers the band's discs from 0.
  Points2d stab(std::size_t begin, std::size_t end, std::vector<std::uint32_t>& owners) const {
    Points2d centres;
    std::vector<Item> items;
    std::vector<Item> spare;
    std::vector<std::uint32_t> ends;
    std::size_t below = 0;
    while (begin < end) {
      const std::int64_t row = row_of(order_[begin]);
      const double y = base_ + (static_cast<double>(row) + 0.5) * width_;
      for (items.clear(); begin < end && row_of(order_[begin]) == row; ++begin) {
        __builtin_prefetch(&positions_[order_[std::min(begin + 16, end - 1)]]);
        const Point2d& p = positions_[order_[begin]];
        items.push_back(
            {p, p.x + std::sqrt(kReach * kReach - (p.y - y) * (p.y - y)), order_[begin]});
      }
      sort_row(items.data(), items.data() + items.size(), spare, ends);
      const std::size_t own = centres.size();
      for (const Item& item : items) {
        std::size_t disc = centres.size() - 1;
        if (centres.size() == own || 2 * item.at.x - item.end > centres.back().x) {
          while (below < own && centres[below].x < item.end - 2) ++below;
          disc = below;
          while (disc < own && centres[disc].x < item.end + 1 &&
                 squared_length(centres[disc] - item.at) > kReach * kReach)
            ++disc;
          if (disc == own || centres[disc].x >= item.end + 1) {
            disc = centres.size();
            centres.push_back({item.end, y});
          }
        }
        owners[item.index] = static_cast<std::uint32_t>(disc);
      }
      below = own;
    }
    return centres;
  }

  const Points2d& positions_;
  const Budget& budget_;
  std::vector<std::uint32_t> order_;
  double low_ = 1e300;
  double high_ = -1e300;
  double width_ = 0;
  double base_ = 0;
};

std::uint64_t key_of(double i, double j) {
  return static_cast<std::uint64_t>(static_cast<std::int64_t>(i) * 0x100000000 +
                                    static_cast<std::int64_t>(j));
}

// The nearest point of the hexagonal lattice, which is two rectangular ones.
Point2d nearest_on_lattice(const Point2d& p) {
  const Point2d cell = {1.7320508 * kReach, 2.9999999 * kReach};
  const Point2d even = {std::floor(p.x / cell.x + 0.5) * cell.x,
                        std::floor(p.y / cell.y + 0.5) * cell.y};
  const Point2d odd = {(std::floor(p.x / cell.x) + 0.5) * cell.x,
                       (std::floor(p.y / cell.y) + 0.5) * cell.y};
  return squared_length(p - even) <= squared_length(p - odd) ? even : odd;
}

// Lattice discs for the blocks where the strips took more; no centres if there are none.
Clustering lattice_where_crowded(const Points2d& positions, const Clustering& strips) {
  struct Block {
    std::size_t points = 0;
    std::size_t discs = 0;
    std::size_t cells = 0;
  };
  std::unordered_map<std::uint64_t, Block> blocks;
  std::vector<Block*> block_of;
  for (const Point2d& c : strips.centres) {
    block_of.push_back(&blocks[key_of(std::floor(c.x / kBlockSide), std::floor(c.y / kBlockSide))]);
    ++block_of.back()->discs;
  }
  for (const std::uint32_t owner : strips.owners) ++block_of[owner]->points;
  Clustering result;
  std::unordered_map<std::uint64_t, std::uint32_t> cells;
  for (const bool counting : {true, false}) {
    cells.clear();
    for (std::size_t i = 0; i < positions.size(); ++i) {
      Block& block = *block_of[strips.owners[i]];
      if (block.points < kCrowdedForLattice * block.discs ||
          (!counting && block.cells >= block.discs))
        continue;
      const Point2d centre = nearest_on_lattice(positions[i]);
      const auto [cell, is_new] = cells.try_emplace(
          key_of(std::floor(2 * centre.x), std::floor(2 * centre.y)), result.centres.size());
      if (counting) {
        block.cells += is_new ? 1 : 0;
        continue;
      }
      if (is_new) result.centres.push_back(centre);
      result.owners.resize(positions.size(), kNone);
      result.owners[i] = cell->second;
    }
  }
  return result;
}

}  // namespace

Groups Clustering::groups() const {
  Groups result(centres.size());
  for (std::uint32_t i = 0; i < owners.size(); ++i) result[owners[i]].push_back(i);
  return result;
}

Clustering fast_cover(const Cloud& cloud, const Budget& budget) {
  const Points2d& positions = cloud.positions();
  Strips strips(positions, budget);
  const auto nothing = [&] { return Clustering{{}, std::vector(positions.size(), kNone)}; };
  Clustering best = strips.finish(nothing(), kStripWidth, 0);
  const auto offer = [&](Clustering other) {
    if (other.centres.size() < best.centres.size()) best = std::move(other);
  };
  // On a large input the luck of one shift and direction averages out.
  if (const std::size_t tries = std::min(kMostTries, kPointsInTries / positions.size());
      tries > 0) {
    Points2d turned = positions;
    for (Point2d& p : turned) std::swap(p.x, p.y);
    Strips columns(turned, budget);
    for (std::size_t k = 0; k < tries; ++k) {
      const auto step = static_cast<double>(k);
      const double width = kNarrowestStrip + kStripSpread * std::fmod(0.44 + step * 0.7549, 1);
      const double shift = std::fmod(0.3 + step * 0.5698, 1);
      offer(strips.finish(nothing(), width, shift));
      Clustering other = columns.finish(nothing(), width, shift);
      for (Point2d& p : other.centres) std::swap(p.x, p.y);
      offer(std::move(other));
    }
  }
  Clustering lattice = lattice_where_crowded(positions, best);
  if (!lattice.centres.empty()) offer(strips.finish(std::move(lattice), kStripWidth, 0));
  return best;
}

}  // namespace disccover::detail
