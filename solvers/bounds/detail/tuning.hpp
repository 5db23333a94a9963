// Tuning of the search for lower bounds. Lengths are in radii, and work in nominal seconds of one
// core.
//
// Every constant here only steers a search: a poor value costs time or discs, never soundness.
#pragma once

#include <cstddef>

namespace disccover::detail::tuning::bounds {

/// A quarter of the perimeter beyond which witnesses would take longer than the cover.
inline constexpr double kLongestForWitnesses = 50'000;
/// Far-apart parts that are each given a bound of their own.
inline constexpr std::size_t kMostParts = 5000;

/// Lines are tried on a convex region up to this wide, and at least so many times as long.
inline constexpr double kWidestForLines = 5;
inline constexpr double kLeastAspectForLines = 4;
/// Heights that may carry a line, and heights of a disc for each of them. More lose less.
inline constexpr int kLineHeights = 24;
/// The part of the lines' weight that is given up, so that the check soon ends.
inline constexpr double kLineSlack = 2e-7;

/// Weights on samples give about A/π and this much for each unit of perimeter, at best.
inline constexpr double kWeightsPerLength = 0.14;
/// The samples' spacing inside and along the boundary. Closer ones give more, and cost far more.
inline constexpr double kSampleSpacing = 0.37;
inline constexpr double kWidestSampleSpacing = 0.9;
inline constexpr double kLeastSampleSpacing = 0.15;
inline constexpr double kRimSpacingPart = 0.3;
/// Samples at that spacing for each unit of work.
inline constexpr double kSamplesPerWork = 700;

/// The first round's work, and its growth from round to round.
inline constexpr double kFirstSampleWork = 0.15;
inline constexpr double kSampleGrowth = 6;

/// A raster is tried where the boundary costs this part of the bound, and has this many vertices.
inline constexpr double kRasterLoss = 0.04;
inline constexpr std::size_t kRasterVertices = 300;
inline constexpr double kMostRasterCells = 4e6;

/// A polygon with more sides gives way to one inscribed in it, since each side widens the tree.
inline constexpr std::size_t kMostSides = 24;
/// The discs' total area over that of a disc that they cover, in the best covers near 40 discs.
inline constexpr double kLikelyDensity = 1.38;
/// Edges of a region that is searched for a convex polygon inside it, and seeds of that search.
inline constexpr std::size_t kMostEdgesToInscribe = 3000;
inline constexpr int kInscribeSeeds = 60;
/// Work for one node of the tree, for each disc.
inline constexpr double kNodeWorkPerDisc = 8e-7;
/// A proof is written out whole up to this many nodes and about this many bytes.
inline constexpr std::size_t kMostWrittenNodes = 1500;
inline constexpr std::size_t kMostWrittenBytes = 850'000;

/// The least radius is approached in steps of this part of itself, over the number of discs. Each
/// costs several times the last, and is what a time limit leaves proved.
inline constexpr double kRadiusStep = 0.22;
/// Where a step is likely to take more than so many times the budget that is left, it is cut to the
/// strides that take this share of it. So more time gives a better bound.
inline constexpr long kStridesInStep = 16;
inline constexpr double kMostStepOverrun = 1.5;
inline constexpr double kShortStepShare = 0.7;
/// The steps before the last are skipped where it is likely to take at most this share.
inline constexpr double kLeapShare = 0.2;
/// On a curved convex region with at most so many discs, the gap is halved from the first of these
/// parts of the radius to the last. An ellipse's corners are chosen among so many.
inline constexpr std::size_t kMostDiscsToSplitArcs = 14;
inline constexpr double kFirstArcGap = 0.0245;
inline constexpr double kLastArcGap = 1e-5;
inline constexpr int kFineEllipseSides = 2000;
/// Bisections on the radius, and the most discs and vertices for them, where no type is exact.
inline constexpr int kRadiusBisections = 8;
inline constexpr std::size_t kMostToBisect = 2000;

/// A cluster gets its part of the budget as if at most so many were left, since most close at once.
inline constexpr std::size_t kMostSharingParts = 4;
/// In a cluster, the part for whichever of weights and types goes first. Weights get less before a
/// proof that was asked for.
inline constexpr double kWeightsShareFirst = 0.9;
inline constexpr double kWeightsShareBeforeProof = 0.5;
inline constexpr double kTypesShareFirst = 0.7;
/// The weights' part in `bounds`.
inline constexpr double kListedWeightsShare = 0.7;

/// Work for proofs that were not asked for, at least; for `--prove`; and for `bounds`.
inline constexpr double kCheapWork = 0.6;
inline constexpr double kProveWork = 1200;
inline constexpr double kListingWork = 3;
/// A disc is the first thing that most users try, so up to this many discs its proof gets this
/// work.
inline constexpr std::size_t kMostDiscsProvedUnasked = 20;
inline constexpr double kSmallDiscWork = 12;

/// A round of weights is planned for this part of the work that is left, and is not begun where it
/// would take more than so many times that work.
inline constexpr double kRoundShare = 0.5;
inline constexpr double kMostRoundOverrun = 2;

}  // namespace disccover::detail::tuning::bounds
