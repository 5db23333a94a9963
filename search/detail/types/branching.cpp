#include <algorithm>
#include <cmath>
#include <numbers>

#include <disccover/search/detail/types/branching.hpp>
#include <disccover/search/detail/types/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::types;

std::optional<HoleEdge> edge_on_a_side(const PartialType& type) {
  std::optional<std::pair<int, HoleEdge>> best;
  for (int index = 0; index < type.holes(); ++index) {
    const auto hole = type.hole(index);
    for (std::size_t k = 0; k < hole.size(); ++k) {
      const HoleEdge edge = {hole[k], hole[(k + 1) % hole.size()]};
      const int side = std::min(edge.from, edge.to);
      const int rank = 3 * side + (std::max(edge.from, edge.to) < type.sides() ? 0
                                   : edge.to == side                           ? 1
                                                                               : 2);
      if (side < type.sides() && (!best || rank < best->first)) best = {rank, edge};
    }
  }
  return best ? std::optional(best->second) : std::nullopt;
}

std::optional<HoleEdge> edge_to_first_rim_cell(const PartialType& type) {
  for (int index = 0; index < type.holes() && type.rim() > 0; ++index) {
    const auto hole = type.hole(index);
    for (std::size_t k = 0; k < hole.size(); ++k) {
      if (hole[(k + 1) % hole.size()] == 0) return HoleEdge{hole[k], 0};
    }
  }
  return std::nullopt;
}

// What a cell adds to the score of its edges, on a disc.
double score_on_disc(const PartialType& type, const Sketch& sketch, int cell,
                     const EdgeScore& weights) {
  const double own =
      weights.per_neighbour * type.degree(cell) +
      weights.per_distance_from_middle * std::sqrt(squared_length(sketch.centres[cell]));
  if (cell >= type.rim()) return own;
  return own + weights.per_rim_cell + weights.per_rim_neighbour * (type.degree(cell) - 2) +
         weights.per_place_from_first * std::min(cell, type.rim() - cell);
}

// How far a vertex of a polygon's hole is from the degree that it would have in a lattice. Where a
// lattice cannot go on, every child wastes area. A side stands for two neighbours.
double defect_of(const PartialType& type, int vertex, double angle) {
  const int sides =
      std::popcount(type.neighbours(vertex) & ((std::uint64_t{1} << type.sides()) - 1));
  const double to_come = angle * 3 / std::numbers::pi - 1;
  return std::fabs(type.degree(vertex) + sides + to_come - 6);
}

// How late the triangle across the edge was added, from 0 to 1.
double recency_of(const PartialType& type, int a, int b) {
  const auto joints = type.joints();
  const auto across = std::find_if(joints.begin(), joints.end(), [&](const TypeJoint& joint) {
    return std::count_if(joint.cells.begin(), joint.cells.begin() + joint.bars,
                         [&](int c) { return c == a || c == b; }) == 2;
  });
  return static_cast<double>(across - joints.begin()) / static_cast<double>(joints.size());
}

}  // namespace

HoleEdge edge_to_branch_on(const PartialType& type, const Sketch& sketch,
                           const EdgeScore& weights) {
  if (const std::optional<HoleEdge> edge = edge_on_a_side(type)) return *edge;
  if (const std::optional<HoleEdge> edge = edge_to_first_rim_cell(type)) return *edge;
  std::optional<std::pair<double, HoleEdge>> best;
  for (int index = 0; index < type.holes(); ++index) {
    const auto hole = type.hole(index);
    const std::size_t size = hole.size();
    const auto cell = [&](std::size_t k) { return hole[k % size] - type.sides(); };
    const auto at = [&](std::size_t k) { return sketch.centres[cell(k)]; };
    std::array<double, PartialType::kMostVertices> angles;
    for (std::size_t k = 0; k < size; ++k) {
      const Vec<double> turn = unrotate(at(k + size - 1) - at(k), at(k + 1) - at(k));
      angles[k] = std::atan2(turn.y, turn.x);
      if (angles[k] < -0.5) angles[k] += 2 * std::numbers::pi;
    }
    for (std::size_t k = 0; k < size; ++k) {
      const Vec<double> along = at(k + 1) - at(k);
      const double length = std::sqrt(squared_length(along)) + 1e-12;
      const Vec<double> joint = at(k) + rotate(along, {0.5, 0.5 / length});
      double rivals = 0;
      for (std::size_t other = k + 2; other < k + size; ++other)
        rivals += std::exp(
            -weights.rival_fade *
            std::max(0.0, std::sqrt(squared_length(at(other) - joint)) - weights.rival_reach));
      double score = weights.per_length * length + weights.per_rival * rivals +
                     weights.per_radian * std::min(angles[k], angles[(k + 1) % size]) +
                     weights.per_hole_vertex * static_cast<double>(size) +
                     weights.per_recency * recency_of(type, cell(k), cell(k + 1));
      if (type.rim() > 0) {
        const bool on_rim = cell(k) < type.rim() && cell(k + 1) == (cell(k) + 1) % type.rim();
        const bool alone = type.degree(cell(k)) + type.degree(cell(k + 1)) == 4;
        score += (on_rim ? weights.along_rim : 0) + (alone ? weights.far_from_triangles : 0);
        score += weights.per_wider_radian * std::max(angles[k], angles[(k + 1) % size]) +
                 score_on_disc(type, sketch, cell(k), weights) +
                 score_on_disc(type, sketch, cell(k + 1), weights);
      } else {
        score += weights.per_wider_radian * std::max(angles[k], angles[(k + 1) % size]);
        for (const std::size_t end : {k, (k + 1) % size})
          score += weights.per_defect * defect_of(type, hole[end], angles[end]);
      }
      if (!best || score > best->first) best = {score, {hole[k], hole[(k + 1) % size]}};
    }
  }
  return best.value().second;
}

bool are_far_apart(const PartialType& type, const Sketch& sketch, CellPair cells,
                   const Apart& least) {
  // Until the sides are lined with cells, little holds two of them apart.
  if ((type.open_vertices() & ((std::uint64_t{1} << type.sides()) - 1)) != 0) return false;
  const double distance =
      least.distance + least.per_root_of_spare * std::sqrt(-std::min(0.0, sketch.excess));
  return squared_length(sketch.centres[cells.first] - sketch.centres[cells.second]) >
         distance * distance;
}

std::optional<Halving> arc_worth_halving(const PartialType& type, const Sketch& sketch,
                                         double circle_radius) {
  std::pair<double, int> best = {0, 0};
  double total = 0;
  for (int j = 1; j < type.rim(); ++j) {
    const RimArc arc = type.arcs()[j];
    const double reach = 2 * std::numbers::pi * (arc.to - arc.middle()) / kStepsPerTurn;
    const double depth = std::clamp(circle_radius - std::sqrt(squared_length(sketch.joints[j])),
                                    0.0, circle_radius * reach * reach / 2);
    // About the waste that putting the joint back on the circle would add.
    const double gain =
        depth * (std::max(0.0, -sketch.rim[j].force.x) + kGainPerSquaredDepth * depth);
    total += gain;
    if (arc.to - arc.from >= kShortestArc) best = std::max(best, {gain, j});
  }
  const bool worth =
      best.first > 0 && total > kLeastGain && sketch.excess + kTrustInGain * total > 0;
  return worth ? std::optional(Halving{best.second}) : std::nullopt;
}

}  // namespace disccover::detail
