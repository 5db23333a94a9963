// Tuning of `inside`, where it only decides how short the numbers of a shape are.
//
// Every constant here only steers a search: a poor value costs time or discs, never soundness.
#pragma once

#include <cstddef>

namespace disccover::detail::tuning::inside {

/// The least slack, as a part of the scale, that is worth rounding into.
inline constexpr double kLeastSlack = 1e-13;
/// Halvings of a branch in search of slack, before exact coordinates are taken.
inline constexpr int kMostHalvings = 44;
/// Points for which the least circle is tried, which is rational and slow.
inline constexpr std::size_t kMostForLeastCircle = 1000;

}  // namespace disccover::detail::tuning::inside
