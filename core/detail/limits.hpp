// The size limits that more than one layer enforces. docs/limits.md lists them all.
#pragma once

#include <string>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/real.hpp>

namespace disccover::detail {

inline constexpr std::size_t kMaxVertices = 5'000'000;
inline constexpr std::size_t kMaxRegularSides = 100'000;
inline constexpr std::size_t kMaxDiscs = 20'000'000;
inline constexpr std::size_t kMaxPoints = 100'000'000;

inline void check_radius(const Real& radius) {
  if (radius <= 0) throw InputError("the radius must be positive");
}

inline void check_limit(std::size_t count, std::size_t limit, const char* what) {
  if (count > limit) {
    throw LimitError("too many " + std::string(what) + ": " + std::to_string(count) +
                     ", where the limit is " + std::to_string(limit));
  }
}

}  // namespace disccover::detail
