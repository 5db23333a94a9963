// Tuning of the solvers for points. Lengths are in radii, and work in nominal seconds of one core.
//
// Every constant here only steers a search: a poor value costs time or discs, never soundness.
#pragma once

#include <cstddef>

namespace disccover::detail::tuning::points {

// Budgets

/// Work for `best`, and for the methods that end by themselves. More finds fewer discs.
inline constexpr double kLeastWork = 0.1;
inline constexpr double kPointsPerWork = 150;
inline constexpr double kMostWork = 16;
inline constexpr double kListingWork = 200;
/// Seconds of a time limit kept for the check. Too few overrun it, and too many cut the search.
inline constexpr double kReserve = 0.06;
inline constexpr double kReservePerPoint = 1.6e-6;
inline constexpr double kReservePerDisc = 2e-5;
/// The lower bound's part of the budget, and its most work. The rest goes to the cover.
inline constexpr double kBoundShare = 0.5;
inline constexpr double kSampledBoundShare = 0.15;
inline constexpr double kLeastBoundWork = 2;
inline constexpr double kPointsPerBoundWork = 2000;
inline constexpr double kMostBoundWork = 30;
/// What `exact` gives the local search, in the hope of not needing Cbc.
inline constexpr double kWarmShare = 0.3;
inline constexpr double kLeastWarmWork = 0.02;
inline constexpr double kPointsPerWarmWork = 300;
/// Work for one square of the shifting methods. If it runs out there is no guarantee.
inline constexpr double kSquareWork = 60;
/// Nodes of the small exhaustive search before Cbc takes over.
inline constexpr std::size_t kMostNodes = 300'000;

// `fast`

/// Wider strips are fewer, and each disc spans less of one.
inline constexpr double kStripWidth = 1.75;
/// Further widths and shifts: at most so many, over so many points in all.
inline constexpr std::size_t kMostTries = 12;
inline constexpr std::size_t kPointsInTries = 700'000;
inline constexpr double kNarrowestStrip = 1.6;
inline constexpr double kStripSpread = 0.3;
/// Points in a band of strips. Bands run in parallel, and lose a little along their seams.
inline constexpr std::size_t kLeastBand = 100'000;
/// A block of this side tries the lattice if its discs hold this many points on average.
inline constexpr double kBlockSide = 48;
inline constexpr std::size_t kCrowdedForLattice = 40;

// `best`

/// Windows between two looks at the budget.
inline constexpr std::size_t kBatch = 32;
/// Discs in a window, and steps for each. Small ones gain quickly, and large ones gain more.
inline constexpr double kFirstWindow = 20;
inline constexpr double kWindowGrowth = 1.2;
inline constexpr double kLargestWindow = 150;
inline constexpr double kFirstEffort = 150;
inline constexpr double kEffortGrowth = 1.25;
inline constexpr double kMostEffort = 5000;
/// Both grow when fewer than this part of the windows gain a disc.
inline constexpr double kGainingShare = 0.3;
/// Points of one disc that a window's search sees. Fewer are quicker, and miss more.
inline constexpr std::size_t kCrowded = 24;
/// Entries in the candidate sets before a window or a bound gives up; it caps the memory.
inline constexpr std::size_t kMostEntries = 8'000'000;
/// Searches of a window, each with the points that the last one missed.
inline constexpr int kAttempts = 3;

// The lower bound

/// Points that are all weighed. Beyond, a sample of so many from each disc gives a weaker bound.
inline constexpr std::size_t kMostAtOnce = 3000;
inline constexpr std::size_t kSamplePerDisc = 10;
/// Points for the simplex method. The first-order one is quicker, and stops short.
inline constexpr std::size_t kMostForSimplex = 1500;
/// Points in one programme. Each cut between parts loses a band of two radii.
inline constexpr std::size_t kMostInPart = 25'000;
/// The first-order method's steps, and its dual step over its primal one.
inline constexpr int kMostSteps = 3000;
inline constexpr float kStepBalance = 0.3F;
/// Points offered as far-apart witnesses, at least.
inline constexpr std::size_t kSeparatedSample = 200'000;

}  // namespace disccover::detail::tuning::points
