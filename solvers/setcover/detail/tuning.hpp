// Tuning of set cover by discs. Lengths are in radii, and work in nominal seconds of one core.
//
// Every constant here only steers a search: a poor value costs time or discs, never soundness.
#pragma once

#include <cstddef>

namespace disccover::detail::tuning::setcover {

/// Entries in the candidate sets before a window or a bound gives up; it caps the memory.
inline constexpr std::size_t kMostEntries = 8'000'000;
/// Nodes of the small exhaustive search before Cbc takes over.
inline constexpr std::size_t kMostNodes = 300'000;

/// Local searches for a cover of one size: how many run side by side, the work between two looks at
/// them, and their steps, which keep the weights within 32 bits.
inline constexpr std::size_t kRivalSearches = 2;
inline constexpr double kSliceWork = 0.02;
inline constexpr std::size_t kMostStepsAtOneSize = 200'000'000;

// Weights

/// Points up to which a programme is reduced in several rounds.
inline constexpr std::size_t kMostFullyReduced = 3000;
/// Points for the simplex method. The first-order one is quicker, and stops short.
inline constexpr std::size_t kMostForSimplex = 1500;
/// Points in one programme. Each cut between parts loses a band of two radii.
inline constexpr std::size_t kMostInPart = 25'000;
/// The first-order method's steps, and its dual step over its primal one.
inline constexpr int kMostSteps = 3000;
inline constexpr float kStepBalance = 0.3F;

// Branch and cut

/// Steps in a tree, which cap its memory.
inline constexpr std::size_t kMostTreeSteps = 3'000'000;
/// Steps of local search before a tree, for each disc squared, and at most.
inline constexpr std::size_t kStepsPerSquaredDisc = 20;
inline constexpr std::size_t kMostLocalSteps = 3'000'000;
/// In discs. It must outweigh any true price of a miss, and a large one costs accuracy.
inline constexpr double kCostOfExtraMiss = 100;
/// Cuts in a round, and how often they may use one row on average. More slow each solve.
inline constexpr std::size_t kLeastCuts = 20;
inline constexpr std::size_t kPointsPerCut = 8;
inline constexpr std::size_t kCutsOnRow = 1;
/// A cut has a right side up to this, breaks the solution by half of that, and has no slacker row.
inline constexpr int kLargestCut = 60;
inline constexpr double kLeastViolation = 0.1;
inline constexpr double kMostSlack = 0.6;
/// Any row is added only if the solution lacks this part of the row's greatest coefficient.
inline constexpr double kLeastLack = 1e-3;
/// Under weights, each tree aims to close this fraction of the gap, at least.
inline constexpr int kStrides = 3;
/// Solves for which a cut may stay slack.
inline constexpr int kIdleSolves = 2;
/// Cutting goes on while so many rounds, or one below the root, close this part of the gap.
inline constexpr std::size_t kRootPatience = 4;
inline constexpr double kRootGain = 0.03;
inline constexpr double kNodeGain = 0.15;
/// An exclusion is written down if it leaves at most this part of the columns.
inline constexpr double kKeptByExclusion = 0.85;
/// Strong branching: the points of a disc that it pairs, the pairs that it tries, and the work for
/// each. More give smaller trees, and slower nodes.
inline constexpr std::size_t kPairedPoints = 6;
inline constexpr std::size_t kFirstProbes = 20;
inline constexpr std::size_t kNewProbes = 3;
inline constexpr std::size_t kKnownProbes = 3;
inline constexpr double kProbeWork = 0.006;

// Multiple covers and capacities

/// Where points may be missed: what a disc is worth to a point that still needs more discs, as a
/// part of what the last one is worth.
inline constexpr double kUnfinishedPart = 0.35;
/// What a full disc counts for in a serving row, at most. More tell weights apart more finely, and
/// make the duals harder to round.
inline constexpr int kFinestCapacity = 4096;
/// Heavy points are counted, and not weighed, where up to this many of them fill a disc.
inline constexpr int kMostHeavyPoints = 3;
/// Discs through which room is sought for a point, in a step of the search. More find more room,
/// and cost time wherever there is none.
inline constexpr std::size_t kDiscsSearchedForRoom = 60;
/// Missed points that a step tries to serve, beyond those near the discs that it changes.
inline constexpr std::size_t kMissesRetried = 3;
/// What a point gains in urgency at each step that misses it. A mean point starts with 1.
inline constexpr double kUrgencyStep = 0.1;
/// Rounds of passing misses on to other points, in search of a whole assignment to given discs.
inline constexpr int kRepackingRounds = 40;

}  // namespace disccover::detail::tuning::setcover
