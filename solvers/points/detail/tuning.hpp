// Tuning of the solvers for points. Lengths are in radii, and work in nominal seconds of one core.
//
// Every constant here only steers a search: a poor value costs time or discs, never soundness.
#pragma once

#include <array>

#include <disccover/solvers/setcover/detail/tuning.hpp>

namespace disccover::detail::tuning::points {

using setcover::kMostEntries;

// `grid` and `shifting`

/// Work for one square of the shifting methods. If it runs out there is no guarantee.
inline constexpr double kSquareWork = 60;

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
/// Searches of a window, each with the points that the last one missed.
inline constexpr int kAttempts = 3;

// The lower bound

/// Points that are all weighed. Beyond, a sample of so many from each disc gives a weaker bound.
inline constexpr std::size_t kMostAtOnce = 3000;
inline constexpr std::size_t kSamplePerDisc = 10;
/// Points offered as far-apart witnesses, at least.
inline constexpr std::size_t kSeparatedSample = 200'000;

/// Roughly, in a cover: the area that a disc serves, and the discs within two radii of a point.
inline constexpr double kAreaPerDisc = 2.5;
inline constexpr double kDiscsWithinTwoRadii = 4;
/// Boxes of centres for the bound on points that are too dense to list. More are smaller, and lose
/// less.
inline constexpr double kMostBoxes = 1e6;
/// Nor is a box narrower than the number of points over this.
inline constexpr double kMostPointsOverBox = 1.5e6;
/// With less work than this left under a time limit, the boxes are coarser.
inline constexpr double kBoxWork = 16;

/// Crowded points offer the nearest to each node of a hexagonal lattice with this spacing. A finer
/// one gives a better bound, at a cost that grows as its inverse to the sixth.
inline constexpr double kThinnedSpacing = 0.5;

// Branch and cut

/// Points, and the gap in discs, beyond which a proof that was not asked for is not tried.
inline constexpr std::size_t kMostForCheapProof = 3000;
inline constexpr std::size_t kWidestCheapGap = 2;
/// The first of those with sites, whose candidate discs are far fewer.
inline constexpr std::size_t kMostForCheapProofOnSites = 5000;
/// Before a tree: the local search's part of the budget, and each component's but the last.
inline constexpr double kLocalSearchShare = 0.2;
inline constexpr double kComponentShare = 0.5;
/// The part of a large problem's budget for weights, in case its tree gets no further.
inline constexpr double kWeightsBeforeTreeShare = 0.3;
/// The sizes of the cores that are searched in turn, each with that part of the work that is left.
inline constexpr std::array<std::size_t, 4> kCoreSetsPerElement = {1, 2, 4, 12};
inline constexpr double kCoreShare = 0.35;
/// Points on a curved surface beyond which the chart alone is searched.
inline constexpr std::size_t kMostListedUnasked = 20'000;
/// The part of the radius that a chart may lose before the candidate discs are searched as well.
inline constexpr double kNegligibleLoss = 1e-3;
/// Points of one problem, beyond which the simplex method is hopeless.
inline constexpr std::size_t kMostForTree = 12'000;
/// Entries in the sets that are listed for sites, or for a proof that was asked for.
inline constexpr std::size_t kMostListedEntries = 60'000'000;

// Partial covers, and capacities

/// The annealing's first temperature, in points, over the root of a disc's population.
inline constexpr double kTemperature = 0.12;
/// Work for each disc, at least and at most.
inline constexpr double kAnnealingWorkPerDisc = 0.01;
inline constexpr double kLeastAnnealingWork = 0.02;
inline constexpr double kAnnealingWorkPerPoint = 2e-6;

/// Under a time limit, an input that a tree may close gets this many times that work.
inline constexpr double kTimedAnnealingFactor = 2;
/// Where no point may be missed: the part of the steps that move a disc, and do not seek a point.
inline constexpr double kPartOfNearMoves = 0.3;
/// Under a capacity a free disc sees only its nearest points: so many, and enough to fill it so
/// many times. More give each point a wider choice, and slow every step.
inline constexpr double kLeastMembers = 30;
inline constexpr double kFillsOfMembers = 4;
/// A plain cover is not searched for where the points would fill its discs this many times.
inline constexpr int kFillsOfPlainCover = 2;

/// Weights are capped at these multiples of one over a disc's mean population. A point is worth
/// about a disc over what the least useful one holds, which is below the mean.
inline constexpr std::array<double, 3> kWeightCaps = {1.3, 2, 4};

// Crowded points

/// Their part of the search where all points are crowded, and where windows must serve the others.
inline constexpr double kWhollyCrowdedShare = 0.95;
inline constexpr double kPartlyCrowdedShare = 0.6;
/// Points in a disc, from which the region that they fill is covered first.
inline constexpr double kCrowdedForRegion = 50;
/// Points expected in a cell of that region. Fewer leave holes, and more blur its outline.
inline constexpr double kPointsInCell = 9;
/// Points that the first try expects in each gap between its discs, and the factor to the next.
inline constexpr double kFirstPointsInGap = 0.65;
inline constexpr double kStretchGrowth = 1.2;
/// The region solver's part of a try, and the places tried in one move of a disc.
inline constexpr double kRegionShare = 0.35;
inline constexpr int kPlacesTried = 16;

// A region from sites

/// Sites in the region that are its first witnesses, at most.
inline constexpr std::size_t kMostFirstWitnesses = 3000;
/// The work of one local search on the witnesses. It triples at each failure, up to so many.
inline constexpr double kFirstWitnessSearchWork = 0.02;
inline constexpr int kWitnessSearchFailures = 5;

// The least radius

/// The part by which a trial radius is below the best. Under the least, the best itself is tried.
inline constexpr double kFirstRadiusStep = 0.02;
inline constexpr double kLeastRadiusStep = 1e-3;
/// On all the points: the first such part, and the work of a trial beyond that of listing its
/// discs. Below the last part, the trial is just under the best radius, and has no limit.
inline constexpr double kFirstWholeStep = 0.01;
inline constexpr double kLeastWholeStep = 5e-4;
inline constexpr double kWholeTrialWork = 0.3;
/// Rounds of dominance before such a trial.
inline constexpr int kRoundsOfReduction = 3;
/// Entries in the candidate sets of all the points, beyond which a sample stands for them.
inline constexpr double kMostRadiusEntries = 4e6;
/// Linear programmes for the lower radius, and the part of the radius at which they may stop.
inline constexpr int kRadiusProgrammes = 6;
inline constexpr double kFinestRadiusBound = 1e-3;
/// The part of the best radius at which the first is tried, and the part of each one's work for
/// finding weights. The rest lists the discs and checks them.
inline constexpr double kFirstRadiusBound = 0.96;
inline constexpr double kRadiusWeightsShare = 0.7;
/// Entries that those programmes can take for each unit of their work, and the spacing of the
/// finest sample that stands for more.
inline constexpr double kRadiusEntriesPerWork = 4e5;
inline constexpr double kFinestRadiusSpacing = 0.05;
/// Roughly, the discs of a least cover that hold a point.
inline constexpr double kOverlapOfDiscs = 1.4;
/// Points that join the relaxation at a time. More take fewer rounds, each on a larger problem.
inline constexpr std::size_t kLeastAddedPoints = 2;
inline constexpr std::size_t kDiscsPerAddedPoint = 3;
/// Discs from which the first layout comes from covers at a fixed radius.
inline constexpr std::size_t kManyCentres = 30;
/// The part of their budget for a layout that takes crowded points as a region.
inline constexpr double kCrowdedLayoutShare = 0.9;
/// Radii at which covers are tried.
inline constexpr int kRadiusRounds = 6;

/// A round of local search on a listing is planned for this part of the work that is left.
inline constexpr double kSearchRoundShare = 0.5;

}  // namespace disccover::detail::tuning::points
