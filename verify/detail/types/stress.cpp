#include <algorithm>

#include <disccover/algebra/interval.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/types/length_weight.hpp>
#include <disccover/verify/detail/types/free_waste.hpp>
#include <disccover/verify/detail/types/stress.hpp>

namespace disccover::detail {
namespace {

Ball enclosed(double x) { return x; }
Ball enclosed(const Real& x) { return to_ball(x); }

Vec<Ball> unit_vector(const Vec<Ball>& v) { return v / sqrt(squared_length(v)); }

std::size_t tangents_of(const TypeJoint& joint) { return joint.bars == 3 ? kFreeTangents : 1; }

}  // namespace

template <class T>
StressCheck::Domains<T> StressCheck::domains_of(const Ring& corners, const Real& unit) {
  const auto local = [&](const Point& p) -> Vec<T> {
    if constexpr (std::is_same_v<T, Real>) {
      return p;
    } else {
      // The unit may lie in another field, so it is not divided out exactly.
      const Real scale = unit.is_rational() ? unit : Real(Interval(unit, 64).lower());
      const Ball rest = unit.is_rational() ? Ball(1) : to_ball(unit / scale);
      return AsBall{}(p / scale) / rest;
    }
  };
  Box<Real> box = {corners[0], corners[0]};
  Domains<T> result;
  for (const Point& p : corners) {
    box.include(p);
    result.corners.push_back(local(p - corners[0]));
  }
  result.corners.push_back(result.corners[0]);
  result.box_middle = local((box.lower + box.upper) / Real(2) - corners[0]);
  result.box_half = local((box.upper - box.lower) / Real(2));
  return result;
}

StressCheck::StressCheck(const TypeQuestion& question)
    : radius_(question.radius),
      inclusive_(question.inclusive),
      exact_(domains_of<Real>(question.polygon(), 1)),
      scaled_(domains_of<Ball>(question.polygon(), question.radius)),
      sides_(question.polygon().size()),
      alpha_(Ball(kLengthWeightIn2000) / Ball(2000)),
      spare_(Ball(3 * (2 * question.discs - 2)) * unit_triangle_area()) {
  const std::size_t m = sides_.size();
  for (std::size_t k = 0; k < m; ++k) {
    const Point d = exact_.corners[k + 1] - exact_.corners[k];
    sides_[k].along = unit_vector(AsBall{}(d / (abs(d.x) + abs(d.y))));
    const Vec<Ball>& a = scaled_.corners[k];
    const Vec<Ball>& b = scaled_.corners[k + 1];
    spare_ = spare_ - cross(a, b) * 0.5 - alpha_ * dot(b - a, sides_[k].along);
  }
  for (std::size_t k = 0; k < m; ++k) {
    const Vec<Ball>& in = sides_[(k + m - 1) % m].along;
    Side& side = sides_[k];
    // Both terms point along the bisector, and they never vanish together.
    side.bisector = unit_vector(side.along - in + perpendicular(side.along + in));
    side.half_sine = cross(in, side.along) * 0.5;
    side.kite = side.half_sine + alpha_ * dot(side.along - in, side.bisector);
    spare_ = spare_ + side.kite;
  }
}

// The area at λ is its chord less λ(1 - λ)·D, where D is the area of the corners' differences. So
// it falls short of the chord by max(D, 0)/4 at most.
void StressCheck::allow_for_area_between(StressCheck& first, StressCheck& last) {
  const auto difference = [&](std::size_t k) {
    return last.scaled_.corners.at(k) - first.scaled_.corners.at(k);
  };
  Ball area = 0;
  for (std::size_t k = 0; k < first.sides_.size(); ++k)
    area = area + cross(difference(k), difference(k + 1)) * 0.5;
  for (StressCheck* end : {&first, &last}) end->spare_ = end->spare_ + (area + abs(area)) * 0.125;
}

// The least of Σ f·(centre - joint), plus the work of the forces already `on_cell`.
// `forces_at(joint)` is called once for each, in order.
template <class T, class ForcesAt>
T StressCheck::least_work(const Domains<T>& domains, const PartialType& type,
                          CellForces<T>& on_cell, const ForcesAt& forces_at) {
  T total = 0;
  Vec<T> sum;    // Of the net forces on nodes that may lie anywhere in the box.
  Vec<T> swing;  // Of their absolute values.
  const auto anywhere = [&](const Vec<T>& net) {
    sum = sum + net;
    swing = swing + Vec<T>{abs(net.x), abs(net.y)};
  };
  for (const TypeJoint& joint : type.joints()) {
    const std::array<Vec<T>, 3> forces = forces_at(joint);
    Vec<T> net = -forces[0];
    for (int k = 0; k < joint.bars; ++k) {
      on_cell[joint.cells[k]] = on_cell[joint.cells[k]] + forces[k];
      if (k > 0) net = net - forces[k];
    }
    if (joint.bars == 3) {
      anywhere(net);
      continue;
    }
    const T first = dot(net, domains.corners[joint.side]);
    const T last = joint.bars == 1 ? first : dot(net, domains.corners[joint.side + 1]);
    total = total + (first + last - abs(first - last)) / T(2);
  }
  for (int cell = 0; cell < type.cells(); ++cell) anywhere(on_cell[cell]);
  return total + dot(sum, domains.box_middle) - dot(swing, domains.box_half);
}

// A joint's term falls short of its cap by at least c + Σ g·u. Adds each g, and returns c.
Ball StressCheck::add_pressure(const TypeJoint& joint, const Ball* tangent,
                               std::array<Vec<Ball>, 3>& forces) const {
  if (joint.bars == 3) return add_free_waste(tangent, forces);
  const Side& side = sides_[joint.side];
  const Ball t = tangent[0];
  if (joint.bars == 1) {
    // With u = (X, Y) along and across the bisector, the term is at most κX - sY², and Y² >= 2tY -
    // t².
    forces[0] = forces[0] + rotate(side.bisector, {-side.kite, side.half_sine * (t + t)});
    return side.kite - side.half_sine * t * t;
  }
  // For half the base x and the mean height y, both >= 0, xy <= s³x + c³y at any c² + s² = 1.
  const Vec<Ball> turn = turn_from_half_tangent(t);
  const Ball c = abs(turn.x);
  const Ball s = abs(turn.y);
  const Vec<Ball> pull = {s * s * s + alpha_, c * c * c};
  forces[0] = forces[0] - rotate(side.along, pull);
  forces[1] = forces[1] - rotate(side.along, {-pull.x, pull.y});
  return unit_triangle_area() * 3;
}

template <class T>
bool StressCheck::refutes(const PartialType& type, const std::vector<Vec<T>>& forces,
                          const std::vector<T>* tangents, const Link& link) const {
  std::size_t bar = 0;
  std::size_t tangent = 0;
  for (const TypeJoint& joint : type.joints()) {
    bar += joint.bars;
    tangent += tangents_of(joint);
  }
  if (forces.size() != bar || (tangents != nullptr && tangents->size() != tangent)) return false;
  bar = tangent = 0;
  Ball excess = tangents != nullptr ? -spare_ : Ball(0);
  CellForces<Ball> on_cell = {};
  excess = excess + add_link(link, on_cell);
  const Ball work = least_work(scaled_, type, on_cell, [&](const TypeJoint& joint) {
    std::array<Vec<Ball>, 3> own = {};
    for (int k = 0; k < joint.bars; ++k) {
      const Vec<T>& f = forces[bar++];
      if (f.x == 0 && f.y == 0) continue;
      own[k] = {enclosed(f.x), enclosed(f.y)};
      excess = excess - sqrt(squared_length(own[k]));
    }
    if (tangents == nullptr) return own;
    std::array<Ball, kFreeTangents> at;
    for (std::size_t k = 0; k < tangents_of(joint); ++k) at[k] = enclosed((*tangents)[tangent++]);
    excess = excess + add_pressure(joint, at.data(), own);
    return own;
  });
  return certain_sign(work + excess) == 1;
}

// Nearly every node ends here, and the calls would cost as much as the arithmetic.
[[gnu::flatten]] bool StressCheck::refutes(const PartialType& type, const RoughStress& stress,
                                           const Link& link) const {
  return refutes(type, stress.forces, stress.pressure ? &stress.tangents : nullptr, link);
}

bool StressCheck::refutes(const PartialType& type, const Stress& stress) const {
  if (stress.tangents)
    return stress.tensions.empty() && refutes(type, stress.forces, &*stress.tangents);
  return (stress.tensions.empty() && refutes<Real>(type, stress.forces, nullptr)) ||
         refutes_exactly(type, stress);
}

bool StressCheck::refutes_exactly(const PartialType& type, const Stress& stress) const {
  std::size_t bar = 0;
  for (const TypeJoint& joint : type.joints()) bar += joint.bars;
  if (stress.forces.size() != bar || (!stress.tensions.empty() && stress.tensions.size() != bar))
    return false;
  // Σ f·u <= r·Σ|f|. With f = w·v there is also Σ f·u <= (Σw|v|² + r²·Σw)/2, which needs no root.
  const bool squared = !stress.tensions.empty();
  std::vector<Point> forces = stress.forces;
  Real total;
  Real energy;
  for (std::size_t k = 0; k < bar; ++k) {
    if (!squared) {
      total += sqrt(Interval(squared_length(forces[k]), 512)).upper();
      continue;
    }
    if (stress.tensions[k] < 0) return false;
    total += stress.tensions[k];
    energy += stress.tensions[k] * squared_length(forces[k]);
    forces[k] = forces[k] * stress.tensions[k];
  }
  if (total == 0) return false;
  bar = 0;
  CellForces<Real> on_cell;
  const Real work = least_work(exact_, type, on_cell, [&](const TypeJoint& joint) {
    std::array<Point, 3> own;
    for (int k = 0; k < joint.bars; ++k) own[k] = forces[bar++];
    return own;
  });
  // Compared, not subtracted, since the radius may lie in another field.
  const int order = squared ? compare((2 * work - energy) / total, radius_ * radius_)
                            : compare(work / total, radius_);
  return inclusive_ ? order > 0 : order >= 0;
}

}  // namespace disccover::detail
