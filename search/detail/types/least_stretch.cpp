#include <disccover/core/detail/types/circle.hpp>
#include <disccover/search/detail/types/least_stretch.hpp>

namespace disccover::detail {

using namespace tuning::types;

template <class Visit>
void LeastStretch::for_each_pair(const PartialType& type, const Visit& visit) {
  for (std::size_t j = 0; j < type.joints().size(); ++j) {
    const int bars = type.joints()[j].bars;
    for (int k = 0; k < bars; ++k) visit(locals_[j].bars[k].pair);
    if (bars == 3 || locals_[j].reach == 0) continue;
    for (Pair& end : locals_[j].ends) visit(end);
  }
}

void LeastStretch::start(const PartialType& type, Sketch& sketch) {
  for (int j = 0; j < type.rim(); ++j) {
    Local& local = locals_[j];
    const RimArc arc = type.arcs()[j];
    const Vec<Ball> middle = direction_at(arc.middle());
    local.outward = {middle.x.mid, middle.y.mid};
    local.reach = step_angle().mid * (arc.to - arc.middle());
    const double half = radius_ * local.reach;
    const double along =
        std::clamp(cross(local.outward, sketch.joints[j]), -0.8 * half, 0.8 * half);
    sketch.joints[j] =
        rotate({radius_ * (1 - local.reach * local.reach / 2), along}, local.outward);
    local.ends = {Pair{.slack = half + along}, Pair{.slack = half - along}};
  }
  double first = kLeastFirstSlack;
  for (std::size_t j = 0; j < type.joints().size(); ++j) {
    const TypeJoint& joint = type.joints()[j];
    for (int k = 0; k < joint.bars; ++k) {
      const double stretch = length_of(sketch.centres[joint.cells[k]] - sketch.joints[j]) - 1;
      locals_[j].bars[k].pair.slack = std::max(0.0, -stretch);
      first = std::max(first, stretch);
    }
  }
  for (std::size_t j = 0; j < type.joints().size(); ++j) {
    for (Bar& bar : locals_[j].bars) bar.pair.slack += first;
  }
  for_each_pair(type, [&](Pair& pair) { pair.force = first * first / pair.slack; });
}

// Adds the joint's terms to the matrix of the centres, with the joint itself eliminated. Returns
// its longest bar.
double LeastStretch::assemble(const TypeJoint& joint, std::size_t index, const Sketch& sketch,
                              double target, double scale) {
  Local& local = locals_[index];
  Block total;
  double longest = 0;
  local.pull = {};
  for (int k = 0; k < joint.bars; ++k) {
    Bar& bar = local.bars[k];
    const Vector u = sketch.centres[joint.cells[k]] - sketch.joints[index];
    bar.length = length_of(u) + 1e-100;
    bar.direction = u / bar.length;
    longest = std::max(longest, bar.length);
    // Newton's method on length - 1 + slack = stretch, and slack·stretch = target.
    const double stretch = bar.pair.force;
    bar.along = stretch / (stretch + bar.pair.slack);
    bar.pair.force_change = bar.along * (bar.length - 1 - stretch + target / stretch);
    const double across = stretch / std::max(bar.length, 0.1);
    bar.force = bar.direction * ((stretch + bar.pair.force_change) * scale);
    bar.stiffness = (Block::outer(bar.direction, bar.direction) * (bar.along - across) +
                     Block::scalar(across)) *
                    scale;
    total = total + bar.stiffness;
    local.pull = local.pull + bar.force;
  }
  local.compliance = joint.bars == 3 ? total.inverse() : Block();
  if (joint.bars == 2 && local.reach > 0) {
    const Vector along = perpendicular(local.outward);
    const auto& [from, to] = local.ends;
    const double held = (from.force / from.slack + to.force / to.slack) * scale;
    local.pull = local.pull + along * ((target / from.slack - target / to.slack) * scale);
    local.compliance = Block::outer(along, along) * (1 / (dot(along, total * along) + held));
  }
  for (int k = 0; k < joint.bars; ++k) {
    const Bar& bar = local.bars[k];
    const Block share = bar.stiffness * local.compliance;
    Vector& right = matrix_.values[joint.cells[k]];
    right = right + share * local.pull - bar.force;
    for (int other = k; other < joint.bars; ++other) {
      matrix_.add(joint.cells[k], joint.cells[other],
                  (other == k ? bar.stiffness : Block()) - share * local.bars[other].stiffness);
    }
  }
  return longest;
}

// Appends the joint's part of the stress that the step has balanced, and returns its part of the
// checker's bound.
double LeastStretch::balance(const TypeJoint& joint, std::size_t index, Sketch& sketch,
                             double target, double scale) {
  Local& local = locals_[index];
  Vector pull = local.pull;
  for (int k = 0; k < joint.bars; ++k)
    pull = pull + local.bars[k].stiffness * matrix_.values[joint.cells[k]];
  local.move = local.compliance * pull;
  const auto finish = [&](Pair& pair) {
    pair.slack_change = (target - pair.slack * pair.force_change) / pair.force - pair.slack;
  };
  double bound = 0;
  Vector net;
  for (int k = 0; k < joint.bars; ++k) {
    Bar& bar = local.bars[k];
    const Vector change = matrix_.values[joint.cells[k]] - local.move;
    bar.pair.force_change += bar.along * dot(bar.direction, change);
    finish(bar.pair);
    const Vector force = bar.force + bar.stiffness * change;
    bound += dot(force, bar.direction) * bar.length - length_of(force);
    net = net - force;
    sketch.tensions[index][k] = bar.pair.force * scale;
    stress_.forces.push_back(force);
  }
  stress_.tangents.insert(stress_.tangents.end(), joint.bars == 3 ? kFreeTangents : kRimTangents,
                          0);
  if (joint.bars == 3) return bound;
  double widening = cross(local.outward, local.move);
  for (Pair& end : local.ends) {
    end.slack_change = std::exchange(widening, -widening);
    end.force_change = (target - end.force * end.slack_change) / end.slack - end.force;
  }
  const Vector outward = unrotate(net, local.outward) * radius_;
  sketch.rim[index].loss = loss_to_arc(outward, local.reach);
  return bound + outward.x - sketch.rim[index].loss - std::fabs(outward.y) * local.reach -
         dot(net, sketch.joints[index]);
}

const RoughStress* LeastStretch::relax(const PartialType& type, Sketch& sketch) {
  start(type, sketch);
  const std::span<const TypeJoint> joints = type.joints();
  double part = 0;
  for (int step = 0; step < kInteriorSteps; ++step) {
    double gap = 0;
    double total = 0;
    for_each_pair(type, [&](const Pair& pair) { gap += pair.slack * pair.force; });
    for (std::size_t j = 0; j < joints.size(); ++j) {
      for (int k = 0; k < joints[j].bars; ++k) total += locals_[j].bars[k].pair.force;
    }
    const double target = (part > 0.5 ? kCentring : 0.5) * gap /
                          (3.0 * static_cast<double>(joints.size()) + type.rim());
    matrix_.reset(type.cells());
    double longest = 0;
    for (std::size_t j = 0; j < joints.size(); ++j)
      longest = std::max(longest, assemble(joints[j], j, sketch, target, 1 / total));
    matrix_.solve();
    stress_.forces.clear();
    stress_.tangents.clear();
    double bound = 0;
    for (std::size_t j = 0; j < joints.size(); ++j)
      bound += balance(joints[j], j, sketch, target, 1 / total);
    if (!std::isfinite(bound)) break;
    // Above the checker's rounding, and enough to pay for what is left out of balance.
    if (bound > 1e-11 + kLeastPartOfGap * gap / total) return &stress_;
    if (longest < 1) break;
    part = 1;
    for_each_pair(type, [&](const Pair& pair) {
      if (pair.slack_change < 0) part = std::min(part, -0.98 * pair.slack / pair.slack_change);
      if (pair.force_change < 0) part = std::min(part, -0.98 * pair.force / pair.force_change);
    });
    for (int k = 0; k < type.cells(); ++k)
      part = std::min(part, kLongestStep / length_of(matrix_.values[k]));
    for_each_pair(type, [&](Pair& pair) {
      pair.slack += part * pair.slack_change;
      pair.force += part * pair.force_change;
    });
    for (int k = 0; k < type.cells(); ++k)
      sketch.centres[k] = sketch.centres[k] + matrix_.values[k] * part;
    for (std::size_t j = 0; j < joints.size(); ++j)
      sketch.joints[j] = sketch.joints[j] + locals_[j].move * part;
  }
  return nullptr;
}

}  // namespace disccover::detail
