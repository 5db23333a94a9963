#include <disccover/core/detail/arcs.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/rim_azimuths.hpp>
#include <disccover/verify/detail/disc_sets.hpp>

namespace disccover::detail {
namespace {

using Set = std::vector<std::uint32_t>;

// What a disc holds as it turns about a point on its rim, of the points that are near that one.
struct Turning {
  std::vector<char> always;  // For each near point.
  Set places;                // Among the near points, of each arc.
  std::vector<ArcEnd> ends;
};

// Both give nothing where an earlier point is the same as point i, and has made the same turn.
std::optional<Turning> turn_in_plane(const PointSet& points, std::uint32_t i, const Set& near,
                                     const LazyNumber& radius, bool inclusive) {
  const auto offset = [&](auto as, std::uint32_t j) {
    return as(PointAt{points, j}) - as(PointAt{points, i});
  };
  Turning turning = {std::vector<char>(near.size()), {}, {}};
  std::vector<Arc<Ball>> arcs;
  for (std::uint32_t k = 0; k < near.size(); ++k) {
    if (near[k] == i ||
        filtered_sign([&](auto as) { return squared_length(offset(as, near[k])); }) == 0) {
      if (near[k] < i) return std::nullopt;
      turning.always[k] = 1;
    } else {
      turning.places.push_back(k);
      arcs.push_back(rim_arc(offset(AsBall{}, near[k]), radius.ball()));
    }
  }
  if (arcs.empty()) return turning;
  // As the radius falls every arc shrinks at both ends, so just below it arcs that only touch part.
  turning.ends = sorted_ends(
      arcs,
      [&](std::size_t k) {
        return rim_arc(offset(AsExact{}, near[turning.places[k]]), radius.exact());
      },
      inclusive);
  return turning;
}

// The radius is in metres.
std::optional<Turning> turn_on_ground(const Body& body, const PointSet& points, std::uint32_t i,
                                      const Set& near, const LazyNumber& radius) {
  // A disc that holds some points holds them as rounded to doubles, once it is this much larger.
  const double metres = (radius.ball() + kRounding / 10).upper();
  const Vec<double> pivot = middle(PointAt{points, i}.ball());
  Turning turning = {std::vector<char>(near.size()), {}, {}};
  for (std::uint32_t k = 0; k < near.size(); ++k) {
    const Vec<double> other = middle(PointAt{points, near[k]}.ball());
    if (near[k] < i && other == pivot) return std::nullopt;
    count_slow_step();
    const Azimuths held = azimuths_holding(body, pivot, other, metres);
    turning.always[k] = held.kind == Azimuths::Kind::kAll ? 1 : 0;
    if (held.kind != Azimuths::Kind::kBetween) continue;
    const auto arc = static_cast<std::uint32_t>(turning.places.size());
    turning.places.push_back(k);
    turning.ends.push_back({.arc = arc, .closes = false, .position = held.from});
    turning.ends.push_back({.arc = arc, .closes = true, .position = held.to});
  }
  std::ranges::sort(turning.ends, {}, [](const ArcEnd& end) {
    return std::tuple(end.position.mid, end.closes, end.arc);
  });
  return turning;
}

// The set is greatest where an arc has just opened, and the next end closes one.
bool visit_greatest(Turning turning, const Set& near, const SetVisitor& visit) {
  std::vector<char>& held = turning.always;
  Set members;
  const auto visit_held = [&] {
    count_steps(near.size());
    members.clear();
    for (std::size_t j = 0; j < near.size(); ++j) {
      if (held[j] != 0) members.push_back(near[j]);
    }
    return visit(members);
  };
  const std::vector<ArcEnd>& ends = turning.ends;
  if (ends.empty()) return visit_held();
  for (const std::uint32_t k : open_at_start(ends)) held[turning.places[k]] = 1;
  for (std::size_t k = 0; k < ends.size(); ++k) {
    held[turning.places[ends[k].arc]] = ends[k].closes ? 0 : 1;
    if (!ends[k].closes && ends[(k + 1) % ends.size()].closes && !visit_held()) return false;
  }
  return true;
}

}  // namespace

bool for_each_disc_set(const PointSet& points, const Reach& reach, const PointSet* sites,
                       const SetVisitor& visit) {
  const PointIndex index(points, reach.body);
  if (sites != nullptr) {
    for (std::size_t k = 0; k < sites->size(); ++k) {
      const Set members = index.held((*sites)[k], reach, Held::kPossibly);
      if (!members.empty() && !visit(members)) return false;
    }
    return true;
  }
  // A disc can be moved, losing nothing, until one of its points is on the rim.
  // The sky has some exact distances, but one turn there serves all points with the same doubles.
  const Real allowance = reach.body && reach.body->is_sky() ? power(10, -10) : 0;
  const Reach across = {2 * reach.radius + allowance, reach.inclusive, reach.body};
  const Real measured = reach.body ? reach.body->metres(reach.radius) : reach.radius;
  const LazyNumber radius = known(measured);
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    const Set near = index.held(points[i], across, Held::kPossibly);
    std::optional<Turning> turning = reach.body
                                         ? turn_on_ground(*reach.body, points, i, near, radius)
                                         : turn_in_plane(points, i, near, radius, reach.inclusive);
    if (turning && !visit_greatest(std::move(*turning), near, visit)) return false;
  }
  return true;
}

Fault check_loads(const PointSet& points, const std::vector<std::int64_t>& weights,
                  std::int64_t unit, const Reach& reach, const PointSet* sites) {
  Fault fault;
  for_each_disc_set(points, reach, sites, [&](const Set& set) {
    std::int64_t load = 0;
    for (const std::uint32_t i : set) load += weights[i];
    if (load > unit)
      fault = (sites != nullptr ? "a site near " : "a disc near ") + describe(points[set[0]]) +
              (reach.body ? " may hold" : " holds") + " more than the unit of weight";
    return !fault;
  });
  return fault;
}

}  // namespace disccover::detail
