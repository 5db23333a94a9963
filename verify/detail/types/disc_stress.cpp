#include <disccover/verify/detail/types/disc_stress.hpp>
#include <disccover/verify/detail/types/free_waste.hpp>
#include <disccover/verify/detail/types/link.hpp>

namespace disccover::detail {
namespace {

// The triangle of a rim joint and its centres has an area of at most 1/2 - |e|²/4, where e is the
// second bar less the first turned left. And |e|²/4 >= t·e/2 - |t|²/4, for any t.
Ball add_rim_waste(const double* tangents, std::array<Vec<Ball>, 3>& forces) {
  const Vec<Ball> half = Vec<Ball>{tangents[0], tangents[1]} * Ball(0.5);
  forces[0] = forces[0] + perpendicular(half);
  forces[1] = forces[1] + half;
  return -squared_length(half);
}

Ball negative_part(Ball x) { return (x - abs(x)) * 0.5; }

}  // namespace

DiscStressCheck::DiscStressCheck(Ball circle_radius, int discs)
    : circle_radius_(circle_radius), discs_(discs), areas_(circle_radius) {}

// At most force·q + per_radian·θ, for every q on the arc, where θ is its angle.
Ball DiscStressCheck::least_on_arc(RimArc arc, const Vec<Ball>& force, Ball per_radian) const {
  const Ball reach = step_angle() * (arc.to - arc.middle());
  const Vec<Ball> local = unrotate(force, direction_at(arc.middle())) * circle_radius_;
  // At δ from the middle, 1 - δ²/2 <= cos δ <= 1, and sin δ is within |δ|³/6 of δ.
  const Ball bend = negative_part(-local.x) * 0.5 - abs(local.y) * reach / 6;
  return local.x + per_radian * step_angle() * arc.middle() +
         (bend * reach - abs(local.y + per_radian)) * reach;
}

bool DiscStressCheck::refutes(const PartialType& type, const RoughStress& stress,
                              const Link& link) const {
  const std::size_t rim = type.rim();
  const std::size_t free_joints = type.joints().size() - rim;
  if (stress.forces.size() != 2 * rim + 3 * free_joints ||
      stress.tangents.size() != kRimTangents * rim + kFreeTangents * free_joints)
    return false;
  const Ball turn = step_angle() * kStepsPerTurn;
  const auto slope = [&](std::size_t gap) { return stress.tangents[kRimTangents * gap + 2]; };

  // A gap is the next joint's angle less its own, and a full turn more for the last.
  Ball total = -turn * slope(rim - 1);
  for (std::size_t gap = 0; gap < rim; ++gap) {
    total = total + (stress.pressure ? areas_.least_margin(slope(gap))
                                     : negative_part(slope(gap)) * step_angle() * widest_gap());
  }
  if (stress.pressure) {
    total = total + turn * circle_radius_ * circle_radius_ * 0.5 - Ball(type.rim()) * 0.5 -
            unit_triangle_area() * (3 * (2 * discs_ - 2 - type.rim()));
  }

  Ball unbalanced = 0;  // At nodes that may lie anywhere in the disc.
  CellForces<Ball> on_cell = {};
  total = total + add_link(link, on_cell);
  const Vec<double>* force = stress.forces.data();
  const double* tangents = stress.tangents.data();
  for (std::size_t j = 0; j < type.joints().size(); ++j) {
    const TypeJoint& joint = type.joints()[j];
    std::array<Vec<Ball>, 3> forces = {};
    for (int k = 0; k < joint.bars; ++k, ++force) {
      if (force->x == 0 && force->y == 0) continue;
      forces[k] = {force->x, force->y};
      total = total - sqrt(squared_length(forces[k]));
    }
    if (stress.pressure)
      total =
          total + (j < rim ? add_rim_waste(tangents, forces) : add_free_waste(tangents, forces));
    tangents += j < rim ? kRimTangents : kFreeTangents;
    Vec<Ball> net = -forces[0];
    for (int k = 0; k < joint.bars; ++k) {
      on_cell[joint.cells[k]] = on_cell[joint.cells[k]] + forces[k];
      if (k > 0) net = net - forces[k];
    }
    if (j < rim) {
      total =
          total + least_on_arc(type.arcs()[j], net, Ball(slope(j)) - slope((j + rim - 1) % rim));
    } else {
      unbalanced = unbalanced + abs(net.x) + abs(net.y);
    }
  }
  for (int cell = 0; cell < type.cells(); ++cell)
    unbalanced = unbalanced + abs(on_cell[cell].x) + abs(on_cell[cell].y);
  return certain_sign(total - unbalanced * circle_radius_) == 1;
}

}  // namespace disccover::detail
