#pragma once

#include <cstdint>

namespace disccover::detail {

inline constexpr std::uint64_t kGoldenStep = 0x9E3779B97F4A7C15;

/// SplitMix64's output function, in which every bit of the result depends on every bit of z.
inline std::uint64_t mix(std::uint64_t z) {
  z += kGoldenStep;
  z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
  z = (z ^ z >> 27) * 0x94D049BB133111EB;
  return z ^ z >> 31;
}

}  // namespace disccover::detail
