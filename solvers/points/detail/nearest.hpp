#pragma once

#include <queue>

#include <disccover/core/detail/box_tree.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/solvers/setcover/detail/cloud.hpp>

namespace disccover::detail {

/// Queries on a copy of some positions.
class Nearest {
 public:
  explicit Nearest(Points2d positions) : positions_(std::move(positions)) {
    std::vector<Box<double>> boxes;
    boxes.reserve(positions_.size());
    for (const Point2d& p : positions_) boxes.push_back({p, p});
    tree_ = BoxTree(boxes);
  }

  template <class Visit>
  void within(const Point2d& p, double reach, const Visit& visit) const {
    tree_.search([&](const Box<double>& box) { return squared_gap(box, p) <= reach * reach; },
                 visit);
  }

  /// The `count` nearest to p within `reach`, or all that are, nearest first.
  [[nodiscard]] Group closest(const Point2d& p, double reach, std::size_t count) const {
    std::priority_queue<std::pair<double, std::uint32_t>> heap;
    tree_.search_in_order([&](const Box<double>& box) { return squared_gap(box, p); },
                          [&](const Box<double>&, double gap) {
                            return heap.size() < count ? gap <= reach * reach
                                                       : gap < heap.top().first;
                          },
                          [&](std::size_t k) {
                            heap.emplace(squared_length(positions_[k] - p), k);
                            if (heap.size() > count) heap.pop();
                          });
    Group result(heap.size());
    for (; !heap.empty(); heap.pop()) result[heap.size() - 1] = heap.top().second;
    return result;
  }

  /// The `count` nearest to p among those that pass `allowed`, looking at twice as many.
  template <class Allowed>
  [[nodiscard]] Group closest_allowed(const Point2d& p, std::size_t count,
                                      const Allowed& allowed) const {
    Group result = closest(p, 1e150, 2 * count);
    std::erase_if(result, [&](std::uint32_t k) { return !allowed(k); });
    result.resize(std::min(count, result.size()));
    return result;
  }

 private:
  Points2d positions_;
  BoxTree tree_;
};

}  // namespace disccover::detail
