// Points in doubles, for searching.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include <disccover/core/point.hpp>

namespace disccover::detail {

using Spot = Vec<double>;
using Spots = std::vector<Spot>;

inline double length(const Spot& p) { return std::sqrt(squared_length(p)); }

inline Box<double> square_around(const Spot& p, double half) {
  return {p - Spot{half, half}, p + Spot{half, half}};
}

}  // namespace disccover::detail
