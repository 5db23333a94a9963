// The greatest value that fits in a given room, where an item may be taken in part. It bounds the
// value of whole items from above (Dantzig).
#pragma once

#include <vector>

#include <disccover/core/detail/amount.hpp>

namespace disccover::detail {

/// The value is from 1 to 2^62, and the size is not negative.
struct Item {
  std::int64_t value = 1;
  Amount size = 1;

  /// The value of as much of it as fits, rounded down. The room must not be negative.
  [[nodiscard]] std::int64_t value_within(Amount room) const;
};

/// Whether `a` has more value for its size. Taking items in that order is best.
bool is_denser(const Item& a, const Item& b);

class Knapsack {
 public:
  /// The sizes must sum to `kMaxAmount` at most.
  explicit Knapsack(std::vector<Item> items = {});

  /// Rounded down. The room must not be negative.
  [[nodiscard]] Amount most_within(Amount room) const;

 private:
  std::vector<Item> items_;  // The densest first.
  // Of the items before each.
  std::vector<Amount> sizes_ = {0};
  std::vector<Amount> values_ = {0};
};

}  // namespace disccover::detail
