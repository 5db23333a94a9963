// Tuning of the recognition of exact optima.
//
// Every constant here only steers a search: a poor value costs time or discs, never soundness.
#pragma once

#include <array>

namespace disccover::detail::tuning::linkage {

/// Of a total of 1: the least tension that counts, and the most relative slack of a taut bar.
inline constexpr double kLeastTension = 2e-6;
inline constexpr double kMostSlack = 1e-6;
/// A pivot below this part of the largest is taken for zero, and its unknown is pinned.
inline constexpr double kRankThreshold = 3e-7;
/// The part by which pinning may move a value. More gives shorter numbers, and may use up slack.
inline constexpr double kPinWithin = 1e-5;

/// Each attempt looks for a field of at most that degree, with that many bits. The last ones are
/// slow.
struct Attempt {
  int degree;
  long bits;
};
inline constexpr std::array<Attempt, 5> kAttempts = {
    {{4, 256}, {12, 1024}, {24, 2560}, {40, 6144}, {64, 14000}}};
/// Numbers that may each enlarge the field within one attempt.
inline constexpr int kMostExtensions = 6;

}  // namespace disccover::detail::tuning::linkage
