// Tuning of the solvers on the ground.
//
// Every constant here only steers a search: a poor value costs time or discs, never soundness.
#pragma once

#include <cstddef>

namespace disccover::detail::tuning::ground {

/// Metres from a patch's centre, where the projection stretches by 1.75%. Wider patches have fewer
/// cuts, and lose more of the radius.
inline constexpr double kPatchReach = 2.05e6;
/// Metres: the most for a very large disc, and for a least radius in one patch.
inline constexpr double kWidestReach = 5e6;
inline constexpr double kReachForRadius = 6e6;
/// Metres. A disc in a patch's plane needs no more.
inline constexpr int kWidestInPatch = 7'000'000;
/// The margin is the radius over this, and at most so many metres. A wider one loses radius, and
/// needs fewer vertices along each edge.
inline constexpr int kRadiiInMargin = 5000;
inline constexpr int kWidestMargin = 50;
/// Metres, for a first look at the land's size.
inline constexpr int kRoughMargin = 100;
/// At most; it sets the decimals of a centre.
inline constexpr int kMetresInDegree = 112'000;
/// Digits of a least radius that are worth polishing beside the margin.
inline constexpr int kRadiusDigits = 7;
/// Discs added, or steps of the radius, before a gap is taken for a fault of the engine.
inline constexpr int kMostRepairs = 1000;
/// Flattening is tried while the part of the width that it loses, times √n, is below this.
inline constexpr double kMostFlatteningLoss = 1.5;
/// Metres. Beyond this radius, or this many points, weights lose more than they gain.
inline constexpr double kWidestForWeights = 4e5;
inline constexpr std::size_t kMostForWeights = 200'000;

/// For discs at given sites: patches are halved down to this reach in metres, while they are at
/// most so many. The margin is this many times finer, and the stretch is allowed for by this
/// factor.
inline constexpr double kLeastReachForSites = 1e4;
inline constexpr std::size_t kMostPatchesForSites = 24;
inline constexpr int kFinerMarginForSites = 20;
inline constexpr double kStretchAllowance = 1.3;

/// Work to project, search and check one point, and to list the discs through a pair.
inline constexpr double kWorkPerPoint = 1e-5;
inline constexpr double kWorkPerPair = 8e-6;
/// Steps towards the centre of a group's least disc.
inline constexpr int kMostCentringSteps = 60;
/// Metres. A least disc beyond this may be only locally least, so the best of so many places on the
/// Earth are tried as starts too.
inline constexpr double kWidestFromOneStart = 7e6;
inline constexpr int kCentringSamples = 1000;
inline constexpr std::size_t kCentringStarts = 12;

/// A geodesic grid is tried for land of at least this part of the Earth, up to so many points and
/// metres of radius. Within this factor of the lower bound, no cover by patches is tried beside it.
inline constexpr double kLeastPartForGrid = 0.2;
inline constexpr double kGridAloneWithin = 1.2;
inline constexpr int kMostGridPoints = 12'000;
inline constexpr double kWidestForGrid = 2.5e6;
/// No grid comes nearer to the sphere's lower bound, as a factor. So many larger ones are tried.
inline constexpr double kLeastGridExcess = 1.03;
inline constexpr std::size_t kGridTries = 8;
/// The descent: its steps, their size and momentum, and the exponent of the last norm.
inline constexpr int kGridSteps = 1500;
inline constexpr double kGridStep = 0.3;
inline constexpr double kGridMomentum = 0.95;
inline constexpr double kGridSharpest = 600;
/// The part of the radius that a grid must leave for the patches' stretch, and a part that will do.
inline constexpr double kLeastGridSlack = 0.003;
inline constexpr double kAmpleGridSlack = 0.02;
/// A grid is checked on at most so many patches, of at least this reach in metres.
inline constexpr std::size_t kMostGridPatches = 500;
inline constexpr double kLeastGridReach = 9e5;

/// For a given radius of at least so many metres, centres are spread at up to so many counts.
inline constexpr int kLeastForSpreading = 2'000'000;
inline constexpr int kSpreadingTries = 8;

/// Spreading centres over wide land: its samples, its steps, how often each sample looks for its
/// nearest centres, and half the exponent of the last norm.
inline constexpr std::size_t kSamplesPerCentre = 300;
inline constexpr std::size_t kLeastSamples = 20'000;
inline constexpr std::size_t kMostSamples = 200'000;
inline constexpr int kSpreadSteps = 400;
inline constexpr int kSpreadRefresh = 25;
inline constexpr double kSpreadSharpest = 30;

}  // namespace disccover::detail::tuning::ground
