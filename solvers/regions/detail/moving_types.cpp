#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/search/detail/types/type_linkage.hpp>
#include <disccover/solvers/bounds/detail/radius_bound.hpp>
#include <disccover/solvers/regions/detail/moving_types.hpp>
#include <disccover/solvers/regions/detail/radius_search.hpp>
#include <disccover/verify/discs.hpp>

namespace disccover::detail {
namespace {

// A type counts as better only by this many digits of the radius.
constexpr long kTypeDigits = 10;

// The triangle of each joint, as the listing numbers its vertices.
std::array<int, 3> triangle_of(const TypeJoint& joint, int sides) {
  const auto cell = [&](int k) { return sides + joint.cells[k]; };
  if (joint.bars == 3) return {cell(0), cell(1), cell(2)};
  if (joint.bars == 2) return {joint.side, cell(0), cell(1)};
  return {(joint.side + sides - 1) % sides, joint.side, cell(0)};
}

}  // namespace

TypeOptimum optimum_of(const SketchedType& type, const Ring& polygon, const Real& unit) {
  auto [linkage, scale, origin] =
      TypeLinkage({polygon, type.first.cells(), unit}, type.first, type.second);
  Equilibrium end;
  const double radius = tighten(linkage, 12, &end);
  TypeOptimum result = {type, rounded_down(scale * Real::from_double(radius), 15), {}, {}};
  Sketch& sketch = result.type.second;
  for (std::size_t k = 0; k < end.centres.size(); ++k) {
    result.centres.push_back(origin + end.centres[k] * scale);
    sketch.centres[k] = to_double(end.centres[k]) / radius;
  }
  for (std::size_t j = 0; j < end.joints.size(); ++j) {
    result.joints.push_back(origin + end.joints[j] * scale);
    sketch.joints[j] = to_double(end.joints[j]) / radius;
  }
  return result;
}

std::optional<TypeOptimum> best_type(const Ring& polygon, std::size_t discs,
                                     const TypeOptimum* hint, const Options& options) {
  std::optional<TypeOptimum> best;
  if (hint != nullptr) best = optimum_of(hint->type, polygon, hint->radius);
  Real radius;
  if (!best) radius = search_radius(Region(polygon), {discs}, options).radius() * ratio(1001, 1000);
  // A type that ties may stand for want of digits, and hide a better one. The margin then grows.
  for (Real margin = power(10, 1 - kTypeDigits); margin < 1;) {
    if (best) radius = best->radius * (1 - margin);
    TypeQuestion question = {polygon, static_cast<int>(discs),
                             rounded_down(radius, kTypeDigits + 2)};
    question.ends = {{polygon, question.radius}};  // So that no near tie is refined at length.
    const Exhaustion found = exhaust(question, extended<ExhaustOptions>(options));
    if (!found.standing) return best;
    TypeOptimum next = optimum_of(*found.standing, polygon, question.radius);
    if (best && next.radius >= best->radius * (1 - Real(power(10, -kTypeDigits)))) {
      margin *= 10;
    } else {
      best = std::move(next);
    }
  }
  return best;
}

MovingCover moving_cover(const TypeOptimum& near, const Ends<Ring>& corners) {
  const PartialType& type = near.type.first;
  MovingCover cover = {{}, std::vector<Ends<Point>>(type.cells()), {}};
  for (const TypeJoint& joint : type.joints())
    cover.joints.push_back({triangle_of(joint, type.sides()), {}});
  for (const int end : {0, 1}) {
    const Ring& ring = corners[end];
    const TypeOptimum optimum = optimum_of(near.type, ring, near.radius);
    const Rational step = power(10, -places_for(optimum.radius) - kTypeDigits - 1);
    for (int k = 0; k < type.cells(); ++k)
      cover.centres[k][end] = rounded(optimum.centres[k], step);
    Real longest;
    for (std::size_t j = 0; j < cover.joints.size(); ++j) {
      const TypeJoint& joint = type.joints()[j];
      Point& place = cover.joints[j].place[end];
      place = joint.bars == 3 ? rounded(optimum.joints[j], step) : ring[joint.side];
      if (joint.bars == 2) {
        const Point side = ring[(joint.side + 1) % ring.size()] - place;
        place = place + side * rounded(dot(optimum.joints[j] - place, side) / squared_length(side),
                                       power(10, -kTypeDigits - 3));
      }
      for (int k = 0; k < joint.bars; ++k)
        longest = std::max(longest, squared_length(place - cover.centres[joint.cells[k]][end]));
    }
    cover.radius[end] = root_rounded_up(longest, kTypeDigits + 2);
  }
  return cover;
}

}  // namespace disccover::detail
