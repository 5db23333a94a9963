#pragma once

#include <array>
#include <cmath>
#include <unordered_map>

#include <disccover/core/detail/hash.hpp>

namespace disccover::detail {

/// Points in cubical cells, to find those within one cell's side of a place.
template <std::size_t Dimensions>
class Spacing {
 public:
  using Place = std::array<double, Dimensions>;
  /// Coordinates must stay within 2^50 sides of the origin.
  explicit Spacing(double side) : side_(side) {}

  void add(const Place& p) { places_.emplace(key(p, kCells / 2), p); }
  /// Whether `near` accepts some point. It sees all that are within a side, and others too.
  template <class Near>
  [[nodiscard]] bool any(const Place& p, const Near& near) const {
    for (int k = 0; k < kCells; ++k) {
      const auto [first, last] = places_.equal_range(key(p, (k + kCells / 2) % kCells));
      for (auto entry = first; entry != last; ++entry) {
        if (near(entry->second)) return true;
      }
    }
    return false;
  }

 private:
  static constexpr int kCells = Dimensions == 2 ? 9 : 27;
  [[nodiscard]] std::uint64_t key(const Place& p, int neighbour) const {
    std::uint64_t hash = 0;
    for (const double x : p) {
      hash = mix(hash) + static_cast<std::uint64_t>(
                             static_cast<std::int64_t>(std::floor(x / side_)) + neighbour % 3);
      neighbour /= 3;
    }
    return hash;
  }

  double side_;
  std::unordered_multimap<std::uint64_t, Place> places_;
};

}  // namespace disccover::detail
