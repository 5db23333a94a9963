#include <algorithm>

#include <disccover/verify/detail/knapsack.hpp>

namespace disccover::detail {
namespace {

// Such a size times a value fits in an `Amount`.
bool is_short(Amount size) { return size >> 63 == 0; }

}  // namespace

std::int64_t Item::value_within(Amount room) const {
  if (size <= room) return value;
  if (is_short(size)) return static_cast<std::int64_t>(value * room / size);
  return Integer(value * to_integer(room) / to_integer(size)).get_si();
}

bool is_denser(const Item& a, const Item& b) {
  if (is_short(a.size) && is_short(b.size)) return a.value * b.size > b.value * a.size;
  return a.value * to_integer(b.size) > b.value * to_integer(a.size);
}

Knapsack::Knapsack(std::vector<Item> items) : items_(std::move(items)) {
  std::sort(items_.begin(), items_.end(), is_denser);
  for (const Item& item : items_) {
    sizes_.push_back(sizes_.back() + item.size);
    values_.push_back(values_.back() + item.value);
  }
}

Amount Knapsack::most_within(Amount room) const {
  const std::size_t whole =
      std::upper_bound(sizes_.begin(), sizes_.end(), room) - sizes_.begin() - 1;
  return values_[whole] +
         (whole < items_.size() ? items_[whole].value_within(room - sizes_[whole]) : 0);
}

}  // namespace disccover::detail
