#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace disccover::detail {

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// The least member of the item's set.
  std::size_t find(std::size_t item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }
  void join(std::size_t a, std::size_t b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = static_cast<std::uint32_t>(std::min(a, b));
  }
  /// The sets, in the order of their least members.
  std::vector<std::vector<std::uint32_t>> groups() {
    std::vector<std::vector<std::uint32_t>> result;
    std::vector<std::size_t> slots(parents_.size());
    for (std::uint32_t item = 0; item < parents_.size(); ++item) {
      if (find(item) == item) {
        slots[item] = result.size();
        result.emplace_back();
      }
      result[slots[find(item)]].push_back(item);
    }
    return result;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace disccover::detail
