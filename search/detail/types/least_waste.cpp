#include <algorithm>
#include <cmath>

#include <disccover/algebra/interval.hpp>
#include <disccover/core/detail/types/length_weight.hpp>
#include <disccover/search/detail/types/least_waste.hpp>
#include <disccover/search/detail/types/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::types;

constexpr double kAlpha = kLengthWeightIn2000 / 2000.0;

// Passes the number of the joint's bars as a constant, so that the loops over them unroll.
template <class Call>
double with_bars(const TypeJoint& joint, const Call& call) {
  return joint.bars == 3   ? call(std::integral_constant<int, 3>())
         : joint.bars == 2 ? call(std::integral_constant<int, 2>())
                           : call(std::integral_constant<int, 1>());
}

}  // namespace

LeastWaste::LeastWaste(const TypeQuestion& question, bool pressure)
    : sides_(question.polygon().size()), pressure_(pressure ? 1 : 0) {
  const Ring& corners = question.polygon();
  const std::size_t m = corners.size();
  const Real unit = Interval(question.radius, 64).lower();
  double spare = 3 * kUnitTriangle * (2 * question.discs - 2);
  for (std::size_t k = 0; k < m; ++k) {
    const Point side = corners[(k + 1) % m] - corners[k];
    const Vector d = to_double(side / unit);
    const Vector direction = to_double(side / (abs(side.x) + abs(side.y)));
    sides_[k].start = to_double((corners[k] - corners[0]) / unit);
    sides_[k].along = direction / length_of(direction);
    spare -= cross(sides_[k].start, d) / 2 + kAlpha * length_of(d);
  }
  for (std::size_t k = 0; k < m; ++k) {
    Side& side = sides_[k];
    const Vector& in = sides_[(k + m - 1) % m].along;
    const Vector inward = side.along - in + perpendicular(side.along + in);
    side.bisector = inward / length_of(inward);
    side.half_sine = cross(in, side.along) / 2;
    side.kite = side.half_sine + kAlpha * length_of(side.along - in);
    spare += side.kite;
  }
  spare_ = spare * pressure_;
  stress_.pressure = pressure;
}

void LeastWaste::extend(const PartialType& type, Sketch& sketch) const {
  if (type.joints().empty()) return;
  const TypeJoint& joint = type.joints().back();
  const Side& side = sides_[joint.side];
  const auto foot = [&](const Vector& p) {
    return side.start + side.along * dot(p - side.start, side.along);
  };
  std::vector<Vector>& centres = sketch.centres;
  if (type.cells() > std::ssize(centres)) {  // About where a good cover would have it.
    const auto own = std::max_element(joint.cells.begin(), joint.cells.end()) - joint.cells.begin();
    if (joint.bars == 1) {
      centres.push_back(side.start + side.bisector);
    } else if (joint.bars == 2) {
      centres.push_back(foot(centres[joint.cells[1 - own]]) +
                        rotate(side.along, {own == 0 ? 1.5 : -1.5, 0.6}));
    } else {
      centres.push_back(likely_new_centre(joint, centres));
    }
  }
  Vector mean;
  for (int k = 0; k < joint.bars; ++k)
    mean = mean + centres[joint.cells[k]] / static_cast<double>(joint.bars);
  sketch.joints.push_back(joint.bars == 3 ? mean : joint.bars == 2 ? foot(mean) : side.start);
  const double tension = pressure_ * (joint.bars == 3 ? 0 : joint.bars == 2 ? 0.6 : side.kite);
  sketch.tensions.push_back({tension, tension, tension});
}

// The verifier's three inequalities, at their tangents.
template <int kBars>
inline LeastWaste::Waste LeastWaste::waste_of(const TypeJoint& joint, const Bars& u) const {
  Waste waste;
  if (pressure_ == 0) return waste;
  const Side& side = sides_[joint.side];
  if (kBars == 3) {
    for (int k = 0; k < 3; ++k) {
      waste.gradient[k] = free_waste_gradient(u, k);
      waste.value += dot(waste.gradient[k], u[k]) / 2;
    }
  } else if (kBars == 2) {
    const Vector at = {std::max(dot(side.along, u[0] - u[1]) / 2, 1e-3),
                       std::max(cross(side.along, u[0] + u[1]) / 2, 1e-3)};
    const double reach = length_of(at);
    const auto [c, s] = at / reach;
    waste.gradient = {-rotate(side.along, {s * s * s + kAlpha, c * c * c}),
                      -rotate(side.along, {-s * s * s - kAlpha, c * c * c})};
    waste.value = 3 * kUnitTriangle + dot(waste.gradient[0], u[0]) + dot(waste.gradient[1], u[1]);
    waste.tangent = s / (1 + c);
    waste.curvature = std::max(6 * c * s, 1.0) / std::max(reach, 0.3);
    waste.bend = {rotate(side.along, {-s / 2, c / 2}), rotate(side.along, {s / 2, c / 2})};
  } else {
    const Vector local = unrotate(u[0], side.bisector);
    waste.gradient[0] = rotate(side.bisector, {-side.kite, 2 * side.half_sine * local.y});
    waste.value = side.kite * (1 - local.x) + side.half_sine * local.y * local.y;
    waste.tangent = local.y;
    waste.curvature = 2 * side.half_sine;
    waste.bend[0] = perpendicular(side.bisector);
  }
  return waste;
}

