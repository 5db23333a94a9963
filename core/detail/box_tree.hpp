#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <disccover/core/point.hpp>

namespace disccover::detail {

/// A static hierarchy of bounding boxes over numbered items.
class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(const std::vector<Box<double>>& boxes);

  /// Calls `visit(index)` for each item whose box passes `wanted`. A box that holds a wanted box
  /// must be wanted too.
  template <class Wanted, class Visit>
  void search(const Wanted& wanted, const Visit& visit) const {
    for (std::size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      if (!wanted(node.box)) {
        at += node.size;
        continue;
      }
      if (node.size == 1) visit(std::size_t{node.item});
      ++at;
    }
  }

 private:
  struct Node {  // In preorder.
    Box<double> box;
    std::uint32_t size;
    std::uint32_t item;
  };
  std::vector<Node> nodes_;
};

}  // namespace disccover::detail
