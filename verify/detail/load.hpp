#pragma once

#include <disccover/core/detail/arcs.hpp>

namespace disccover::detail {

/// The greatest total weight of closed arcs that share a point. `arc(as, k)` is the k-th arc.
template <class ArcAt, class WeightAt>
std::int64_t greatest_load(std::size_t count, const ArcAt& arc, const WeightAt& weight) {
  std::vector<Arc<Ball>> arcs;
  arcs.reserve(count);
  for (std::size_t k = 0; k < count; ++k) arcs.push_back(arc(AsBall{}, k));
  const std::vector<ArcEnd> ends =
      sorted_ends(arcs, [&](std::size_t k) { return arc(AsExact{}, k); });
  std::int64_t load = 0;
  for (const std::uint32_t k : open_at_start(ends)) load += weight(k);
  std::int64_t greatest = load;
  for (const ArcEnd& end : ends) {
    load += end.closes ? -weight(end.arc) : weight(end.arc);
    greatest = std::max(greatest, load);
  }
  return greatest;
}

}  // namespace disccover::detail
