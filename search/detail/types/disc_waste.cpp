#include <disccover/search/detail/types/disc_waste.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::types;

constexpr double kFullTurn = 2 * std::numbers::pi;
constexpr int kTabulatedGaps = 512;

}  // namespace

DiscWaste::DiscWaste(const TypeQuestion& question, bool pressure)
    : radius_(circle_radius_of(question).mid),
      discs_(question.discs),
      pressure_(pressure ? 1 : 0),
      margins_(radius_),
      widest_gap_(step_angle().mid * margins_.widest_gap()),
      table_step_(2 * std::asin(kLongestSmoothChord / radius_) / kTabulatedGaps) {
  for (int k = 0; k <= kTabulatedGaps; ++k) {
    const double gap = k * table_step_;
    const double x = radius_ * std::sin(gap / 2);
    const double y = std::sqrt(1 - x * x);
    const double s = radius_ * std::cos(gap / 2);
    areas_.push_back(
        {.value = radius_ * radius_ * (gap - std::sin(gap)) / 2 + x * y,
         .slope = x * x + (0.5 - x * x) * s / y,
         .curvature = x * (s - (0.5 + y * y) * s * s / (2 * y * y * y) - (y * y - 0.5) / (2 * y))});
  }
  stress_.pressure = pressure;
}

// Beyond the table, the parabola at its end.
inline DiscWaste::CellArea DiscWaste::area_near(double gap) const {
  const int k = static_cast<int>(std::clamp<double>(gap / table_step_ + 0.5, 0, kTabulatedGaps));
  const CellArea& at = areas_[k];
  const double d = gap - k * table_step_;
  return {at.value + d * (at.slope + d * at.curvature / 2), at.slope + d * at.curvature,
          at.curvature};
}

// Near the checker's value, which is slower to find. Its least is at about that gap.
inline double DiscWaste::least_margin(double slope, double gap) const {
  const CellArea area = area_near(gap);
  const double error = slope - area.slope;
  if (gap > kTabulatedGaps * table_step_ || std::fabs(error) > -area.curvature * gap / 8)
    return margins_.least_margin(slope).mid;
  return slope * gap - area.value + error * error / (2 * area.curvature - 1e-9);
}

void DiscWaste::extend(const PartialType& type, Sketch& sketch) const {
  if (sketch.joints.empty()) {
    const double half = std::numbers::pi / type.rim();
    const double x = radius_ * std::sin(half);
    const double depth = radius_ * std::cos(half) - std::sqrt(std::max(0.0, 1 - x * x));
    const auto at = [](double angle) { return Vector{std::cos(angle), std::sin(angle)}; };
    for (int j = 0; j < type.rim(); ++j) {
      sketch.joints.push_back(at(2 * j * half) * radius_);
      sketch.centres.push_back(at((2 * j + 1) * half) * depth);
    }
    sketch.rim.resize(type.rim());
  }
  if (sketch.joints.size() < type.joints().size()) {
    const TypeJoint& joint = type.joints().back();
    std::vector<Vector>& centres = sketch.centres;
    if (type.cells() > std::ssize(centres)) centres.push_back(likely_new_centre(joint, centres));
    sketch.joints.push_back(
        (centres[joint.cells[0]] + centres[joint.cells[1]] + centres[joint.cells[2]]) / 3.0);
  }
  sketch.tensions.resize(sketch.joints.size());
}