// Adds the joint's terms to the matrix of the centres, with the joint itself eliminated.
template <int kBars>
inline double LeastWaste::assemble(const TypeJoint& joint, std::size_t index, const Sketch& sketch,
                                   double stiffness, double& longest) {
  Local& local = locals_[index];
  Bars u = {};
  for (int k = 0; k < kBars; ++k) u[k] = sketch.centres[joint.cells[k]] - sketch.joints[index];
  const Waste waste = waste_of<kBars>(joint, u);
  if (kBars == 2) local.waste = waste;
  const Block spring = Block::scalar(kBars == 3 ? 2 * kUnitTriangle * pressure_ : 0);
  const bool has_spring = kBars == 3 && pressure_ > 0;
  Block total;
  local.pull = {};
  for (int k = 0; k < kBars; ++k) {
    const BarLoad load(u[k], sketch.tensions[index][k], stiffness);
    longest = std::max(longest, load.length);
    local.directions[k] = load.direction;
    local.forces[k] = load.force;
    local.stiffness[k] = load.taut || has_spring ? load.stiffness : Block::scalar(kSlackStiffness);
    total = total + local.stiffness[k] + spring;
    local.pull = local.pull + local.forces[k] + waste.gradient[k];
  }
  const Vector& along = sides_[joint.side].along;
  local.compliance = kBars == 3   ? total.inverse()
                     : kBars == 2 ? Block::outer(along, along) * (1 / dot(along, total * along))
                                  : Block();
  for (int k = 0; k < kBars; ++k) {
    const Block own = local.stiffness[k] + spring;
    const Block share = own * local.compliance;
    Vector& right = matrix_.values[joint.cells[k]];
    right = right + share * local.pull - local.forces[k] - waste.gradient[k];
    for (int other = k; other < kBars; ++other) {
      Block block = (other == k ? own : Block()) - share * (local.stiffness[other] + spring);
      if (kBars < 3) {
        block = block + Block::outer(waste.bend[k], waste.bend[other]) * waste.curvature;
      } else if (other != k) {  // The triangle's area.
        block = block + Block{0, -0.5, 0.5, 0} * (other == k + 1 ? pressure_ : -pressure_);
      }
      matrix_.add(joint.cells[k], joint.cells[other], block);
    }
  }
  return waste.value;
}

// Appends the joint's part of the stress that the step has balanced.
template <int kBars>
inline double LeastWaste::balance(const TypeJoint& joint, std::size_t index, Sketch& sketch,
                                  double& longest_change) {
  Local& local = locals_[index];
  const double spring = kBars == 3 ? 2 * kUnitTriangle * pressure_ : 0;
  Vector pull = local.pull;
  for (int k = 0; k < kBars; ++k) {
    const Vector& move = matrix_.values[joint.cells[k]];
    pull = pull + local.stiffness[k] * move + move * spring;
  }
  local.move = local.compliance * pull;
  Bars change = {};
  Bars u = {};
  for (int k = 0; k < kBars; ++k) {
    change[k] = matrix_.values[joint.cells[k]] - local.move;
    longest_change = std::max(longest_change, squared_length(change[k]));
    u[k] = sketch.centres[joint.cells[k]] - sketch.joints[index] + change[k];
  }
  const Waste after = waste_of<kBars>(joint, u);
  const Waste& before = local.waste;
  double bound = after.value;
  for (int k = 0; k < kBars; ++k) {
    Vector force = local.forces[k] + local.stiffness[k] * change[k];
    // A sliding joint's waste is not quadratic, and its bars take up what the step misjudged.
    if (kBars == 2) {
      const double bent =
          before.curvature * (dot(before.bend[0], change[0]) + dot(before.bend[1], change[1]));
      force = force + before.gradient[k] + before.bend[k] * bent - after.gradient[k];
    }
    bound += dot(force, u[k]) - length_of(force);
    sketch.tensions[index][k] = std::max(0.0, dot(force, local.directions[k]));
    stress_.forces.push_back(force);
  }
  if (kBars < 3) {
    stress_.tangents.push_back(after.tangent);
  } else {
    for (const Vector& bar : u) {
      stress_.tangents.push_back(bar.x);
      stress_.tangents.push_back(bar.y);
    }
  }
  return bound;
}

[[gnu::flatten]] const RoughStress* LeastWaste::relax(const PartialType& type, Sketch& sketch,
                                                      int most_steps, Link* link) {
  const std::span<const TypeJoint> joints = type.joints();
  double stiffness = kFirstStiffness;
  LinkLoad linked(link);
  for (int step = 0; step < most_steps; ++step) {
    matrix_.reset(type.cells());
    double waste = 0;
    double longest = linked.assemble(sketch, stiffness, std::identity(), matrix_);
    for (std::size_t j = 0; j < joints.size(); ++j)
      waste += with_bars(joints[j], [&](auto bars) {
        return assemble<bars>(joints[j], j, sketch, stiffness, longest);
      });
    sketch.excess = std::min(waste - spare_, 0.0);
    if (longest < 1 + kTolerance && waste <= spare_ && type.holes() > 0) break;
    matrix_.solve();
    stress_.forces.clear();
    stress_.tangents.clear();
    double bound = linked.balance(matrix_);
    double change = 0;
    for (std::size_t j = 0; j < joints.size(); ++j)
      bound += with_bars(joints[j],
                         [&](auto bars) { return balance<bars>(joints[j], j, sketch, change); });
    if (!std::isfinite(bound + change)) {
      sketch.tensions.assign(joints.size(), {});
      break;
    }
    const double part = std::min(1.0, kLongestStep / std::sqrt(change));
    for (int k = 0; k < type.cells(); ++k)
      sketch.centres[k] = sketch.centres[k] + matrix_.values[k] * part;
    for (std::size_t j = 0; j < joints.size(); ++j)
      sketch.joints[j] = sketch.joints[j] + locals_[j].move * part;
    if (bound > spare_ + 1e-6) return &stress_;
    sketch.excess = std::max(sketch.excess, bound - spare_);
    stiffness = std::min(stiffness * kStiffnessGrowth, kMostStiffness);
  }
  return nullptr;
}

}  // namespace disccover::detail
