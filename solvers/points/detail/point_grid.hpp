#pragma once

#include <disccover/solvers/setcover/detail/cloud.hpp>

namespace disccover::detail {

/// Positions sorted into rows and along them, for the searches that ask what is near a place again
/// and again.
class PointGrid {
 public:
  explicit PointGrid(const Points2d& positions) {
    for (std::uint32_t i = 0; i < positions.size(); ++i) entries_.push_back({positions[i], i});
    std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
      return std::tuple(row_of(a.at.y), a.at.x, a.index) <
             std::tuple(row_of(b.at.y), b.at.x, b.index);
    });
    for (std::size_t k = 0; k < entries_.size(); ++k) {
      if (rows_.empty() || rows_.back().first != row_of(entries_[k].at.y))
        rows_.emplace_back(row_of(entries_[k].at.y), k);
    }
    rows_.emplace_back(1e300, entries_.size());
  }

  /// Calls `visit(index, position)` for each within `reach`, and returns how many it looked at.
  template <class Visit>
  std::size_t within(const Point2d& p, double reach, const Visit& visit) const {
    std::size_t looked = 0;
    for (auto row = std::lower_bound(rows_.begin(), rows_.end(),
                                     std::pair(row_of(p.y - reach), std::size_t{0}));
         row->first <= p.y + reach; ++row) {
      const double gap = std::max({0.0, row->first - p.y, p.y - row->first - kHeight});
      const double half = std::sqrt(std::max(0.0, reach * reach - gap * gap));
      const Entry* const end = entries_.data() + (row + 1)->second;
      const Entry* entry = std::partition_point(
          entries_.data() + row->second, end, [&](const Entry& e) { return e.at.x < p.x - half; });
      for (looked += 10; entry != end && entry->at.x <= p.x + half; ++entry, ++looked) {
        if (squared_length(entry->at - p) <= reach * reach) visit(entry->index, entry->at);
      }
    }
    return looked;
  }

 private:
  static constexpr double kHeight = 0.5;
  static double row_of(double y) { return std::floor(y / kHeight) * kHeight; }
  struct Entry {
    Point2d at;
    std::uint32_t index;
  };
  std::vector<Entry> entries_;
  std::vector<std::pair<double, std::size_t>> rows_;
};

}  // namespace disccover::detail