// The rows go round the rim, and an inner cell's comes after those of its rim cells. That keeps the
// fill small.
void DiscWaste::prepare(const PartialType& type) {
  rim_ = type.rim();
  spare_ = pressure_ * (rim_ * 0.5 + 3 * kUnitTriangle * (2 * discs_ - 2 - rim_) -
                        std::numbers::pi * radius_ * radius_);
  std::uint64_t waiting = ((std::uint64_t{1} << type.cells()) - 1) >> rim_ << rim_;
  std::uint64_t rim_left = (std::uint64_t{1} << rim_) - 1;
  int row = 0;
  for (int k = 0; k < rim_; ++k) {
    const int j = (k + rim_ / 2) % rim_;
    joint_rows_[j] = row++;
    cell_rows_[j] = row++;
    rim_left &= ~(std::uint64_t{1} << j);
    for (std::uint64_t rest = waiting & (rim_left == 0 ? waiting : type.neighbours(j)); rest != 0;
         rest &= rest - 1) {
      const int cell = std::countr_zero(rest);
      if ((type.neighbours(cell) & rim_left) != 0) continue;
      cell_rows_[cell] = row++;
      waiting &= ~(std::uint64_t{1} << cell);
    }
    const RimArc arc = type.arcs()[j];
    const double middle = arc.middle() * step_angle().mid;
    OnArc& own = arcs_[j];
    if (middle != own.middle || middle == 0) own.outward = {std::cos(middle), std::sin(middle)};
    own.middle = middle;
    own.reach = (arc.to - arc.middle()) * step_angle().mid;
  }
}

inline BarVectors DiscWaste::waste_gradient(int bars, const BarVectors& u) const {
  if (bars == 3)
    return {free_waste_gradient(u, 0) * pressure_, free_waste_gradient(u, 1) * pressure_,
            free_waste_gradient(u, 2) * pressure_};
  const Vector half = (u[1] - perpendicular(u[0])) * (pressure_ / 2);
  return {perpendicular(half), half};
}

// A free joint is eliminated at once. A rim joint has a row, since the gaps tie it to the next.
inline void DiscWaste::assemble_joint(const TypeJoint& joint, std::size_t index,
                                      const Sketch& sketch, double stiffness, Standing& standing) {
  Local& local = locals_[index];
  BarVectors u = {};
  for (int k = 0; k < joint.bars; ++k) u[k] = sketch.centres[joint.cells[k]] - sketch.joints[index];
  const BarVectors gradient = waste_gradient(joint.bars, u);
  const Block spring = Block::scalar(pressure_ * (joint.bars == 3 ? 2 * kUnitTriangle : 0.5));
  std::array<Block, 3> own = {};
  std::array<int, 3> rows = {};
  local.pull = {};
  for (int k = 0; k < joint.bars; ++k) {
    BarLoad& load = local.loads[k] = BarLoad(u[k], sketch.tensions[index][k], stiffness);
    if (!load.taut && pressure_ == 0) load.stiffness = Block::scalar(kSlackStiffness);
    standing.overshoot = std::max(standing.overshoot, load.length - 1);
    standing.waste += dot(gradient[k], u[k]) / 2;
    own[k] = load.stiffness + spring;
    rows[k] = cell_rows_[joint.cells[k]];
    local.pull = local.pull + load.force + gradient[k];
    matrix_.values[rows[k]] = matrix_.values[rows[k]] - load.force - gradient[k];
  }
  const Block area = Block{0, -0.5, 0.5, 0} * pressure_;
  if (joint.bars == 2) {
    const int row = joint_rows_[index];
    matrix_.values[row] = matrix_.values[row] + local.pull;
    matrix_.add(rows[0], rows[0], own[0]);
    matrix_.add(rows[1], rows[1], own[1]);
    matrix_.add(rows[0], rows[1], area);
    matrix_.add(rows[0], row, (own[0] + area) * -1);
    matrix_.add(rows[1], row, area - own[1]);
    matrix_.add(row, row, own[0] + own[1]);
    return;
  }
  local.compliance = (own[0] + own[1] + own[2]).inverse();
  for (int k = 0; k < 3; ++k) {
    const int next = (k + 1) % 3;
    const Block share = own[k] * local.compliance;
    matrix_.values[rows[k]] = matrix_.values[rows[k]] + share * local.pull;
    matrix_.add(rows[k], rows[k], own[k] - share * own[k]);
    matrix_.add(rows[k], rows[next], area - share * own[next]);
  }
}

