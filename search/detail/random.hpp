#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <disccover/core/detail/hash.hpp>

namespace disccover::detail {

/// SplitMix64. The standard distributions differ between libraries, and a seed must not.
class Random {
 public:
  /// Each `stream` of one seed is a sequence of its own.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(mix(mix(seed) + stream)) {}

  std::uint64_t next() { return mix(state_ += kGoldenStep); }
  /// In [0, count), for 0 < count <= 2^32.
  std::size_t below(std::size_t count) { return (next() >> 32) * count >> 32; }
  double uniform(double lower = 0, double upper = 1) {
    return lower + (upper - lower) * static_cast<double>(next() >> 11) * 0x1p-53;
  }
  bool chance(double probability) { return uniform() < probability; }
  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace disccover::detail
