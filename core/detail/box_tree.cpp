#include <algorithm>
#include <numeric>
#include <span>

#include <disccover/core/detail/box_tree.hpp>
#include <disccover/core/detail/filter.hpp>

namespace disccover::detail {

BoxTree::BoxTree(const std::vector<Box<double>>& boxes) {
  if (boxes.empty()) return;
  std::vector<std::uint32_t> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<Vec<double>> middles;
  middles.reserve(boxes.size());
  for (const Box<double>& box : boxes) {
    const Vec<double> sum = box.lower + box.upper;
    middles.push_back(std::isfinite(sum.x + sum.y) ? sum : Vec<double>{});
  }
  nodes_.reserve(2 * boxes.size());
  std::vector<std::span<std::uint32_t>> pending = {order};
  while (!pending.empty()) {
    const std::span<std::uint32_t> items = pending.back();
    pending.pop_back();
    Box<double> box = boxes[items[0]];
    Box<double> spread = {middles[items[0]], middles[items[0]]};
    for (const std::uint32_t item : items) {
      box = merged(box, boxes[item]);
      spread.include(middles[item]);
    }
    nodes_.push_back({box, static_cast<std::uint32_t>(2 * items.size() - 1), items[0]});
    if (items.size() == 1) continue;
    const bool by_x = spread.upper.x - spread.lower.x > spread.upper.y - spread.lower.y;
    const std::ptrdiff_t half = std::ssize(items) / 2;
    std::nth_element(items.begin(), items.begin() + half, items.end(), [&](auto a, auto b) {
      return by_x ? middles[a].x < middles[b].x : middles[a].y < middles[b].y;
    });
    pending.push_back(items.subspan(half));
    pending.push_back(items.first(half));
  }
}

}  // namespace disccover::detail