inline void DiscWaste::assemble_rim(const Sketch& sketch, double stiffness, Standing& standing) {
  // A value that an augmented Lagrangian holds in a range. Gives the force and the stiffness.
  const auto hold = [&](double value, double last_force, double least, double most) {
    standing.overshoot = std::max({standing.overshoot, value - most, least - value});
    const double shifted = value + last_force / stiffness;
    const double beyond = shifted - std::clamp(shifted, least, most);
    return std::pair(stiffness * beyond, beyond != 0 || least == most ? stiffness : 0);
  };
  for (int j = 0; j < rim_; ++j) {
    OnArc& arc = arcs_[j];
    const Vector local = unrotate(sketch.joints[j], arc.outward);
    const Vector& last = sketch.rim[j].force;
    arc.angle = arc.middle + local.y / radius_;
    std::tie(arc.force.x, arc.stiffness.x) =
        hold(local.x, last.x, radius_ * (1 - arc.reach * arc.reach / 2), radius_);
    std::tie(arc.force.y, arc.stiffness.y) =
        hold(local.y, last.y, -radius_ * arc.reach, radius_ * arc.reach);
    const int row = joint_rows_[j];
    const Vector along = perpendicular(arc.outward);
    matrix_.values[row] = matrix_.values[row] - rotate(arc.force, arc.outward);
    matrix_.add(row, row,
                Block::outer(arc.outward, arc.outward) * std::max(arc.stiffness.x, kRimDamping) +
                    Block::outer(along, along) * arc.stiffness.y);
  }
  // From here on a gap is a length along the rim.
  for (int j = 0; j < rim_; ++j) {
    const int next = j + 1 < rim_ ? j + 1 : 0;
    OnArc& arc = arcs_[j];
    const double gap = arc.gap = arcs_[next].angle + (next == 0 ? kFullTurn : 0) - arc.angle;
    const CellArea area = area_near(gap);
    standing.waste -= pressure_ * area.value;
    std::tie(arc.wall, arc.wall_stiffness) =
        hold(gap * radius_, sketch.rim[j].wall, 0, widest_gap_ * radius_);
    arc.slope = arc.wall - pressure_ * area.slope / radius_;
    arc.curvature =
        arc.wall_stiffness + (kRimDamping - pressure_ * area.curvature) / (radius_ * radius_);
    const Vector from = perpendicular(arc.outward);
    const Vector to = perpendicular(arcs_[next].outward);
    const int a = joint_rows_[j];
    const int b = joint_rows_[next];
    matrix_.values[a] = matrix_.values[a] + from * arc.slope;
    matrix_.values[b] = matrix_.values[b] - to * arc.slope;
    matrix_.add(a, a, Block::outer(from, from) * arc.curvature);
    matrix_.add(b, b, Block::outer(to, to) * arc.curvature);
    matrix_.add(a, b, Block::outer(from, to) * -arc.curvature);
  }
}

// Appends the joint's part of the stress that the step has balanced.
inline double DiscWaste::balance_joint(const TypeJoint& joint, std::size_t index, Sketch& sketch,
                                       double& longest_change) {
  Local& local = locals_[index];
  BarVectors change = {};
  for (int k = 0; k < joint.bars; ++k) change[k] = matrix_.values[cell_rows_[joint.cells[k]]];
  if (joint.bars == 2) {
    local.move = matrix_.values[joint_rows_[index]];
  } else {
    Vector pull =
        local.pull + (change[0] + change[1] + change[2]) * (2 * kUnitTriangle * pressure_);
    for (int k = 0; k < 3; ++k) pull = pull + local.loads[k].stiffness * change[k];
    local.move = local.compliance * pull;
  }
  BarVectors u = {};
  for (int k = 0; k < joint.bars; ++k) {
    change[k] = change[k] - local.move;
    longest_change = std::max(longest_change, squared_length(change[k]));
    u[k] = sketch.centres[joint.cells[k]] - sketch.joints[index] + change[k];
  }
  const BarVectors gradient = waste_gradient(joint.bars, u);
  double bound = 0;
  Vector net;
  for (int k = 0; k < joint.bars; ++k) {
    const BarLoad& load = local.loads[k];
    const Vector force = load.force + load.stiffness * change[k];
    bound += dot(gradient[k] * 0.5 + force, u[k]) - length_of(force);
    net = net - force - gradient[k];
    sketch.tensions[index][k] = std::max(0.0, dot(force, load.direction));
    stress_.forces.push_back(force);
  }
  if (joint.bars == 3) {
    stress_.tangents.insert(stress_.tangents.end(),
                            {u[0].x, u[0].y, u[1].x, u[1].y, u[2].x, u[2].y});
    return bound;
  }
  stress_.tangents.insert(stress_.tangents.end(), {2 * gradient[1].x, 2 * gradient[1].y, 0});
  arcs_[index].net = net;
  return bound - dot(net, sketch.joints[index] + local.move);
}

