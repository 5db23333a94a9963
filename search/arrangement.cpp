#include <set>

#include <fmt/format.h>

#include <disccover/algebra/interval.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/search/arrangement.hpp>
#include <disccover/search/detail/budget.hpp>
#include <disccover/search/detail/minkowski/critical_angles.hpp>
#include <disccover/search/detail/minkowski/section.hpp>
#include <disccover/search/detail/minkowski/separating_axes.hpp>

namespace disccover {
namespace {

using detail::ContactSurfaces;
using detail::Model;

constexpr double kMaxSliceSize = 1000;
constexpr double kMaxPrismSize = 60;

// The size is the number of vertices plus the perimeter in radii: it bounds the facets in a slice.
void check_size(const Model& model, double limit, const char* instead) {
  double size = 0;
  for (const detail::Edge& edge : model.boundary().edges()) {
    size += 1 + sqrt(squared_length(edge.b.ball() - edge.a.ball())).mid;
  }
  size = std::max(size, 4 * model.reach());
  if (!(size <= limit)) {
    throw LimitError(
        fmt::format("the region's size (vertices plus perimeter in radii) is {:.0f}, and the limit "
                    "for this arrangement is {}; {}",
                    std::ceil(size), limit, instead));
  }
}

const Region& checked(const Region& region, const Real& radius) {
  detail::check_radius(radius);
  if (region.empty()) throw InputError("the region is empty");
  return region;
}

ContactSurfaces prism_scene(const Model& model, const Real& lower, const Real& upper) {
  const std::array<Point, 6>& tile = model.tile().vertices();
  const double spread = (detail::to_ball(upper) - detail::to_ball(lower)).upper();
  const Vec<double> turn = to_double(turn_from_half_tangent((lower + upper) / 2));
  auto [met, sums] = detail::SeparatingAxes(model).sums_in_wide({{}, {1, 1}, turn, spread});
  return {model, met, std::move(sums), {tile.begin(), tile.end()}};
}

// The angles of [lower, upper] at which something happens, and both ends.
struct Slab {
  std::vector<Arrangement::CriticalAngle> angles;
  std::optional<Placement> best;
  std::size_t min_depth = -1;
};

Slab sweep(const Model& model, const Real& lower, const Real& upper,
           const std::array<Real, 2>& prism, const detail::Budget& budget) {
  ContactSurfaces contacts = prism_scene(model, lower, upper);
  std::set<Real> angles = {lower, upper};
  for_each_event(contacts,
                 {lower, upper, true, [&](const Real& t) { return angles.insert(t), true; },
                  [&] { return budget.interrupted(); }});
  Slab slab;
  for (auto t = angles.begin(); t != angles.end(); ++t) {
    if (budget.interrupted()) throw LimitError("stopped before the arrangement was complete");
    detail::AtAngle at(contacts, *t);
    const detail::Section cut = section(at, false);
    const bool is_end = *t == prism[0] || *t == prism[1];
    const std::size_t vertices =
        std::count_if(cut.vertices.begin(), cut.vertices.end(),
                      [&](const auto& v) { return is_end || is_isolated(contacts, v); });
    const detail::Section::Vertex& least = cut.shallowest();
    Arrangement::CriticalAngle angle = {*t, vertices, least.depth, {}};
    if (vertices > 0 && least.depth < slab.min_depth) {
      slab.min_depth = least.depth;
      slab.best = {at.exact(least.first, least.second), *t};
    }
    if (vertices > 0 && std::next(t) != angles.end()) {
      detail::AtAngle after(contacts, detail::rational_between(*t, *std::next(t)));
      angle.min_depth_after = section(after, false).shallowest().depth;
    }
    // The upper end belongs to the next slab.
    if (vertices > 0 && (*t < upper || is_end)) slab.angles.push_back(std::move(angle));
  }
  return slab;
}

}  // namespace

Slice slice(const Region& region, const Real& radius, const Real& half_tangent, const Tile& tile) {
  const Model model(checked(region, radius), radius, tile);
  check_size(model, kMaxSliceSize, "`cover --method aligned` has no such limit");
  ContactSurfaces contacts = prism_scene(model, half_tangent, half_tangent);
  detail::AtAngle at(contacts, half_tangent);
  detail::Section cut = section(at, true);
  Slice result = {half_tangent,         model.pivot(),          {},           std::move(cut.edges),
                  std::move(cut.faces), cut.shallowest().depth, model.exact()};
  for (const detail::Section::Vertex& v : cut.vertices) {
    result.vertices.push_back({at.exact(v.first, v.second), v.depth, is_isolated(contacts, v)});
  }
  return result;
}

Arrangement arrangement(const Region& region, const Real& radius, const Options& options,
                        const Tile& tile) {
  const Model model(checked(region, radius), radius, tile);
  check_size(model, kMaxPrismSize, "`cover --method lattice` finds the least depth at any size");
  const detail::Budget budget(options, 0);
  const std::array<Real, 2> prism =
      tile == Tile() ? std::array<Real, 2>{0, sqrt3() / 3} : std::array<Real, 2>{-1, 1};
  const Real width = ratio(1, 32);
  std::vector<Slab> slabs(ceil((prism[1] - prism[0]) / width).get_ui());
  std::atomic<std::size_t> done = 0;
  budget.for_each(slabs.size(), [&](std::size_t k) {
    const Real lower = prism[0] + width * k;
    slabs[k] = sweep(model, lower, std::min(lower + width, prism[1]), prism, budget);
    budget.report(fmt::format("arrangement: {}% of the angles", 100 * ++done / slabs.size()));
  });
  Arrangement result;
  result.exact = model.exact();
  result.min_depth = -1;
  for (Slab& slab : slabs) {
    result.critical_angles.insert(result.critical_angles.end(), slab.angles.begin(),
                                  slab.angles.end());
    if (slab.min_depth >= result.min_depth) continue;
    result.min_depth = slab.min_depth;
    result.best = *slab.best;
  }
  return result;
}

Real half_tangent_of_degrees(const Real& degrees) {
  const Real angle = degrees - 360 * Real(floor((degrees + 180) / 360));
  if (angle == -180)
    throw InputError("an angle of 180 degrees has no half tangent; use 0, which is alike");
  const Real turns = angle / 360;
  if (turns.is_rational() &&
      (120 % turns.rational().get_den() == 0 || 48 % turns.rational().get_den() == 0)) {
    // Chebyshev's recurrence gives cos θ, and tan²(θ/2) = (1 - cos θ)/(1 + cos θ).
    const Real step = cos_of_turn_over(static_cast<int>(turns.rational().get_den().get_si()));
    Real cosine = 1;
    Real before = step;
    for (long k = std::labs(turns.rational().get_num().get_si()); k > 0; --k)
      before = std::exchange(cosine, 2 * step * cosine - before);
    return sqrt((1 - cosine) / (1 + cosine)) * sign(angle);
  }
  const Interval half = Interval::pi(256) * Interval(turns, 256);
  const Rational value = (sin(half) / cos(half)).lower();
  return simplest_between(value - power(2, -51), value + power(2, -51));
}

}  // namespace disccover
