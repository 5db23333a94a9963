// Tuning of the adviser for proofs by types. Lengths are in radii.
//
// Every constant here only steers a search: a poor value costs time or discs, never soundness.
#pragma once

namespace disccover::detail::tuning::types {

/// A stretched bar's stiffness in the first Newton step, its growth at each, and its most. Stiffer
/// bars refute smaller excesses, and make the steps less sure.
inline constexpr double kFirstStiffness = 10;
inline constexpr double kStiffnessGrowth = 3;
inline constexpr double kMostStiffness = 1e7;
/// That of a slack bar, where nothing else holds its joint.
inline constexpr double kSlackStiffness = 0.05;
/// Steps before a type is left standing. More cost time at every node, and save a few nodes.
inline constexpr int kSteps = 5;
inline constexpr int kStepsWhenComplete = 25;
/// A type whose bars are within this of the radius is not worth another step.
inline constexpr double kTolerance = 0.01;
/// The most that one step changes a bar.
inline constexpr double kLongestStep = 1;

/// Two cells are worth a stress that separates them where their centres are farther apart than
/// this. A type with more waste to spare can bring them together from farther.
struct Apart {
  double distance = 0;
  double per_root_of_spare = 0;
};
inline constexpr Apart kPolygonApart = {.distance = 2.2, .per_root_of_spare = 1.3};
inline constexpr Apart kDiscApart = {.distance = 2.2, .per_root_of_spare = 1.3};
/// Steps for that stress, and its link's stiffness as a part of a bar's.
inline constexpr int kLinkSteps = 5;
inline constexpr double kLinkStiffnessPart = 1;

/// The relative error of a programme solved in doubles, and the bits to which a near tie is
/// refined. The second must tell apart radii that differ in their 100th digit.
inline constexpr double kRoughError = 1e-10;
inline constexpr long kFineBits = 420;

/// The edge to branch on has the greatest score. Long edges across from few vertices have the
/// fewest children that survive.
struct EdgeScore {
  double per_length = 0;
  double per_rival = 0;
  /// A vertex counts as a whole rival within this of the new joint, and fades at this rate beyond.
  double rival_reach = 0;
  double rival_fade = 0;
  double per_radian = 0;  ///< Of the narrower angle of the hole at its ends.
  double per_hole_vertex = 0;
  double per_recency = 0;
  double per_wider_radian = 0;
  /// For each end, on a polygon: how far its degree would be from 6, once the hole's angle there is
  /// filled with equilateral triangles.
  double per_defect = 0;
  // The rest is for a disc.
  double along_rim = 0;
  double far_from_triangles = 0;
  // These count for each end.
  double per_neighbour = 0;
  double per_distance_from_middle = 0;
  double per_rim_cell = 0;
  double per_rim_neighbour = 0;
  double per_place_from_first = 0;
};

/// While a proof is cut into parts. A change would leave every journal without its proof.
inline constexpr EdgeScore kPolygonScoreForParts = {.per_length = 1,
                                                    .per_rival = -1,
                                                    .rival_reach = 1,
                                                    .rival_fade = 2,
                                                    .per_radian = 0.1,
                                                    .per_hole_vertex = 0.04,
                                                    .per_recency = -0.3};
/// Fitted on samples of the trees for 24 to 35 discs, on the square and the triangle.
inline constexpr EdgeScore kPolygonScore = {.per_length = 1,
                                            .per_rival = -1,
                                            .rival_reach = 1,
                                            .rival_fade = 2,
                                            .per_radian = 0.1,
                                            .per_recency = -0.3,
                                            .per_wider_radian = -0.1,
                                            .per_defect = 0.1};

// The rest is for a disc, and was fitted on samples of the trees for 24 to 27 discs.

inline constexpr EdgeScore kDiscScore = {.per_length = 1.45,
                                         .per_rival = -1.7,
                                         .rival_reach = 1.25,
                                         .rival_fade = 2,
                                         .per_radian = 0.04,
                                         .per_hole_vertex = 0.08,
                                         .per_recency = 0.27,
                                         .per_wider_radian = -0.22,
                                         .along_rim = -0.25,
                                         .far_from_triangles = 0.7,
                                         .per_neighbour = -0.02,
                                         .per_distance_from_middle = -0.09,
                                         .per_rim_cell = 0.6,
                                         .per_rim_neighbour = 0,
                                         .per_place_from_first = -0.03};

/// As `kFirstStiffness`, `kStiffnessGrowth` and `kSteps`.
inline constexpr double kFirstDiscStiffness = 8;
inline constexpr double kDiscStiffnessGrowth = 2;
inline constexpr int kDiscSteps = 4;
/// A stress is offered once it seems to refute by this much, which the checker's tables will not
/// undo.
inline constexpr double kLeastBound = 1e-3;
/// The stiffness of a rim joint's limits, as a part of a bar's; and where no limit holds it.
inline constexpr double kRimStiffnessPart = 0.15;
inline constexpr double kRimDamping = 0.1;
/// A rim cell's area has infinite slope at a half chord of 1, so from here on a parabola stands for
/// it.
inline constexpr double kLongestSmoothChord = 0.97;

/// An arc is halved where the waste that this is likely to reveal is at least `kLeastGain`, and
/// `kTrustInGain` times it would refute the type. Halving sooner repeats whole subtrees.
inline constexpr double kGainPerSquaredDepth = 2;
inline constexpr double kLeastGain = 2.1;
inline constexpr double kTrustInGain = 1.5;
/// In steps. A shorter arc is within 1e-9 of its chord.
inline constexpr int kShortestArc = 16;

/// The interior point method for a complete type: its most steps, the least that its slacks and
/// stretches start at, and the part of their product that a step aims at.
inline constexpr int kInteriorSteps = 60;
inline constexpr double kLeastFirstSlack = 1e-3;
inline constexpr double kCentring = 0.07;
/// A stress is offered once its bound is this part of the duality gap.
inline constexpr double kLeastPartOfGap = 0.01;

/// A complete type has its optimum found once the arcs cost less than this part of the radius.
inline constexpr double kLossBeforeOptimum = 0.01;
/// Its energy is offered again once the squared lengths of the arcs have fallen to this part.
inline constexpr double kShrinkBeforeEnergy = 0.25;
/// What an arc of one radian counts for there, as a part of the radius, even if no force acts on
/// it.
inline constexpr double kLossPerSquaredArc = 1e-5;
/// An optimum that is this far above the radius is refuted in doubles, by the tensions above this.
inline constexpr double kExcessForDoubles = 1e-6;
inline constexpr double kLeastRoughTension = 1e-8;

// The structure of a given cover.

/// Discs, and sides of the polygon.
inline constexpr std::size_t kMostForStructure = 300;
/// Up to this many discs, the optimum is found to `kStructureDigits`, and otherwise in doubles.
/// More digits place a change of type more finely, and take longer.
inline constexpr std::size_t kMostForFineStructure = 12;
inline constexpr int kStructureDigits = 20;
/// The part of its squared length that a bar may lack and still be taut, at those two precisions.
inline constexpr double kFineSlack = 3e-9;
inline constexpr double kRoughSlack = 3e-6;
/// In radii: centres that are nearer count as one.
inline constexpr double kSamePlace = 1e-9;

}  // namespace disccover::detail::tuning::types