// The checker's terms for the gaps and the arcs.
inline double DiscWaste::balance_rim(Sketch& sketch) {
  const auto slope = [&](int gap) -> double& { return stress_.tangents[kRimTangents * gap + 2]; };
  double bound = 0;
  for (int j = 0; j < rim_; ++j) {
    const int next = j + 1 < rim_ ? j + 1 : 0;
    const OnArc& arc = arcs_[j];
    const Vector move = unrotate(locals_[j].move, arc.outward);
    const double widening = cross(arcs_[next].outward, locals_[next].move) - move.y;
    sketch.rim[j].force = arc.force + Vector{arc.stiffness.x * move.x, arc.stiffness.y * move.y};
    sketch.rim[j].wall = arc.wall + arc.wall_stiffness * widening;
    slope(j) = -(arc.slope + arc.curvature * widening) * radius_;
    bound += pressure_ > 0 ? least_margin(slope(j), arc.gap + widening / radius_)
                           : std::min(0.0, slope(j) * widest_gap_);
  }
  for (int j = 0; j < rim_; ++j) {
    const OnArc& arc = arcs_[j];
    const double per_radian = slope(j) - slope((j == 0 ? rim_ : j) - 1);
    const Vector local = unrotate(arc.net, arc.outward) * radius_;
    bound += local.x + per_radian * arc.middle - loss_to_arc(local, arc.reach) -
             std::fabs(local.y + per_radian) * arc.reach;
  }
  return bound - kFullTurn * slope(rim_ - 1);
}

const RoughStress* DiscWaste::relax(const PartialType& type, Sketch& sketch, int most_steps,
                                    Link* link) {
  prepare(type);
  const std::span<const TypeJoint> joints = type.joints();
  double stiffness = kFirstDiscStiffness;
  LinkLoad linked(link);
  for (int step = 0; step < most_steps; ++step) {
    matrix_.reset(type.cells() + rim_);
    Standing standing;
    const auto row_of = [&](int cell) { return cell_rows_[cell]; };
    standing.overshoot = std::max(0.0, linked.assemble(sketch, stiffness, row_of, matrix_) - 1);
    for (std::size_t j = 0; j < joints.size(); ++j)
      assemble_joint(joints[j], j, sketch, stiffness, standing);
    assemble_rim(sketch, stiffness * kRimStiffnessPart, standing);
    sketch.excess = std::min(standing.waste - spare_, 0.0);
    if (standing.overshoot < kTolerance && sketch.excess < 0) break;
    matrix_.solve();
    stress_.forces.clear();
    stress_.tangents.clear();
    double bound = linked.balance(matrix_) - spare_;
    double change = 0;
    for (std::size_t j = 0; j < joints.size(); ++j)
      bound += balance_joint(joints[j], j, sketch, change);
    bound += balance_rim(sketch);
    if (!std::isfinite(bound + change)) {
      sketch.tensions.assign(joints.size(), {});
      sketch.rim.assign(rim_, {});
      break;
    }
    const double part = std::min(1.0, kLongestStep / std::sqrt(change));
    for (int k = 0; k < type.cells(); ++k)
      sketch.centres[k] = sketch.centres[k] + matrix_.values[cell_rows_[k]] * part;
    for (std::size_t j = 0; j < joints.size(); ++j)
      sketch.joints[j] = sketch.joints[j] + locals_[j].move * part;
    if (bound > kLeastBound) return &stress_;
    sketch.excess = std::max(sketch.excess, bound);
    stiffness = std::min(stiffness * kDiscStiffnessGrowth, kMostStiffness);
  }
  return nullptr;
}

}  // namespace disccover::detail
